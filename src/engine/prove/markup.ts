import * as ts from "typescript/ast";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { lineage } from "../../compiler/syntax.ts";
import { namesIn, type Component } from "../../files/components.ts";
import { namesDeclaredBy, type AffectedFile, type Use } from "./affected-exports.ts";
import type { Trace } from "./affected-files.ts";
import type { Objection } from "./decisions.ts";
import type { TypeChanges } from "./type-changes.ts";

/** Files whose exports SvelteKit reads by their names, and hands to markup: `+page.ts`, `+layout.server.ts`. */
const READ_BY_CONVENTION = /\/\+(?:page|layout)(?:\.server)?\.[jt]s$/;
/** The macros that declare what a component shows to its parents' markup: `defineExpose(…)`, `$props()`. */
const INTERFACE_MACRO = /^(?:define[A-Z]\w*|withDefaults|\$props|createEventDispatcher)$/;

const objection = (file: string, position: number, text: string): Objection => ({
  kind: "markup",
  file,
  position,
  text,
});

/** Markup is not compiled. Finds a changed type that may get there. */
export function useInMarkup(trace: Trace, base: Snapshot, typeChanges: TypeChanges): Objection | undefined {
  const { sources } = base.group.host;
  for (const [file, affected] of trace.followed) {
    const { component } = sources.read(file);
    const found =
      shownToFramework(file, affected, component, typeChanges) ??
      (component && mentionedInMarkup(file, affected, component, base, typeChanges)) ??
      takenWithoutImport(affected, trace, base);
    if (found) return found;
  }
  return undefined;
}

function shownToFramework(
  file: string,
  { uses }: AffectedFile,
  component: Component | undefined,
  typeChanges: TypeChanges,
): Objection | undefined {
  for (const use of component || READ_BY_CONVENTION.test(file) ? uses : []) {
    const [exported] = use.exports;
    const isRead = exported !== undefined && (!component || isPropOrOptions(use));
    const isShown = isRead || (component !== undefined && lineage(use.node).some(isInterfaceMacro));
    if (isShown && (!ts.isIdentifier(use.node) || typeChanges.at(use.node))) {
      const text = isRead ? `the framework reads \`${exported}\`` : "other components' markup sees it";
      return objection(file, use.node.getStart(), text);
    }
  }
  return undefined;
}

/** An exported function is imported by scripts, which are checked. Any other export is a prop, or the component itself. */
const isPropOrOptions = ({ statement, exports }: Use): boolean =>
  !ts.isFunctionDeclaration(statement) || exports.includes("getStaticPaths");

const isInterfaceMacro = (node: ts.Node): boolean =>
  ts.isCallExpression(node) && ts.isIdentifier(node.expression) && INTERFACE_MACRO.test(node.expression.text);

function mentionedInMarkup(
  file: string,
  { uses }: AffectedFile,
  { namesInMarkup }: Component,
  base: Snapshot,
  typeChanges: TypeChanges,
): Objection | undefined {
  for (const { node, names } of uses) {
    const isDeclaredName = ts.isIdentifier(node) && names.includes(node.text);
    if (isDeclaredName && namesInMarkup.has(node.text) && typeChanges.at(node)) {
      return objection(file, node.getStart(), `markup mentions \`${node.text}\``);
    }
  }

  // Markup sees the variables as the script has left them. After `if (!user) die();`, `user` has another type.
  const narrowing = uses.find(({ mayNarrow }) => mayNarrow);
  const declared = narrowing ? base.tree(file).statements.flatMap((statement) => namesDeclaredBy(statement, [])) : [];
  const name = typeChanges.firstAtEnd(
    file,
    declared.filter((found) => namesInMarkup.has(found)),
  );
  return narrowing && name !== undefined
    ? objection(file, narrowing.node.getStart(), `markup mentions \`${name}\``)
    : undefined;
}

/** A global, or an import in markup's own scripts such as Astro's, leaves no trace but its name. */
function takenWithoutImport({ uses }: AffectedFile, { isGlobal }: Trace, base: Snapshot): Objection | undefined {
  const { sources, standIns } = base.group.host;
  const taken = new Set(uses.flatMap(({ names, exports }) => (isGlobal ? [...exports, ...names] : exports)));
  for (const file of taken.size > 0 ? standIns : []) {
    const { component } = sources.read(file);
    if (!component || !(isGlobal || component.namesInMarkup.has("import"))) continue;
    const mentions = (name: string): boolean =>
      isGlobal ? component.text.includes(name) && namesIn(component.text).has(name) : component.namesInMarkup.has(name);
    const name = [...taken].find(mentions);
    if (name !== undefined) return objection(file, 0, `it mentions \`${name}\``);
  }
  return undefined;
}
