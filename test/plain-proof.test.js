// The referee has to be able to say no.
import path from "node:path";
import ts from "typescript-5";
import { describe, expect, test } from "vitest";
import { commandLineCompiler, javaScriptCompiler, nativeCompiler } from "./support/plain-proof/compilers.js";
import { PlainProof } from "./support/plain-proof/plain-proof.js";
import { dies, Project, ROOT, tsconfig } from "./support/project.js";

const LIB = `export const broken: string = 1;\n${dies("void", "used")}${dies("void", "free")}`;
const FILES = {
  "lib/tsconfig.json": tsconfig({ lib: ["es5"] }),
  "lib/a.ts": `\ufeff${LIB}`,
  "app/tsconfig.json": tsconfig({ lib: ["es5"] }),
  "app/b.ts": 'import { used } from "../lib/a";\nexport let handler = used;\nhandler = () => {};\n',
  "loose.ts": "",
};

const insertion = (file, text) => ({ file, start: 0, end: 0, text });
const fix = (...edits) => ({ status: "fix", edits });
const withheld = (edit, quoted) => ({
  status: "withheld",
  reason: "new-error",
  message: `The fix is withheld, because it would cause ${quoted}: text`,
  edits: [edit],
});
function annotation(name) {
  const start = LIB.indexOf("void", LIB.indexOf(name));
  return { file: "lib/a.ts", start, end: start + "void".length, text: "never" };
}

describe.each([
  ["version 7", nativeCompiler],
  ["version 5", javaScriptCompiler(ts)],
  ["a tsc script", commandLineCompiler(path.join(ROOT, "node_modules/typescript/bin/tsc"), "7")],
])("with %s", (_, compiler) => {
  function judge(...findings) {
    const project = new Project(FILES);
    const found = project.contents();
    const projects = ["lib", "app"].map((name) => ({ config: project.path(`${name}/tsconfig.json`), compiler }));
    const verdict = new PlainProof(project.root, projects).judge(findings);
    expect(project.contents()).toEqual(found);
    return { ...verdict, project };
  }

  test("it finds errors in other projects and in new files, and not an old one that has moved", () => {
    const { added, unchecked, project } = judge(
      fix(annotation("used"), insertion("lib/a.ts", "// 😀\n\n")),
      fix({ ...insertion("lib/new.ts", "export const a = missing;"), adds: "file" }),
      fix(insertion("loose.ts", ";")),
    );
    expect(added).toMatchObject([
      { file: project.path("lib/new.ts"), line: 1, code: "TS2304" },
      { file: project.path("app/b.ts"), line: 3, code: "TS2322" },
    ]);
    expect(unchecked).toEqual([project.path("loose.ts")]);
  });

  test("it tells a true reason for withholding from a false one", () => {
    const groundless = [
      withheld(annotation("free"), "app/b.ts:3: TS2322"),
      withheld(annotation("used"), "lib/a.ts:1: TS2322"),
    ];
    expect(judge(withheld(annotation("used"), "app/b.ts:3: TS2322"), ...groundless).withoutCause).toEqual(groundless);
  });
});
