import * as ts from "typescript/ast";
import { API } from "typescript/sync";
import { expect, onTestFinished, test } from "vitest";
import { identifiersNamed, nodesOfKind, REQUIRED_TEXT } from "../../src/compiler/node-index.ts";
import { descendants, isWritten, lineage } from "../../src/compiler/syntax.ts";
import { Project, ROOT, tsconfig } from "../support/project.js";

const ODD = `/** See {@link other}. @param {"a"} value */
export function first(value) /* body */ { return /** @type {any} */ (value); }
export const $é = (v\\u0061lue) => ({ get a()
  // body
  { if(value)throw this; else switch(\`\${value}\`){default:return class{ m(){} }} } });
`;

test("a walk that follows the text finds what a plain walk finds, in the same order", () => {
  const files = ["a.js", "b.ts", `${ROOT}/src/engine/engine.ts`, `${ROOT}/src/cli/run.ts`];
  const project = new Project({
    "tsconfig.json": tsconfig({ allowJs: true, noResolve: true }, { files }),
    "a.js": ODD,
    "b.ts": ODD,
  });
  const api = new API({ cwd: project.root });
  onTestFinished(() => api.close());
  const config = project.path("tsconfig.json");
  const { program } = api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config);
  const ids = (nodes) => nodes.map(({ id }) => id);

  for (const tree of program.getRootFileNames().map((file) => program.getSourceFile(file))) {
    const all = [...descendants(tree)].filter((node) => lineage(node).every(isWritten));
    for (const isKind of REQUIRED_TEXT.keys()) expect(ids(nodesOfKind(tree, isKind))).toEqual(ids(all.filter(isKind)));
    for (const name of ["value", "$é", "settings"]) {
      const named = all.filter((node) => ts.isIdentifier(node) && node.text === name);
      expect(ids(identifiersNamed(tree, name))).toEqual(ids(named));
    }
  }
});
