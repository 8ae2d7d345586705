import path from "node:path";
import fc from "fast-check";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { analyze } from "../src/index.ts";
import { javaScriptCompiler, nativeCompiler } from "./support/plain-proof/compilers.js";
import { check, PlainProof } from "./support/plain-proof/plain-proof.js";
import { Project, ROOT } from "./support/project.js";
import { workspaces } from "./support/workspaces.js";

// WORKSPACES=500 SEED=1 npx vitest run workspaces
// SHRINK=1 looks for the smallest workspace that fails.
const COUNT = Number(process.env.WORKSPACES ?? 12);
const SEED = Number(process.env.SEED ?? 2026);

const typeScript5 = javaScriptCompiler(ts);
const TYPESCRIPT_5 = { "node_modules/typescript": { link: path.join(ROOT, "node_modules/typescript-5") } };

async function expectPlainProofAgrees({ files, configs, options, hasTypeScript5 }) {
  const project = new Project({ ...files, ...(hasTypeScript5 && TYPESCRIPT_5) });
  const projectsWith = (compiler) => configs.map((config) => ({ config: project.path(config), compiler }));
  const errorsBefore = projectsWith(typeScript5).flatMap((one) => check(one).errors);
  expect(errorsBefore, "errors of the generated workspace").toEqual([]);

  const cwd = project.path(options.cwd);
  const { findings, errors } = await analyze({ ...options, cwd });
  expect(errors).toEqual([]);
  expect(findings).toContainEqual(expect.objectContaining({ label: "unused", status: "fix" }));
  const proof = new PlainProof(path.resolve(cwd), [nativeCompiler, typeScript5].flatMap(projectsWith));
  expect(proof.judge(findings)).toEqual({ added: [], unchecked: [], withoutCause: [] });
}

function describeFailure({ counterexample: [{ files, options, hasTypeScript5 }], errorInstance }) {
  const listing = Object.entries(files).map(
    ([name, text]) => `--- ${name}\n${typeof text === "string" ? text : `a link to ${text.link}\n`}`,
  );
  errorInstance.message += `\n${JSON.stringify({ options, hasTypeScript5 })}\n${listing.join("")}`;
  return errorInstance;
}

test.each(Array.from({ length: COUNT }, (_, index) => SEED + index))(
  "the plain proof agrees with the product in the workspace of seed %i",
  async (seed) => {
    const settings = { seed, numRuns: 1, unbiased: true, endOnFailure: !process.env.SHRINK };
    const outcome = await fc.check(fc.asyncProperty(workspaces, expectPlainProofAgrees), settings);
    if (outcome.failed) throw describeFailure(outcome);
  },
);
