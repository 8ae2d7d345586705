import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Calls,
  EndingNames,
  callStatementsAt,
  calleeOf,
  deadCodeAfter,
  isCall,
  isCallStubbed,
  isFiller,
  removalOf
} from "./7MQWXUVT.js";
import {
  asJscodeshiftTransform,
  enclosingFunction,
  isOptionalChain,
  isThrowStatement,
  leave,
  skipped
} from "./T3JWHINJ.js";

// transforms/prune.ts
var MAY_BE_STUBBED = skipped(
  "may-be-stubbed",
  "Tests may replace the call with one that returns, so the code after it stays."
);
var STILL_NEEDED = skipped("still-needed", "The code does not compile without the statement after the call.");
var prune = {
  name: "prune",
  start() {
    const names = new EndingNames();
    return (context) => {
      const calls = new Calls(context, names);
      return callStatementsAt(context, calls.toNever()).flatMap(
        (statement) => consider(statement, context, calls) ?? []
      );
    };
  }
};
function consider(statement, context, calls) {
  const [dead] = deadCodeAfter(statement);
  const { expression: call } = statement;
  if (!dead || !isCall(call) || isOptionalChain(call) || calls.judge(call, void 0) !== "never") return void 0;
  if (isCallStubbed(call, context, calls)) return leave(statement, MAY_BE_STUBBED);
  const name = `\`${calleeOf(call).getText()}\``;
  if (!isFiller(dead)) {
    return leave(statement, {
      status: "problem",
      reason: "dead-code",
      message: `${name} never returns, so the code after it never runs.`
    });
  }
  const fix = {
    reason: "filler-removed",
    message: `${name} never returns, so the statement after it only quieted the compiler.`,
    edits: [removalOf(dead)],
    changesBehavior: false,
    // Even a `return` that is never reached has a part in an inferred type.
    isLocal: isThrowStatement(dead) || enclosingFunction(dead)?.type !== void 0,
    altersFlow: true
  };
  return { node: statement, last: dead, fixes: [fix], whenRejected: () => STILL_NEEDED };
}
var prune_default = asJscodeshiftTransform(prune);

export {
  prune,
  prune_default
};
