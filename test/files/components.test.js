import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, test } from "vitest";
import { splitComponent } from "../../src/files/components.ts";
import { BASICS, dies, IS_POSIX, OFFLINE_ENV, Project, tsconfig } from "../support/project.js";
import { expectRewrite } from "../support/rewrites.js";
import { installTools } from "../support/tools.js";

const WRAPS = {
  vue: (script, markup) =>
    `<script setup lang="ts">\n${script}</script>\n\n<template>\n  <p>{{ ${markup} }}</p>\n</template>\n`,
  svelte: (script, markup) => `<script lang="ts">\n${script}</script>\n\n<p>{${markup}}</p>\n`,
  astro: (script, markup) => `---\n${script}---\n\n<p>{${markup}}</p>\n`,
};
const SIZE =
  'function size(k: K): number { switch (k) { case "a": case "b": return 1;⟦→ default: return assertNever(k);⟧ } }';
const IMPORT = 'import { assertNever } from "./assertNever";';

describe("only scripts are edited", () => {
  test.each([
    [
      "a.vue",
      `<!-- <script>x</script> -->\n<template>\n  <script>😀</script>\n</template>\n<script setup lang="ts" generic="T extends Array<K>">\n⟦→${IMPORT}\n\n⟧${SIZE}\n</script>\n`,
    ],
    ["a.vue", `<script lang="ts">⟦→${IMPORT} ⟧${SIZE}</script>`],
    [
      "a.vue",
      `<script lang="tsx">\nexport default {};\n</script>\n<script setup lang="tsx">\nfunction die(): ⟦void→never⟧ { throw 1; }\n</script>`,
    ],
    [
      "a.svelte",
      `<svelte:head><script>x</script></svelte:head>\n<script lang="ts">\n\t⟦→${IMPORT}\n\n\t⟧${SIZE}\n</script>\n<p>{size("a")}</p>\n`
        .replace("\t⟦→", "⟦→\t")
        .replace("\n\n\t⟧", "\n\n⟧\t"),
    ],
    ["a.astro", `---\r\n⟦→${IMPORT}\r\n\r\n⟧${SIZE}\r\n---\r\n<script>function die(): void { throw 1; }</script>\r\n`],
  ])("in %s: %s", (name, text) => expectRewrite({ [`src/${name}`]: text }));

  test("and not the scripts inside markup", () => {
    const inner = "<script>function inner() { throw 1; }</script>";
    const own = `<script lang="ts">\n${dies("⟦void→never⟧")}</script>\n`;
    return expectRewrite({
      "src/element.svelte": `${own}<div>${inner}</div>`,
      "src/block.svelte": `${own}{#if true}${inner}{/if}`,
      "src/html.svelte": `${own}{@html "${inner}"}`,
      "src/last.svelte": `{#if 1 <a}<Row on:click={() => 1} />{/if}\n<Script>x</Script>\n${own}`,
      "src/last.vue": `<template><template v-if="1 > 0"><Textarea /></template>\n${inner}</template>\n${own}`,
    });
  });

  test("and not a plain script beside a typed one", () =>
    expectRewrite(
      {
        "src/a.svelte": `<script context="module">\nexport function plain() { throw 1; }\n</script>\n${WRAPS.svelte(dies("⟦void→never⟧"), 1)}`,
      },
      { reasons: ["unchecked-file", "never-returns"] },
    ));

  test("a component gets a default export unless its code has one", () => {
    const exportsOf = (script) =>
      splitComponent("a.vue", `<script>${script}</script>`).code.includes("default Object()");
    expect(exportsOf("// no export default here")).toBe(true);
    expect(exportsOf("export /* it */ default {}")).toBe(false);
    expect(exportsOf("export { options as default }")).toBe(false);
  });

  test("of a component that is named, beside a module of its name", () =>
    expectRewrite(
      {
        "src/a.svelte": WRAPS.svelte(dies("⟦void→never⟧"), 1),
        "src/a.svelte.ts": dies("void"),
        "src/b.svelte": WRAPS.svelte(dies("void"), 1),
      },
      { paths: ["src/a.svelte"] },
    ));

  test("of the components that the config takes in", () =>
    expectRewrite({
      "base.json": tsconfig({}, { include: ["src/**/*.vue", "src/*.d.ts"], exclude: ["src/old"] }),
      "tsconfig.json": '{ "extends": "./base.json" }',
      "src/[id]/a.vue": WRAPS.vue(dies("⟦void→never⟧"), 1),
      "src/old/b.vue": WRAPS.vue(dies("void"), 1),
    }));
});

