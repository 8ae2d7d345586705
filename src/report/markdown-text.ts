import { printable } from "../text/words.ts";

const ZERO_WIDTH_SPACE = "\u200b";

function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

export function codeSpan(text: string): string {
  const ticks = backticksAround(text, 1);
  const padding = ticks.length > 1 ? " " : "";
  return ticks + padding + printable(text) + padding + ticks;
}

export function codeBlock(text: string, language: string): string {
  const fence = backticksAround(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Text that can be no markup, mention, reference or link. */
function escape(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~$]/g, "\\$&")
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/@|(?<!&)#|:(?=[\w/])|www(?=\.)/g, `$&${ZERO_WIDTH_SPACE}`);
}

/** One of our messages, which put code between backticks and may quote anything. */
export function prose(message: string): string {
  return message
    .split(/(?<!`)`([^`]+)`(?!`)/)
    .map((part, index) => (index % 2 === 1 ? codeSpan(part) : escape(part)))
    .join("");
}

export function link(text: string, url: string): string {
  // Brackets in a code span cannot end the link's text.
  return `[${codeSpan(text)}](${url.replace(/[()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`)})`;
}

/** As many of the blocks as fit, and a line for the rest. */
export function within(limit: number, blocks: readonly string[], rest: (count: number) => string): string[] {
  let size = 0;
  const kept = blocks.filter((block) => (size += Buffer.byteLength(block) + 2) <= limit);
  return kept.length < blocks.length ? [...kept, rest(blocks.length - kept.length)] : kept;
}
