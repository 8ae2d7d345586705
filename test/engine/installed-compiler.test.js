import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { analyze, withSession } from "../../src/index.ts";
import { BASICS, dies, Project, ROOT, tsconfig } from "../support/project.js";
import { expectRewrite } from "../support/rewrites.js";

const TYPESCRIPT_5 = path.join(ROOT, "node_modules/typescript-5");
const INSTALLED = { "node_modules/typescript": { link: TYPESCRIPT_5 } };
const NATIVE = "7.1.2";

/** Version 7 refuses this call of a namespace, and so sees nothing of what 5.9 checks through it. */
const OLD_INTEROP = { module: "commonjs", moduleResolution: "node" };
const STORE = {
  "node_modules/store/index.d.ts":
    "declare function make<T>(first: T): { set(next: T): void };\ndeclare namespace make {}\nexport = make;",
};
const storing = (next) =>
  `import * as make from "store";\nimport { die } from "./a";\nmake({ die }).set({ die: ${next} });\n`;

/** A package that gives the two versions different types. */
const SEEN_DIFFERENTLY = {
  "node_modules/kinds/package.json": '{ "name": "kinds", "typesVersions": { "<7": { "*": ["old/*"] } } }',
  "node_modules/kinds/index.d.ts": 'export type Kind = "a" | "b";\nexport type Result = number;',
  "node_modules/kinds/old/index.d.ts": 'export type Kind = "a" | "b" | "old";\nexport type Result = number;',
};
const SWITCH = `import type { Kind } from "kinds";
export function size(kind: Kind): number {
  switch (kind) { case "a": return 1; case "b": return 2; default: return 0; }
}
`;

describe("the user's compiler has the last word", () => {
  test("a fix that it refuses is withheld with its version and message, and the others are made", async () => {
    const { findings, summary, notes } = await expectRewrite({
      ...INSTALLED,
      ...SEEN_DIFFERENTLY,
      "src/a.ts": SWITCH + dies("⟦void→never⟧"),
    });
    expect(findings[0]).toMatchObject({
      status: "withheld",
      reason: "new-error",
      message: expect.stringMatching(/TypeScript 5\.9\.3 .*src\/a\.ts:3: TS1360: Type '"old"' does not satisfy/),
    });
    expect([summary.provedBy, notes]).toEqual([[NATIVE, "5.9.3"], []]);
  });

  test("what depended on a refused fix goes too", () =>
    expectRewrite(
      {
        ...INSTALLED,
        ...STORE,
        "src/a.ts": dies("void"),
        "src/b.ts": storing("() => {}"),
        "src/c.ts": `import { die } from "./a";
export function wrap(): void { die(); }
export function size(k: K | undefined): number { if (!k) die(); switch (k) { case "a": case "b": return 1; default: return 0; } }`,
      },
      { compilerOptions: OLD_INTEROP, reasons: ["new-error", "needs-another-fix", "not-exhaustive"] },
    ));

  test("it sees through an error that only version 7 has, so the fix need not be withheld", async () => {
    const files = { ...INSTALLED, ...STORE, "src/b.ts": storing("die") };
    await expectRewrite({ ...files, "src/a.ts": dies("⟦void→never⟧") }, { compilerOptions: OLD_INTEROP });
    const options = { compilerOptions: OLD_INTEROP, proof: "native", reasons: ["unproved-use"] };
    const { summary, notes } = await expectRewrite({ ...files, "src/a.ts": dies("void") }, options);
    expect([summary.provedBy, notes]).toEqual([[NATIVE], []]);
  });

  test("a refused fix steps down to its next form", () =>
    expectRewrite(
      {
        ...INSTALLED,
        "node_modules/stop/package.json": '{ "name": "stop", "typesVersions": { "<7": { "*": ["old/*"] } } }',
        "node_modules/stop/index.d.ts": "export function stop(value: never, message?: string): never;",
        "node_modules/stop/old/index.d.ts": "export function stop(value: never, code: number): never;",
        "src/a.ts": `import { stop } from "stop";
export const halt = stop;
export function size(k: K): number { switch (k) { case "a": case "b": return 1;⟦→ default: throw new Error(\`Unexpected value: \${String(k satisfies never)}\`);⟧ } }`,
      },
      { helper: "stop#stop" },
    ));

  test("errors from before do not count, and a new helper and components are read from memory", async () => {
    const size = 'export function size(k: K): number { switch (k) { case "a": case "b": return 1; } }';
    const { root } = new Project({
      ...BASICS,
      ...INSTALLED,
      "src/assertNever.ts": undefined,
      "src/a.ts": `${size}\nexport const wrong: string = 1;\n`,
      "src/b.vue": `<script lang="ts">\n${size}\n</script>\n`,
    });
    const { changes, summary } = await analyze({ cwd: root });
    expect(changes.map(({ file }) => file)).toEqual(["src/a.ts", "src/assertNever.ts", "src/b.vue"]);
    expect(summary).toMatchObject({ fixes: 2, withheld: 0, provedBy: [NATIVE, "5.9.3"] });
  });

  test("it reads a workspace package from its source, not from stale output", async () => {
    const build = { noEmit: false, declaration: true, outDir: "dist", rootDir: "src" };
    const { root } = new Project({
      ...INSTALLED,
      "package.json": '{ "workspaces": ["*"] }',
      ".gitignore": "dist\n",
      "core/package.json": '{ "name": "core", "types": "dist/index.d.ts" }',
      "core/tsconfig.json": tsconfig(build, { include: ["src"] }),
      "core/src/index.ts": dies("void"),
      "core/dist/index.d.ts": "export declare function die(): void;",
      "node_modules/core": { link: "../core" },
      "app/package.json": '{ "dependencies": { "core": "*" } }',
      "app/tsconfig.json": tsconfig(),
      "app/main.ts": 'import { die } from "core";\nexport function quit(): void { die(); }',
    });
    expect((await analyze({ cwd: root })).summary).toMatchObject({ fixes: 2, provedBy: [NATIVE, "5.9.3"] });
  });

  test("a part of the fixes is confirmed too", async () => {
    const { root } = new Project({
      ...BASICS,
      ...INSTALLED,
      ...STORE,
      "tsconfig.json": tsconfig(OLD_INTEROP),
      "src/a.ts": dies("void") + dies("void", "quit"),
      "src/b.ts": `import { quit } from "./a";\n${storing("quit")}`,
    });
    await withSession({ cwd: root }, async ({ result, prove }) => {
      const [die, quit] = result.findings;
      expect([die.status, quit.status]).toEqual(["fix", "fix"]);
      expect([...(await prove([die])).values()]).toEqual([expect.stringContaining("src/b.ts:4: TS2322")]);
      expect((await prove([quit])).size).toBe(0);
    });
  });

  test.runIf(process.platform === "linux")(
    "it runs once the native compiler has ended, and loads a project once",
    () => {
      const spy = `const fs = require("node:fs");
      const siblings = fs.readdirSync("/proc").filter((id) => /^\\d+$/.test(id)).flatMap((id) => {
        try { return fs.readFileSync(\`/proc/\${id}/stat\`, "utf8").match(\`\\\\((tsc)\\\\) [^Z] \${process.ppid} \`)?.[1] ?? []; } catch { return []; }
      });
      const ts = require(${JSON.stringify(TYPESCRIPT_5)});
      const note = (line) => fs.appendFileSync(\`\${__dirname}/log\`, \`\${line}\\n\`);
      note(\`native compilers: \${siblings.length}\`);
      module.exports = { ...ts, createSourceFile: (file, ...rest) => (note(file), ts.createSourceFile(file, ...rest)) };`;
      const project = new Project({
        ...BASICS,
        "node_modules/typescript/package.json": '{ "name": "typescript", "version": "5.9.3" }',
        "node_modules/typescript/index.js": spy,
        "src/a.ts": `${dies("void")}export const old: string = 1;\n`,
      });
      expect(project.cli().stdout).toContain("7.1.2 and 5.9.3 find no new error");
      const log = project.read("node_modules/typescript/log");
      expect(log).toContain("native compilers: 0");
      expect([log.match(/src\/a\.ts/g).length, log.match(/globals\.d\.ts/g).length]).toEqual([2, 1]);
    },
  );

  test("--check passes after --write", () => {
    const project = new Project({ ...BASICS, ...INSTALLED, ...SEEN_DIFFERENTLY, "src/a.ts": SWITCH + dies("void") });
    expect(project.cli(["--write"]).stdout).toContain("5.9.3");
    expect(project.cli(["--check"]).status).toBe(0);
    expect(project.cli(["--check", "--proof", "native"]).status).toBe(1);
  });
});

