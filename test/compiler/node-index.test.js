import { descendants } from "../../src/compiler/syntax.ts";
import { API } from "typescript/sync";
import { expect, onTestFinished, test } from "vitest";
import { nodesOfKind } from "../../src/compiler/node-index.ts";
import { Project, ROOT, tsconfig } from "../support/project.js";

const DOCUMENTED = `/** See {@link other}.
 * @template T
 * @param {T | undefined} value
 * @returns {typeof import("./a.js")}
 */
export function first(value) { return /** @type {any} */ (value); }
/** @typedef {{ kind: "a" }} Other */
`;

test("reading the table of nodes finds what a plain walk finds, in the same order", () => {
  const files = ["a.js", "b.ts", `${ROOT}/src/engine/session.ts`];
  const project = new Project({
    "tsconfig.json": tsconfig({ allowJs: true, noResolve: true }, { files }),
    "a.js": DOCUMENTED,
    "b.ts": DOCUMENTED,
  });
  const api = new API({ cwd: project.root });
  onTestFinished(() => api.close());
  const config = project.path("tsconfig.json");
  const { program } = api.createSnapshot({ openProjects: [config] }).getConfiguredProject(config);

  for (const file of program.getRootFileNames()) {
    const tree = program.getSourceFile(file);
    const ids = (nodes) => nodes.map(({ id }) => id);
    expect(ids(nodesOfKind(tree, () => true))).toEqual(ids([...descendants(tree)]));
  }
});
