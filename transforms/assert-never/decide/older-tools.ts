import path from "node:path";
import * as ts from "typescript/ast";
import { stringOrUndefined } from "../../../src/basics/json.ts";
import { forbidsDeadCode } from "../../../src/compiler/diagnostics.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { descendants, flowContainerOf, isAmbient } from "../../../src/compiler/syntax.ts";
import { skipped, type Context, type Verdict } from "../../../src/engine/propose/transform.ts";
import { isFile, isJavaScript, isWithin } from "../../../src/files/paths.ts";
import { version, type Package, type Version } from "../../../src/projects/packages.ts";
import type { Site } from "../../../src/switches/sites.ts";
import { enumsTestedBy } from "./enums.ts";
import { hasVariableKey, isNarrowedPlainly, matchesEnumByValue } from "./older-narrowing.ts";

// What the user's own compiler and formatter could not read, or would read otherwise.

const BABEL = ["@babel/core", "@babel/preset-typescript", "@babel/plugin-transform-typescript"];
const BABEL_READS_SATISFIES = version(7, 20);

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
  const { packages } = snapshot.group.host;
  const isOlder = (tool: string, needed: Version): boolean => (packages.declaredVersion(tool, file) ?? needed) < needed;
  if (isOlder("prettier", version(2, 8))) {
    return skipped("old-prettier", "It needs `satisfies`, which Prettier reads from 2.8 on.");
  }
  return BABEL.some((tool) => isOlder(tool, BABEL_READS_SATISFIES)) || hasOldBabelInside(snapshot, file)
    ? skipped("old-babel", "It needs `satisfies`, which Babel reads from 7.20 on.")
    : undefined;
}

/** A framework such as Create React App brings its own Babel, which the user's package.json does not name. */
function hasOldBabelInside(snapshot: Snapshot, file: string): boolean {
  const installed = BABEL.flatMap((tool) => snapshot.group.host.packages.installed(tool, path.dirname(file)) ?? []);
  const isOld = ({ manifest }: Package): boolean => {
    const [major = Infinity, minor] = stringOrUndefined(manifest["version"])?.split(".").map(Number) ?? [];
    return version(major, minor) < BABEL_READS_SATISFIES;
  };
  return installed.length === BABEL.length && installed.some(isOld);
}

/** Why the user's checker would not narrow the subject as ours does. */
export function lackOfNarrowing(subject: ts.Node, site: Site, context: Context): Verdict | undefined {
  const { snapshot } = context;
  const { file, node, conditions } = site;
  if (userHas(snapshot, file, 7, 0)) return undefined;
  if (matchesEnumByValue(subject, site, snapshot)) return tooOld("an enum and a literal to narrow each other", "7.0");
  if (userHas(snapshot, file, 5, 5)) return undefined;

  if (ts.isSwitchStatement(node) && conditions.length > 0 && !userHas(snapshot, file, 5, 3)) {
    return tooOld("narrowing by switch (true)", "5.3");
  }
  if (!site.needsConst && hasVariableKey(subject)) return tooOld("narrowing by a variable key", "5.5");
  if (!userHas(snapshot, file, 5, 0) && enumsTestedBy(site, snapshot).some(hasComputedMember)) {
    return tooOld("an enum with computed members to be a union", "5.0");
  }
  // The rest is only doubt, which the user's compiler settles if it is asked.
  return isConfirmedByUser(file, context) || isNarrowedPlainly(subject, site, snapshot) ? undefined : NEWER_NARROWING;
}

const NEWER_NARROWING = skipped(
  "old-typescript",
  "Its type may rest on narrowing that TypeScript has only from 5.5 on, and your own compiler was not asked.",
);

function isConfirmedByUser(file: string, { snapshot, settings }: Context): boolean {
  const installed = snapshot.group.host.packages.installedTypeScript(path.dirname(file));
  return settings.proof !== "native" && installed !== undefined && isFile(`${installed.directory}/lib/typescript.js`);
}

/** Before 5.0, an enum is a union only if each member is a literal, names another, or is counted by the compiler. */
function hasComputedMember(declaration: ts.EnumDeclaration): boolean {
  const members = [...declaration.members];
  const isWrittenOut = ({ initializer }: ts.EnumMember): boolean => {
    if (!initializer) return !isAmbient(declaration);
    if (ts.isIdentifier(initializer)) return members.some(({ name }) => name.getText() === initializer.text);
    return ts.isLiteralExpression(ts.isPrefixUnaryExpression(initializer) ? initializer.operand : initializer);
  };
  return !members.every(isWrittenOut);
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
