// Workspaces of a few packages, which use each other's throwing functions by every route that a tsconfig allows.
import fc from "fast-check";
import { dies } from "./project.js";

/** Makes a body long, which tempts a proof to look at only part of it. */
const PADDING =
  '  log("A line that does nothing but make the body of this function longer than it needs to be.");\n'.repeat(4);

/** Code that uses a throwing function, `die`. Some of it no longer compiles once that returns `never`. */
const USES = {
  call: () => "export function run(): number {\n  if (log()) die();\n  return 1;\n}\n",
  wrapper: () => "export function wrapped(): void {\n  die();\n}\n",
  reassigned: () => "export let handler = die;\nhandler = () => {};\n",
  "reassigned in a body": (padding) =>
    `export function run(): number {\n${padding}  let handler = die;\n  handler = () => {};\n  return log(handler);\n}\n`,
  "reassigned wrapper": () =>
    "function wrapped(): void {\n  die();\n}\nexport let handler = wrapped;\nhandler = () => {};\n",
  "followed by code": (padding) => `export function run(): number {\n${padding}  die();\n  return 1;\n}\n`,
};

/** JavaScript modules that export the type of a throwing function as `Die`, in comments alone. */
const JSDOC_TYPES = {
  "@typedef": (name, from) => `import { ${name} } from "${from}";\n/** @typedef {typeof ${name}} Die */\n`,
  "@typedef of a namespace": (name, from) =>
    `import * as all from "${from}";\n/** @typedef {typeof all.${name}} Die */\n`,
  "@typedef of an import type": (name, from) => `/** @typedef {typeof import("${from}").${name}} Die */\n`,
  "@import": (name, from) => `/** @import { ${name} } from "${from}" */\n/** @typedef {typeof ${name}} Die */\n`,
  "@callback": (name, from) =>
    `/**\n * @callback Die\n * @returns {ReturnType<typeof import("${from}").${name}>}\n */\n`,
};

const switchOver = (subject, labels, rest = "") =>
  `  switch (${subject}) {\n${labels.map((label) => `    case "${label}": return 1;\n`).join("")}${rest}  }\n`;
const FALLBACK = "    default: return 0;\n";

/** Modules with something to fix. Whether the fix compiles depends on the globals, the options or the compiler. */
const SITES = {
  global: () => `export function retries(env: Env): number {\n${switchOver("env.MODE", ["dev", "prod"], FALLBACK)}}\n`,
  "needs the helper": () => `export function size(k: "a" | "b"): number {\n${switchOver("k", ["a", "b"])}}\n`,
  "not exported": (padding) =>
    `function size(k: "a" | "b"): number {\n${switchOver("k", ["a", "b"], FALLBACK)}}\n` +
    `export function load(): number {\n${padding}  return size("a");\n}\n`,
  "assigned elsewhere": (padding) =>
    `let limit: number;\nexport function connect(): void {\n${padding}  limit = 1;\n}\n` +
    `export function count(k: "a" | "b"): number {\n  log(limit);\n${switchOver("k", ["a", "b"], FALLBACK)}}\n`,
  "enum with literal cases": () =>
    'export enum Role { Admin = "admin", User = "user" }\n' +
    `export function rank(role: Role): number {\n${switchOver("role", ["admin", "user"], FALLBACK)}}\n`,
};

/** The throw is dead, but only it keeps `undefined` out of the inferred result, which other files add to. */
const PORT = `class Logger {
  fatal(): never {
    throw new Error("fatal");
  }
}
const logger = new Logger();
export function port(text: string) {
  if (text) return Number(text);
  logger.fatal();
  throw new Error("unreachable");
}
`;

const oneOf = (...values) => fc.constantFrom(...values);
const rarely = fc.nat(3).map((number) => number === 3);

/** What decides whether projects are alike, and so may be merged. */
const setups = fc.record({
  output: oneOf("none", "none", "own folder", "own folder", "own folder", "composite", "shared folder"),
  globals: oneOf("listed", "relative types", "relative types", "shared", "shared"),
  forbidsUnused: fc.boolean(),
  forbidsDeadCode: rarely,
});

const uses = fc.record({
  /** How many packages further down the used one is. It is the package itself for 0. */
  distance: oneOf(0, 0, 1, 1, 2),
  kind: oneOf(...Object.keys(USES), "reassigned", "reassigned", "port"),
  ownRoute: oneOf("relative", "#imports", "#imports", "self-name", "self-name"),
  route: oneOf("relative", "paths", "link"),
  through: oneOf("nothing", "nothing", "barrel", "unlisted", "git-ignored", "JSDoc"),
  jsDoc: oneOf(...Object.keys(JSDOC_TYPES)),
});

