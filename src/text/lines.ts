import { countLeading } from "../basics/collections.ts";

export function lineStart(text: string, position: number): number {
  let start = position;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}

/** Where the line's ending begins. */
export function lineEnd(text: string, position: number): number {
  let end = position;
  while (end < text.length && text[end] !== "\n" && text[end] !== "\r") end++;
  return end;
}

/** Where the line ends that lies some lines below a position. */
export function nextLineEnd(text: string, position: number, lines: number): number {
  let end = lineEnd(text, position);
  for (let left = lines; left > 0 && end < text.length; left--) {
    end = lineEnd(text, end + (text.startsWith("\r\n", end) ? 2 : 1));
  }
  return end;
}

export function linesIn(text: string): number {
  return text.split(/\r\n?|\n/).length;
}

export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, position), lineEnd(text, position)))?.[0] ?? "";
}

export function startsLine(text: string, position: number): boolean {
  return text.slice(lineStart(text, position), position).trim() === "";
}

export function onOneLine(text: string, start: number, end: number): boolean {
  return lineEnd(text, start) >= end;
}

/** The line ending in use at a position, since a file may mix them. */
export function newlineAt(text: string, position: number): string {
  const ending = /\r\n|\r|\n/;
  const end = lineEnd(text, position);
  return (ending.exec(text.slice(end, end + 2)) ?? ending.exec(text))?.[0] ?? "\n";
}

/** Moves past the comments that trail a position on its line. Stays put if code follows. */
export function afterTrailingComments(text: string, position: number): number {
  const trailing = /(?:[ \t]*\/\*(?:(?!\*\/)[^])*\*\/)*[ \t]*(?:\/\/[^\r\n]*)?(?=[\r\n]|$)/y;
  trailing.lastIndex = position;
  return position + (trailing.exec(text)?.[0].length ?? 0);
}

/** Gives the offset of a line, counted from 1 and by line feeds, as git counts. */
export function lineStartsIn(text: string): (line: number) => number {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return (line) => starts[line - 1] ?? text.length;
}

export interface Location {
  line: number;
  column: number;
}

/** Turns offsets into lines and columns, both counted from 1. */
export function locator(text: string): (position: number) => Location {
  const starts = [0];
  for (const ending = /\r\n?|\n/g; ending.test(text);) starts.push(ending.lastIndex);
  return (position) => {
    const line = countLeading(starts, (start) => start <= position);
    return { line, column: position - (starts[line - 1] ?? 0) + 1 };
  };
}
