import type * as ts from "typescript/ast";
import { declarationAround, namesOf } from "../../src/compiler/declarations.ts";
import { forbidsDeadCode } from "../../src/compiler/diagnostics.ts";
import { hasFunctionBody } from "../../src/compiler/node-index.ts";
import { fileOf } from "../../src/compiler/syntax.ts";
import { skipped, type Context, type Verdict } from "../../src/engine/propose/transform.ts";
import { isDependencyPath } from "../../src/files/paths.ts";
import type { Mocks } from "../../src/modules/mocks.ts";
import type { Edit } from "../../src/text/edits.ts";
import type { Callees } from "../never-return/callees.ts";
import type { Call } from "../never-return/endings.ts";
import { replacedBy, replacementOf } from "../shared/replaced-files.ts";
import { calleeBehind, chainOfEndings } from "../shared/true-never.ts";
import { deadCodeAfter, isFiller } from "./filler.ts";
import { removalOf } from "./removal.ts";

const MAY_BE_STUBBED = skipped(
  "may-be-stubbed",
  "Tests may replace the call with one that returns, so the code after it stays.",
);
const NOT_SEEN = skipped(
  "may-return",
  "The call's type says never, but no body shows that it cannot return, so the code after it stays.",
);

/** What ends the process is the first thing that tests replace: `process.exit`, `Deno.exit`, `abort`. */
const ENDS_PROCESS = /exit|abort|kill|quit/i;

/** Why the code after a function's calls may run after all. Undefined if it cannot. */
function doubtAboutFunction(callee: ts.Node, context: Context, callees: Callees): Verdict | undefined {
  const { links, unproved } = chainOfEndings(callee, context.snapshot, (call) => callees.neverReturns(call));
  if ((unproved.length > 0 ? [callee] : links).some((link) => mayBeStubbed(link, context))) return MAY_BE_STUBBED;
  if (unproved.length > 0) return NOT_SEEN;
  const [replacement] = links.flatMap((link) => replacementOf(link, context) ?? []);
  return replacement === undefined ? undefined : replacedBy(replacement);
}

export function doubtAboutCall(call: Call, context: Context, callees: Callees): Verdict | undefined {
  const callee = calleeBehind(call, context.snapshot);
  return callee ? doubtAboutFunction(callee, context, callees) : NOT_SEEN;
}

function mayBeStubbed(callee: ts.Node, context: Context): boolean {
  const file = fileOf(callee);
  const names = namesOf(declarationAround(callee) ?? callee);
  if (!hasFunctionBody(callee) && names.some((name) => ENDS_PROCESS.test(name))) return true;
  const users = [file, ...context.filesToSearch].filter((other) => !isDependencyPath(other));
  const isReplaced = (mocks: Mocks): boolean =>
    names.some((name) => mocks.mayReplace(name)) ||
    (isDependencyPath(file) ? mocks.mayReplacePackageOf(file) : mocks.mayReplaceFile(file));
  return [...new Set(users.map(context.mocksOf))].some(isReplaced);
}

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
