import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { nodesOfKind } from "../src/compiler/node-index.ts";
import { targetOfAlias } from "../src/compiler/references.ts";
import type { Snapshot } from "../src/compiler/snapshot.ts";
import { fileOf, nextStatement } from "../src/compiler/syntax.ts";
import { asJscodeshiftTransform } from "../src/engine/jscodeshift.ts";
import { skipped, withoutFix, type Context, type Proposal, type Transform } from "../src/engine/propose/transform.ts";
import { Callees } from "./never-return/callees.ts";
import { calleeOf, isCall, type Call } from "./never-return/endings.ts";
import { doubtAboutCall } from "./prune/doubts.ts";
import { deadCodeAfter, isFiller } from "./prune/filler.ts";
import { removalOf, type Removal } from "./prune/removal.ts";
import { reachChangingResult, reachKeepingResult, type FixReach } from "./shared/reach.ts";

const STILL_NEEDED = skipped(
  "still-needed",
  "Without the statement after the call, the code does not compile or its result changes type.",
);

/** Removes what follows a call that never returns only to quiet the compiler. */
export const prune: Transform = {
  name: "prune",
  propose(context) {
    const calls = callsWithCodeAfter(context);
    const callees = new Callees(context);
    callees.load(calls);
    return calls.filter((call) => callees.neverReturns(call)).flatMap((call) => consider(call, context, callees) ?? []);
  },
};

/** The calls that are statements of their own, and are not the last of their block. */
function callsWithCodeAfter({ snapshot, filesToSearch, needsSearch }: Context): Call[] {
  snapshot.prepareTrees(filesToSearch);
  return filesToSearch.flatMap((file) =>
    nodesOfKind(snapshot.tree(file), ts.isExpressionStatement)
      .map(({ expression }) => expression)
      .filter(isCall)
      .filter((call) => !ts.isOptionalChain(call) && nextStatement(call.parent))
      .filter((call) => needsSearch({ file, position: call.getStart() })),
  );
}

function consider(call: Call, context: Context, callees: Callees): Proposal | undefined {
  const statement = call.parent;
  const [dead] = deadCodeAfter(statement);
  if (!dead) return undefined;
  const doubt = doubtAboutCall(call, context, callees);
  if (doubt) return withoutFix(statement, doubt);

  const name = `This call of \`${calleeOf(call).getText()}\``;
  if (!isFiller(dead)) {
    return withoutFix(statement, {
      status: "problem",
      reason: "dead-code",
      message: `${name} never returns, so the code after it never runs. Move that code, or remove it.`,
    });
  }
  const removal = removalOf(dead, context);
  if ("status" in removal) return { ...withoutFix(statement, removal), last: dead };
  const fix = {
    reason: "filler-removed",
    message: `${name} never returns, so the statement after it only quieted the compiler. Remove that statement.`,
    edits: removal.edits,
    changesBehavior: false,
    altersFlow: true,
    ...reachOf(removal, call, dead, context.snapshot),
  };
  return { node: statement, last: dead, fixes: [fix], whenRejected: () => STILL_NEEDED };
}

/**
 * Even a `return` that is never reached has a part in an inferred result, which may well narrow without it. But the
 * result must not gain `undefined`, as it does where the compiler sees a path past the call: `logger.fatal()`.
 */
function reachOf({ way }: Removal, call: Call, dead: ts.Node, snapshot: Snapshot): FixReach {
  const mayNarrow = ts.isReturnStatement(dead) && (way === "return" || callsDeclaredFunction(call, snapshot));
  return mayNarrow ? reachChangingResult(call.parent) : reachKeepingResult(call.parent, snapshot);
}

/** A call of a function declaration by its plain name always ends the path for the compiler, if it is declared `never`. */
function callsDeclaredFunction(call: Call, snapshot: Snapshot): boolean {
  if (!ts.isCallExpression(call) || !ts.isIdentifier(call.expression)) return false;
  const checker = snapshot.checker(fileOf(call));
  const symbol = targetOfAlias(checker.getSymbolAtLocation(call.expression), checker);
  return symbol !== undefined && (symbol.flags & SymbolFlags.Function) !== 0;
}

export default asJscodeshiftTransform(prune);
