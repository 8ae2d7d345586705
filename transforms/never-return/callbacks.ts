import * as ts from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import { groupBy, memoize } from "../../src/basics/collections.ts";
import { isUsersFile } from "../../src/compiler/references.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { enclosingFunction, fileOf } from "../../src/compiler/syntax.ts";
import { calleeOf, type Call } from "./endings.ts";

/**
 * Of the calls in callbacks, those like `fail()` and `process.exit()`. To type a callee that starts at a parameter or a
 * local variable, the checker would infer all around the callback. That is slow, and a callback never gets a fix.
 */
export function withoutLocalCallees(calls: readonly Call[], snapshot: Snapshot): Call[] {
  const isLocal = memoize(({ flags, valueDeclaration }: Symbol): boolean => {
    const isVariable = flags & SymbolFlags.Variable && valueDeclaration;
    if (!isVariable || !isUsersFile(valueDeclaration.path, snapshot)) return false;
    const declaration = snapshot.resolve(valueDeclaration);
    return !declaration || enclosingFunction(declaration) !== undefined;
  });
  const named = calls.filter((call) => ts.isIdentifier(startOfCallee(call)));
  return [...groupBy(named, (call) => snapshot.checker(fileOf(call)))].flatMap(([checker, some]) => {
    const symbols = checker.getSymbolAtLocation(some.map(startOfCallee));
    return some.filter((_, index) => symbols[index] && !isLocal(symbols[index]));
  });
}

/** `log` in `log.fatal()`. */
function startOfCallee(call: Call): ts.Node {
  let start = calleeOf(call);
  while (ts.isPropertyAccessExpression(start)) start = start.expression;
  return start;
}
