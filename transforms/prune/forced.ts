import type * as ts from "typescript/ast";
import { forbidsDeadCode } from "../../src/compiler/diagnostics.ts";
import { fileOf } from "../../src/compiler/syntax.ts";
import type { Context } from "../../src/engine/propose/transform.ts";
import type { Edit } from "../../src/text/edits.ts";
import type { Callees } from "../never-return/callees.ts";
import { doubtAboutFunction } from "./doubts.ts";
import { deadCodeAfter, isFiller } from "./filler.ts";
import { removalOf } from "./removal.ts";

/** Where dead code is an error, a function can get `never` only if the fillers after its calls go in the same fix. */
export function forcedRemovals(
  callee: ts.Node,
  callStatements: readonly ts.Node[],
  callees: Callees,
  context: Context,
): Edit[] {
  const strict = callStatements.filter((statement) => forbidsDeadCode(context.snapshot, fileOf(statement)));
  if (strict.length === 0 || doubtAboutFunction(callee, context, callees)) return [];
  return strict
    .flatMap(deadCodeAfter)
    .filter((dead) => isFiller(dead) && context.mayEdit(dead))
    .map((filler) => removalOf(filler, context))
    .flatMap((removal) => ("edits" in removal ? removal.edits : []));
}
