import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Callees,
  calleeOf,
  deadCodeAfter,
  isCall,
  isCallStubbed,
  isFiller,
  removalOf
} from "./54XCIEZG.js";
import {
  reachChangingResult,
  reachKeepingResult
} from "./JSLJKG4Z.js";
import {
  SymbolFlags,
  asJscodeshiftTransform,
  fileOf,
  isCallExpression,
  isExpressionStatement,
  isIdentifier,
  isOptionalChain,
  isReturnStatement,
  leave,
  nextStatement,
  nodesOfKind,
  skipped
} from "./FQ2PI25I.js";

// transforms/prune.ts
var MAY_BE_STUBBED = skipped(
  "may-be-stubbed",
  "Tests may replace the call with one that returns, so the code after it stays."
);
var STILL_NEEDED = skipped(
  "still-needed",
  "Without the statement after the call, the code does not compile or its result changes type."
);
var prune = {
  name: "prune",
  propose(context) {
    const calls = callsWithCodeAfter(context);
    const callees = new Callees(context);
    callees.load(calls);
    return calls.filter((call) => callees.neverReturns(call)).flatMap((call) => consider(call, context, callees) ?? []);
  }
};
function callsWithCodeAfter({ snapshot, dueFiles, isDue }) {
  snapshot.prepareTrees(dueFiles);
  return dueFiles.flatMap(
    (file) => nodesOfKind(snapshot.tree(file), isExpressionStatement).map(({ expression }) => expression).filter(isCall).filter((call) => !isOptionalChain(call) && nextStatement(call.parent)).filter((call) => isDue({ file, position: call.getStart() }))
  );
}
function consider(call, context, callees) {
  const statement = call.parent;
  const [dead] = deadCodeAfter(statement);
  if (!dead) return void 0;
  if (isCallStubbed(call, context, callees)) return leave(statement, MAY_BE_STUBBED);
  const name = `This call of \`${calleeOf(call).getText()}\``;
  if (!isFiller(dead)) {
    return leave(statement, {
      status: "problem",
      reason: "dead-code",
      message: `${name} never returns, so the code after it never runs.`
    });
  }
  const removal = removalOf(dead, context);
  if ("status" in removal) return { ...leave(statement, removal), last: dead };
  const fix = {
    reason: "filler-removed",
    message: `${name} never returns, so the statement after it only quieted the compiler.`,
    edits: removal.edits,
    changesBehavior: false,
    altersFlow: true,
    ...reachOf(removal, call, dead, context.snapshot)
  };
  return { node: statement, last: dead, fixes: [fix], whenRejected: () => STILL_NEEDED };
}
function reachOf({ way }, call, dead, snapshot) {
  const mayNarrow = isReturnStatement(dead) && (way === "return" || callsDeclaredFunction(call, snapshot));
  return mayNarrow ? reachChangingResult(call.parent) : reachKeepingResult(call.parent, snapshot);
}
function callsDeclaredFunction(call, snapshot) {
  if (!isCallExpression(call) || !isIdentifier(call.expression)) return false;
  const checker = snapshot.checker(fileOf(call));
  const local = checker.getSymbolAtLocation(call.expression);
  const symbol = local && local.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(local) : local;
  return symbol !== void 0 && (symbol.flags & SymbolFlags.Function) !== 0;
}
var prune_default = asJscodeshiftTransform(prune);

export {
  prune,
  prune_default
};
