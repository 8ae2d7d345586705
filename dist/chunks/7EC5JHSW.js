import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Callees,
  deadCodeAfter,
  doubtAboutCall,
  isFiller,
  removalOf
} from "./VOAUK5ZC.js";
import {
  reachChangingResult,
  reachKeepingResult
} from "./2B77ZYZ2.js";
import {
  SymbolFlags,
  asJscodeshiftTransform,
  calleeOf,
  fileOf,
  isCall,
  isCallExpression,
  isExpressionStatement,
  isIdentifier,
  isOptionalChain,
  isReturnStatement,
  nextStatement,
  nodesOfKind,
  skipped,
  targetOfAlias,
  withoutFix
} from "./5XG3J76U.js";

// transforms/prune.ts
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
function callsWithCodeAfter({ snapshot, filesToSearch, needsSearch }) {
  snapshot.prepareTrees(filesToSearch);
  return filesToSearch.flatMap(
    (file) => nodesOfKind(snapshot.tree(file), isExpressionStatement).map(({ expression }) => expression).filter(isCall).filter((call) => !isOptionalChain(call) && nextStatement(call.parent)).filter((call) => needsSearch({ file, position: call.getStart() }))
  );
}
function consider(call, context, callees) {
  const statement = call.parent;
  const [dead] = deadCodeAfter(statement);
  if (!dead) return void 0;
  const doubt = doubtAboutCall(call, context, callees);
  if (doubt) return withoutFix(statement, doubt);
  const name = `This call of \`${calleeOf(call).getText()}\``;
  if (!isFiller(dead)) {
    return withoutFix(statement, {
      status: "problem",
      reason: "dead-code",
      message: `${name} never returns, so the code after it never runs. Move that code, or remove it.`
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
  const symbol = targetOfAlias(checker.getSymbolAtLocation(call.expression), checker);
  return symbol !== void 0 && (symbol.flags & SymbolFlags.Function) !== 0;
}
var prune_default = asJscodeshiftTransform(prune);

export {
  prune,
  prune_default
};