describe("what may reach markup is left alone", () => {
  const DIE = 'import { die } from "./die";\n';
  test.each([
    ["a name", { "src/a.vue": WRAPS.vue(DIE, "die") }],
    ["a value that holds it", { "src/a.svelte": WRAPS.svelte(`${DIE}const all = { die };\n`, "$all") }],
    ["a prop", { "src/a.svelte": WRAPS.svelte(`${DIE}export let onError = die;\n`, 1) }],
    [
      "an exposed name",
      { "src/a.vue": WRAPS.vue(`${DIE}declare function defineExpose(x: object): void;\ndefineExpose({ die });\n`, 1) },
    ],
    ["a script in markup", { "src/a.astro": '---\n---\n<script>import { die } from "./die";</script>' }],
    [
      "a global",
      {
        "src/auto.d.ts": 'export {};\ndeclare global { const die: typeof import("./die").die; }',
        "src/a.vue": WRAPS.vue("", "die"),
      },
    ],
    [
      "a variable that a call would narrow",
      { "src/a.vue": WRAPS.vue(`${DIE}declare const user: string | undefined;\nif (!user) die();\n`, "user") },
    ],
    ["an export that the framework reads", { "src/+page.ts": `${DIE}export const load = die;` }],
  ])("%s", (_, files) => expectRewrite({ "src/die.ts": dies("void"), ...files }, { reasons: ["reaches-markup"] }));

  test("a prop is not narrowed by its default", () =>
    expectRewrite(
      { "src/a.svelte": WRAPS.svelte('export let k: K = "a";\nswitch (k) { case "a": }\n', 1) },
      { reasons: ["narrowed-in-component"] },
    ));
});

describe("the frameworks' own checkers accept the result", () => {
  const TOOLS = [
    "typescript@5.9.3",
    "vue@3.5.48",
    "vue-tsc@3.4.4",
    "svelte@5.61.1",
    "svelte-check@4.8.1",
    "astro@5.18.2",
    "@astrojs/check@0.9.12",
  ];
  let installed;
  beforeAll(() => {
    installed = installTools("checkers", TOOLS);
  }, 300_000);

  test.each([
    ["vue", ["vue-tsc", "--noEmit"]],
    ["svelte", ["svelte-check"]],
    ["astro", ["astro-check"]],
  ])("%s", (kind, [checker, ...args]) => {
    const names = ["inScript", "inMarkup", "called"];
    const script = `import { ${names.join(", ")} } from "./lib";
const handlers = [inScript];
handlers.push(() => {});
function size(k: "a" | "b"): number {
  if (handlers.length > 2) called();
  switch (k) {
    case "a":
    case "b":
      return 1;
  }
}
`;
    const project = new Project({
      "package.json": BASICS["package.json"],
      "tsconfig.json": tsconfig({ skipLibCheck: true, lib: ["es2022", "dom"] }, { include: ["src"] }),
      node_modules: { link: installed },
      "src/lib.ts": names.map((name) => dies("void", name)).join(""),
      [`src/a.${kind}`]: WRAPS[kind](script, '[inMarkup].concat(() => {}).length + size("a")'),
    });
    const check = () =>
      spawnSync(project.path(`node_modules/.bin/${checker}`), args, {
        cwd: project.root,
        encoding: "utf8",
        env: OFFLINE_ENV,
        shell: !IS_POSIX,
      });

    expect(JSON.parse(project.cli(["--write", "--format", "json"]).stdout).summary).toMatchObject({
      fixes: 2,
      withheld: 1,
      skipped: 1,
    });
    expect(project.read(`src/a.${kind}`)).toContain("return assertNever(k)");
    const { status, stdout } = check();
    expect(status, stdout).toBe(0);

    // The checker does see what was left alone.
    project.write({ "src/lib.ts": project.read("src/lib.ts").replace("inMarkup(): void", "inMarkup(): never") });
    expect(check().stdout).toContain("never");
  });
});
