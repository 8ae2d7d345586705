import type { CompilerError } from "../../compiler/diagnostics.ts";
import type { AffectedCode } from "./affected-files.ts";
import type { Change } from "./change.ts";
import type { Objection } from "./decisions.ts";
import { hiddenUse } from "./hidden-uses.ts";
import { useInMarkup } from "./markup.ts";
import type { Snapshots } from "./snapshots.ts";
import { TypeChanges } from "./type-changes.ts";

interface Code {
  snapshots: Snapshots;
  affected: AffectedCode;
  /** The errors of a file that may hide new ones. */
  errorsBefore: (file: string) => readonly CompilerError[];
}

/** Objects to the changes whose types get to where no check would show a new error. It halves them to tell which. */
export function uncheckedUses(
  changes: readonly Change[],
  earlier: readonly Change[],
  code: Code,
): Map<Change, Objection> {
  const nonLocal = changes.filter(({ isLocal }) => !isLocal);
  const [first] = nonLocal;
  const objection = first && objectionTo(nonLocal, earlier, code);
  if (!first || !objection) return new Map();
  if (nonLocal.length === 1) return new Map([[first, objection]]);

  const middle = nonLocal.length >> 1;
  const [head, tail] = [nonLocal.slice(0, middle), nonLocal.slice(middle)];
  const toHead = uncheckedUses(head, earlier, code);
  // A later change may only have its effect together with an earlier one.
  const kept = head.filter((change) => !toHead.has(change));
  return new Map([...toHead, ...uncheckedUses(tail, [...earlier, ...kept], code)]);
}

function objectionTo(
  changes: readonly Change[],
  earlier: readonly Change[],
  { snapshots, affected, errorsBefore }: Code,
): Objection | undefined {
  const { base } = snapshots;
  const trace = affected.trace(changes);
  const typeChanges = new TypeChanges(base, snapshots.with([...earlier, ...changes]), trace);
  return useInMarkup(trace, base, typeChanges) ?? hiddenUse(trace, base, errorsBefore, typeChanges);
}
