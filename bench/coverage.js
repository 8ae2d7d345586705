// node bench/coverage.js [effect | zod | rxjs | trpc | mobx]...
// Checks by experiment how many switches the compiler protects: it adds a member to a package's unions and enums,
// and sees which switches get an error, before and after `--write --complete`.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript-5";
import { analyze, write } from "../dist/index.js";
import { realProject, TSC } from "./install.js";
import { printTable } from "./measure.js";

const NEW_TEXT = '"never-codemod"';
const NEW_NUMBER = "987654";
const NOT_COMPARABLE = "TS2678";
/** A function ends without its value, or a variable is read without one. The compiler reports these elsewhere. */
const OPEN_PATH = new Set(["TS2366", "TS7030", "TS2454", "TS2355", "TS2534"]);

const membersOf = (type) => (type.isUnion() ? type.types : [type]);
const isUnit = ({ flags }) => (flags & ts.TypeFlags.Unit) !== 0;
const newMemberFor = (type) => (membersOf(type).some((member) => member.isNumberLiteral()) ? NEW_NUMBER : NEW_TEXT);

function nodesIn(tree, isWanted) {
  const nodes = [];
  const visit = (node) => {
    if (isWanted(node)) nodes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(tree);
  return nodes;
}

function open(cwd) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(path.join(cwd, "tsconfig.json"), {}, host);
  const program = ts.createProgram(fileNames, options);
  return { checker: program.getTypeChecker(), trees: fileNames.map((file) => program.getSourceFile(file)) };
}

/** Every switch, in an order that fixes do not change. */
function switchesIn({ checker, trees }, cwd) {
  return trees.flatMap((tree) =>
    nodesIn(tree, ts.isSwitchStatement).map((node) => {
      const lineOf = (position) => tree.getLineAndCharacterOfPosition(position).line + 1;
      const linesOf = (part) => part && [lineOf(part.getStart()), lineOf(part.end)];
      const tested = checker.getTypeAtLocation(node.expression);
      const type = checker.getBaseConstraintOfType(tested) ?? tested;
      return {
        node,
        file: path.relative(cwd, tree.fileName),
        lines: linesOf(node),
        defaultLines: linesOf(node.caseBlock.clauses.find(ts.isDefaultClause)),
        ownerLines: linesOf(ts.findAncestor(node, ts.isFunctionLike) ?? tree),
        caseLine: lineOf(node.caseBlock.getStart()),
        newMember: membersOf(type).every(isUnit) ? newMemberFor(type) : undefined,
      };
    }),
  );
}

/** Insertions that give each enum, union of literals and tagged union one more member. They add no line. */
function growth({ checker, trees }, switches) {
  const tags = new Set(
    switches.flatMap(({ node, newMember }) =>
      newMember && ts.isPropertyAccessExpression(node.expression) ? node.expression.name.text : [],
    ),
  );
  const growEnum = (node) => {
    const value = newMemberFor(checker.getTypeAtLocation(node));
    return [{ node, position: node.members.end, text: `${node.members.hasTrailingComma ? "" : ","} New = ${value}` }];
  };
  const growUnion = (node) => {
    const type = checker.getTypeFromTypeNode(node);
    if (membersOf(type).every(isUnit)) {
      const hasLiteral = membersOf(type).some((member) => member.isLiteral());
      return hasLiteral ? [{ node, position: node.end, text: ` | ${newMemberFor(type)}` }] : [];
    }
    const fields = [...tags].flatMap((tag) => {
      const property = type.isUnion() && checker.getNonNullableType(type).getProperty(tag);
      const values = property && checker.getTypeOfSymbol(property);
      return values && values.isUnion() && values.types.every(isUnit) ? `${tag}: ${newMemberFor(values)}` : [];
    });
    return fields.length > 0 ? [{ node, position: node.end, text: ` | { ${fields.join("; ")} }` }] : [];
  };
  // A pin is a union too, but nobody would add the new member there unasked.
  const isDeclaredUnion = (node) =>
    ts.isUnionTypeNode(node) &&
    !ts.isSatisfiesExpression(ts.isTupleTypeNode(node.parent) ? node.parent.parent : node.parent);
  return trees.flatMap((tree) => [
    ...nodesIn(tree, (node) => ts.isEnumDeclaration(node) && node.members.length > 0).flatMap(growEnum),
    ...nodesIn(tree, isDeclaredUnion).flatMap(growUnion),
  ]);
}

