import { memoize, once } from "./collections.ts";
import { readTextIfPossible } from "./encoding.ts";
import { newlineAt } from "./lines.ts";
import { ancestorsInRepository } from "./paths.ts";

/** How a file is written, so that new lines can look like their neighbours. */
export interface Style {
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
  /** Whether the project uses Prettier, which would not leave an overlong line as it is. */
  isFormatted: boolean;
}

const PRETTIER_FILES = [
  ...["", ".json", ".json5", ".yaml", ".yml", ".toml", ".js", ".cjs", ".mjs", ".ts"].map((end) => `.prettierrc${end}`),
  ...["js", "cjs", "mjs", "ts"].map((end) => `prettier.config.${end}`),
];

/** The nearest Prettier settings, as text. They may be a script, which is read and never run. */
export function formatterSettings(): (directory: string) => string | undefined {
  const settingsIn = memoize((directory: string) => {
    const own = PRETTIER_FILES.map((name) => readTextIfPossible(`${directory}/${name}`)).find(
      (text) => text !== undefined,
    );
    return own ?? /"prettier"\s*:\s*\{[^}]*\}/.exec(readTextIfPossible(`${directory}/package.json`) ?? "")?.[0];
  });
  const dependsOnPrettier = (directory: string): boolean =>
    /"prettier"\s*:/.test(readTextIfPossible(`${directory}/package.json`) ?? "");
  return memoize((directory: string) => {
    const folders = ancestorsInRepository(directory);
    return (
      folders.map(settingsIn).find((settings) => settings !== undefined) ??
      (folders.some(dependsOnPrettier) ? "" : undefined)
    );
  });
}

/** What the file shows comes first; the formatter's settings fill in the rest. */
export function detectStyle(code: string, formatter: string | undefined): Style {
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  const setting = (name: string): string | undefined =>
    new RegExp(`\\b${name}["']?\\s*[:=]\\s*["']?(\\w+)`).exec(formatter ?? "")?.[1];
  const prefers = (yes: RegExp, no: RegExp, otherwise: boolean): boolean => {
    const lead = count(yes) - count(no);
    return lead === 0 ? otherwise : lead > 0;
  };

  const usualQuote = (): string =>
    prefers(/[\s([]'[^'"\n]*'/g, /[\s([](?<!=)"[^'"\n]*"/g, setting("singleQuote") === "true") ? "'" : '"';
  const semicolons = prefers(
    /;[ \t]*(?:\}|\/\/.*)?$/gm,
    /^[ \t]*(?:case .*: )?(?:return|break|throw|import|const|let)\b(?:[^;\r\n]*[\w"'`)\]])?$/gm,
    setting("semi") !== "false",
  );
  const padding = prefers(
    /\b(?:import|export) \{ /g,
    /\b(?:import|export) \{\w/g,
    setting("bracketSpacing") !== "false",
  );
  // Few edits are wrapped, so this count waits until one is.
  const commas = once(() =>
    prefers(/,\r?\n[ \t]*\)/g, /[^,(\s]\r?\n[ \t]*\)[;\r\n]/g, (setting("trailingComma") ?? "all") === "all"),
  );
  const tabWidth = Number(setting("tabWidth") ?? 2);
  return {
    newline: newlineAt(code, 0),
    indent:
      /^\S.*\{[ \t]*[\r\n]+(\t| {1,8})(?=\S)/m.exec(code)?.[1] ?? (count(/^\t/gm) > 0 ? "\t" : " ".repeat(tabWidth)),
    quote: /\bfrom (["'])/.exec(code)?.[1] ?? usualQuote(),
    semicolon: semicolons ? ";" : "",
    bracePadding: padding ? " " : "",
    get trailingComma() {
      return commas() ? "," : "";
    },
    trailingListComma: setting("trailingComma") === "none" ? "" : ",",
    width: Number(setting("printWidth") ?? (formatter === undefined ? apparentWidth(code) : 80)),
    tabWidth,
    isFormatted: formatter !== undefined,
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