const packages = fc.record({
  setup: setups,
  /** Otherwise it has the workspace's. */
  hasOwnSetup: rarely,
  hasThirdMode: fc.boolean(),
  listsOnlyMain: rarely,
  hasLongBodies: fc.boolean(),
  isBuilt: fc.boolean(),
  sites: fc.subarray(Object.keys(SITES), { minLength: 2 }),
  uses: fc.array(uses, { minLength: 1, maxLength: 4 }),
});

/** `files` has the workspace, `configs` its tsconfigs, and `options` says how the product is run in it. */
export const workspaces = fc
  .record({
    setup: setups,
    list: fc.array(packages, { minLength: 2, maxLength: 4 }),
    scope: oneOf("all", "all", "all", "a folder", "a file", "inside a package"),
    chosen: oneOf(0, 0, 1),
    prune: fc.boolean(),
    complete: rarely,
    hasTypeScript5: fc.nat(7).map((number) => number === 7),
  })
  .map(render);

const json = (value) => `${JSON.stringify(value)}\n`;
const globalsText = (hasThirdMode) =>
  `interface Env { MODE: "dev" | "prod"${hasThirdMode ? ' | "staging"' : ""} }\n` +
  "declare function log(...values: unknown[]): number;\n";
const isComposite = ({ output }) => output === "composite" || output === "shared folder";
/** Relative to the package. */
const outDirOf = ({ name, output }) => (output === "shared folder" ? `../../dist/${name}/src` : "dist");

function render({ setup, list, scope, chosen, prune, complete, hasTypeScript5 }) {
  const all = list.map((one, index) => ({ ...one, ...(one.hasOwnSetup ? one.setup : setup), name: `p${index}` }));
  // Each use has a function to itself, so that the error of one cannot make up for missing another.
  const everyUse = all.flatMap((user, place) =>
    user.uses.map((use, index) => ({
      ...use,
      user,
      used: all[Math.max(0, place - use.distance)],
      name: use.kind === "port" ? "port" : `fail${place}${index}`,
    })),
  );
  const home = `packages/p${chosen}`;
  const entries = all.flatMap((one) =>
    Object.entries(filesOfPackage(one, everyUse)).map(([name, content]) => [
      name.startsWith("../../") ? name.slice("../../".length) : `packages/${one.name}/${name}`,
      content,
    ]),
  );
  return {
    files: {
      "package.json": json({ private: true, workspaces: ["packages/*"], devDependencies: { typescript: "^5.9.3" } }),
      ".gitignore": "dist\ngenerated\nnode_modules\n",
      "globals.d.ts": globalsText(false),
      ...Object.fromEntries(entries),
    },
    configs: all.map(({ name }) => `packages/${name}/tsconfig.json`),
    options: {
      cwd: scope === "inside a package" ? home : ".",
      paths: { "a folder": [home], "a file": [`${home}/src/errors.ts`] }[scope],
      prune,
      complete,
    },
    hasTypeScript5,
  };
}

/** By their paths from the package. */
function filesOfPackage(own, everyUse) {
  const ownUses = everyUse.filter(({ user }) => user === own);
  const throwers = everyUse.filter(({ used, kind }) => used === own && kind !== "port").map(({ name }) => name);
  const padding = own.hasLongBodies ? PADDING : "";
  const routes = ownUses.map(routeOf);
  const sites = own.sites.map((site, index) => [`src/site${index}.ts`, SITES[site](padding)]);
  const users = ownUses.map((use, index) => filesOfUse(use, index, routes[index].specifier, padding));
  const loading = (names) => names.map((name) => `import "./${name}.js";\n`).join("");
  const entry = own.output === "own folder" || own.output === "composite" ? "./dist" : "./src";
  return {
    "package.json": json({
      name: own.name,
      type: "module",
      imports: { "#*": `${entry}/*` },
      exports: { ".": "./src/index.ts", "./errors": `${entry}/errors.js` },
      dependencies: Object.fromEntries(routes.filter(({ used }) => used).map(({ used }) => [used, "*"])),
    }),
    "tsconfig.json": json(configOf(own, routes)),
    ...(own.globals === "shared" ? {} : { "env.d.ts": globalsText(own.hasThirdMode) }),
    // Nothing uses `unused`, so its fix has to be made in any workspace.
    "src/errors.ts": [...throwers, "unused"].map((name) => dies("void", name)).join("") + PORT,
    "src/index.ts": `export * from "./errors.js";\n${loading(sites.map((_, index) => `site${index}`))}`,
    "src/main.ts": loading(["index", ...users.map((_, index) => `use${index}`)]),
    ...Object.fromEntries(sites),
    ...Object.assign({}, ...users, ...routes.map(({ files }) => files)),
    ...(own.isBuilt && isComposite(own) ? { [`${outDirOf(own)}/index.d.ts`]: staleOutput(throwers) } : {}),
  };
}

