import { expect, test } from "vitest";
import { changed, forgottenIn, gate } from "../support/changes.js";

const UNIONS = `export type Size = "small" | "medium" | "large"⟦→ | "huge"⟧;
export enum Role { Guest = "guest", Member = "member", Admin = "admin"⟦→, Owner = "owner"⟧ }
export type Side = "port" | "starboard"⟦→ | "bow"⟧;
export type Other = "small" | "medium" | "large" | "huge" | "tiny";
`;
const HEAD =
  'import { Role, type Other, type Side, type Size } from "./unions";\ndeclare const size: Size, side: Side, other: Other, text: string;\n';
const OLD = '"small", "medium", "large"';
const KEYS = "{ small: 1, medium: 2, large: 3 }";
const GATE = ["--since", "HEAD", "--no-fixes", "--fail-on", "problem"];

const projectOf = (samples) =>
  changed({
    "src/unions.ts": UNIONS,
    ...Object.fromEntries(Object.entries(samples).map(([name, code]) => [`src/${name}.tsx`, `${HEAD}${code}\n`])),
  });
const listOf = ({ hints }) =>
  hints
    .map(({ file, kind, members }) => `${/[\w-]+(?=\.)/.exec(file)} ${kind} ${members.join().replaceAll('"', "")}`)
    .toSorted();

test("each place that had the members gets one hint", async () => {
  const places = {
    "array list huge": `export const all: Size[] = [${OLD}];`,
    "set list bow": 'export const all = new Set<Side>(["port", "starboard"]);',
    "untyped list huge": `log(["all", ${OLD}]);`,
    "ranks list Role.Owner": "const ranks = [Role.Guest, Role.Member, Role.Admin];",
    "values list Role.Owner": 'log("guest", "member", "admin");',
    "map list huge": 'new Map([["small", 1], ["medium", 2], ["large", 3]]);',
    "rows list huge":
      'log([{ id: "small", label: "Small" }, { id: "medium", label: "Medium" }, { id: "large", label: "Large" }]);',
    "options list huge":
      'log(<select><option value="small" /><option value="medium" /><option value="large" /></select>);',
    "partial table huge": `const table: Partial<Record<Size, number>> = ${KEYS};`,
    "indexed table huge": `const table: Record<string, number> = ${KEYS};\nlog(table[size]);`,
    "cast table huge": `const table = ${KEYS};\nlog(table[size as keyof typeof table]);`,
    "enum-keys table Role.Owner": "log({ [Role.Guest]: 1, [Role.Member]: 2, [Role.Admin]: 3 });",
    "copy copy huge": 'type Copy = "small" | "medium" | "large";',
    "parser tests huge": 'const is = () => text === "small" || text === "medium" || text === "large";',
    "guard list huge": `const is = (x: string): x is Size => [${OLD}].includes(x);`,
    "over-string branches huge": 'switch (text) { case "small": case "medium": case "large": log(1); }',
    "jsx tests bow": 'const f = () => <p>{side === "port" && 1}{side === "starboard" && 2}</p>;',
    "old-gap most-branches huge": 'switch (size) { case "small": case "medium": log(1); }',
    "ternary most-branches bow": 'const f = () => [side === "port" ? 1 : 2, side === "port" ? 3 : 4];',
    "else most-branches bow": 'if (side === "port") log(1); else log(2);',
    "removed removed-case b":
      'declare const k: K;\nswitch (k) { case "a": log(1); break; ⟦case "b": log(2); break;→⟧ default: throw new Error("Unknown"); }',
  };
  const result = await gate(
    projectOf(Object.fromEntries(Object.entries(places).map(([key, code]) => [key.split(" ")[0], code]))),
  );
  expect(listOf(result)).toEqual(Object.keys(places).toSorted());
  expect(result.findings).toEqual([]);
});

