import { stripVTControlCharacters } from "node:util";
import { printable } from "../../text/words.ts";

const MOST_LINES = 20;
const LONGEST_LINE = 200;
/** Far more than is shown, since most of it may be escapes and redrawn progress bars. */
const REMEMBERED = 1 << 18;

/** Titles and links. Node's own pattern misses those with unusual characters, such as a space. */
// oxlint-disable-next-line no-control-regex
const SYSTEM_COMMAND = /\u001b\][^\u0007\u001b\n]*(?:\u0007|\u001b\\)/g;

/** The end of a command's output as plain text, however much it prints. */
export class OutputTail {
  #raw = "";

  add(chunk: string): void {
    this.#raw = (this.#raw + chunk).slice(-REMEMBERED);
  }

  get text(): string {
    return stripVTControlCharacters(this.#raw.replace(SYSTEM_COMMAND, ""))
      .split("\n")
      .map((line) => line.trimEnd())
      .filter((line) => line !== "")
      .slice(-MOST_LINES)
      .map((line) => shortened(printable(line.slice(line.lastIndexOf("\r") + 1))))
      .join("\n");
  }
}

/** Keeps both ends, since the place tends to come first and the cause last. */
function shortened(line: string): string {
  const characters = Array.from(line);
  if (characters.length <= LONGEST_LINE) return line;
  return [...characters.slice(0, LONGEST_LINE / 2), "…", ...characters.slice(-LONGEST_LINE / 2)].join("");
}
