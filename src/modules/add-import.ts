import * as ts from "typescript/ast";
import { rangeOf, startWithComments } from "../compiler/syntax.ts";
import { contains, insertion, type Edit, type Range } from "../text/edits.ts";
import { afterTrailingComments, indentAt, lineStart, newlineAt, onOneLine, startsLine } from "../text/lines.ts";
import { fits, quoted, type Style } from "../text/style.ts";
import { placeAmong } from "./import-order.ts";
import { importsIn } from "./imports.ts";

export interface NewBinding {
  /** The exported name, or `default`. */
  exported: string;
  local: string;
}

/** Comments that speak of the whole file, and have to stay above every statement. */
const FILE_COMMENT =
  /^\/\/\/|^\/\*!|copyright|licen[cs]e|SPDX|@(?:file|fileoverview|module|packageDocumentation|preserve|flow|jsx\w*|ts-(?:no)?check|format|prettier|(?:jest|vitest)-environment)\b|lint-(?:disable|env)(?!-)|ignore-(?:all|file)\b/i;

/** `covered` is the code that directive comments speak of. It stays right below them, and on one line. */
export function addImport(
  tree: ts.SourceFile,
  specifier: string,
  { exported, local }: NewBinding,
  style: Style,
  covered: readonly Range[],
  isAlias: (specifier: string) => boolean,
): Edit {
  const imports = [...tree.statements].filter(ts.isImportDeclaration);
  const member = exported === local ? local : `${exported} as ${local}`;
  const existing = importsIn(tree)
    .filter((found) => found.specifier === specifier && !found.isTypeOnly)
    .flatMap(({ statement }) => (statement && ts.isImportDeclaration(statement) ? statement : []));
  const braces = existing
    .map(({ importClause }) => importClause?.namedBindings)
    .find((bindings) => bindings && ts.isNamedImports(bindings) && bindings.elements.length > 0);
  if (exported !== "default" && braces && ts.isNamedImports(braces)) {
    const isCovered = covered.some((range) => contains(range, rangeOf(braces)));
    return { ...addMember(braces, member, isCovered ? { ...style, width: Infinity } : style), adds: "import" };
  }

  const clause = exported === "default" ? local : `{${style.bracePadding}${member}${style.bracePadding}}`;
  const last = imports.at(-1);
  const semicolon = last ? (tree.text[last.end - 1] === ";" ? ";" : "") : style.semicolon;
  const statement = `import ${clause} from ${quoted(specifier, style)}${semicolon}`;
  return { ...addStatement(tree, statement, specifier, style, covered, isAlias), adds: "import" };
}

/** Where a key belongs among others: in order if they are sorted, else last. */
function indexAmong(keys: readonly string[], key: string): number {
  const precedes = (one: string, other: string): boolean => one.toLowerCase() <= other.toLowerCase();
  const isSorted = keys.every((other, index) => precedes(keys[index - 1] ?? other, other));
  return isSorted ? keys.filter((other) => precedes(other, key)).length : keys.length;
}

function addMember(braces: ts.NamedImports, member: string, style: Style): Edit {
  const { text, fileName: file } = braces.getSourceFile();
  const elements = [...braces.elements];
  const index = indexAmong(
    elements.map(({ name }) => name.text),
    member,
  );
  const neighbour = elements[index] ?? elements.at(-1) ?? braces;
  const start = neighbour.getStart();
  const newline = newlineAt(text, start);
  const statement = braces.parent.parent;

  const outgrowsLine = fits(statement.getText(), style) && !fits(`${statement.getText()}, ${member}`, style);
  if (onOneLine(text, statement.getStart(), statement.end) && outgrowsLine && !braces.getText().includes("/")) {
    const lines = elements
      .map((element) => element.getText())
      .toSpliced(index, 0, member)
      .map((name) => style.indent + name);
    return {
      file,
      start: braces.getStart(),
      end: braces.end,
      text: `{${newline}${lines.join(`,${newline}`)}${style.trailingListComma}${newline}}`,
    };
  }
  const gap = startsLine(text, start) ? newline + indentAt(text, start) : " ";
  if (index < elements.length) return insertion(file, startWithComments(neighbour), `${member},${gap}`);
  const hasComma = gap !== " " && text[neighbour.end] === ",";
  return hasComma
    ? insertion(file, afterTrailingComments(text, neighbour.end + 1), `${gap}${member},`)
    : insertion(file, neighbour.end, `,${gap}${member}`);
}

