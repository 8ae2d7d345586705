import { memoize } from "../basics/collections.ts";
import { readTextIfPossible } from "../files/encoding.ts";
import { ancestorsInRepository, isFile } from "../files/paths.ts";

/** What a project's formatter and linter ask for. Their configs may be scripts, which are read and never run. */
export interface Formatter {
  /** The text of Prettier's or Biome's settings. Undefined if neither is in use. */
  settings: string | undefined;
  sortsImports: boolean;
  /** Whether the linter wants every path of a function to return a value if one does, as `consistent-return` does. */
  wantsConsistentReturns: boolean;
  /** Whether a union that is too long for its line is first tried on the next. Prettier does so from 3.9 on. */
  joinsUnions: boolean;
  /** Before version 3, Prettier puts fewer trailing commas. */
  isPrettier2: boolean;
}

const BIOME_FILES = ["biome.json", "biome.jsonc"];

const SETTINGS_FILES = [
  ...["", ".json", ".json5", ".yaml", ".yml", ".toml", ".js", ".cjs", ".mjs", ".ts"].map((end) => `.prettierrc${end}`),
  ...["js", "cjs", "mjs", "ts"].map((end) => `prettier.config.${end}`),
  ...BIOME_FILES,
  ".oxfmtrc.json",
];

const LINTER_FILES = [
  ...["", ".json", ".yaml", ".yml", ".js", ".cjs"].map((end) => `.eslintrc${end}`),
  ...["js", "cjs", "mjs", "ts", "cts", "mts"].map((end) => `eslint.config.${end}`),
  ".oxlintrc.json",
];

/** The rule, unless it is turned off, or the shared config that is known for it. */
const CONSISTENT_RETURN = /consistent-return["']?\s*:(?![\s["']*(?:off|0))|airbnb/;

/** A dependency such as `eslint-plugin-simple-import-sort`. */
const IMPORT_SORTER = /import-sort|sort-imports|organize-imports|perfectionist/;

/** Gives the formatter that is nearest to a directory. */
export function formatters(prettierIsBefore39: (directory: string) => boolean): (directory: string) => Formatter {
  const manifestIn = memoize((directory: string) => readTextIfPossible(`${directory}/package.json`) ?? "");
  const settingsIn = memoize((directory: string) => {
    const own = SETTINGS_FILES.map((name) => readTextIfPossible(`${directory}/${name}`)).find(
      (text) => text !== undefined,
    );
    return own ?? /"prettier"\s*:\s*\{[^}]*\}/.exec(manifestIn(directory))?.[0];
  });
  const linterConfigIn = memoize((directory: string) =>
    LINTER_FILES.map((name) => readTextIfPossible(`${directory}/${name}`) ?? "").join("\n"),
  );
  const hasBiomeIn = memoize(
    (directory: string) =>
      manifestIn(directory).includes("@biomejs/biome") || BIOME_FILES.some((name) => isFile(`${directory}/${name}`)),
  );
  const editorConfigIn = memoize((directory: string) => readTextIfPossible(`${directory}/.editorconfig`) ?? "");
  return memoize((directory: string) => {
    const folders = ancestorsInRepository(directory);
    const dependsOnPrettier = folders.some((folder) => /"prettier"\s*:/.test(manifestIn(folder)));
    const own = folders.map(settingsIn).find((text) => text !== undefined) ?? (dependsOnPrettier ? "" : undefined);
    // Formatters fall back on the section `[*]` of .editorconfig.
    const shared = folders.map((folder) => /^\[\*\][^[]*/m.exec(editorConfigIn(folder))?.[0] ?? "").join("\n");
    return {
      settings: own === undefined ? undefined : `${own}\n${shared}`,
      joinsUnions:
        !prettierIsBefore39(directory) &&
        !folders.some((folder) => hasBiomeIn(folder) || manifestIn(folder).includes('"oxfmt"')),
      isPrettier2: folders.some((folder) => /"prettier"\s*:\s*"[\^~]?[12]\./.test(manifestIn(folder))),
      sortsImports: folders.some((folder) => hasBiomeIn(folder) || IMPORT_SORTER.test(manifestIn(folder))),
      wantsConsistentReturns: folders.some((folder) => CONSISTENT_RETURN.test(linterConfigIn(folder))),
    };
  });
}
