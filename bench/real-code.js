import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript-5";
import { analyze, write } from "../dist/index.js";
import { PACKAGES, realProject, TSC } from "./install.js";
import { printTable } from "./measure.js";

const errorsIn = (cwd) =>
  (spawnSync(TSC, { cwd, encoding: "utf8" }).stdout.match(/^\S.*error TS\d+/gm) ?? []).map((line) =>
    line.replace(/\(\d+,\d+\)/, ""),
  );

/** Writes the fixes, and has `tsc` and a second run judge them. */
export async function migrateRealCode() {
  const rows = [];
  for (const [name, { spec }] of Object.entries(PACKAGES)) {
    const cwd = realProject(name);
    const before = errorsIn(cwd);
    const result = await analyze({ cwd });
    await write(result);
    const after = errorsIn(cwd);
    const added = Math.max(after.length - before.length, after.filter((error) => !before.includes(error)).length);
    const { fixes, withheld, problems } = result.summary;
    const again = (await analyze({ cwd })).summary.fixes;
    rows.push([spec, fixes, withheld, problems, before.length, added, again]);
    if (added + again > 0) process.exitCode = 1;
  }
  printTable(
    ["package", "fixed", "withheld", "problems", "errors before", "errors added", "fixes in a second run"],
    rows,
  );
}

/** Takes out the authors' `never` return types and exhaustiveness checks, and counts those that come back. */
export async function measureRecall() {
  const rows = [];
  const misses = [];
  for (const [name, { spec }] of Object.entries(PACKAGES)) {
    const cwd = realProject(name);
    const removed = fs
      .readdirSync(path.join(cwd, "src"), { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .flatMap((file) => strip(cwd, `src/${file}`));
    const { findings } = await analyze({ cwd });
    const outcomes = removed.map((site) => ({
      ...site,
      finding: findings.findLast(
        ({ transform, file, line, endLine }) =>
          transform === site.transform && file === site.file && line === site.line && endLine >= line,
      ),
    }));
    const tally = (transform) => {
      const own = outcomes.filter((site) => site.transform === transform);
      return `${own.filter(({ finding }) => finding?.status === "fix").length} of ${own.length}`;
    };
    rows.push([spec, tally("never-return"), tally("assert-never")]);
    for (const { file, line, finding } of outcomes) {
      if (finding?.status !== "fix") misses.push([`${name}/${file}:${line}`, finding?.reason ?? "not found"]);
    }
  }
  printTable(["package", "never return types", "exhaustiveness checks"], rows);
  printTable(["not restored", "reason"], misses);
}

/** Rewrites one file without moving a line, and gives the places that it changed. */
function strip(cwd, file) {
  const text = fs.readFileSync(path.join(cwd, file), "utf8");
  const tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const edits = [];
  const replace = (node, replacement, transform, site) =>
    edits.push({ node, replacement, transform, line: tree.getLineAndCharacterOfPosition(site.getStart()).line + 1 });

  const visit = (node) => {
    const isNamed =
      ts.isFunctionDeclaration(node) ||
      ts.isMethodDeclaration(node) ||
      (node.parent && ts.isVariableDeclaration(node.parent));
    if (isNamed && node.body && node.type?.kind === ts.SyntaxKind.NeverKeyword) {
      replace(node.type, "void", "never-return", node);
    }
    const site =
      /^(return )?(\w+\.)?(assertNever|absurd)\([\w.]+\);?$|^(\(?[\w.]+\)? satisfies never|const \w+: never = [\w.]+);?$/.test(
        ts.isStatement(node) ? node.getText() : "",
      ) && siteAround(node);
    if (site) {
      const isLast = node.parent.statements?.at(-1) === node;
      replace(node, isLast ? 'throw new Error("unreachable");' : ";", "assert-never", site);
    } else node.forEachChild(visit);
  };
  visit(tree);

  const stripped = edits.reduceRight(
    (result, { node, replacement }) => result.slice(0, node.getStart()) + replacement + result.slice(node.end),
    text,
  );
  if (edits.length > 0) fs.writeFileSync(path.join(cwd, file), stripped);
  return edits.map(({ transform, line }) => ({ transform, file, line }));
}

/** The switch or chain whose last branch holds a statement. */
function siteAround(statement) {
  let branch = ts.isBlock(statement.parent) ? statement.parent : statement;
  if (ts.isDefaultClause(branch.parent)) return branch.parent.parent.parent;
  if (branch.parent.elseStatement !== branch) return undefined;
  while (branch.parent.elseStatement === branch) branch = branch.parent;
  return branch;
}
