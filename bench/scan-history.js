// Finds, by syntax alone, the commits that grow a union or an enum, and the switches that they seem to leave behind.
// It shares no code with the product, so that the two can be held against each other.
import { spawn } from "node:child_process";
import readline from "node:readline";
import ts from "typescript-5";

const SOURCES = ["*.ts", "*.tsx", "*.mts", "*.vue"];
/** An added line that could hold a member: part of a union, or one entry of an enum or a list. */
const MAY_ADD_MEMBER =
  /(?<!\|)\|(?!\|)|\benum\b|\bas const\b|^\+\s*["']?[\w./-]+["']?\s*(?:=\s*[^\s;]+)?,?\s*(?:\/\/.*)?$/;

function parse(file, text) {
  const code = file.endsWith(".vue") ? text.replace(/(?:^|<\/script>)[^]*?(?:<script[^>]*>|$)/g, blank) : text;
  return ts.createSourceFile(file.replace(/vue$/, "ts"), code, ts.ScriptTarget.Latest, true);
}
const blank = (text) => text.replace(/[^\n]/g, " ");

function nodesOf(tree, isWanted) {
  const found = [];
  const visit = (node) => {
    if (isWanted(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(tree);
  return found;
}

/** A literal's value, or the last name in `Kind.Open`. */
const wordOf = (node) =>
  ts.isLiteralTypeNode(node) ? wordOf(node.literal) : (node.text ?? (node.name ?? node.right)?.text);

/** An object type goes by its first literal property, if it is declared in the same file. */
function memberOf(type, tree) {
  if (!ts.isTypeReferenceNode(type) && !ts.isTypeLiteralNode(type)) return wordOf(type);
  const declared = tree.statements.find(({ name }) => name && name.text === type.typeName?.text);
  const properties = (declared?.type ?? declared ?? type).members ?? [];
  const tag = properties.find((property) => /^(?:type|kind|name|status)$/.test(property.name?.text) && property.type);
  return (tag && wordOf(tag.type.typeName ?? tag.type)) ?? (type.typeName && wordOf(type.typeName));
}

/** By the names around it, the members of each union, enum and constant list. */
function unionsIn(tree) {
  const isList = (node) => ts.isArrayLiteralExpression(node) && node.parent.type?.typeName?.text === "const";
  const unions = nodesOf(tree, (node) => ts.isUnionTypeNode(node) || ts.isEnumDeclaration(node) || isList(node));
  return new Map(unions.map(entryOf));

  function entryOf(node) {
    const names = [];
    for (let around = node; around; around = around.parent) if (around.name?.text) names.unshift(around.name.text);
    const members = node.types?.map((type) => memberOf(type, tree)) ?? [...(node.members ?? node.elements)].map(wordOf);
    return [names.join("."), [...new Set(members.filter(Boolean))]];
  }
}

/** The commits, the newest first, each with the files in which it may add a member. */
async function candidatesIn(history, count) {
  const flags = [
    "--first-parent",
    "-m",
    `-${count}`,
    "-p",
    "-U0",
    "--no-renames",
    "--diff-filter=M",
    "--format=commit %H",
  ];
  const range = history.commits[count] ? `${history.commits[count]}..HEAD` : "HEAD";
  const { stdout } = spawn("git", ["log", ...flags, range, "--", ...SOURCES], { cwd: history.root });
  const candidates = new Map();
  let [commit, file] = [];
  for await (const line of readline.createInterface({ input: stdout })) {
    if (line.startsWith("commit ")) commit = line.slice(7);
    else if (line.startsWith("+++ b/")) file = line.slice(6).trim();
    else if (line.startsWith("+") && MAY_ADD_MEMBER.test(line)) {
      candidates.set(commit, (candidates.get(commit) ?? new Set()).add(file));
    }
  }
  return candidates;
}

function switchesLeftBehind({ old, added }, commit, history, treeAt) {
  const patterns = [...old, "switch"].flatMap((word) => ["-e", word]);
  const files = history.gitOrNothing("grep", "-lF", "--all-match", ...patterns, commit, "--", ...SOURCES);
  return (files.match(/(?<=^\w+:).+/gm) ?? []).flatMap((file) => {
    const tree = treeAt(commit, file);
    return nodesOf(tree, ts.isSwitchStatement).flatMap((node) => {
      const labels = node.caseBlock.clauses.flatMap(({ expression }) => (expression ? wordOf(expression) : []));
      const members = added.filter((member) => !labels.includes(member));
      const line = tree.getLineAndCharacterOfPosition(node.getStart()).line + 1;
      return members.length > 0 && old.every((member) => labels.includes(member)) ? { file, line, members } : [];
    });
  });
}

/** Those of the last `count` commits that grow a union. */
export async function scanHistory(history, count) {
  const treeAt = (commit, file) => parse(file, history.gitOrNothing("cat-file", "blob", `${commit}:${file}`));
  return [...(await candidatesIn(history, count))].flatMap(([commit, files]) => {
    const unions = [...files].flatMap((file) => {
      const before = unionsIn(treeAt(`${commit}~1`, file));
      return [...unionsIn(treeAt(commit, file))].flatMap(([name, members]) => {
        const old = members.filter((member) => before.get(name)?.includes(member));
        const added = members.filter((member) => !old.includes(member));
        return old.length > 1 && added.length > 0 ? { file, name, old, added } : [];
      });
    });
    const switches = unions.flatMap((union) => switchesLeftBehind(union, commit, history, treeAt));
    return unions.length > 0 ? { commit, unions, switches } : [];
  });
}
