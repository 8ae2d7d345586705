import * as ts from "typescript/ast";
import type { Checker, Type } from "typescript/sync";
import { groupBy } from "../basics/collections.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { isNever } from "../compiler/types.ts";
import { applyEdits, insertion, type Edit } from "../text/edits.ts";
import { componentVariablesIn } from "./components.ts";
import { visiblyEnds } from "./endings.ts";
import { divideMembers, type Members } from "./members.ts";
import { satisfies } from "./references.ts";
import { clauseBeforeDefault, clausesReachingDefault, sharesDefault, switchesOnTypeof, type Site } from "./sites.ts";

/** What the compiler says of a site. */
export interface Narrowing {
  /** The subject that the cases leave `never`, if there is one. */
  exhausted: ts.Node | undefined;
  subjects: readonly Members[];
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

/** A site to probe, and the variables of a component that it reads. Markup may have given those any value. */
export interface Probe {
  site: Site;
  resets: readonly string[];
}

export function variablesToReset({ subjects, conditions }: Site, snapshot: Snapshot): string[] {
  return componentVariablesIn([...subjects, ...conditions], snapshot).map((variable) => variable.getText());
}

/**
 * The compiler gives types only for expressions that exist, and a missing default has none. So each
 * site gets a copy of its tests, in memory and off to the side, with the expressions that we need.
 */
export function withProbes<Value>(
  sites: readonly Site[],
  snapshot: Snapshot,
  use: (narrowings: ReadonlyMap<Site, Narrowing>) => Value,
): Value {
  if (sites.length === 0) return use(new Map());
  const texts = textsWithProbes(sites.map((site) => ({ site, resets: variablesToReset(site, snapshot) })));
  const probed = snapshot.withTexts(new Map([...snapshot.texts, ...texts]));
  for (const one of [snapshot, probed]) one.prepare([...texts.keys()].map((file) => one.homeOf(file)));
  try {
    return use(readProbes(sites, texts, probed));
  } finally {
    probed.dispose();
  }
}

/** By file, its text with the probes in it. */
export function textsWithProbes(probes: readonly Probe[]): Map<string, string> {
  const byFile = groupBy(probes, ({ site }) => site.file);
  return new Map(
    [...byFile].map(([file, own]) => [
      file,
      applyEdits(own[0]?.site.node.getSourceFile().text ?? "", own.flatMap(probeEdits)),
    ]),
  );
}

/** Takes the sites in the order in which they were probed, and a snapshot that holds the texts. */
export function readProbes(
  sites: readonly Site[],
  texts: ReadonlyMap<string, string>,
  probed: Snapshot,
): Map<Site, Narrowing> {
  const marked = [...groupBy(sites, ({ file }) => file)].map(([file, own]) => ({
    file,
    own,
    checker: probed.checker(file),
    marks: [...(texts.get(file) ?? "").matchAll(MARKED)],
  }));
  const answers = probed.group.host.api.batch(
    ...marked.map(({ file, checker, marks }) =>
      checker.getTypeAtPosition.gen(
        file,
        marks.map(({ index }) => index),
      ),
    ),
  );
  return new Map(
    marked.flatMap(({ own, checker, marks }, fileIndex) => {
      const byLabel = new Map(marks.map(([, label], index) => [label, answers[fileIndex]?.[index]]));
      return own.map((site, id) => [site, interpret(site, (label) => byLabel.get(`${id}${label}`), checker)] as const);
    }),
  );
}

/** Inserts `if ([]) { copy of the tests } else ` before the site. The compiler takes both ways for possible. */
function probeEdits({ site, resets }: Probe, id: number): Edit[] {
  const { file, node, arms, subjects, needsConst } = site;
  const mark = (label: string, value: string): string => `const ${MARK}${id}${label} = ${value};`;
  // Without the `satisfies`, a type parameter would not be narrowed by its constraint.
  const markSubjects = (label: string): string =>
    subjects
      .map((subject, index) => mark(label + index, satisfies(needsConst ? HELD : subject.getText(), "never", file)))
      .join("");
  // An assignment narrows only where it can be reached.
  const markReachability = (label: string): string => `;{let x = [] ? 0 : ""; x = 0; ${mark(label, "x")}}`;

  const opening = [
    markReachability("start"),
    // Assigning a value of type `any` takes a variable back to its declared type.
    ...resets.map((name) => `${name} = Object();`),
    needsConst ? `const ${HELD} = ${subjects[0]?.getText()};` : "",
    markSubjects("before"),
  ];
  const copies = [copyOfTests(site, arms, markSubjects("after"))];
  const before = clauseBeforeDefault(site);
  const mayFallIn = before !== undefined && !visiblyEnds(before);
  if (sharesDefault(site, mayFallIn)) {
    const reaching = new Set<ts.Node>(clausesReachingDefault(site));
    const others = arms.filter((arm) => !reaching.has(arm));
    copies.push(copyOfTests(site, others, markSubjects("shared")));
  }
  return [
    ...(mayFallIn ? [insertion(file, before.end, markReachability("end"))] : []),
    insertion(file, node.getStart(), `if ([]) {${opening.join("")}${copies.join("")} throw 0;} else `),
  ];
}

/** The tests of some arms, with nothing in them, and `rest` where all have failed. */
function copyOfTests(site: Site, arms: readonly ts.Node[], rest: string): string {
  const { node, conditions, needsConst } = site;
  if (!ts.isSwitchStatement(node)) {
    return conditions.map((condition) => `if (${condition.getText()}) throw 0;`).join("") + rest;
  }
  const held = switchesOnTypeof(site) ? `typeof ${HELD}` : HELD;
  const cases = arms.filter(ts.isCaseClause).map(({ expression }) => `case ${expression.getText()}:`);
  const handled = cases.length > 0 ? `${cases.join("")} throw 0;` : "";
  return `if ([]) {switch (${needsConst ? held : node.expression.getText()}) {${handled} default: ${rest}} throw 0;}`;
}

function interpret(site: Site, typeOf: (label: string) => Type | undefined, checker: Checker): Narrowing {
  const isReached = (label: string): boolean => typeOf(label)?.isUnionType() === false;
  const fallsIntoDefault = isReached("end");
  const subjects = site.subjects.map((subject, index) => {
    const shared = sharesDefault(site, fallsIntoDefault) ? typeOf(`shared${index}`) : undefined;
    return divideMembers(subject, typeOf(`before${index}`), typeOf(`after${index}`), shared);
  });
  return {
    exhausted: subjects.find(({ type, rest }) => isNever(rest) && !isNever(type))?.subject,
    subjects,
    checker,
    isUnresolved: subjects.some(({ type }) => type?.isErrorType()),
    isReachable: isReached("start"),
    fallsIntoDefault,
  };
}
