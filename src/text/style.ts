import { once } from "../basics/collections.ts";
import type { Formatter } from "./formatter.ts";
import { newlineAt } from "./lines.ts";

/** How a file is written, so that new lines can look like their neighbours. */
export interface Style extends Omit<Formatter, "settings"> {
  newline: string;
  indent: string;
  quote: string;
  /** `";"`, or nothing. */
  semicolon: string;
  /** What stands inside the braces of an import: a space, or nothing. */
  bracePadding: string;
  /** What follows the last argument of a wrapped call: a comma, or nothing. */
  trailingComma: string;
  /** The same for the names in a wrapped import. */
  trailingListComma: string;
  width: number;
  tabWidth: number;
  /** Whether the project has a formatter, which would not leave an overlong line as it is. */
  isFormatted: boolean;
}

/** The lines of doc comments and of embedded data say nothing of how code is written. */
const NOT_TYPICAL = /^(?:[ \t]*\/?\*.*|.{2000,})$/gm;

/** What the file shows comes first; the formatter's settings fill in the rest. */
export function detectStyle(text: string, { settings: formatter, ...wishes }: Formatter): Style {
  const code = text.replace(NOT_TYPICAL, "");
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  const setting = (...names: string[]): string | undefined =>
    new RegExp(`\\b(?:${names.join("|")})["']?\\s*[:=]\\s*["']?(\\w+)`).exec(formatter ?? "")?.[1];
  const prefers = (yes: RegExp, no: RegExp, otherwise: boolean): boolean => {
    const lead = count(yes) - count(no);
    return lead === 0 ? otherwise : lead > 0;
  };

  const usualQuote = (): string =>
    prefers(
      /[\s([]'[^'"\n]*'/g,
      /[\s([](?<!=)"[^'"\n]*"/g,
      ["true", "single"].includes(setting("singleQuote", "quoteStyle") ?? ""),
    )
      ? "'"
      : '"';
  const semicolons = prefers(
    /;[ \t]*(?:\}|\/\/.*)?$/gm,
    /^[ \t]*(?:case .*: )?(?:return|break|throw|import|const|let)\b(?:[^;\r\n]*[\w"'`)\]])?$/gm,
    !["false", "asNeeded"].includes(setting("semi", "semicolons") ?? ""),
  );
  const padding = prefers(
    /\b(?:import|export) \{ /g,
    /\b(?:import|export) \{\w/g,
    setting("bracketSpacing") !== "false",
  );
  // Few edits are wrapped, so this count waits until one is.
  const commas = once(() =>
    prefers(
      /,\r?\n[ \t]*\)/g,
      /[^,(\s]\r?\n[ \t]*\)[;\r\n]/g,
      (setting("trailingCommas?") ?? (wishes.isPrettier2 ? "es5" : "all")) === "all",
    ),
  );
  const tabWidth = Number(setting("tabWidth", "indentWidth", "indent_size")) || 2;
  return {
    newline: newlineAt(text, 0),
    indent:
      /^\S.*\{[ \t]*[\r\n]+(\t| {1,8})(?=\S)/m.exec(code)?.[1] ?? (count(/^\t/gm) > 0 ? "\t" : " ".repeat(tabWidth)),
    quote: /\bfrom (["'])/.exec(code)?.[1] ?? usualQuote(),
    semicolon: semicolons ? ";" : "",
    bracePadding: padding ? " " : "",
    get trailingComma() {
      return commas() ? "," : "";
    },
    trailingListComma: setting("trailingCommas?") === "none" ? "" : ",",
    width:
      Number(setting("printWidth", "lineWidth", "max_line_length")) ||
      (formatter === undefined ? apparentWidth(code) : 80),
    tabWidth,
    isFormatted: formatter !== undefined,
    ...wishes,
  };
}

/** Formatters let the odd string or comment run over, so those lines say nothing. */
function apparentWidth(code: string): number {
  const long = code.split(code.includes("\r") ? /[\r\n]/ : "\n").filter((line) => line.length > 80 && line.trim());
  const breakable = long.filter((line) => !/["'`]|\/[/*]|^\s*\*/.test(line));
  const longest = breakable.reduce((most, line) => Math.max(most, line.trimEnd().length), 0);
  return [80, 100, 120].find((width) => longest <= width) ?? Infinity;
}

export function fits(line: string, style: Style): boolean {
  return line.replaceAll("\t", " ".repeat(style.tabWidth)).length <= style.width;
}

export function quoted(text: string, { quote }: Style): string {
  return (
    quote +
    JSON.stringify(text)
      .slice(1, -1)
      .replaceAll("'", quote === "'" ? "\\'" : "'") +
    quote
  );
}
