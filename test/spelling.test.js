// How code is commented, and under which names it imports things, must not change what is found in it.
import fc from "fast-check";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { analyze } from "../src/index.ts";
import { BASICS, Project } from "./support/project.js";

const SEED = Number(process.env.SEED ?? 17);
const VARIANTS = Number(process.env.VARIANTS ?? 8);

/** By name, the one export of each module that the sample imports. */
const LIBRARY = {
  fail: "function fail(why: string): void { throw new Error(why); }",
  halt: "function halt(): never { throw 1; }",
  quit: "const quit = (code: number) => { throw code; };",
  warn: "function warn(why: string): void { log(why); }",
  todo: "function todo(): never { throw 1; }",
  reject: "async function reject(): Promise<void> { throw 1; }",
  check: "function check(condition: unknown): asserts condition { if (!condition) throw 1; }",
  absurd: "function absurd(value: never): never { throw new Error(String(value)); }",
  Errors: "class Errors { static raise(): never { throw 1; } }",
  Base: "class Base { constructor(protected readonly stop: () => never) {} run(): void {} }",
  Step: "enum Step { Read, Parse }",
  Access: "enum Access { Read = 1, Write = 2 }",
};

/** `$name` stands for an import. */
const SAMPLE = `
export function wrapper(): void {
  $warn("first");
  $fail("why");
}
export function outer() {
  wrapper();
}
export function viaConstant(): void {
  $quit(1);
}
export function viaClass(): void {
  $Errors.raise();
}
export function viaAssertion(): void {
  $check(false);
}
export async function viaPromise(): Promise<void> {
  return await $reject();
}
export function onlyWarns(): void {
  $warn("why");
}
export function save(): void {
  $todo();
}
export function count(): number {
  return $halt();
}
export function spin() {
  for (;;) log(1);
}
export class Cli extends $Base {
  private usage(): void {
    this.stop();
  }
  run(): void {
    throw new Error("no");
  }
}
export function filler(): number {
  $halt();
  return 0;
}
export function complete(k: K): number {
  switch (k) {
    case "a":
      return 1;
    case "b":
      return 2;
  }
}
export function throwing(shape: Shape): number {
  switch (shape.kind) {
    case "circle":
      return shape.r;
    case "square":
      return shape.s;
    default:
      throw new Error("Unknown shape");
  }
}
export function closed(k: K): number {
  switch (k) {
    case "a":
    case "b":
      return 1;
    default:
      return $absurd(k);
  }
}
export function forgotten(k: K): number {
  switch (k) {
    case "a":
      return 1;
    default:
      throw new Error("Unknown kind");
  }
}
export function fallback(k: K): number {
  switch (k) {
    case "a":
    case "b":
      return 1;
    default:
      return 0;
  }
}
export function failing(k: K): number {
  switch (k) {
    case "a":
    case "b":
      return 1;
    default:
      return $halt();
  }
}
export function earlyReturns(k: K): number {
  if (k === "a") return 1;
  if (k === "b") return 2;
  throw new Error("Unknown kind");
}
export function chain(k: K): number {
  if (k === "a") {
    return 1;
  } else if (k === "b") {
    return 2;
  } else {
    throw new Error("Unknown kind");
  }
}
export function counting(step: $Step): number {
  switch (step) {
    case $Step.Read:
      return 1;
    case $Step.Parse:
      return 2;
  }
}
export const EDIT = $Access.Read | $Access.Write;
export function flags(access: $Access): void {
  switch (access) {
    case $Access.Read:
      return log(1);
    case $Access.Write:
      return log(2);
  }
}
`;

/** Each gives the lines of the barrel and of the sample by which a name gets there, and its spelling in the sample. */
const ROUTES = [
  (name) => ["", `import { ${name} } from "./${name}";`, name],
  (name, alias) => ["", `import { ${name} as ${alias} } from "./${name}";`, alias],
  (name, alias) => ["", `import ${alias} from "./${name}";`, alias],
  (name, alias) => ["", `import * as ${alias} from "./${name}";`, `${alias}.${name}`],
  (name) => [`export * from "./${name}";`, `import { ${name} } from "./barrel";`, name],
  (name, alias) => [`export { default as ${alias} } from "./${name}";`, `import { ${alias} } from "./barrel";`, alias],
  (name, alias) => [
    `import { ${name} as _${alias} } from "./${name}";\nexport { _${alias} as ${alias}_ };`,
    `import { ${alias}_ as ${alias} } from "./barrel";`,
    alias,
  ],
  (name, alias) => [
    `export * as ${alias} from "./${name}";`,
    `import { ${alias} } from "./barrel";`,
    `${alias}.${name}`,
  ],
];

