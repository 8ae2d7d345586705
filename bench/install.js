import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Everything is installed outside the repository, and kept for the next run. */
export const HOME = process.env.BENCH_DIR ?? path.join(os.tmpdir(), "never-codemod-bench");
export const ROOT = path.join(import.meta.dirname, "..");
export const CLI = process.env.BENCH_CLI ?? path.join(ROOT, "dist/cli.js");
export const TSC = path.join(ROOT, `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`);

/** These ship their source. `file` is one with a few switches. */
export const PACKAGES = {
  effect: { spec: "effect@4.1.5", file: "src/Duration.ts" },
  zod: { spec: "zod@4.6.7" },
  rxjs: { spec: "rxjs@7.8.2" },
  trpc: { spec: "@trpc/server@11.25.2" },
  mobx: { spec: "mobx@7.1.3" },
};

const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  module: "preserve",
  target: "esnext",
  lib: ["esnext", "dom"],
  types: ["node"],
};

export function install(name, specs) {
  const directory = path.join(HOME, name);
  const receipt = path.join(directory, "installed.txt");
  if (!fs.existsSync(receipt) || fs.readFileSync(receipt, "utf8") !== String(specs)) {
    fs.mkdirSync(directory, { recursive: true });
    const flags = ["--prefix", directory, "--ignore-scripts", "--legacy-peer-deps", "--silent"];
    execFileSync("npm", ["install", ...flags, ...specs], { stdio: "inherit" });
    fs.writeFileSync(receipt, String(specs));
  }
  return path.join(directory, "node_modules");
}

export function writeProject(name, files, compilerOptions = COMPILER_OPTIONS) {
  const directory = path.join(HOME, "projects", name);
  fs.rmSync(directory, { recursive: true, force: true });
  const basics = {
    "package.json": '{ "name": "scratch", "private": true, "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
  };
  for (const [file, text] of Object.entries({ ...basics, ...files })) {
    fs.mkdirSync(path.dirname(path.join(directory, file)), { recursive: true });
    fs.writeFileSync(path.join(directory, file), text);
  }
  return directory;
}

/** A fresh copy of a package's `src`, without its tests and tsconfigs. */
export function realProject(name) {
  const modules = install("packages", [...Object.values(PACKAGES).map(({ spec }) => spec), "@types/node@22.19.1"]);
  const source = path.join(modules, PACKAGES[name].spec.replace(/@[\d.]+$/, ""), "src");
  const directory = writeProject(name, {});
  const isLeftOut = (file) =>
    /\/(tests|__tests__|benchmarks)(\/|$)|tsconfig.*\.json$|\.test\.ts$/.test(file.slice(source.length));
  fs.cpSync(source, path.join(directory, "src"), { recursive: true, filter: (file) => !isLeftOut(file) });
  for (const types of ["@types/node", "undici-types"]) {
    fs.cpSync(path.join(modules, types), path.join(directory, "node_modules", types), { recursive: true });
  }
  return directory;
}
