import * as ts from "typescript/ast";
import type { Checker } from "typescript/sync";
import type { CompilerError } from "../../compiler/diagnostics.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { isAssigned, lineage, rangeOf } from "../../compiler/syntax.ts";
import { version } from "../../projects/packages.ts";
import { overlaps } from "../../text/edits.ts";
import type { AffectedCode, Trace } from "./affected-files.ts";
import { UNUSED } from "./blame.ts";
import type { Objection } from "./decisions.ts";
import { useInMarkup } from "./markup.ts";
import type { PlacedFix } from "./placed-fix.ts";
import type { Snapshots } from "./snapshots.ts";
import { TypeChanges } from "./type-changes.ts";

const UNREACHABLE_CODE = 7027;

/**
 * Where our compiler has an error already, it sees no new one. The user's older compiler may have no error
 * there, and see it. This finds a changed type that is used in such a place.
 */
function hiddenUse(
  { followed }: Trace,
  base: Snapshot,
  errorsBefore: (file: string) => readonly CompilerError[],
  typeChanges: TypeChanges,
): Objection | undefined {
  for (const [file, { nodes }] of followed) {
    if (base.projectsOf(file).every(({ userVersion }) => userVersion >= version(7))) continue;
    // What is merely unused or unreachable is still checked.
    const errors = errorsBefore(file).filter(({ code }) => !UNUSED.has(code) && code !== UNREACHABLE_CODE);
    for (const node of errors.length > 0 ? nodes : []) {
      const text = errorAt(node, errors) ?? untypedCallee(node, base.checker(file));
      // What a failed import brings in has no type to compare.
      if (text !== undefined && (specifierOf(node) || typeChanges.at(node))) {
        return { kind: "hidden-use", file, position: node.getStart(), text };
      }
    }
  }
  return undefined;
}

function errorAt(use: ts.Node, errors: readonly CompilerError[]): string | undefined {
  if (ts.isVariableDeclaration(use.parent) && use.parent.name === use) return undefined;
  const value = withMembers(use);
  const places = [
    // A module that is taken whole can fail in any of the names that are taken from it.
    ts.isIdentifier(use) ? value : ts.findAncestor(use, ts.isStatement),
    ts.isImportOrExportSpecifier(use.parent) ? use.parent : undefined,
    ts.isIdentifier(use) ? specifierOf(use) : undefined,
    assignmentTargetOf(value),
    ...callsTaking(use).map(({ expression }) => expression),
  ].flatMap((node) => (node ? rangeOf(node) : []));
  const error = errors.find(({ position, length }) =>
    places.some((place) => overlaps(place, { start: position, end: position + length })),
  );
  return error && `TS${error.code}: ${error.text}`;
}

function untypedCallee(use: ts.Node, checker: Checker): string | undefined {
  const call = callsTaking(use).find(({ expression }) => checker.getTypeAtLocation(expression).isErrorType());
  return call && `\`${call.expression.getText()}\` has no type.`;
}

/** The specifier of the import that a node is part of. */
function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isStringLiteralLikeNode(node)) return node;
  const statement = ts.findAncestor(node, ts.isStatement);
  const isImport = statement && (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement));
  return isImport ? statement.moduleSpecifier : undefined;
}

/** `all.errors.die`, for `all`. */
function withMembers(node: ts.Node): ts.Node {
  return ts.isPropertyAccessExpression(node.parent) ? withMembers(node.parent) : node;
}

/** The calls that take a value: alone, in a literal, or in a callback such as `() => die()`. */
function callsTaking(value: ts.Node): ts.CallOrNewExpression[] {
  return lineage(value).flatMap((argument) => {
    const { parent } = argument;
    return parent && ts.isCallOrNewExpression(parent) && parent.expression !== argument ? parent : [];
  });
}

/** The target to which a value is assigned, as in `module.exports.die = die`. */
function assignmentTargetOf(value: ts.Node): ts.Node | undefined {
  const { parent } = value;
  if (ts.isVariableDeclaration(parent) && parent.initializer === value) return parent.name;
  return ts.isBinaryExpression(parent) && parent.right === value && isAssigned(parent.left) ? parent.left : undefined;
}

interface Code {
  snapshots: Snapshots;
  affected: AffectedCode;
  /** The errors of a file that may hide new ones. */
  errorsBefore: (file: string) => readonly CompilerError[];
}

/** Objects to the fixes whose types get to where no check would show a new error. It halves them to tell which. */
export function uncheckedUses(
  fixes: readonly PlacedFix[],
  earlier: readonly PlacedFix[],
  code: Code,
): Map<PlacedFix, Objection> {
  const nonLocal = fixes.filter(({ isLocal }) => !isLocal);
  const [first] = nonLocal;
  const objection = first && objectionTo(nonLocal, earlier, code);
  if (!first || !objection) return new Map();
  if (nonLocal.length === 1) return new Map([[first, objection]]);

  const middle = nonLocal.length >> 1;
  const [head, tail] = [nonLocal.slice(0, middle), nonLocal.slice(middle)];
  const toHead = uncheckedUses(head, earlier, code);
  // A later fix may only have its effect together with an earlier one.
  const kept = head.filter((fix) => !toHead.has(fix));
  return new Map([...toHead, ...uncheckedUses(tail, [...earlier, ...kept], code)]);
}

function objectionTo(
  fixes: readonly PlacedFix[],
  earlier: readonly PlacedFix[],
  { snapshots, affected, errorsBefore }: Code,
): Objection | undefined {
  const { base } = snapshots;
  const trace = affected.trace(fixes);
  const typeChanges = new TypeChanges(base, snapshots.with([...earlier, ...fixes]), trace);
  return useInMarkup(trace, base, typeChanges) ?? hiddenUse(trace, base, errorsBefore, typeChanges);
}