/** Prose that reads like code. None of it is a directive. */
const REMARKS = [
  "Should never happen:",
  "Errors.raise() and fail() throw (see the manual)",
  "TODO: not implemented",
  "switch (k) { default: assertNever(k) }",
  "if (ok) {",
  "} else",
  'import { halt } from "./missing"',
  "export default",
  "Step.Read | Step.Parse",
  "k = other,",
  "it's a `tick",
  "function f(value: never): never",
  "declare global",
];

function filesWith(routes) {
  const names = Object.keys(LIBRARY);
  const chosen = names.map((name, index) => routes[index](name, `m${index}`));
  const imports = chosen.map(([, line]) => line).join("\n");
  return {
    ...Object.fromEntries(
      names.map((name) => [`src/${name}.ts`, `export ${LIBRARY[name]}\nexport default ${name};\n`]),
    ),
    "src/barrel.ts": `${chosen.map(([line]) => line).join("\n")}\nexport {};\n`,
    "src/sample.ts": imports + SAMPLE.replace(/\$(\w+)/g, (_, name) => chosen[names.indexOf(name)][2]),
  };
}

const tokensOf = (node) => (node.getChildCount() === 0 ? [node] : node.getChildren().flatMap(tokensOf));

/** Puts comments before some tokens. `choices` never runs dry, and a choice beyond the remarks adds none. */
function commented(text, choices) {
  const tree = ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true);
  const starts = [...new Set(tokensOf(tree).map((token) => token.getStart()))];
  return starts.reduceRight((result, start) => {
    const remark = REMARKS[choices.next().value];
    if (remark === undefined) return result;
    const startsLine = /(?:^|\n) *$/.test(text.slice(0, start));
    return result.slice(0, start) + (startsLine ? `// ${remark}\n` : `/* ${remark} */ `) + result.slice(start);
  }, text);
}

/** What was found, without the positions and the spelling that are meant to differ. */
async function findingsIn(files) {
  const { root } = new Project({ ...BASICS, ...files });
  const { findings, errors } = await analyze({ cwd: root, prune: true });
  expect(errors).toEqual([]);
  // A throw with a comment in it is kept beside a guard, so the form of a switch's fix may differ.
  const outcomeOf = ({ transform, status, reason }) =>
    transform === "assert-never" && status === "fix" ? `${transform} fix` : `${transform} ${status} ${reason}`;
  return findings.map((found) => `${found.file} ${found.label.split(":")[0]}: ${outcomeOf(found)}`).toSorted();
}

const PLAIN = filesWith(Object.keys(LIBRARY).map(() => ROUTES[0]));
const settings = { seed: SEED, numRuns: VARIANTS, endOnFailure: true };

test("comments change no finding", async () => {
  const expected = await findingsIn(PLAIN);
  for (const transform of ["never-return", "assert-never", "prune"]) {
    expect(expected).toContainEqual(expect.stringContaining(`${transform} fix`));
  }
  const remarks = fc.noBias(fc.infiniteStream(fc.nat(3 * REMARKS.length)));
  const property = fc.asyncProperty(remarks, async (choices) => {
    const files = Object.entries(PLAIN).map(([name, text]) => [name, commented(text, choices)]);
    expect(await findingsIn(Object.fromEntries(files))).toEqual(expected);
  });
  await fc.assert(property, settings);
});

test("renaming through imports and barrels changes no finding", async () => {
  const expected = await findingsIn(PLAIN);
  const size = Object.keys(LIBRARY).length;
  const routes = fc.noBias(fc.array(fc.nat(ROUTES.length - 1), { minLength: size, maxLength: size }));
  const property = fc.asyncProperty(routes, async (choices) => {
    expect(await findingsIn(filesWith(choices.map((choice) => ROUTES[choice])))).toEqual(expected);
  });
  await fc.assert(property, settings);
});
