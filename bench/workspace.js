import fs from "node:fs";
import path from "node:path";
import { CLI, TSC, writeProject } from "./install.js";
import { medians, printTable } from "./measure.js";

const OPTIONS = { strict: true, noEmit: true, skipLibCheck: true, target: "es2022", module: "preserve", types: [] };
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const ordinaryCode = (id) =>
  times(12, (index) => {
    const name = `Item${id}x${index}`;
    return `export interface ${name} { key: number; names: string[] }
export function lengths${name}(items: readonly ${name}[]) {
  return new Map(items.filter(({ key }) => key > ${index}).map(({ key, names }) => [key, names.map(({ length }) => length)] as const));
}\n`;
  }).join("");
const twoFixes = (id) => `export function stop${id}(): void { throw new Error("stopped"); }
export function rank${id}(kind: "a" | "b"): number { switch (kind) { case "a": return 1; case "b": return 2; default: return 0; } }\n`;

/** Packages that import their predecessor and some far below, each with a small project that stands apart. */
function writeWorkspace(packages, files) {
  const config = '{ "extends": "../../tsconfig.base.json", "include": ["src"] }';
  const entries = times(packages, (index) => {
    const used = index > 0 ? [...new Set([0, index >> 1, index - 1])] : [];
    const home = `packages/p${index}`;
    const entry = [
      ...used.map((other) => `import { rank${other} } from "@acme/p${other}";`),
      ...times(files, (file) => `export * from "./m${file}";`),
      `export const ranks = [${used.map((other) => `rank${other}("a")`)}];`,
    ];
    return [
      [
        `${home}/package.json`,
        JSON.stringify({ name: `@acme/p${index}`, private: true, type: "module", exports: "./src/index.ts" }),
      ],
      [`${home}/tsconfig.json`, config],
      [`${home}/src/index.ts`, entry.join("\n")],
      ...times(files, (file) => [
        `${home}/src/m${file}.ts`,
        ordinaryCode(`${index}x${file}`) + (file === 0 ? twoFixes(index) : ""),
      ]),
      [`tools/t${index}/tsconfig.json`, config],
      [`tools/t${index}/src/main.ts`, twoFixes(index)],
    ];
  });
  const root = writeProject(`workspace-${packages}-${files}`, {
    "package.json": '{ "private": true, "workspaces": ["packages/*"] }',
    "tsconfig.base.json": JSON.stringify({ compilerOptions: OPTIONS }),
    "as-one.json": '{ "extends": "./tsconfig.base.json", "include": ["packages", "tools"] }',
    ...Object.fromEntries(entries.flat()),
  });
  fs.rmSync(path.join(root, "tsconfig.json"));
  fs.mkdirSync(path.join(root, "node_modules/@acme"), { recursive: true });
  times(packages, (index) =>
    fs.symlinkSync(`../../packages/p${index}`, path.join(root, `node_modules/@acme/p${index}`)),
  );
  return root;
}

/** A monorepo against one `tsc` over the same files as a single project, and at ten times its size. */
export async function measureWorkspace(rounds) {
  const rows = [];
  for (const [packages, files] of [
    [40, 25],
    [400, 25],
    [40, 250],
  ]) {
    const cwd = writeWorkspace(packages, files);
    const ours = (name, fixes, ...paths) => ({
      name,
      command: [process.execPath, CLI, ...paths],
      cwd,
      check: new RegExp(`^${fixes}`, "m"),
    });
    const [tsc, ...results] = await medians(
      [
        { name: "one `tsc`", command: [TSC, "-p", "as-one.json"], cwd, check: /^$/ },
        ours("never-codemod", `${4 * packages} fixes`),
        ours("one file, no fix", "Nothing to change", "packages/p0/src/m1.ts"),
        ours("one file that nothing imports", "2 fixes", "tools/t0/src/main.ts"),
        ours("one file that every package imports", "2 fixes", "packages/p0/src/m0.ts"),
      ],
      rounds,
    );
    for (const { name, seconds, megabytes } of [tsc, ...results]) {
      rows.push([
        `${packages} × ${files}`,
        name,
        seconds.toFixed(2),
        (seconds / tsc.seconds).toFixed(2),
        megabytes.toFixed(0),
      ]);
    }
  }
  printTable(["packages × files", "job", "seconds", "× tsc", "peak MB"], rows);
}
