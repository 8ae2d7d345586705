import { format } from "prettier";
import { expect, test } from "vitest";
import { analyze } from "../dist/index.js";
import { BASICS, Project } from "./support/project.js";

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
