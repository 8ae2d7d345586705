import * as ts from "typescript/ast";
import { type Checker, type Type, TypeFlags } from "typescript/sync";
import { groupBy } from "../../../src/basics/collections.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { ownNodes } from "../../../src/compiler/syntax.ts";
import { isNever, membersOf, typeText } from "../../../src/compiler/types.ts";
import { applyEdits, type Edit, insertion } from "../../../src/text/edits.ts";
import { satisfies } from "../write/statements.ts";
import { componentVariablesIn } from "./components.ts";
import { visiblyEnds } from "./endings.ts";
import { clauseBeforeDefault, landingOf, type Site } from "./sites.ts";

export interface Unhandled {
  subject: string;
  members: string[];
  /** How many members the cases do take. */
  handled: number;
}

/** What the compiler says of a site. */
export interface Narrowing {
  /** The subject that the cases leave `never`, if there is one. */
  exhausted: ts.Node | undefined;
  /** Otherwise the members of a union that no case takes. Undefined for a type that has no end. */
  unhandled(): Unhandled | undefined;
  /** For each subject, its type at the start, and where the code of the default begins. */
  types: readonly { subject: ts.Node; before: Type | undefined; arriving: Type | undefined }[];
  /** The checker that those types belong to. It knows no node of the real code. */
  checker: Checker;
  isUnresolved: boolean;
  isReachable: boolean;
  /** Whether the clause before the default can run into it. */
  fallsIntoDefault: boolean;
}

const MARK = "$neverCodemodProbe";
const HELD = "$neverCodemodSubject";
const MARKED = /\$neverCodemodProbe(\w+)(?= =)/g;

/**
 * The compiler gives types only for expressions that exist, and a missing default has none. So each
 * site gets a copy of its tests, in memory and off to the side, with the expressions that we need.
 */
export function withProbes<Value>(
  sites: readonly Site[],
  snapshot: Snapshot,
  use: (narrowings: ReadonlyMap<Site, Narrowing>) => Value,
): Value {
  const narrowings = new Map<Site, Narrowing>();
  if (sites.length === 0) return use(narrowings);
  const byFile = groupBy(sites, ({ file }) => file);
  const probeText = (file: string, own: readonly Site[]): string =>
    applyEdits(
      snapshot.text(file),
      own.flatMap((site, id) => probeEdits(site, id, snapshot)),
    );
  const texts = new Map([...byFile].map(([file, own]) => [file, probeText(file, own)]));

  const probed = snapshot.withTexts(new Map([...snapshot.texts, ...texts]));
  for (const one of [snapshot, probed]) {
    one.prepare([...byFile.keys()].flatMap((file) => one.projectsOf(file).slice(0, 1)));
  }
  try {
    const marked = [...byFile].map(([file, own]) => ({ file, own, marks: [...probed.text(file).matchAll(MARKED)] }));
    const answers = snapshot.group.host.api.batch(
      ...marked.map(({ file, marks }) =>
        probed.checker(file).getTypeAtPosition.gen(
          file,
          marks.map(({ index }) => index),
        ),
      ),
    );
    marked.forEach(({ file, own, marks }, fileIndex) => {
      const byLabel = new Map(marks.map(([, label], index) => [label, answers[fileIndex]?.[index]]));
      own.forEach((site, id) =>
        narrowings.set(
          site,
          interpret(site, (label) => byLabel.get(`${id}${label}`), probed.checker(file)),
        ),
      );
    });
    return use(narrowings);
  } finally {
    probed.dispose();
  }
}

function probeEdits(site: Site, id: number, snapshot: Snapshot): Edit[] {
  const { file, node, arms, conditions, subjects, tests, needsConst } = site;
  const held = needsConst ? `const ${HELD} = ${subjects[0]?.getText()};` : "";
  const tested = held ? `${tests[0]?.kind === "typeof" ? "typeof " : ""}${HELD}` : node.expression.getText();
  // Without the `satisfies`, a type parameter would not be narrowed by its constraint.
  const read = (label: string): string =>
    subjects
      .map(
        (subject, index) =>
          `const ${MARK}${id}${label}${index} = ${satisfies(held ? HELD : subject.getText(), "never", file)};`,
      )
      .join("");
  const cases = arms.filter(ts.isCaseClause).map(({ expression }) => `case ${expression.getText()}:`);
  const copy = ts.isSwitchStatement(node)
    ? `switch (${tested}) {${cases.join("")} throw 0; default: ${read("after")}}`
    : conditions.map((condition) => `if (${condition.getText()}) throw 0;`).join("") + read("after");
  // Assigning a value of type `any` takes a variable back to its declared type.
  const resets = componentVariablesIn([...subjects, ...conditions], snapshot)
    .map((variable) => `${variable.getText()} = Object();`)
    .join("");
  // An assignment narrows only where it can be reached.
  const reachability = (label: string): string => `;{let x = [] ? 0 : ""; x = 0; const ${MARK}${id}${label} = x;}`;
  const edits = [
    insertion(
      file,
      node.getStart(),
      `if ([]) {${reachability("start")}${resets}${held}${read("before")}${copy} throw 0;} else `,
    ),
  ];
  const before = clauseBeforeDefault(site);
  const mayFallIn = before !== undefined && !visiblyEnds(before);
  if (mayFallIn) edits.unshift(insertion(file, before.end, reachability("end")));
  // Cases that share the default's code bring their members there.
  const landing = landingOf(site);
  if (landing && !needsConst && (mayFallIn || landing !== site.branch)) {
    edits.unshift(insertion(file, landing.statements.pos, read("shared")));
  }
  return edits;
}

function interpret(site: Site, typeOf: (label: string) => Type | undefined, checker: Checker): Narrowing {
  const types = site.subjects.map((subject, index) => ({
    subject,
    before: typeOf(`before${index}`),
    after: typeOf(`after${index}`),
    arriving: typeOf(`shared${index}`) ?? typeOf(`after${index}`),
  }));
  const exhausted = types.find(({ before, after }) => isNever(after) && !isNever(before))?.subject;
  const isReached = (label: string): boolean => typeOf(label)?.isUnionType() === false;
  return {
    exhausted,
    types,
    checker,
    unhandled: () =>
      types
        .map(({ subject, before, after }) => ({ subject, before, left: leftOver(site, before, after) }))
        .filter(({ left }) => left.length > 0)
        .slice(-1)
        .map(({ subject, before, left }) => ({
          handled: (before ? membersOf(before).length : 0) - left.length,
          subject: subject.getText(),
          members: left.map((member) => typeText(checker, member)),
        }))[0],
    isUnresolved: types.some(({ before }) => before?.isErrorType()),
    isReachable: isReached("start"),
    fallsIntoDefault: isReached("end"),
  };
}

/** The members that are left, if one more test of the same kind for each would finish the job. */
function leftOver({ tests, conditions }: Site, before: Type | undefined, after: Type | undefined): Type[] {
  if (!before?.isUnionType() || !after || after === before || isNever(after)) return [];
  if (conditions.flatMap(ownNodes).some(isConjunction)) return [];
  const left = membersOf(after);
  const comparesValues = tests.some(({ kind }) => kind === "value");
  const isMember = (type: Type): boolean =>
    (type.flags & TypeFlags.Unit) !== 0 || (!comparesValues && before.getTypes().includes(type));
  return left.every(isMember) ? [...left] : [];
}

function isConjunction(node: ts.Node): boolean {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
}