/** What a build before the fixes has left. */
const staleOutput = (throwers) =>
  throwers.map((name) => `export declare function ${name}(): void;\n`).join("") +
  "export declare function port(text: string): number;\n";

/** How one package imports from another or from itself, and what that needs. The specifier is for a file in a folder of `src`. */
function routeOf({ ownRoute, route, user: own, used }) {
  if (used === own) {
    return {
      specifier: { relative: "../errors.js", "#imports": "#errors.js", "self-name": `${own.name}/errors` }[ownRoute],
    };
  }
  const { name } = used;
  const aliased = (target) => ({ used: name, specifier: `@alias/${name}`, paths: { [`@alias/${name}`]: [target] } });
  if (isComposite(used)) {
    const folder = used.output === "composite" ? `../${name}/dist` : outDirOf(used);
    const way =
      route === "relative" ? { used: name, specifier: `../../../${name}/src/index.js` } : aliased(`${folder}/index.js`);
    return { ...way, reference: `../${name}` };
  }
  // A project with a `rootDir` may take in sources from outside only as a dependency.
  if (route === "link" || own.output !== "none") {
    return { used: name, specifier: name, files: { [`../../node_modules/${name}`]: { link: `../packages/${name}` } } };
  }
  return route === "paths"
    ? aliased(`../${name}/src/index.ts`)
    : { used: name, specifier: `../../../${name}/src/index.js` };
}

function filesOfUse({ name, kind, through, jsDoc }, index, specifier, padding) {
  if (through === "JSDoc") {
    const code =
      kind === "port"
        ? 'declare const die: Die;\nexport const next = die("80") + 1;\n'
        : "export const fake: Die = () => {};\n";
    return {
      [`src/types/t${index}.js`]: `${JSDOC_TYPES[kind === "port" ? "@typedef" : jsDoc](name, specifier)}export const unrelated = 1;\n`,
      [`src/use${index}.ts`]: `import type { Die } from "./types/t${index}.js";\n${code}`,
    };
  }
  const code = kind === "port" ? 'export const next: number = die("80") + 1;\n' : USES[kind](padding);
  const user = (from) => ({ [`src/use${index}.ts`]: `import { ${name} as die } from "${from}";\n${code}` });
  if (through === "nothing") return user(specifier.replace(/^\.\.\//, "./"));
  const middle = `${{ barrel: "barrels", unlisted: "unlisted", "git-ignored": "generated" }[through]}/b${index}`;
  return { [`src/${middle}.ts`]: `export { ${name} } from "${specifier}";\n`, ...user(`./${middle}.js`) };
}

function configOf(own, routes) {
  const globals = { listed: ["env.d.ts"], shared: ["../../globals.d.ts"], "relative types": [] }[own.globals];
  const paths = Object.assign({}, ...routes.map((route) => route.paths));
  const references = [...new Set(routes.flatMap(({ reference }) => reference ?? []))].map((path) => ({ path }));
  // A composite project has to list all its files.
  const listing = isComposite(own)
    ? { files: globals, include: ["src"] }
    : own.listsOnlyMain
      ? { files: [...globals, "src/main.ts"] }
      : { files: globals, include: ["src"], exclude: ["src/unlisted", "src/generated"] };
  return {
    compilerOptions: {
      strict: true,
      allowJs: true,
      checkJs: true,
      module: "nodenext",
      target: "es2022",
      lib: ["es5"],
      types: own.globals === "relative types" ? ["./env.d.ts"] : [],
      ...(own.output === "none" ? { noEmit: true } : { rootDir: "src", outDir: outDirOf(own) }),
      ...(isComposite(own) && { composite: true }),
      ...(own.forbidsUnused && { noUnusedLocals: true, noUnusedParameters: true }),
      ...(own.forbidsDeadCode && { allowUnreachableCode: false }),
      ...(Object.keys(paths).length > 0 && { paths }),
    },
    ...listing,
    ...(references.length > 0 && { references }),
  };
}
