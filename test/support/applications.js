import fc from "fast-check";

/** The empty name stands for the root's own files. A folder loads values only from those after it, so there is no cycle. */
const FOLDERS = ["app", "server", "worker", "", "shared"];
const ROADS = ["none", "values", "types", "inline types", "a test", "a config"];

const HELPER = "export function bottom(value: never): never { throw new Error(String(value)); }\n";
const SIZE = 'function size(k: "a" | "b"): number {\n  switch (k) {\n    case "a": case "b": return 1;\n  }\n}\n';

const fileIn = (folder, name) => (folder ? `${folder}/${name}` : name);
const specifier = (from, to) => `${from ? ".." : "."}/${fileIn(to, "unit.js")}`;

/** An application whose build ships one top folder, `entry`, and those from which that loads values. */
export const applications = fc
  .record({
    type: fc.constantFrom("module", "commonjs"),
    entry: fc.constantFrom("app", "server", "worker"),
    helperIn: fc.constantFrom(undefined, undefined, ...FOLDERS),
    roads: fc.array(fc.constantFrom(...ROADS), { minLength: 25, maxLength: 25 }),
  })
  .map(({ type, entry, helperIn, roads }) => {
    const targetsOf = (folder, kind) => {
      const from = FOLDERS.indexOf(folder);
      return FOLDERS.filter((_, to) => to > from && roads[from * FOLDERS.length + to] === kind);
    };
    const importsOf = (folder, kind, clause) =>
      targetsOf(folder, kind)
        .map((to) => `import ${clause(`${to}Unit`)} from "${specifier(folder, to)}";\n`)
        .join("");
    const usesOf = (folder, kind) =>
      importsOf(folder, kind, (name) => `{ unit as ${name} }`) +
      `export const used = [${targetsOf(folder, kind)
        .map((to) => `${to}Unit`)
        .join(", ")}].length;\n`;

    const files = { "package.json": JSON.stringify({ type }) };
    for (const folder of FOLDERS) {
      files[fileIn(folder, "unit.ts")] = `export type Unit = 1;\nexport const unit = size("a");\n${SIZE}`;
      files[fileIn(folder, "unit.test.ts")] = usesOf(folder, "a test");
      files[fileIn(folder, "build.config.ts")] = usesOf(folder, "a config");
      files[fileIn(folder, "start.ts")] =
        importsOf(folder, "types", (name) => `type { Unit as ${name} }`) +
        importsOf(folder, "inline types", (name) => `{ type Unit as ${name} }`) +
        `import { unit } from "./unit.js";\n${usesOf(folder, "values")}` +
        `export const calls = [() => size("b") + unit + used];\n${SIZE}`;
    }
    if (helperIn !== undefined) files[fileIn(helperIn, "bottom.ts")] = HELPER;

    const shipped = new Set([entry]);
    for (const folder of shipped) for (const to of targetsOf(folder, "values")) shipped.add(to);
    return {
      files,
      main: `${entry}/start.js`,
      ships: (name) => shipped.has(name.includes("/") ? name.split("/")[0] : ""),
    };
  });
