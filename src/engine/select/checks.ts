import type { Snapshot } from "../../compiler/snapshot.ts";
import { fileOf, rangeOf } from "../../compiler/syntax.ts";
import type { ExistingCheck } from "../../switches/existing-check.ts";
import { isChecked, isSuppressed } from "./exemptions.ts";

/** A cast, `@ts-ignore` or `@ts-nocheck` makes a check for `never` pass whatever the type is. */
export function canFail({ reference, cast }: ExistingCheck, snapshot: Snapshot): boolean {
  const file = fileOf(reference);
  const place = { file, ...rangeOf(reference), text: reference.getText() };
  return !cast && isChecked(snapshot, file) && !isSuppressed(snapshot.text(file), place);
}
