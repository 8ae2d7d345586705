import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { BASICS, dies, Project, ROOT, temporaryDirectory, tsconfig } from "./support/project.js";
import { execute } from "./support/tools.js";

// What npm sets for its scripts would point the inner npm at this repository.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cafile|cache)$)/i.test(name)),
);
const run = (cwd, command, ...args) => execute(command, args, { cwd, env, stdio: "pipe" });

const SOURCES = {
  "a tarball": () => {
    const directory = temporaryDirectory();
    return path.join(directory, run(ROOT, "npm", "pack", "--silent", "--pack-destination", directory).trim());
  },
  "a git URL": () => {
    const repository = new Project({});
    for (const name of ["package.json", "package-lock.json", "dist"]) {
      fs.cpSync(path.join(ROOT, name), repository.path(name), { recursive: true });
    }
    repository.commit();
    return `git+${pathToFileURL(repository.root)}`;
  },
};

const USE = `import { analyze, type Finding } from "never-codemod";
export const findings: Finding[] = (await analyze({ defaults: "preserve" })).findings;
// @ts-expect-error
void analyze({ defaults: "always" });
`;

test.each(Object.entries(SOURCES))(
  "installed from %s beside TypeScript 5.9, it works, and so do its types",
  (_, source) => {
    const project = new Project({
      ...BASICS,
      "tsconfig.json": tsconfig({ module: "nodenext" }),
      "src/a.ts": dies("void"),
      "src/use.mts": USE,
    });
    run(
      project.root,
      "npm",
      "install",
      "--prefer-offline",
      "--no-audit",
      "--no-fund",
      "--save-dev",
      "typescript@5.9.3",
      source(),
    );
    expect(run(project.root, "npx", "never-codemod", "--write")).toContain("Applied 1 fix");
    expect(project.read("src/a.ts")).toBe(dies("never"));
    expect(run(project.root, "npx", "tsc", "--version")).toContain("5.9.3");
    expect(run(project.root, "npx", "tsc")).toBe("");
    expect(
      run(project.root, "node", "--print", 'typeof require("never-codemod/dist/transforms/assert-never.cjs")'),
    ).toBe("function\n");
    expect(fs.existsSync(project.path("node_modules/jscodeshift"))).toBe(false);
  },
  300_000,
);
