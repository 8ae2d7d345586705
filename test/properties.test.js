import path from "node:path";
import fc from "fast-check";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { analyze, write } from "../src/index.ts";
import { load } from "./support/execute.js";
import { GLOBALS, programs, TYPES } from "./support/programs.js";
import { Project, tsconfig } from "./support/project.js";
import { programOf } from "./support/referees.js";

// PROGRAMS=6000 SEED=1 npx vitest run properties
const COUNT = Number(process.env.PROGRAMS ?? 240);
const SEED = Number(process.env.SEED ?? 2026);
const BATCH = 40;
const MODES = ["auto", "throw", "preserve"];
const STRICTER = [{}, { noImplicitReturns: true, noFallthroughCasesInSwitch: true, allowUnreachableCode: false }];
const UNREACHABLE = 7027;
const CHECK = / satisfies |assertNever\(/g;

/** By file, TypeScript 5.9's errors. */
function errorsIn(project) {
  const errors = {};
  for (const { file, code, start, messageText } of ts.getPreEmitDiagnostics(programOf(project.root))) {
    (errors[path.basename(file.fileName)] ??= []).push({
      code,
      start,
      tree: file,
      text: ts.flattenDiagnosticMessageText(messageText, " "),
    });
  }
  return errors;
}

function expectSameBehavior(before, after, others, mode) {
  const [runBefore, runAfter] = [load(before, others), load(after, others)];
  for (const [, name, head] of after.matchAll(/export (?:function|const) (f\d)([^{]*)/g)) {
    for (let seed = 1; seed <= 24; seed++) {
      const allowsInvalid = seed % 2 === 0;
      const outcome = runAfter(name, seed, allowsInvalid);
      if (!allowsInvalid || mode === "preserve") {
        expect(outcome, `${name}, seed ${seed}`).toEqual(runBefore(name, seed, allowsInvalid));
      }
      if (head.includes("never")) expect(outcome, `${name} is never`).not.toHaveProperty("returned");
    }
  }
}

/** Where the statements start that run before a position, in its own block or those around it. */
function startsLeadingTo(tree, position) {
  const starts = [];
  const visit = (node) => {
    if (position < node.pos || position >= node.end) return;
    starts.push(
      ...(node.statements ?? []).map((statement) => statement.getStart(tree)).filter((start) => start <= position),
    );
    node.forEachChild(visit);
  };
  visit(tree);
  return starts;
}

const closing = ({ text }) => (text.trim() === "}" ? text.length : 0);

/** Puts the file together from the original and the reported edits, and gives where each old position went. */
function expectOnlyEdits(before, after, edits, mode) {
  const distinct = [...new Map(edits.map((edit) => [JSON.stringify(edit), edit])).values()].toSorted(
    (one, other) => one.start - other.start || closing(other) - closing(one),
  );
  let [rebuilt, cursor] = ["", 0];
  for (const { start, end, text } of distinct) {
    if (mode !== "throw") expect(before.slice(start, end)).toMatch(/^(void|any|throw new Error\(|\)|\s*)$/);
    rebuilt += before.slice(cursor, start) + text;
    cursor = end;
  }
  expect(rebuilt + before.slice(cursor)).toBe(after);
  return (position) =>
    distinct
      .filter(({ end }) => end <= position)
      .reduce((moved, { start, end, text }) => moved + text.length - (end - start), position);
}

function generate(seed, compilerOptions) {
  const texts = Object.fromEntries(
    fc.sample(programs, { seed, numRuns: BATCH }).map((text, index) => [`p${index}.ts`, text]),
  );
  const basics = { "tsconfig.json": tsconfig(compilerOptions), "types.ts": TYPES, "globals.d.ts": GLOBALS };
  return { texts, project: new Project({ ...basics, ...texts }) };
}

/** What other files see of each program, according to TypeScript 5.9. */
function exportedTypes(project, files) {
  const program = programOf(project.root);
  const checker = program.getTypeChecker();
  return files.flatMap((file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(project.path(file))))
      .map((symbol) => `${file} ${symbol.name}: ${checker.typeToString(checker.getTypeOfSymbol(symbol))}`),
  );
}

const batches = Array.from({ length: Math.ceil(COUNT / BATCH) }, (_, index) => [
  SEED + index,
  MODES[index % 3],
  STRICTER[index % 2],
  index % 4 >= 2,
]);

test.each(batches)(
  "the promises hold for seed %i with --defaults %s, %j, --complete %s",
  async (seed, defaults, compilerOptions, complete) => {
    const { texts, project } = generate(seed, compilerOptions);
    const errorsBefore = errorsIn(project);

    const result = await analyze({ cwd: project.root, defaults, complete });
    await write(result);
    expect(result.errors).toEqual([]);
    expect(result.summary.fixes).toBeGreaterThan(BATCH / 4);
    const again = await analyze({ cwd: project.root, defaults, complete });
    const errorsAfter = errorsIn(project);
    const fixes = result.findings.filter(({ status }) => status === "fix");
    const others = { "./types": TYPES, "./assertNever": project.contents()["assertNever.ts"] };
    project.write({ "types.ts": TYPES.replace(/\/\*\+(.*?)\*\//g, "$1") });
    const errorsWithNewMembers = errorsIn(project);

    for (const [file, before] of Object.entries(texts)) {
      const after = project.read(file);
      try {
        expect(again.changes.find((change) => change.file === file)?.after, "a second run").toBeUndefined();
        if (after === before) continue;
        const edits = fixes.flatMap((fix) => fix.edits).filter((edit) => edit.file === file);
        const move = expectOnlyEdits(before, after, edits, defaults);
        const known = new Set(errorsBefore[file]?.map(({ code, start }) => `${code}@${move(start)}`));
        // 5.9 reports dead code once after a throw, but for each statement after a call.
        const isKnown = ({ code, start, tree }) =>
          (code === UNREACHABLE ? startsLeadingTo(tree, start) : [start]).some((position) =>
            known.has(`${code}@${position}`),
          );
        expect(
          errorsAfter[file]?.filter((error) => !isKnown(error)).map(({ text }) => text) ?? [],
          "new errors",
        ).toEqual([]);
        const caught = errorsWithNewMembers[file]?.filter(
          ({ code, text }) => code === 1360 || (code === 2345 && text.includes("'never'")),
        );
        expect(caught?.length ?? 0, "checks that catch a new member").toBe(after.match(CHECK)?.length ?? 0);
        expectSameBehavior(before, after, others, defaults);
      } catch (error) {
        error.message += `\n--- before\n${before}--- after\n${after}`;
        throw error;
      }
    }
  },
);

test.each(batches.filter(([, defaults]) => defaults !== "throw"))(
  "assert-never changes no exported type for seed %i with --defaults %s",
  async (seed, defaults, compilerOptions, complete) => {
    const { texts, project } = generate(seed, compilerOptions);
    const before = exportedTypes(project, Object.keys(texts));
    const result = await analyze({ cwd: project.root, defaults, complete, only: "assert-never" });
    await write(result);
    expect(result.summary.fixes).toBeGreaterThan(BATCH / 8);
    expect(exportedTypes(project, Object.keys(texts))).toEqual(before);
  },
);
