import * as ts from "typescript/ast";
import { type Checker, SymbolFlags, TypeFlags } from "typescript/sync";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { descendants, enclosingFunction, fileOf, flowContainerOf, nodeAt } from "../../../src/compiler/syntax.ts";
import { membersOf, typeText } from "../../../src/compiler/types.ts";
import { skipped, type Verdict } from "../../../src/engine/propose/transform.ts";
import { isJavaScript, isWithin } from "../../../src/files/paths.ts";
import { version } from "../../../src/projects/packages.ts";
import { anyWord, positionsOf, wordPositions } from "../../../src/text/words.ts";
import { pathOf } from "../find/references.ts";
import type { Site } from "../find/sites.ts";

// Where the compiler's `never` is not the whole truth, or the user's compiler would not agree.

function userHas(snapshot: Snapshot, file: string, major: number, minor: number): boolean {
  // A project that takes a package's build output never parses its source.
  return snapshot
    .projectsOf(file)
    .filter((project, index) => index === 0 || !project.builtPackages.some((built) => isWithin(built, file)))
    .every(({ userVersion }) => userVersion >= version(major, minor));
}

export function canWriteSatisfies(snapshot: Snapshot, file: string): boolean {
  return isJavaScript(file) ? userHas(snapshot, file, 5, 0) : userHas(snapshot, file, 4, 9);
}

export function tooOld(feature: string, since: string): Verdict {
  return skipped("old-typescript", `It needs ${feature}, which came with TypeScript ${since}.`);
}

/** Why the subject must not be named in the branch at all. */
export function reasonNotToName(
  subject: ts.Node,
  { file, node, conditions }: Site,
  snapshot: Snapshot,
): Verdict | undefined {
  if (ts.isSwitchStatement(node) && conditions.length > 0 && !userHas(snapshot, file, 5, 3)) {
    return tooOld("narrowing by switch (true)", "5.3");
  }
  const accesses = [...descendants(subject)].filter(ts.isAccessExpression);
  const hasVariableKey = accesses.some(
    (access) => ts.isElementAccessExpression(access) && !ts.isLiteralExpression(access.argumentExpression),
  );
  if (hasVariableKey && !userHas(snapshot, file, 5, 5)) return tooOld("narrowing by a variable key", "5.5");
  const symbols = accesses.length > 0 ? snapshot.checker(file).getSymbolAtLocation(accesses) : [];
  return symbols.some((symbol) => symbol && symbol.flags & SymbolFlags.GetAccessor)
    ? skipped("subject-is-call", "The subject is a getter, and a call is never evaluated twice.")
    : undefined;
}

/** Why a value that its type allows could still reach the branch. No throw is added there. */
export function loopholeOf(subject: ts.Node, site: Site, snapshot: Snapshot): string | undefined {
  const checker = snapshot.checker(site.file);
  if (site.tests.some(({ kind }) => kind === "guess")) return "a valid value can fail a type guard";
  if (mayBeStale(subject, site, snapshot)) return "other code can change the subject after it was narrowed";
  if (isBitFlags(site, checker)) return "members of the enum can be combined";
  return undefined;
}

/** Around `finally`, version 5 and ours disagree on what is dead code, so no path may be cut there on our word. */
export function disputesDeadCode({ file, node }: Site, snapshot: Snapshot): boolean {
  const isAnError = snapshot
    .projectsOf(file)
    .some((project) => snapshot.options(project).allowUnreachableCode === false);
  return isAnError && !userHas(snapshot, file, 7, 0) && /\bfinally\s*[{/]/.test(flowContainerOf(node).getText());
}

/** The file's own project decides, and not a looser one that imports it. */
export function hasStrictNullChecks(snapshot: Snapshot, file: string): boolean {
  const { strictNullChecks, strict = true } = snapshot.home(file).program.getCompilerOptions();
  return strictNullChecks ?? strict;
}

function isBitFlags({ arms }: Site, checker: Checker): boolean {
  const label = arms.find(ts.isCaseClause)?.expression;
  if (!label || !ts.isAccessExpression(label)) return false;
  const [member] = membersOf(checker.getTypeAtLocation(label));
  if (!member || !(member.flags & TypeFlags.EnumLike) || !(member.flags & TypeFlags.NumberLike)) return false;
  const declaration = member.getSymbol()?.valueDeclaration?.resolve();
  if (!declaration || !ts.isEnumMember(declaration) || !ts.isEnumDeclaration(declaration.parent)) return false;
  const values = [...declaration.parent.members].map(({ initializer }) => initializer?.getText() ?? "");
  const isBit = (value: string): boolean => value !== "" && (Number(value) & (Number(value) - 1)) === 0;
  return (
    values.some((value) => /<<|\|/.test(value)) || (values.every(isBit) && values.some((value) => Number(value) >= 4))
  );
}

/** The compiler keeps a narrowing across calls that may assign to the subject. */
function mayBeStale(subject: ts.Node, { node, file }: Site, snapshot: Snapshot): boolean {
  if (ts.isThisExpression(subject)) return false;
  const before = snapshot.code(file).slice(enclosingFunction(node)?.body?.pos ?? 0, node.pos);
  const [firstMention = before.length] = wordPositions(
    before,
    pathOf(subject)
      .split(".")
      .at(-1)
      ?.replace(/^\[|\]$/g, "") ?? "",
  );
  if (!/[\w$)\]>.]\(|\bawait\b|\byield\b/.test(before.slice(firstMention))) return false;
  if (ts.isIdentifier(subject) && !isAssignedElsewhere(subject, snapshot)) return false;

  const checker = snapshot.checker(file);
  const symbol = checker.getSymbolAtLocation(subject);
  if (!symbol) return true;
  if (checker.isReadonlySymbol(symbol)) return false;
  return typeText(checker, checker.getTypeAtLocation(subject)) !== typeText(checker, checker.getTypeOfSymbol(symbol));
}

/** Whether a function other than the one at hand assigns to a variable of this name. */
function isAssignedElsewhere(variable: ts.Identifier, snapshot: Snapshot): boolean {
  const file = fileOf(variable);
  const assignment = String.raw`(?<!\.)${anyWord([variable.text])}(?=\s*(?:[|&?]{2})?=(?![=>])|[\s\w,]*[\]}]\s*=(?![=>]))`;
  return positionsOf(snapshot.code(file), assignment)
    .map((position) => nodeAt(snapshot.tree(file), position))
    .some(
      (target) =>
        !ts.isVariableOrParameterDeclaration(target.parent) &&
        !ts.isBindingElement(target.parent) &&
        enclosingFunction(target) !== enclosingFunction(variable),
    );
}
