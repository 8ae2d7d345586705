import * as ts from "typescript/ast";
import { forbidsDeadCode } from "../../../src/compiler/diagnostics.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { descendants, enclosingFunction, flowContainerOf } from "../../../src/compiler/syntax.ts";
import { skipped, type Verdict } from "../../../src/engine/propose/transform.ts";
import { isStandIn } from "../../../src/files/components.ts";
import { isJavaScript, isWithin } from "../../../src/files/paths.ts";
import { version } from "../../../src/projects/packages.ts";
import type { Site } from "../find/sites.ts";
import { enumsTestedBy } from "./enums.ts";
import { hasDeclaredType } from "./narrowing.ts";

// What the user's own compiler and formatter could not read, or would read otherwise.

function userHas(snapshot: Snapshot, file: string, major: number, minor: number): boolean {
  // A project that takes a package's build output never parses its source.
  return snapshot
    .projectsOf(file)
    .filter(
      (project, index) =>
        index === 0 || !project.links.some(({ isSource, directory }) => !isSource && isWithin(directory, file)),
    )
    .every(({ userVersion }) => userVersion >= version(major, minor));
}

function tooOld(feature: string, since: string): Verdict {
  return skipped("old-typescript", `It needs ${feature}, which came with TypeScript ${since}.`);
}

/** Why a file cannot hold `satisfies`, if it cannot. */
export function lackOfSatisfies(snapshot: Snapshot, file: string): Verdict | undefined {
  if (isJavaScript(file)) return userHas(snapshot, file, 5, 0) ? undefined : tooOld("`@satisfies`", "5.0");
  if (!userHas(snapshot, file, 4, 9)) return tooOld("`satisfies`", "4.9");
  return (snapshot.group.host.packages.declaredVersion("prettier", file) ?? Infinity) < version(2, 8)
    ? skipped("old-prettier", "It needs `satisfies`, which Prettier reads from 2.8 on.")
    : undefined;
}

/** Why the user's checker would not narrow the subject as ours does. */
export function lackOfNarrowing(subject: ts.Node, site: Site, snapshot: Snapshot): Verdict | undefined {
  const { file, node, conditions } = site;
  if (isStandIn(file) && !hasDeclaredType(subject, snapshot.checker(file)) && !enclosingFunction(node)) {
    return skipped("narrowed-in-component", "Its type is narrowed, but markup or a parent may give it another value.");
  }
  if (userHas(snapshot, file, 5, 5)) return undefined;
  if (ts.isSwitchStatement(node) && conditions.length > 0 && !userHas(snapshot, file, 5, 3)) {
    return tooOld("narrowing by switch (true)", "5.3");
  }
  const hasVariableKey = [...descendants(subject)].some(
    (access) => ts.isElementAccessExpression(access) && !ts.isLiteralExpression(access.argumentExpression),
  );
  if (hasVariableKey) return tooOld("narrowing by a variable key", "5.5");
  const isComputed = ({ initializer }: ts.EnumMember): boolean =>
    initializer !== undefined &&
    !ts.isLiteralExpression(ts.isPrefixUnaryExpression(initializer) ? initializer.operand : initializer) &&
    !ts.isIdentifier(initializer);
  const isNoUnion = (declaration: ts.EnumDeclaration): boolean => declaration.members.some(isComputed);
  return !userHas(snapshot, file, 5, 0) && enumsTestedBy(site, snapshot).some(isNoUnion)
    ? tooOld("an enum with computed members to be a union", "5.0")
    : undefined;
}

/** Around `finally`, version 5 and ours disagree on what is dead code, so no path may be cut there on our word. */
export function disputesDeadCode({ file, node }: Site, snapshot: Snapshot): boolean {
  const hasFinally = (inner: ts.Node): boolean => ts.isTryStatement(inner) && inner.finallyBlock !== undefined;
  return (
    forbidsDeadCode(snapshot, file) &&
    !userHas(snapshot, file, 7, 0) &&
    [...descendants(flowContainerOf(node))].some(hasFinally)
  );
}
