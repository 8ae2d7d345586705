import path from "node:path";
import fc from "fast-check";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { gate } from "./support/changes.js";
import { growingWorkspaces } from "./support/growing-unions.js";
import { Project, withSlashes } from "./support/project.js";
import { programOf } from "./support/referees.js";

// CHANGES=500 SEED=1 npx vitest run changes
const COUNT = Number(process.env.CHANGES ?? 40);
const SEED = Number(process.env.SEED ?? 2026);

const byText = (one, other) => one.localeCompare(other);

/** The functions in which TypeScript 5.9 reports a guard. */
function flaggedIn(files, configs) {
  const { root } = new Project(files);
  const errors = configs.flatMap((config) => programOf(root, config).getSemanticDiagnostics());
  expect(errors.filter(({ code }) => code !== 1360).map(({ messageText }) => messageText)).toEqual([]);
  const places = errors.map(({ file, start }) => {
    const owner = ts.findAncestor(ts.getTokenAtPosition(file, start), ts.isFunctionDeclaration);
    return `${withSlashes(path.relative(root, file.fileName))} ${owner.name.text}`;
  });
  return [...new Set(places)].toSorted(byText);
}

test(
  "the switches left behind are those in which a guard would have come to fail",
  { timeout: COUNT * 20_000 },
  async () => {
    let forgotten = 0;
    const property = fc.asyncProperty(growingWorkspaces, async ({ configs, sites, before, after }) => {
      const partial = flaggedIn(
        before(() => true),
        configs,
      );
      const wasExhaustive = (site) => site.before !== undefined && !partial.includes(site.before);
      const expected = flaggedIn(after(wasExhaustive), configs);
      forgotten += expected.length;

      const [old, current] = [before(() => false), after(() => false)];
      const project = new Project({});
      project.commit(old);
      project.remove(Object.keys(old).filter((name) => !(name in current)));
      project.write(current);
      const { findings, comparison, errors } = await gate(project);
      const reported = findings.filter(({ causedByChange }) => causedByChange);
      const listing = JSON.stringify({ sites, old, current }, undefined, 1).replaceAll("\\n", "\n");
      expect(reported.map(({ file, label }) => `${file} ${label.split(":")[0]}`).toSorted(byText), listing).toEqual(
        expected,
      );
      expect([...errors, ...comparison.unjudged]).toEqual([]);
    });
    await fc.assert(property, { seed: SEED, numRuns: COUNT, unbiased: true, endOnFailure: true });
    expect(forgotten).toBeGreaterThan(COUNT);
  },
);