test("what is meant, chance, or the compiler's to report gets none", async () => {
  const result = await gate(
    projectOf({
      subset: 'export const some: Size[] = ["small", "medium"];',
      updated: `export const all: Size[] = [${OLD}⟦→, "huge"⟧];`,
      written: `⟦→export const fresh: Size[] = [${OLD}];⟧`,
      ignored: `// never-codemod-ignore\nexport const all: Size[] = [${OLD}];`,
      generated: `// never-codemod-ignore-file\nexport const all: Size[] = [${OLD}];`,
      total: `const table: Record<Size, number> = ${KEYS};`,
      "checked-read": `const table = ${KEYS};\nlog(table[size]);`,
      checked:
        'function f() { if (side === "port") return 1; log(1); if (side === "starboard") return 2; side satisfies never; }',
      "keys-alone": `log(${KEYS});`,
      interface: `const box: Partial<{ small: number; medium: number; large: number; huge: number }> = ${KEYS};`,
      "two-words": 'log(["port", "starboard"]);',
      variables: "declare const small: number, medium: number, large: number;\nlog([small, medium, large]);",
      "other-union": `const some: Other[] = [${OLD}];\nswitch (other) { case "small": case "medium": case "large": log(1); }`,
      data: 'log([{ size: "small" }, { size: "small" }, { size: "medium" }, { size: "large" }]);',
      "one-of-three": 'log(size === "small" ? 1 : 2);',
      guard: 'function f() { if (side === "port") return; log(1); }',
      decided: 'function f() { ⟦→if (side === "bow") log(0);⟧ log(1); return side === "port" ? 1 : 2; }',
    }),
  );
  expect(listOf(result)).toEqual([]);
});

test("a union that extends another says nothing of the lists of that one", async () => {
  const project = changed({
    "src/a.ts": `export type Size = "small" | "medium" | "large";\nexport type Filter = Size⟦→ | "all"⟧;\nlog([${OLD}]);\n`,
  });
  expect(listOf(await gate(project))).toEqual([]);
});

test("a union may grow through a constant in another file, and its copy may lie in another project", async () => {
  const project = changed({
    "src/all.ts": `export const ALL = [${OLD}⟦→, "huge"⟧] as const;\n`,
    "src/size.ts": 'import { ALL } from "./all";\nexport type Size = (typeof ALL)[number];\n',
    "client/package.json": "{}",
    "client/tsconfig.json": "{}",
    "client/copy.ts": 'export type Size = "small" | "medium" | "large";\n',
  });
  expect((await gate(project)).hints).toMatchObject([
    { file: "client/copy.ts", addedAt: [{ file: "src/all.ts", line: 1 }] },
  ]);
});

test.each([
  ["a.prisma", 'enum Role {\n  ADMIN @map("admin")\n  MEMBER // most\n⟦→  GUEST\n⟧}\n'],
  ["a.graphql", 'enum Role {\n  "All rights"\n  ADMIN\n  MEMBER\n⟦→  GUEST\n⟧}\n'],
  ["a.proto", "enum Role {\n  ROLE_ADMIN = 0;\n  ROLE_MEMBER = 1;\n⟦→  ROLE_GUEST = 2;\n⟧}\n"],
])("%s stands for the past of generated types that git does not hold", async (name, schema) => {
  const project = changed({
    [name]: schema,
    ".gitignore": "client.ts",
    "src/client.ts": "export enum Role { Admin, Member, Guest }\n",
    "src/a.ts":
      'import { Role } from "./client";\nexport function f(role: Role) { switch (role) { case Role.Admin: case Role.Member: log(1); } }\n',
  });
  expect((await gate(project)).hints).toMatchObject([{ file: "src/a.ts", addedAt: [{ file: name }] }]);
});

test("hints stand in a checklist after the problems, fail nobody, and can be turned off", async () => {
  const lists = Object.fromEntries(
    Array.from({ length: 9 }, (_, index) => [`list${index}`, `const all: Size[] = [${OLD}];`]),
  );
  const project = projectOf({ ...lists, a: 'switch (size) { case "small": case "medium": log(1); }' });
  const { status, stdout } = project.cli(GATE);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^This change adds "huge" at src\/unions.ts:1:\n {2}\[ \] hint +src\/list0.tsx:3:21 {2}`all` has every/,
  );
  expect(stdout).toContain("and 2 more hints, which --explain lists");
  expect(project.cli([...GATE, "--explain"]).stdout).toMatch(/list8.*\n.*src\/a.tsx.*so nothing runs for it/);
  expect(JSON.parse(project.cli([...GATE, "--format", "sarif"]).stdout).runs[0].results[0].level).toBe("note");
  expect(project.cli([...GATE, "--format", "markdown"]).stdout).toContain("### Hints (10)");
  expect(JSON.parse(project.cli([...GATE, "--no-hints", "--format", "json"]).stdout).hints).toEqual([]);

  const both = projectOf({
    list: lists.list0,
    z: 'switch (size) { case "small": case "medium": case "large": log(1); }',
  });
  expect(forgottenIn(await gate(both))).toEqual(["src/z.tsx=huge"]);
  expect(both.cli(GATE).stdout.match(/\[ \] \w+/g)).toEqual(["[ ] problem", "[ ] hint"]);
});
