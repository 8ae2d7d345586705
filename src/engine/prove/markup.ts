import * as ts from "typescript/ast";
import { once } from "../../basics/collections.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { isAssigned, isPropertyName, ownNodes } from "../../compiler/syntax.ts";
import type { Source } from "../../files/sources.ts";
import { wordPositions } from "../../text/words.ts";
import { type Use, useAt } from "./affected-exports.ts";
import type { Trace } from "./affected-files.ts";
import { type Fault, REACHES_MARKUP } from "./new-errors.ts";

/** Files whose exports SvelteKit reads by their names, and hands to markup: `+page.ts`, `+layout.server.ts`. */
const READ_BY_CONVENTION = /\/\+(?:page|layout)(?:\.server)?\.[jt]s$/;
/** What declares the types that a component shows to its parents' markup: `defineExpose(…)`, `$props()`. */
const DECLARES_INTERFACE = /^(?:define[A-Z]\w*|withDefaults|\$props|createEventDispatcher)$/;

/** Markup is not compiled. Finds a use of a changed type from which it may get there. */
export function markupTest(base: Snapshot): (trace: Trace) => Fault | undefined {
  const { sources, standIns } = base.group.host;
  const mentions = (markup: string, name: string): boolean =>
    [name, `$${name}`].some((word) => wordPositions(markup, word).length > 0);
  const fault = (file: string, position: number, text: string): Fault => ({
    project: "",
    file,
    position,
    length: 0,
    code: REACHES_MARKUP,
    text,
    key: `${file}|${position}`,
  });
  /** In these, markup has scripts of its own, as Astro's `<script>`s are. */
  const importing = once(() =>
    standIns.filter((file) => mentions(sources.read(file).component?.markup ?? "", "import")),
  );

  return ({ uses, isGlobal }) => {
    for (const [file, positions] of uses) {
      const { component } = sources.read(file);
      for (const position of positions) {
        const use = useAt(base.tree(file), position);
        if (!use) continue;
        const [exported] = use.exports;
        if (exported !== undefined && (READ_BY_CONVENTION.test(file) || (component && isInterface(use)))) {
          return fault(file, position, `the framework reads \`${exported}\``);
        }
        const name = component && namesAffectedBy(use).find((found) => mentions(component.markup, found));
        if (name !== undefined) return fault(file, position, `markup mentions \`${name}\``);
        if (component && use.nodes.some(declaresInterface)) {
          return fault(file, position, "other components' markup sees it");
        }

        // What imports by magic, or in markup, leaves no trace but its name.
        const others = isGlobal ? standIns : importing();
        const taken = [...use.exports, ...(isGlobal ? use.names : [])];
        const user = others.find((other) =>
          taken.some((found) => mentions(textOf(sources.read(other), isGlobal), found)),
        );
        if (user !== undefined) return fault(user, 0, `it mentions \`${taken.join("` or `")}\``);
      }
    }
    return undefined;
  };
}

const textOf = ({ component }: Source, withScripts: boolean): string =>
  (withScripts ? component?.text : component?.markup) ?? "";

/** An exported function is imported by scripts, which are checked. Any other export is a prop, or the component itself. */
const isInterface = ({ statement, exports }: Use): boolean =>
  !ts.isFunctionDeclaration(statement) || exports.includes("getStaticPaths");

const declaresInterface = (node: ts.Node): boolean =>
  ts.isCallExpression(node) && DECLARES_INTERFACE.test(node.expression.getText());

/** A statement that declares nothing can still narrow the variables in it, or decide whether they are assigned. */
function namesAffectedBy({ statement, names }: Use): readonly string[] {
  if (names.length > 0) return names;
  const variables = ownNodes(statement)
    .filter(ts.isIdentifier)
    .filter((name) => !isPropertyName(name));
  return (ts.isSwitchStatement(statement) ? variables.filter(isAssigned) : variables).map(({ text }) => text);
}
