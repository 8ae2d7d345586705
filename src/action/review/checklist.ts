import { link } from "../../report/markdown-text.ts";
import type { LineOnGitHub } from "../change/places.ts";
import { urlOfLine } from "../github/repository.ts";
import type { Id } from "./markers.ts";
import type { Remark } from "./review.ts";
import { idOf } from "./standing-fixes.ts";

// Problems and hints stand one on each line. A line ends in the hidden id of its entry, by which a later run ticks it off.

const LINE = /^- \[[ x]\] (?:~~)?(.*?)(?:~~)? <!-- (\w+\.\w+) -->\r?$/gm;
/** How earlier releases wrote an entry. */
const UNTAGGED_LINE = /^- (\[[^ x].*)$/gm;

export function openLine(remark: Remark, markdown: string): string {
  return `- [ ] ${bullet(remark, markdown)
    .slice(2)
    .replace(/\s*\n\s*/g, " ")} <!-- ${idOf(remark)} -->`;
}

/** The lines of an earlier text whose entries no longer stand, struck out. */
export function tickedLines(earlier: string, gone: readonly Id[], isAllGone: boolean): string[] {
  const ids = new Set(gone.map(({ file, key }) => `${file}.${key}`));
  const lines = [...earlier.matchAll(LINE)].filter(([, , id = ""]) => ids.has(id));
  const untagged = isAllGone ? [...earlier.matchAll(UNTAGGED_LINE)] : [];
  const [any] = ids;
  return [...lines, ...untagged].map(([, text, id = any]) => `- [x] ~~${text}~~ <!-- ${id} -->`);
}

export function isTicked(text: string, { file, key }: Id): boolean {
  // Earlier releases replaced the list.
  return text.startsWith("This has been mended.") || text.includes(`~~ <!-- ${file}.${key} -->`);
}

export function bullet({ path, line, commit }: LineOnGitHub, markdown: string): string {
  return `- ${link(`${path}:${line}`, urlOfLine(commit, path, line))}: ${markdown}`;
}
