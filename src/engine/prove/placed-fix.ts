import { groupBy } from "../../basics/collections.ts";
import type { Group } from "../../compiler/group.ts";
import { EditedText, editKey, type Range } from "../../text/edits.ts";
import type { Fix } from "../propose/transform.ts";

/** A fix restated for the files as they were found, so that any set of them can be laid over those. */
export interface PlacedFix extends Fix {
  file: string;
  /** Where its function or switch starts. */
  position: number;
  /** The function around it, else the file. A local fix causes no error beyond. */
  scope: Range;
}

/** Equal for fixes that do the same, though they may have been proposed at different times. */
export function fixKey({ edits }: PlacedFix): string {
  return edits.map(editKey).join("\0");
}

/** A test of whether a place is still there, or lies in code that one of the fixes replaces. */
export function survives(fixes: readonly PlacedFix[]): (place: { file: string; position: number }) => boolean {
  const replacements = groupBy(
    fixes.flatMap(({ edits, altersFlow }) => (altersFlow ? edits.filter(({ start, end }) => start < end) : [])),
    ({ file }) => file,
  );
  return ({ file, position }) => !replacements.get(file)?.some(({ start, end }) => start <= position && position < end);
}

/** The text of each file that the fixes edit or create. A file with the same edits as in `earlier` is not built again. */
export function render(
  group: Group,
  fixes: readonly PlacedFix[],
  earlier?: ReadonlyMap<string, EditedText>,
): Map<string, EditedText> {
  const byFile = groupBy(
    fixes.filter(survives(fixes)).flatMap(({ edits }) => edits),
    ({ file }) => file,
  );
  return new Map(
    [...byFile].map(([file, edits]) => {
      const known = earlier?.get(file);
      if (known?.edits.length === edits.length && known.edits.every((edit, index) => edit === edits[index])) {
        return [file, known];
      }
      const original = edits.some(({ adds }) => adds === "file") ? "" : group.source(file).text;
      return [file, new EditedText(original, edits)];
    }),
  );
}