/** The errors with some insertions made. The files are put back. */
function errorsWith(insertions, { trees }, cwd) {
  for (const tree of trees) {
    const own = insertions.filter(({ node }) => node.getSourceFile() === tree);
    let { text } = tree;
    for (const { position, text: added } of own.toSorted((one, other) => other.position - one.position)) {
      text = text.slice(0, position) + added + text.slice(position);
    }
    fs.writeFileSync(tree.fileName, text);
  }
  const { stdout } = spawnSync(TSC, ["--pretty", "false"], { cwd, encoding: "utf8", maxBuffer: Infinity });
  for (const { fileName, text } of trees) fs.writeFileSync(fileName, text);
  return [...stdout.matchAll(/^(.+?)\((\d+),\d+\): error (TS\d+)/gm)].map(([, file, line, code]) => ({
    file,
    line: Number(line),
    code,
    key: `${file}:${line}:${code}`,
  }));
}

/** For each switch, whether its type gained the member cleanly, and whether that gives an error which a case for it ends. */
function experiment(cwd) {
  const project = open(cwd);
  const switches = switchesIn(project, cwd);
  const grown = growth(project, switches);
  const cases = switches
    .filter(({ newMember }) => newMember)
    .map(({ node, newMember }) => ({
      node,
      position: node.caseBlock.clauses.pos,
      text: `case ${newMember}: throw 0;`,
    }));
  const remaining = errorsWith([...grown, ...cases], project, cwd);
  const withCases = new Set(remaining.map(({ key }) => key));
  const forgotten = errorsWith(grown, project, cwd).filter(({ key }) => !withCases.has(key));

  return switches.map(({ node, file, lines, defaultLines, ownerLines, caseLine, newMember }) => {
    const isWithin = ([first, last], line) => first <= line && line <= last;
    const isInCase = (line) =>
      switches.some((inner) => inner.node.pos > node.pos && inner.file === file && isWithin(inner.lines, line));
    const hasDefault = defaultLines !== undefined;
    // A check may also stand on the line after the switch.
    const isHere = ({ line, code }) =>
      OPEN_PATH.has(code)
        ? !hasDefault && isWithin(ownerLines, line)
        : isWithin([lines[0], lines[1] + Number(!hasDefault)], line) && !isInCase(line);
    // A new variant has only its tag, so it can break the subject or the default whatever the cases are.
    const isSpoiled = remaining.some(
      (error) => error.file === file && (error.line === lines[0] || (hasDefault && isWithin(defaultLines, error.line))),
    );
    return {
      file,
      line: lines[0],
      isUsable: newMember !== undefined && !isSpoiled && !withCases.has(`${file}:${caseLine}:${NOT_COMPARABLE}`),
      isFlagged: forgotten.some((error) => error.file === file && isHere(error)),
    };
  });
}

const rows = [];
const differences = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : ["zod", "effect"]) {
  const cwd = realProject(name);
  const before = experiment(cwd);
  const result = await analyze({ cwd, only: "assert-never", complete: true });
  await write(result);
  const after = experiment(cwd);

  const grown = before.flatMap(({ file, line, isUsable, isFlagged }, index) => {
    if (!isUsable || !after[index].isUsable) return [];
    const finding = result.findings.find((found) => found.file === file && found.line === line);
    const isChecked = finding?.reason === "already-checked" || finding?.status === "fix";
    const reported = [isChecked && !finding.closesSwitch, isChecked];
    return { place: `${name}/${file}:${line}`, reported, flagged: [isFlagged, after[index].isFlagged] };
  });
  const count = (key) => [0, 1].map((when) => grown.filter((one) => one[key][when]).length).join(" → ");
  const { finite, checkedBefore, checkedAfter } = result.summary.switches;
  rows.push([name, finite, `${checkedBefore} → ${checkedAfter}`, grown.length, count("reported"), count("flagged")]);
  for (const { place, reported, flagged } of grown) {
    if (String(reported) !== String(flagged)) differences.push([place, reported.join(" → "), flagged.join(" → ")]);
  }
}
printTable(["package", "finite", "reported as checked", "gained a member", "of those, reported", "flagged"], rows);
printTable(["differs", "reported", "flagged"], differences);
