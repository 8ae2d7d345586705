import * as ts from "typescript/ast";
import { memoize } from "../../basics/collections.ts";
import type { CompilerError } from "../../compiler/diagnostics.ts";
import { isAssigned, nodeAt, rangeOf } from "../../compiler/syntax.ts";
import { version } from "../../projects/packages.ts";
import { overlaps } from "../../text/edits.ts";
import type { Reach } from "./affected-files.ts";
import { UNUSED } from "./blame.ts";
import type { Change } from "./change.ts";
import { usesOfHolders } from "./holders.ts";
import { markupTest } from "./markup.ts";
import { type Fault, type Trials, UNPROVED } from "./new-errors.ts";

/** What is merely unused is still checked. */
const hidesNothing = ({ code }: CompilerError): boolean => UNUSED.has(code);

/**
 * Where our compiler has an error already, it sees no new one. The user's older compiler may have no error
 * there, and see it. So a function that is used in such a place is unproved, as is one that may reach markup.
 */
export function unprovedAmong(changes: readonly Change[], reach: Reach, trials: Trials): Map<Change, Fault> {
  const farReaching = changes.filter(({ isLocal }) => !isLocal);
  const blindSpotAt = memoize((file: string) => memoize((position: number) => blindSpot(file, position, trials)));
  const reachesMarkup = markupTest(trials.base);
  const blindSpotOf = (some: readonly Change[]): Fault | undefined => {
    const trace = reach.trace(some);
    const masked = usesOfHolders(some, trace, reach, trials.base).flatMap(
      ({ file, position }) => blindSpotAt(file)(position) ?? [],
    );
    return reachesMarkup(trace) ?? masked[0];
  };

  const unproved = new Map<Change, Fault>();
  const narrowDown = (some: readonly Change[]): void => {
    const [first] = some;
    const fault = first && blindSpotOf(some);
    if (!first || !fault) return;
    if (some.length === 1) return void unproved.set(first, fault);
    narrowDown(some.slice(0, some.length >> 1));
    narrowDown(some.slice(some.length >> 1));
  };
  narrowDown(farReaching);
  return unproved;
}

function blindSpot(file: string, position: number, { base, oldErrors }: Trials): Fault | undefined {
  if (base.projectsOf(file).every(({ userVersion }) => userVersion >= version(7))) return undefined;
  const use = nodeAt(base.tree(file), position);
  if (!ts.isMemberName(use) && !ts.isStringLiteralLikeNode(use)) return undefined;
  if (ts.isVariableDeclaration(use.parent) && use.parent.name === use) return undefined;
  const calls = ts.isMemberName(use) ? callsTaking(use) : [];
  const statement = ts.findAncestor(use, ts.isStatement);
  const specifier =
    statement && (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement))
      ? statement.moduleSpecifier
      : undefined;
  // A module that is taken whole can fail in any of the names that are taken from it.
  const places = [
    ts.isMemberName(use) ? use : statement,
    ts.isImportOrExportSpecifier(use.parent) ? use.parent : undefined,
    specifier,
    assignmentOf(use),
    ...calls.map(({ expression }) => expression),
  ];
  const touches = (error: CompilerError): boolean =>
    places.some(
      (node) => node && overlaps(rangeOf(node), { start: error.position, end: error.position + error.length }),
    );

  const error = oldErrors.get(file)?.find((old) => !hidesNothing(old) && touches(old));
  const untyped = error
    ? undefined
    : calls.find(({ expression }) => base.checker(file).getTypeAtLocation(expression).isErrorType());
  if (!error && !untyped) return undefined;
  const text = error ? `TS${error.code}: ${error.text}` : `\`${untyped?.expression.getText()}\` has no type.`;
  return { project: "", file, position, length: 0, code: UNPROVED, text, key: `${file}|${position}` };
}

/** The calls that take a value, alone or in a literal. A call of the value itself hands nothing on. */
function callsTaking(value: ts.Node): ts.CallOrNewExpression[] {
  const { parent } = value;
  if (ts.isCallOrNewExpression(parent)) return parent.expression === value ? [] : [parent];
  return ts.isStatement(parent) || ts.isFunctionLike(parent) || ts.isSourceFile(parent) ? [] : callsTaking(parent);
}

/** The target to which a use is assigned, as in `module.exports.die = die`. */
function assignmentOf(use: ts.Node): ts.Node | undefined {
  const { parent } = use;
  if (ts.isVariableDeclaration(parent) && parent.initializer === use) return parent.name;
  return ts.isBinaryExpression(parent) && parent.right === use && isAssigned(parent.left) ? parent.left : undefined;
}
