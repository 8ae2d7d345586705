import { structuredPatch, type StructuredPatchHunk } from "diff";
import type { Result } from "../engine/result/result.ts";
import { encode } from "../files/encoding.ts";
import { relativePath, repositoryRoot, resolvePath } from "../files/paths.ts";

export function hunksBetween(before: string, after: string): StructuredPatchHunk[] {
  return structuredPatch("", "", before, after, "", "", { context: 3 }).hunks;
}

export function hunkHeader({ oldStart, oldLines, newStart, newLines }: StructuredPatchHunk): string {
  return `@@ -${oldLines === 0 ? oldStart - 1 : oldStart},${oldLines} +${newStart},${newLines} @@`;
}

/** What `git apply` takes, from any directory of the repository. It is bytes, because files differ in encoding. */
export function formatPatch({ root, changes }: Result): Buffer {
  const top = repositoryRoot(root) ?? root;
  const lines = changes.flatMap(({ file, before, after, encoding }) => {
    const bytesOf = (text: string): string => encode({ text, encoding }).toString("latin1");
    const name = relativePath(top, resolvePath(root, file));
    const [from, to] = [gitName(`a/${name}`), gitName(`b/${name}`)];
    return [
      `diff --git ${from} ${to}`,
      ...(before === undefined ? ["new file mode 100644", "--- /dev/null"] : [`--- ${from}`]),
      `+++ ${to}`,
      ...hunksBetween(before === undefined ? "" : bytesOf(before), bytesOf(after)).flatMap((hunk) => [
        hunkHeader(hunk),
        ...hunk.lines,
      ]),
    ];
  });
  return Buffer.from(lines.map((line) => `${line}\n`).join(""), "latin1");
}

function gitName(name: string): string {
  if (/^[\w./@+-]+$/.test(name)) return name;
  const escaped = Buffer.from(name)
    .toString("latin1")
    .replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return `"${escaped}"`;
}