function addStatement(
  tree: ts.SourceFile,
  statement: string,
  specifier: string,
  style: Style,
  covered: readonly Range[],
  isAlias: (specifier: string) => boolean,
): Edit {
  const { text, fileName: file } = tree;
  const statements = [...tree.statements];
  const code = statements.filter(
    (node) => !ts.isEmptyStatement(node) && !(ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)),
  );
  const afterImports = code.find((node) => !ts.isImportDeclaration(node))?.pos ?? tree.end;
  const imports = importsIn(tree).flatMap(({ statement: node, ...found }) =>
    node && node.end <= afterImports ? { ...found, node } : [],
  );
  const newline = newlineAt(text, (imports.at(-1)?.node ?? code[0] ?? tree).getStart());

  if (imports.length === 0) {
    const start = startBelowHeader(code[0] ?? tree.endOfFileToken, covered);
    return startsLine(text, start)
      ? insertion(file, lineStart(text, start), indentAt(text, start) + statement + newline + newline)
      : insertion(file, start, `${statement.replace(/;?$/, ";")} `);
  }

  // Only a sorter would put an import of values above those of types, and none moves an import for its effect.
  const named = imports.filter(({ bindings }) => bindings.length > 0);
  const values = named.filter(({ isTypeOnly }) => !isTypeOnly);
  const hasTypeBlock = named.some(({ isTypeOnly, node }) => isTypeOnly && opensBlock(node) && node !== named[0]?.node);
  const lines = (hasTypeBlock || (values.length === 0 && !style.sortsImports) ? values : named).map((found) => ({
    ...found,
    isAlias: isAlias(found.specifier),
    opensBlock: opensBlock(found.node),
  }));
  // A module that the file loads already has to keep its turn among the others.
  const twin = imports.findLast((found) => found.specifier === specifier && !found.isTypeOnly);
  const place = twin || lines.length === 0 ? undefined : placeAmong(lines, { specifier, isAlias: isAlias(specifier) });
  const { side = "after", standsApart = false } = place ?? {};
  const neighbour = (place?.neighbour ?? twin ?? imports.at(-1))?.node ?? tree;
  const index = imports.findIndex(({ node }) => node === neighbour);
  const start = neighbour.getStart();
  const gap = (standsApart ? newline : "") + newline + indentAt(text, start);
  // A comment above the neighbour may speak of it, or of the file.
  if (side === "before" && startsLine(text, start) && !/\S/.test(text.slice(neighbour.pos, start))) {
    return insertion(file, start, statement + gap);
  }
  if (side === "before" && index === 0 && startsLine(text, start)) {
    return insertion(file, startBelowHeader(neighbour, covered), statement + gap);
  }
  const end = afterTrailingComments(
    text,
    (side === "before" ? (imports[index - 1]?.node ?? neighbour) : neighbour).end,
  );
  const endsLine = /^(?:[\r\n]|$)/.test(text.charAt(end));
  return insertion(file, end, gap + (endsLine ? statement : statement.replace(/;?$/, ";")));
}

const opensBlock = (node: ts.Node): boolean =>
  /\n[ \t]*\r?\n/.test(node.getSourceFile().text.slice(node.pos, node.getStart()));

/** Where a statement begins with its own comments, below those that speak of the file. */
function startBelowHeader(first: ts.Node, covered: readonly Range[]): number {
  const { text } = first.getSourceFile();
  const comments = ts.getLeadingCommentRanges(text, first.pos) ?? [];
  const speaksOfFile = ({ pos, end }: ts.CommentRange): boolean =>
    // An import has nothing to document.
    (ts.isImportDeclaration(first) && text.startsWith("/**", pos)) ||
    FILE_COMMENT.test(text.slice(pos, end)) ||
    /^[ \t]*\r?\n[ \t]*\r?\n/.test(text.slice(end, end + 80));
  const isDirective = ({ end }: ts.CommentRange): boolean => covered.some(({ start }) => start === end);
  const headerEnd = comments.findLastIndex((comment) => speaksOfFile(comment) && !isDirective(comment));
  return comments[headerEnd + 1]?.pos ?? first.getStart();
}
