import type * as ts from "typescript/ast";
import { append, memoize } from "../../basics/collections.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { fileOf, flowContainerOf, rangeOf } from "../../compiler/syntax.ts";
import { shownPath } from "../../files/components.ts";
import { canEncode } from "../../files/encoding.ts";
import type { Settings } from "../../options/settings.ts";
import { contains, EditedText, editKey, overlaps, type Edit, type Range } from "../../text/edits.ts";
import { locator, type Location } from "../../text/lines.ts";
import { NO_FIXES, skipped, type Fix, type Proposal, type Verdict } from "../propose/transform.ts";
import type { PlacedFix } from "../prove/placed-fix.ts";
import type { EditedCode } from "../prove/snapshots.ts";
import {
  IGNORED,
  ignoredRanges,
  isChecked,
  isInPlainScript,
  isSuppressed,
  PLAIN_SCRIPT,
  SUPPRESSED,
  UNCHECKED,
} from "../select/exemptions.ts";

/** A function or switch in the file as it was found. */
export interface FileRange extends Range {
  file: string;
}

const OUT_OF_SCOPE = skipped("out-of-scope", "It lies outside the lines that were asked for.");
export const BLOCKED = skipped(
  "edit-blocked",
  "Its edit would overlap another fix, or needs an import that cannot be added.",
);
const UNEDITED = new EditedText("", []);

/** Decides which fixes may go to the compiler, and restates them for the files as they were found. */
export class Screening {
  readonly #snapshot: Snapshot;
  readonly #code: EditedCode;
  readonly #settings: Settings;
  /** By file, the edits of this round. Those of earlier rounds give way to one that replaces them whole. */
  readonly #claimed = new Map<string, Edit[]>();
  readonly #ignored = memoize((file: string) => ignoredRanges(this.#snapshot.tree(file)));
  readonly #isChecked = memoize((file: string) => isChecked(this.#snapshot, file));
  readonly #locator = memoize((file: string): ((position: number) => Location) =>
    locator(this.#snapshot.group.source(file).text),
  );

  constructor(code: EditedCode, settings: Settings) {
    this.#code = code;
    this.#snapshot = code.snapshot();
    this.#settings = settings;
  }

  placeOf(node: ts.Node, last = node): FileRange {
    const file = fileOf(node);
    const edited = this.#code.edited(file) ?? UNEDITED;
    return { file, start: edited.toOriginal(node.getStart()), end: edited.toOriginal(last.end - 1) + 1 };
  }

  /** The fixes to try, or why there is none. Outer code has to be screened before what it holds. */
  screen({ node, last, fixes, verdict }: Proposal): PlacedFix[] | Verdict {
    const place = this.placeOf(node, last);
    const { file } = place;
    if (this.#isIgnored(node) || (last && this.#isIgnored(last))) return IGNORED;
    if (!this.#isChecked(file)) return UNCHECKED;
    if (isInPlainScript(this.#snapshot, file, place.start)) return PLAIN_SCRIPT;
    if (verdict && fixes.length === 0) return verdict;
    if (this.#settings.fixes === false) return NO_FIXES;
    if (!this.#isWanted(place)) return OUT_OF_SCOPE;

    const provable = fixes.filter(({ edits }) =>
      edits.every((edit) => edit.adds || !isSuppressed(this.#snapshot.text(edit.file), edit)),
    );
    if (provable.length === 0) return SUPPRESSED;

    const placed = this.placeFixes(node, provable);
    for (const edit of placed.flatMap(({ edits }) => edits)) append(this.#claimed, edit.file, edit);
    return placed.length > 0 ? placed : BLOCKED;
  }

  /** Those of the fixes for a place whose edits can be made. */
  placeFixes(node: ts.Node, fixes: readonly Fix[]): PlacedFix[] {
    const { file, start: position } = this.placeOf(node);
    return fixes.flatMap((fix): PlacedFix[] => {
      const edits = this.#rebase(fix);
      return edits ? [{ ...fix, edits, file, position, scope: this.placeOf(flowContainerOf(node)) }] : [];
    });
  }

  allows(node: ts.Node): boolean {
    return !this.#isIgnored(node) && this.#isChecked(fileOf(node)) && this.#isWanted(this.placeOf(node));
  }

  #isIgnored(node: ts.Node): boolean {
    return this.#ignored(fileOf(node)).some((range) => contains(range, rangeOf(node)));
  }

  #isWanted({ file, start, end }: FileRange): boolean {
    const { shouldFix, root } = this.#settings;
    if (!shouldFix) return true;
    const locate = this.#locator(file);
    return shouldFix(shownPath(root, file), locate(start).line, locate(end - 1).line);
  }

  #liesInScript(edit: Edit): boolean {
    const { component } = this.#snapshot.group.source(edit.file);
    if (!component) return true;
    const mayHoldIt = edit.adds === "import" || !isInPlainScript(this.#snapshot, edit.file, edit.start);
    return mayHoldIt && component.scripts.some((script) => contains(script, edit));
  }

  #rebase(fix: Fix): Edit[] | undefined {
    const { mayImport, root } = this.#settings;
    const edits = fix.edits.flatMap((edit) => (this.#code.edited(edit.file) ?? UNEDITED).rebase(edit) ?? []);
    const isPossible = (edit: Edit): boolean =>
      edit.adds === "file" ||
      (this.#liesInScript(edit) &&
        canEncode(edit.text, this.#snapshot.group.source(edit.file).encoding) &&
        !this.#claimed.get(edit.file)?.some((other) => overlaps(edit, other) && editKey(edit) !== editKey(other)));
    if (edits.length < fix.edits.length || !edits.every(isPossible)) return undefined;
    const isAllowed =
      !mayImport ||
      !edits.some(({ adds }) => adds) ||
      mayImport(edits.map((edit) => ({ ...edit, file: shownPath(root, edit.file) })));
    return isAllowed ? edits : undefined;
  }
}