describe("without it, the result is the native one and says so", () => {
  const withPackage = (code, source = dies("void")) =>
    new Project({
      ...BASICS,
      "node_modules/typescript/package.json": '{ "name": "typescript", "version": "5.4.5" }',
      "node_modules/typescript/index.js": code,
      "src/a.ts": source,
    });

  test("if it is not installed", async () => {
    const { notes, summary } = await expectRewrite(dies("⟦void→never⟧"));
    expect(notes).toEqual([expect.stringMatching(/not installed for tsconfig.json.*7\.1\.2 alone/)]);
    expect(summary.provedBy).toEqual([NATIVE]);
  });

  test.each([
    ["throws", 'throw new Error("Debug Failure.");', /5\.4\.5 crashed \(Debug Failure\.\).*7\.1\.2 alone/],
    ["is killed", 'process.kill(process.pid, "SIGKILL");', /5\.4\.5 crashed \((SIGKILL|exit code 1)\)/],
  ])("if it %s", async (_, code, note) => {
    const { notes, summary } = await analyze({ cwd: withPackage(code).root });
    expect(notes).toEqual([expect.stringMatching(note)]);
    expect(summary).toMatchObject({ fixes: 1, provedBy: [NATIVE] });
  });

  test("if it runs out of memory", () => {
    const project = withPackage("for (const kept = []; ; ) kept.push(Array.from({ length: 1e5 }, Math.random));");
    const { status, stdout } = project.cli([], { env: { NODE_OPTIONS: "--max-old-space-size=100" } });
    expect([status, stdout]).toEqual([0, expect.stringContaining("Your TypeScript 5.4.5 ran out of memory")]);
  });

  test("if another copy is wanted and cannot be had", async () => {
    const locateTypeScript = (version) => {
      throw new Error(`no ${version} here`);
    };
    const { notes } = await analyze({ cwd: withPackage("").root, locateTypeScript });
    expect(notes).toEqual([expect.stringContaining("could not be loaded (no 5.4.5 here)")]);
  });

  test.each([
    ["with no fix to confirm", dies("never"), {}],
    ["with the native proof", dies("void"), { proof: "native" }],
  ])("it is not loaded %s", async (_, source, options) => {
    const project = withPackage('require("node:fs").writeFileSync(`${__dirname}/loaded`, "");', source);
    expect((await analyze({ cwd: project.root, ...options })).notes).toEqual([]);
    expect(fs.existsSync(project.path("node_modules/typescript/loaded"))).toBe(false);
  });
});
