import { execFileSync } from "node:child_process";
import path from "node:path";
import { format } from "prettier";
import olderPrettier from "prettier-2";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/index.ts";
import { BASICS, Project, ROOT, tsconfig } from "../support/project.js";

const SOURCE = `import { aFairlyLongName, anotherFairlyLongName, z } from "./assertNever";

export function reportTheFailureAndStop(message: string, code: number, f = z) {
  throw new Error(message + code + f);
}

const failWith = (message: string, code: number): never => {
  throw new Error(message + code);
};

export function describe(type: K, options: { theKindOfThingToDescribe: K }, s: Shape): string {
  if (!type) failWith(aFairlyLongName, anotherFairlyLongName);
  switch (type) {
    case "a": { log("a"); break; }
    case "b": { log("b"); }
  }
  if (s.kind === "circle") log("round");
  else if (s.kind === "square") log("flat");
  else log("odd");
  switch (options.theKindOfThingToDescribe) {
    case "a": return "a";
    case "b": return "b";
    default: throw new Error("There is no description for this kind of thing");
  }
}
`;

const WITH_HELPER = `export const aFairlyLongName = "", anotherFairlyLongName = 1, z = 1;\n${BASICS["src/assertNever.ts"]}`;
const WITHOUT = { "src/assertNever.ts": undefined, "src/names.ts": WITH_HELPER.split("\n")[0] };

test.each(
  [
    {},
    { semi: false, singleQuote: true, useTabs: true, trailingComma: "none", bracketSpacing: false },
    { tabWidth: 4, printWidth: 100, trailingComma: "es5" },
  ].flatMap((settings) => [true, false].map((hasHelper) => [settings, hasHelper])),
)("what Prettier accepted with %j, it still accepts (helper exists: %s)", async (settings, hasHelper) => {
  const pretty = (text) => format(text, { parser: "typescript", ...settings });
  const { root } = new Project({
    ...BASICS,
    ".prettierrc": JSON.stringify(settings),
    ...(hasHelper ? { "src/assertNever.ts": WITH_HELPER } : WITHOUT),
    "src/a.ts": await pretty(hasHelper ? SOURCE : SOURCE.replace("./assertNever", "./names")),
  });
  const { changes, summary } = await analyze({ cwd: root });
  expect([summary.fixes, changes.length]).toEqual([5, hasHelper ? 1 : 2]);
  for (const { after } of changes) expect(after).toBe(await pretty(after));
});

const FORMATTERS = {
  "Prettier 2.8": (text, filepath, semi) => olderPrettier.format(text, { filepath, semi }),
  "Prettier 3": (text, filepath, semi) => format(text, { filepath, semi }),
  Biome: (input, file, semi) =>
    execFileSync(
      process.execPath,
      [
        path.join(ROOT, "node_modules/@biomejs/biome/bin/biome"),
        "format",
        `--stdin-file-path=${file}`,
        `--semicolons=${semi ? "always" : "as-needed"}`,
      ],
      { input, encoding: "utf8" },
    ),
};
const NAMES = [
  "kind",
  "type",
  "namespace",
  "declare",
  "module",
  "abstract",
  "async",
  "using",
  "of",
  "global",
  "component",
  "hook",
];

test.each([
  ["3.10.3", format, true],
  ["3.10.3", format, false],
  ["2.8.8", olderPrettier.format, true],
])("Prettier %s accepts a long pin of `type`", async (prettier, formatWith, semi) => {
  const pretty = (text) => formatWith(text, { parser: "typescript", semi });
  const functions = [3, 4, 8].map((count) => {
    const members = Array.from({ length: count }, (_, index) => `"a-longer-member-${index}"`).join(" | ");
    return `export function f${count}(type: "a" | ${members}) { switch (type) { case "a": return; default: log(0); } }`;
  });
  const { root } = new Project({
    ...BASICS,
    "package.json": JSON.stringify({ devDependencies: { prettier } }),
    ".prettierrc": `{ "semi": ${semi} }`,
    "src/a.ts": await pretty(functions.join("\n")),
  });
  const { changes, summary } = await analyze({ cwd: root, complete: true });
  expect(summary.fixes).toBe(3);
  expect(changes[0].after).toBe(await pretty(changes[0].after));
});

describe.each(Object.entries(FORMATTERS))("%s leaves guards alone", (_, pretty) => {
  test.each([true, false])("with semicolons: %s", async (semi) => {
    const cases = 'case "a": case "b": log(1); break;';
    const typed = NAMES.map((name) => `export function ${name}_(${name}: K) { switch (${name}) { ${cases} } }`);
    const { root } = new Project({
      ...BASICS,
      "tsconfig.json": tsconfig({ allowJs: true, checkJs: true }),
      "src/a.ts": await pretty(typed.join("\n"), "a.ts", semi),
      "src/b.js": await pretty(
        `/** @param {K} type */\nexport function f(type) { switch (type) { ${cases} } }`,
        "b.js",
        semi,
      ),
    });
    const { changes, summary } = await analyze({ cwd: root });
    expect(summary.fixes).toBe(NAMES.length + 1);
    for (const { file, after } of changes) expect(await pretty(after, file, semi)).toBe(after);
  });
});
