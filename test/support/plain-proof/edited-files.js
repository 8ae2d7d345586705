import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";

/** A file's text as edits count it, and the way back to bytes. */
function decode(bytes) {
  const mark = ["efbbbf", "fffe", "feff"].find((hex) => bytes.toString("hex", 0, 3).startsWith(hex)) ?? "";
  const body = bytes.subarray(mark.length / 2);
  const encoding = mark.length === 4 ? "utf16le" : isUtf8(body) ? "utf8" : "latin1";
  const ordered = (buffer) => (mark === "feff" ? Buffer.from(buffer).swap16() : buffer);
  return {
    text: ordered(body).toString(encoding),
    encode: (text) => Buffer.concat([Buffer.from(mark, "hex"), ordered(Buffer.from(text, encoding))]),
  };
}

/** The order that docs/reference.md gives: a shared edit is made once, and at one offset closing braces and imports lead. */
function inOrder(edits) {
  const distinct = new Map(edits.map((edit) => [JSON.stringify([edit.start, edit.end, edit.text]), edit]));
  const rank = ({ text, adds }) => (text.trim() === "}" ? -text.length : adds ? 0 : 1);
  return [...distinct.values()].toSorted(
    (one, other) => one.start - other.start || one.end - other.end || rank(one) - rank(other),
  );
}

function editFile(file, edits) {
  const bytesBefore = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  const { text: before, encode } = decode(bytesBefore ?? Buffer.alloc(0));
  const placed = [];
  let [after, cursor] = ["", 0];
  for (const edit of inOrder(edits)) {
    if (edit.start < cursor) throw new Error(`Edits overlap in ${file} at offset ${edit.start}.`);
    after += before.slice(cursor, edit.start);
    placed.push({ edit, start: after.length });
    after += edit.text;
    cursor = edit.end;
  }
  after += before.slice(cursor);
  return { before, after, placed, bytesBefore, bytesAfter: encode(after) };
}

/** The files that a list of edits changes or creates. Their paths are absolute. */
export class EditedFiles {
  #files = new Map();

  constructor(cwd, edits) {
    for (const name of new Set(edits.map(({ file }) => file))) {
      const file = path.resolve(cwd, name);
      const own = edits.filter((edit) => edit.file === name);
      this.#files.set(file, editFile(file, own));
    }
  }

  get names() {
    return [...this.#files.keys()];
  }

  get created() {
    return this.names.filter((file) => this.#files.get(file).bytesBefore === undefined);
  }

  bytesOf(file) {
    return this.#files.get(file)?.bytesAfter;
  }

  write() {
    for (const [file, { bytesAfter }] of this.#files) fs.writeFileSync(file, bytesAfter);
  }

  /** Has the edits on disk while `look` runs, so that any tool sees them. */
  whileWritten(look) {
    try {
      this.write();
      return look();
    } finally {
      for (const [file, { bytesBefore }] of this.#files) {
        if (bytesBefore) fs.writeFileSync(file, bytesBefore);
        else fs.rmSync(file, { force: true });
      }
    }
  }

  /** The line on which a place of the edited text stood before. New text stands where its edit starts. */
  lineBefore({ file, line, column }) {
    if (!this.#files.has(file)) return line;
    const { before, after, placed } = this.#files.get(file);
    const position = after.split("\n", line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    const last = placed.findLast(({ start }) => start <= position);
    const beyond = last ? position - last.start - last.edit.text.length : position;
    const original = !last ? position : beyond < 0 ? last.edit.start : last.edit.end + beyond;
    return before.slice(0, original).split("\n").length;
  }

  /** Of what a tool reports with the edits, that which it did not report before, with the same code on the same line. */
  newAmong(reportsAfter, reportsBefore) {
    const known = reportsBefore.map(({ file, line, code }) => `${file}:${line} ${code}`);
    return reportsAfter.filter((report) => {
      const index = known.indexOf(`${report.file}:${this.lineBefore(report)} ${report.code}`);
      if (index >= 0) known.splice(index, 1);
      return index < 0;
    });
  }
}
