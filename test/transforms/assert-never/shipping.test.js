import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { analyze } from "../../../src/index.ts";
import { BASICS, HELPER, Project } from "../../support/project.js";
import { expectRewrite } from "../../support/rewrites.js";

const closed = (ending) =>
  `export function size(k: K): number { switch (k) { case "a": case "b": return 1;⟦→ default: ${ending};⟧ } }\n`;
const SELF_CONTAINED = closed("throw new Error(`Unexpected value: ${String(k satisfies never)}`)");
const calling = (from, name = "assertNever") =>
  `⟦→import { ${name} } from "${from}";\n\n⟧${closed(`return ${name}(k)`)}`;
const UNIT = "export type Unit = 1;\nexport const unit = 1;\n";
const loading = (from) => `import { unit } from "${from}";\nlog(unit);\n`;
const expectIn = (files, options) => expectRewrite({ "src/assertNever.ts": undefined, ...files }, options);

describe("a new helper", () => {
  const SHARED = {
    "shared/utils/unit.ts": UNIT,
    "app/utils/unit.ts": UNIT,
    "app/main.ts": loading("../shared/utils/unit") + 'export * from "./utils/unit";\n',
    "server/main.ts": loading("../shared/utils/unit"),
    "version.ts": UNIT,
    "vite.config.ts": loading("./version"),
  };

  test("goes where most users reach it, and among its like", () =>
    expectIn(
      {
        ...SHARED,
        "app/a.ts": calling("../shared/utils/assertNever"),
        "server/a.ts": calling("../shared/utils/assertNever"),
        "worker/a.ts": SELF_CONTAINED,
      },
      { creates: ["shared/utils/assertNever.ts"] },
    ));

  test("stays in the folder of its only users", () =>
    expectIn({ ...SHARED, "app/a.ts": calling("./utils/assertNever") }, { creates: ["app/utils/assertNever.ts"] }));

  test("is not drawn away by switches that only get a guard", () => {
    const guarded =
      'export function f(k: K) { switch (k) { case "a": case "b": return 1; default: ⟦→k satisfies never; ⟧return 0; } }';
    const worker = {
      "worker/unit.ts": UNIT,
      "worker/main.ts": loading("./unit"),
      "worker/a.ts": guarded,
      "worker/b.ts": guarded,
    };
    return expectIn(
      { ...SHARED, ...worker, "server/a.ts": calling("../shared/utils/assertNever") },
      { creates: ["shared/utils/assertNever.ts"] },
    );
  });

  test("stays out of a folder that is entered only through its index", () =>
    expectIn(
      { "src/utils/index.ts": UNIT, "src/main.ts": loading("./utils"), "src/a.ts": calling("./assertNever") },
      { creates: ["src/assertNever.ts"] },
    ));
});

describe("a helper in another top folder", () => {
  const HELPERS = { "assertNever.ts": HELPER, "unit.ts": UNIT };

  test("is imported where that folder's values are loaded already", () =>
    expectIn({ ...HELPERS, "server/main.ts": loading("../unit"), "server/deep/a.ts": calling("../../assertNever") }));

  test.each([
    ["nothing", {}],
    ["a config", { "vite.config.ts": 'export * from "./assertNever";', "server/db.config.ts": loading("../unit") }],
    ["a test", { "server/a.test.ts": loading("../unit") }],
    ["a script", { "server/scripts/seed.ts": loading("../../unit") }],
    ["an import of types", { "server/main.ts": 'import { Unit } from "../unit";\nexport type One = Unit;' }],
    ["an unused import", { "server/main.ts": 'import { unit } from "../unit";' }],
    ["a lazy import", { "server/main.ts": 'export const load = () => import("../unit");' }],
    ["an import of a config", { "vite.config.ts": UNIT, "server/main.ts": loading("../vite.config") }],
  ])("is not imported on the evidence of %s", (_, files) =>
    expectIn({ ...HELPERS, ...files, "server/a.ts": SELF_CONTAINED }),
  );

  test("is not imported by a part of the folder that loads from elsewhere", () =>
    expectIn(
      {
        "app/assertNever.ts": HELPER,
        "app/unit.ts": UNIT,
        "server/unit.ts": UNIT,
        "plugins/client/main.ts": loading("../../app/unit"),
        "plugins/client/a.ts": calling("../../app/assertNever"),
        "plugins/server/main.ts": loading("../../server/unit"),
        "plugins/server/a.ts": SELF_CONTAINED,
      },
      { createFiles: false },
    ));
});

describe("an alias", () => {
  const options = { compilerOptions: { paths: { "@shared/*": ["./shared/*"] } } };
  const files = { "shared/assertNever.ts": HELPER, "shared/unit.ts": UNIT };

  test("is copied from the files around", () =>
    expectIn(
      { ...files, "app/main.ts": loading("@shared/unit"), "app/deep/a.ts": calling("@shared/assertNever") },
      options,
    ));

  test("stands with the project's own modules, and not among the packages", () =>
    expectIn(
      {
        ...files,
        "app/main.ts": loading("@shared/unit"),
        "app/a.ts": `import { a } from "history";\nimport { b } from "sonner";⟦→\nimport { assertNever } from "@shared/assertNever";⟧\n${closed("return assertNever(k)")}`,
      },
      options,
    ));

  test("is not copied from a folder that is built apart", () =>
    expectIn(
      {
        ...files,
        "app/main.ts": loading("@shared/unit"),
        "app/other.ts": loading("@shared/unit"),
        "server/main.ts": loading("../shared/unit"),
        "server/a.ts": calling("../shared/assertNever"),
      },
      options,
    ));
});

describe("--helper with a file that is not there", () => {
  const OPEN = SELF_CONTAINED.replace(/⟦[^⟧]*⟧/, "");

  test.each(["src/util/never.ts", "./src/util/never", "src/util/never.js"])("creates %s", (module) =>
    expectRewrite(
      { "src/a.ts": calling("./util/never", "unreachable") },
      { helper: `${module}#unreachable`, creates: ["src/util/never.ts"] },
    ),
  );

  test.each([
    ["src/out/never.ts", "git ignores it"],
    ["src/a.ts/never.ts", "src/a.ts is no folder"],
    ["src/never.d.ts", "a declaration file can hold no code"],
    ["../never.ts", "it lies outside the working directory"],
  ])("says why %s cannot be created", async (module, cause) => {
    const { root } = new Project({ ...BASICS, ".gitignore": "out", "src/a.ts": OPEN });
    await expect(analyze({ cwd: root, helper: `${module}#stop` })).rejects.toThrow(`cannot be created: ${cause}`);
  });

  test.each([
    ["src/never.ts", { createFiles: false }, "this run cannot create it"],
    ["lib/never.ts", {}, "nothing shows that its folder is built and shipped with the file"],
  ])("makes do without %s, and says so", async (module, options, cause) => {
    const { notes } = await expectRewrite(SELF_CONTAINED, { ...options, helper: `${module}#stop`, proof: "native" });
    expect(notes).toEqual([expect.stringContaining(cause)]);
  });

  test("leaves no folder behind if --verify refuses the fix", () => {
    const project = new Project({ ...BASICS, "src/a.ts": OPEN });
    const command = `node -e "process.exit(Number(fs.existsSync('src/util')))"`;
    const { stdout } = project.cli(["--write", "--helper", "src/util/never.ts#stop", "--verify", command]);
    expect(stdout).toContain("1 withheld");
    expect(fs.existsSync(project.path("src/util"))).toBe(false);
  });
});
