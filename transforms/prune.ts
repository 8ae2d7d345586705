import * as ts from "typescript/ast";
import { enclosingFunction } from "../src/compiler/syntax.ts";
import { asJscodeshiftTransform } from "../src/engine/jscodeshift.ts";
import { type Context, leave, type Proposal, skipped, type Transform } from "../src/engine/propose/transform.ts";
import { Calls, callStatementsAt } from "./never-return/calls.ts";
import { calleeOf, isCall } from "./never-return/endings.ts";
import { EndingNames } from "./never-return/names.ts";
import { deadCodeAfter, isFiller, removalOf } from "./prune/filler.ts";
import { isCallStubbed } from "./prune/stubs.ts";

const MAY_BE_STUBBED = skipped(
  "may-be-stubbed",
  "Tests may replace the call with one that returns, so the code after it stays.",
);
const STILL_NEEDED = skipped("still-needed", "The code does not compile without the statement after the call.");

/** Removes what follows a call that never returns only to quiet the compiler. */
export const prune: Transform = {
  name: "prune",
  start() {
    const names = new EndingNames();
    return (context) => {
      const calls = new Calls(context, names);
      return callStatementsAt(context, calls.toNever()).flatMap(
        (statement) => consider(statement, context, calls) ?? [],
      );
    };
  },
};

function consider(statement: ts.ExpressionStatement, context: Context, calls: Calls): Proposal | undefined {
  const [dead] = deadCodeAfter(statement);
  const { expression: call } = statement;
  if (!dead || !isCall(call) || ts.isOptionalChain(call) || calls.judge(call, undefined) !== "never") return undefined;
  if (isCallStubbed(call, context, calls)) return leave(statement, MAY_BE_STUBBED);

  const name = `\`${calleeOf(call).getText()}\``;
  if (!isFiller(dead)) {
    return leave(statement, {
      status: "problem",
      reason: "dead-code",
      message: `${name} never returns, so the code after it never runs.`,
    });
  }
  const fix = {
    reason: "filler-removed",
    message: `${name} never returns, so the statement after it only quieted the compiler.`,
    edits: [removalOf(dead)],
    changesBehavior: false,
    // Even a `return` that is never reached has a part in an inferred type.
    isLocal: ts.isThrowStatement(dead) || enclosingFunction(dead)?.type !== undefined,
    altersFlow: true,
  };
  return { node: statement, last: dead, fixes: [fix], whenRejected: () => STILL_NEEDED };
}

export default asJscodeshiftTransform(prune);
