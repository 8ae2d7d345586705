// Builds dist/, or the directory named as the first argument.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";

const root = path.join(import.meta.dirname, "..");
const out = path.resolve(process.argv[2] ?? path.join(root, "dist"));
const TRANSFORMS = ["never-return", "assert-never", "prune"];

const common = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  metafile: true,
  legalComments: "none",
  logLevel: "warning",
  // Bundled CommonJS packages call `require` for Node's own modules.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module";\nconst require = __createRequire(import.meta.url);',
  },
};

function writeFile(name, text) {
  fs.mkdirSync(path.dirname(path.join(out, name)), { recursive: true });
  fs.writeFileSync(path.join(out, name), text);
}

function buildPackage() {
  const transforms = TRANSFORMS.map((name) => [`transforms/${name}`, `transforms/${name}.ts`]);
  const entryPoints = {
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    eslint: "src/eslint/plugin.ts",
    ...Object.fromEntries(transforms),
  };
  return build({ ...common, entryPoints, outdir: out, splitting: true, chunkNames: "chunks/[hash]" });
}

/** One file, because a runner has no node_modules beside it. */
function buildAction() {
  const { packages } = JSON.parse(fs.readFileSync(path.join(root, "package-lock.json"), "utf8"));
  const compilers = Object.entries(packages)
    .filter(([location]) => location.startsWith("node_modules/@typescript/typescript-"))
    .map(([location, { version, integrity }]) => [location.slice("node_modules/".length), { version, integrity }]);
  const define = { PINNED_COMPILERS: JSON.stringify(Object.fromEntries(compilers)) };
  return build({ ...common, define, entryPoints: ["src/action/main.ts"], outfile: path.join(out, "action/index.mjs") });
}

/** What runs the user's own compiler. The code that starts it looks for it in its own directory. */
async function buildInstalledCompiler() {
  for (const directory of ["chunks", "action"]) {
    const outfile = path.join(out, directory, "installed-compiler.mjs");
    await build({ ...common, banner: {}, entryPoints: ["src/compiler/installed/entry.ts"], outfile });
  }
}

/** The jscodeshift runner's Babel hook cannot load an ES module, but it leaves `import()` alone. */
function writeJscodeshiftEntries() {
  for (const name of TRANSFORMS) {
    writeFile(
      `transforms/${name}.cjs`,
      `"use strict";\nmodule.exports = (...args) => import("./${name}.js").then((module) => module.default(...args));\n`,
    );
  }
}

/** Only the declarations that the public API reaches. */
function writeDeclarations() {
  const all = path.join(out, "types-all");
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--rootDir", ".", "--outDir", all];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { cwd: root, stdio: "inherit" });
  const reached = new Set(["index.d.ts", "eslint/plugin.d.ts"]);
  for (const file of reached) {
    const text = fs.readFileSync(path.join(all, "src", file), "utf8");
    for (const [, specifier] of text.matchAll(/from "(\.[^"]*)\.ts"/g)) {
      reached.add(path.posix.join(path.posix.dirname(file), `${specifier}.d.ts`));
    }
    writeFile(`types/${file}`, text.replace(/(from "\.[^"]*)\.ts"/g, '$1.js"'));
  }
  fs.rmSync(all, { recursive: true });
}

async function writeSchema() {
  const { outputFiles } = await build({ ...common, banner: {}, entryPoints: ["src/options/schema.ts"], write: false });
  const { jsonSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  writeFile("config.schema.json", `${JSON.stringify(jsonSchema(), undefined, 2)}\n`);
}

function writeLicenses(name, { metafile }) {
  const folders = Object.keys(metafile.inputs).flatMap(
    (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
  );
  const notices = [...new Set(folders)].toSorted().map((folder) => {
    const read = (file) => fs.readFileSync(path.join(root, folder, file), "utf8").replaceAll("\r\n", "\n");
    const { name: bundled, version, license } = JSON.parse(read("package.json"));
    const files = fs.readdirSync(path.join(root, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`${bundled} ${version} (${license})`, ...files.map(read)].join("\n\n");
  });
  writeFile(name, notices.join(`\n${"-".repeat(80)}\n\n`));
}

fs.rmSync(out, { recursive: true, force: true });
writeLicenses("licenses.txt", await buildPackage());
writeLicenses("action/licenses.txt", await buildAction());
await buildInstalledCompiler();
writeJscodeshiftEntries();
writeDeclarations();
await writeSchema();
