import * as ts from "typescript/ast";
import { TypeFlags, type Type } from "typescript/sync";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import {
  enclosingFunction,
  hasModifier,
  isAssigned,
  isPropertyName,
  nextStatement,
  ownNodes,
} from "../../../src/compiler/syntax.ts";
import { membersOf, returnTypeAround } from "../../../src/compiler/types.ts";
import type { Proposal } from "../../../src/engine/propose/transform.ts";
import { canFail, isChecked } from "../../../src/engine/select/exemptions.ts";
import type { ExistingCheck } from "../../../src/switches/existing-check.ts";
import { constraintOf, finiteMembers, isFiniteFor } from "../../../src/switches/members.ts";
import type { Narrowing } from "../../../src/switches/probe.ts";
import { returnsValue, type Site } from "../../../src/switches/sites.ts";
import { hasStrictNullChecks } from "./evidence.ts";

// Whether a new member of its type would give a compile error at a switch, as the code stands.

type Coverage = Proposal["coverage"];

/** For the switches that have a check of their own, and so get no probe. */
export function coverageOfChecked(
  found: readonly { site: Site; check: ExistingCheck | undefined }[],
  snapshot: Snapshot,
): Map<Site, Coverage> {
  const switches = found.flatMap(({ site, check }) => {
    const tested = site.conditions.length === 0 ? site.subjects.at(-1) : undefined;
    return tested && check ? { site, check, tested, checker: snapshot.checker(site.file) } : [];
  });
  const types = snapshot.group.host.api.batch(
    ...switches.map(({ tested, checker }) => checker.getTypeAtLocation.gen([tested])),
  );
  return new Map(
    switches.map(({ site, check, checker }, index) => {
      const [type] = types[index] ?? [];
      const isCounted = type !== undefined && isFiniteFor(constraintOf(type, checker), site);
      return [site, isCounted ? { isChecked: canFail(check, snapshot) } : undefined];
    }),
  );
}

export function coverageOfProbed(
  site: Site,
  check: ExistingCheck | undefined,
  narrowing: Narrowing,
  snapshot: Snapshot,
): Coverage {
  if (!finiteMembers(site, narrowing.subjects)) return undefined;
  if (check) return { isChecked: canFail(check, snapshot) };
  if (!isChecked(snapshot, site.file)) return { isChecked: false };
  // With no default, a new member opens a path past the cases, and the code may be unable to bear that.
  const opensPath = !site.branch && narrowing.exhausted !== undefined && narrowing.isReachable;
  return { isChecked: opensPath && (wouldEndWithoutValue(site, snapshot) || wouldSkipAssignment(site, snapshot)) };
}

const hasFlag = (type: Type, flags: TypeFlags): boolean => membersOf(type).some((member) => member.flags & flags);

/** "Function lacks ending return statement", or "Not all code paths return a value". */
function wouldEndWithoutValue({ node, arms, file }: Site, snapshot: Snapshot): boolean {
  const owner = enclosingFunction(node);
  if (!owner || owner.asteriskToken || !isLastInFunction(node)) return false;
  const { noImplicitReturns } = snapshot.optionsOf(file);
  if (!owner.type && !(noImplicitReturns && returnsValue(arms))) return false;

  const checker = snapshot.checker(file);
  const returned = returnTypeAround(checker, node);
  const isAsync = hasModifier(owner, ts.SyntaxKind.AsyncKeyword);
  const result = returned && isAsync ? checker.getAwaitedType(returned) : returned;
  if (!result || hasFlag(result, TypeFlags.Void) || result.flags & (TypeFlags.Any | TypeFlags.Undefined)) return false;
  return noImplicitReturns === true || refusesUndefined(result, file, snapshot);
}

function refusesUndefined(type: Type, file: string, snapshot: Snapshot): boolean {
  const accepting = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.Undefined;
  return hasStrictNullChecks(snapshot, file) && !hasFlag(type, accepting);
}

/** Whether nothing runs between a statement and the end of its function. */
function isLastInFunction(statement: ts.Node): boolean {
  const { parent } = statement;
  if (ts.isFunctionLikeDeclaration(parent)) return true;
  const next = nextStatement(statement);
  if (ts.isCaseOrDefaultClause(parent)) {
    const outer = parent.parent.parent;
    const isLastClause = ts.isSwitchStatement(outer) && outer.caseBlock.clauses.at(-1) === parent;
    return (next ? ts.isBreakStatement(next) && !next.label : isLastClause) && isLastInFunction(outer);
  }
  return !next && !ts.isIterationStatement(parent, false) && !ts.isSourceFile(parent) && isLastInFunction(parent);
}

/** "Variable is used before being assigned": only the cases give it a value, and the code after them reads it. */
function wouldSkipAssignment({ node, file }: Site, snapshot: Snapshot): boolean {
  const namesIn = (root: ts.Node): ts.Identifier[] =>
    ownNodes(root)
      .filter(ts.isIdentifier)
      .filter((name) => !isPropertyName(name));
  const assigned = new Set(namesIn(node).flatMap((name) => (isAssigned(name) ? name.text : [])));
  if (assigned.size === 0) return false;

  const names = namesIn(enclosingFunction(node)?.body ?? node.getSourceFile());
  return [...assigned].some((text) => {
    const mentions = names.filter((name) => name.text === text);
    const declaration = mentions.findLast(({ end }) => end <= node.pos)?.parent;
    const nextUse = mentions.find(({ pos }) => pos >= node.end);
    if (!declaration || !ts.isVariableDeclaration(declaration) || !nextUse || isAssigned(nextUse)) return false;
    const { type, initializer, exclamationToken } = declaration;
    if (!type || initializer || exclamationToken) return false;
    return refusesUndefined(snapshot.checker(file).getTypeFromTypeNode(type), file, snapshot);
  });
}
