import { describe, expect, test } from "vitest";
import { analyze, write } from "../../../src/index.ts";
import { BASICS, Project, tsconfig } from "../../support/project.js";
import { errorsOf5 } from "../../support/referees.js";

const TYPES = 'export type Pet = "dog" | "cat";\n';
const GROWN = 'export type Pet = "dog" | "cat" | "fish";\n';
const IMPORTS = 'import { assertNever } from "./assertNever";\nimport type { Pet } from "./pet";\nlog(assertNever);\n';
const BOTH = 'case "dog": case "cat":';

/** Each is a function of `p: Pet`, from its return type on. */
const CHECKED = [
  `{ switch (p) { ${BOTH} return; default: assertNever(p); } }`,
  `{ switch (p) { ${BOTH} return; } p satisfies never; }`,
  '{ switch (p) { case "dog": return; default: p satisfies "cat"; } }',
  '{ const type = p; switch (type) { case "dog": return; default: [type] satisfies ["cat"]; } }',
  `: number { switch (p) { ${BOTH} return 1; } }`,
  `: number { if (log.length) { switch (p) { ${BOTH} return 1; } } else return 2; }`,
  `: number { switch ([p][0]) { ${BOTH} return 1; } }`,
  `{ let legs: number; switch (p) { ${BOTH} legs = 4; } log(legs); }`,
];
const UNCHECKED = [
  `{ switch (p) { ${BOTH} log(1); } }`,
  `{ switch (p) { ${BOTH} return 1; default: return 2; } }`,
  `{ switch (p) { ${BOTH} return 1; } }`,
  `: number | undefined { switch (p) { ${BOTH} return 1; } }`,
  `: number { switch (p) { ${BOTH} return 1; } throw new RangeError(); }`,
  `{ let legs: number = 0; switch (p) { ${BOTH} legs = 4; } log(legs); }`,
  `{ switch (p) { ${BOTH} return; default: assertNever(p as never); } }`,
  '{ switch (p) { case "dog": return; } }',
  '{ switch (p) { case "dog": return; default: p satisfies string; } }',
];
const NEVER_CHECKED = [
  `{ switch (p) { ${BOTH} return; default:\n// @ts-ignore\nassertNever(p); } }`,
  `{ switch (p) { ${BOTH} return; /* no default */ } }`,
];
const NOT_FINITE = [
  '{ switch (String(p)) { case "dog": return; } }',
  '{ if (p === "dog") log(1); else if (p === "cat") log(2); else p satisfies never; }',
];

function projectOf(samples, options) {
  const files = samples.map((code, index) => [`src/f${index}.ts`, `${IMPORTS}export function f(p: Pet)${code}\n`]);
  return new Project({
    ...BASICS,
    "tsconfig.json": tsconfig(options),
    "src/pet.ts": TYPES,
    ...Object.fromEntries(files),
  });
}

/** The number of samples in which a new member gives an error. */
function flaggedIn(project) {
  project.write({ "src/pet.ts": GROWN });
  const files = new Set(errorsOf5(project.root).map((error) => /f\d+\.ts/.exec(error)[0]));
  project.write({ "src/pet.ts": TYPES });
  return files.size;
}

describe("the switches that count as checked", () => {
  test("are those where a new member gives an error, before and after the fixes", async () => {
    const project = projectOf([...CHECKED, ...UNCHECKED, ...NEVER_CHECKED]);
    const before = flaggedIn(project);
    const result = await analyze({ cwd: project.root, complete: true });
    await write(result);
    const closable = CHECKED.length + UNCHECKED.length;
    expect([before, flaggedIn(project)]).toEqual([CHECKED.length, closable]);
    const finite = closable + NEVER_CHECKED.length;
    expect(result.summary.switches).toEqual({ finite, checkedBefore: before, checkedAfter: closable });

    const again = await analyze({ cwd: project.root, complete: true });
    expect(again.summary.switches).toEqual({ finite, checkedBefore: closable, checkedAfter: closable });
  });

  test("include those that noImplicitReturns protects", async () => {
    const project = projectOf([`{ switch (p) { ${BOTH} return 1; } }`], { noImplicitReturns: true });
    expect(flaggedIn(project)).toBe(1);
    expect((await analyze({ cwd: project.root })).summary.switches).toMatchObject({ finite: 1, checkedBefore: 1 });
  });

  test("are out of the switches over a finite type", async () => {
    const { summary } = await analyze({ cwd: projectOf(NOT_FINITE).root });
    expect(summary.switches).toEqual({ finite: 0, checkedBefore: 0, checkedAfter: 0 });
  });

  test.each(["pretty", "markdown"])("are in the %s summary, with the compiler that proved the fixes", (format) => {
    const { stdout } = projectOf([CHECKED[0], UNCHECKED[0], NEVER_CHECKED[1]]).cli(["--format", format]);
    expect(stdout).toContain("The compiler checks 1 of 3 switches over unions and enums; 2 after these fixes.");
    expect(stdout).toMatch(/TypeScript 7\.\d+\.\d+ finds no new error/);
  });
});
