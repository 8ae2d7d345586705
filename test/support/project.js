import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = path.join(import.meta.dirname, "../..");
export const CLI = path.join(ROOT, "dist/cli.js");

/** For a process that needs no network. Node would spend a fifth of a short run on reading extra certificates. */
export const OFFLINE_ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Windows has no shell scripts, signals or file modes, and allows fewer characters in a name. */
export const IS_POSIX = process.platform !== "win32";

export const withSlashes = (name) => name.replaceAll(path.sep, "/");

const GIT_SETTINGS = [
  "user.name=Test",
  "user.email=test@example.invalid",
  "core.autocrlf=false",
  // These spare a second process after each commit, and sample hooks in each repository.
  "maintenance.auto=false",
  "init.templateDir=",
].flatMap((setting) => ["-c", setting]);

export const OPTIONS = {
  strict: true,
  noEmit: true,
  target: "es2022",
  lib: ["es2022"],
  module: "preserve",
  jsx: "preserve",
  types: [],
};

export function tsconfig(options = {}, rest = {}) {
  return JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, ...rest });
}

export const HELPER = `export function assertNever(value: never, message?: string): never {
  throw new Error(message ?? String(value));
}
`;

/** What most tests start from. A test leaves a file out by giving it as undefined. */
export const BASICS = {
  "package.json": '{ "name": "app", "private": true, "devDependencies": { "typescript": "^5.9.3" } }',
  "tsconfig.json": tsconfig(),
  "src/globals.d.ts": `type K = "a" | "b";
type Shape = { kind: "circle"; r: number } | { kind: "square"; s: number };
declare function log(...values: unknown[]): void;
declare const process: { exit(code?: number): never };
`,
  "src/assertNever.ts": HELPER,
};

export const dies = (type, name = "die") => `export function ${name}(): ${type} {\n  throw new Error("dead");\n}\n`;

export function temporaryDirectory() {
  const directory = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "never-codemod-test-")));
  onTestFinished(() => fs.rmSync(directory, { recursive: true, force: true, maxRetries: 5 }));
  return directory;
}

/** A directory of files that lasts for one test. A file given as `{ link }` is a symbolic link. */
export class Project {
  constructor(files, root = temporaryDirectory()) {
    this.root = root;
    this.write(files);
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      if (content === undefined) continue;
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      if (typeof content.link === "string") fs.symlinkSync(path.normalize(content.link), this.path(name));
      else fs.writeFileSync(this.path(name), content);
    }
  }

  remove(names) {
    for (const name of names) fs.rmSync(this.path(name));
  }

  read(name, encoding = "utf8") {
    return fs.readFileSync(this.path(name), encoding);
  }

  /** The bytes of every file, to compare whole trees. */
  contents() {
    const files = fs
      .readdirSync(this.root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => withSlashes(path.relative(this.root, path.join(entry.parentPath, entry.name))))
      .filter((name) => !name.startsWith(".git/"));
    return Object.fromEntries(files.map((name) => [name, this.read(name, "latin1")]));
  }

  cli(args = [], { cwd = ".", env, ...options } = {}) {
    const environment = { ...OFFLINE_ENV, NO_COLOR: "", FORCE_COLOR: "", ...env };
    return spawnSync(process.execPath, [CLI, ...args], {
      cwd: this.path(cwd),
      encoding: "utf8",
      env: environment,
      ...options,
    });
  }

  git(...args) {
    return execFileSync("git", [...GIT_SETTINGS, ...args], { cwd: this.root, encoding: "utf8", stdio: "pipe" });
  }

  commit(files = {}) {
    if (!fs.existsSync(this.path(".git"))) this.git("init", "--initial-branch=main");
    this.write(files);
    this.git("add", "--all");
    this.git("commit", "--allow-empty", "--message=change");
    return this.git("rev-parse", "HEAD").trim();
  }
}
