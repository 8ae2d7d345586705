import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  FALLBACK_KEPT,
  ModuleKind,
  NodeFlags,
  SymbolFlags,
  SyntaxKind,
  TypeFlags,
  UsageError,
  WHOLE_MODULE,
  __toESM,
  afterTrailingComments,
  anyWord,
  applyEdits,
  asJscodeshiftTransform,
  ast_exports,
  commonDirectory,
  declarationAround,
  declaredNames,
  declaredResultOf,
  demandsNever,
  descendants,
  enclosingFunction,
  fileOf,
  filesBelow,
  findAncestor,
  fits,
  flowContainerOf,
  forbidsDeadCode,
  getCombinedNodeFlags,
  getLeadingCommentRanges,
  getNameOfDeclaration,
  gitIgnore,
  groupBy,
  hasModifier,
  importsIn,
  indentAt,
  insertion,
  isAccessExpression,
  isAmbient,
  isAnyImportSyntax,
  isArrayLiteralExpression,
  isAssertionExpression,
  isAssigned,
  isAssignmentOperator,
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isBlock,
  isBooleanLiteral,
  isBreakOrContinueStatement,
  isBreakStatement,
  isCallExpression,
  isCallLikeExpression,
  isCallOrNewExpression,
  isCaseClause,
  isCaseOrDefaultClause,
  isClassDeclaration,
  isClassElement,
  isClassLikeDeclaration,
  isClassStaticBlockDeclaration,
  isComponentPath,
  isComputedPropertyName,
  isConditionalExpression,
  isConstructorDeclaration,
  isDeclarationPath,
  isDecorator,
  isDefaultClause,
  isDependencyPath,
  isElementAccessExpression,
  isEmptyStatement,
  isEnumDeclaration,
  isErased,
  isExportAssignment,
  isExportDeclaration,
  isExportSpecifier,
  isExpressionStatement,
  isExpressionWithTypeArguments,
  isFile,
  isFunctionDeclaration,
  isFunctionLike,
  isFunctionLikeDeclaration,
  isIdentifier,
  isIdentifierText,
  isIfStatement,
  isImportDeclaration,
  isImportSpecifier,
  isIterationStatement,
  isJavaScript,
  isKeywordTypeNode,
  isLabeledStatement,
  isLiteralExpression,
  isLiteralTypeNode,
  isLogicalOperator,
  isMemberName,
  isMethodSignatureDeclaration,
  isModuleBlock,
  isModuleDeclaration,
  isNamedExports,
  isNamedImports,
  isNever,
  isNonNullExpression,
  isNullLiteral,
  isNumericOrStringLikeLiteral,
  isObjectLiteralExpression,
  isOptionalChain,
  isParenthesizedExpression,
  isPrefixUnaryExpression,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isPropertyDeclaration,
  isPropertyName,
  isPropertyNameLiteral,
  isPropertySignatureDeclaration,
  isQualifiedName,
  isReturnStatement,
  isSatisfiesExpression,
  isShorthandPropertyAssignment,
  isSourceFile,
  isSourcePath,
  isSpreadElement,
  isStandIn,
  isStringLiteral,
  isStringLiteralLikeNode,
  isSwitchStatement,
  isTaggedTemplateExpression,
  isTemplateExpression,
  isTemplateLiteralLikeNode,
  isTemplateSpan,
  isThisExpression,
  isThrowStatement,
  isTrueLiteral,
  isTryStatement,
  isTypeNode,
  isTypeOfExpression,
  isTypeQueryNode,
  isTypeReferenceNode,
  isValuePosition,
  isVariableDeclaration,
  isVariableDeclarationList,
  isVariableOrParameterDeclaration,
  isVariableStatement,
  isVoidExpression,
  isWithin,
  isYieldExpression,
  leave,
  lineStart,
  lineage,
  listSome,
  membersOf,
  memoize,
  nameNodeOf,
  namesOf,
  newlineAt,
  nextStatement,
  nodeAt,
  nodesAt,
  objectOrEmpty,
  onOneLine,
  once,
  ownNodes,
  packageNameOf,
  quoted,
  rangeOf,
  readTextIfPossible,
  realPath,
  relativePath,
  require_ignore,
  require_picomatch,
  resolvePath,
  resultsAround,
  returnTypeAround,
  search,
  siblingsOf,
  skeletonAround,
  skipped,
  specifiersIn,
  startWithComments,
  startsLine,
  stringToToken,
  stringsIn,
  typeText,
  uniqueBy,
  unresolved,
  version,
  withoutParentheses,
  wordPositions
} from "./T3JWHINJ.js";

// transforms/assert-never/find/references.ts
var { SyntaxKind: SyntaxKind2 } = ast_exports;
var EQUALITY = /* @__PURE__ */ new Set([
  SyntaxKind2.EqualsEqualsToken,
  SyntaxKind2.EqualsEqualsEqualsToken,
  SyntaxKind2.ExclamationEqualsToken,
  SyntaxKind2.ExclamationEqualsEqualsToken
]);
function bare(node) {
  return isParenthesizedExpression(node) || isNonNullExpression(node) ? bare(node.expression) : node;
}
function withoutCasts(node) {
  const inner = bare(node);
  return isAssertionExpression(inner) || isSatisfiesExpression(inner) ? withoutCasts(inner.expression) : inner;
}
function isReference(node) {
  if (isPropertyAccessExpression(node)) return isReference(bare(node.expression));
  if (isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    return (isNumericOrStringLikeLiteral(key) || isReference(key)) && isReference(bare(node.expression));
  }
  return isIdentifier(node) && node.text !== "undefined" || isThisExpression(node);
}
function pathOf(node) {
  const inner = withoutCasts(node);
  if (isPropertyAccessExpression(inner)) return `${pathOf(inner.expression)}.${inner.name.text}`;
  if (!isElementAccessExpression(inner)) return inner.getText();
  const key = inner.argumentExpression;
  return `${pathOf(inner.expression)}.${isNumericOrStringLikeLiteral(key) ? key.text : `[${key.getText()}]`}`;
}
function rootOf(reference) {
  const node = bare(reference);
  return isAccessExpression(node) ? rootOf(node.expression) : node;
}
function subjectsOfOperand(operand) {
  const node = bare(operand);
  if (isTypeOfExpression(node)) return subjectsOfOperand(node.expression);
  if (!isReference(node)) return [];
  return isAccessExpression(node) ? [bare(node.expression), node] : [node];
}
function testsIn(condition) {
  const tests = [];
  const pending = [condition];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutParentheses(next);
    if (isPrefixUnaryExpression(node) && node.operator === SyntaxKind2.ExclamationToken) pending.push(node.operand);
    else if (isBinaryExpression(node) && isLogicalOperator(node.operatorToken.kind)) {
      pending.push(node.right, node.left);
    } else tests.push({ node, ...testOf(node) });
  }
  return tests;
}
function testOf(node) {
  if (isCallExpression(node)) {
    const receiver = isPropertyAccessExpression(node.expression) ? [node.expression.expression] : [];
    return { operands: [...receiver, ...node.arguments], kind: "guess" };
  }
  if (!isBinaryExpression(node)) return { operands: [node], kind: "guess" };
  const operands = [node.left, node.right];
  if (!EQUALITY.has(node.operatorToken.kind)) return { operands, kind: "guess" };
  if (operands.map(bare).some(isCallExpression)) return { operands, kind: "guess" };
  return { operands, kind: operands.map(bare).some(isTypeOfExpression) ? "typeof" : "value" };
}
function subjectAt(node) {
  return { node, text: node.getText().replace(/\s*[\r\n]\s*/g, ""), edits: [] };
}

// transforms/assert-never/find/endings.ts
function visiblyEnds(node) {
  if (!node) return false;
  if (isBlock(node) || isCaseOrDefaultClause(node)) return node.statements.some(visiblyEnds);
  if (isIfStatement(node)) {
    let rest = node;
    while (rest && isIfStatement(rest) && visiblyEnds(rest.thenStatement)) rest = rest.elseStatement;
    return rest !== void 0 && !isIfStatement(rest) && visiblyEnds(rest);
  }
  if (isTryStatement(node)) {
    return visiblyEnds(node.finallyBlock) || visiblyEnds(node.tryBlock) && (!node.catchClause || visiblyEnds(node.catchClause.block));
  }
  if (isSwitchStatement(node)) {
    const { clauses } = node.caseBlock;
    return clauses.some(isDefaultClause) && visiblyEnds(clauses.at(-1)) && !ownNodes(node).some(isBreakStatement);
  }
  return isReturnStatement(node) || isThrowStatement(node) || isBreakOrContinueStatement(node);
}

// transforms/assert-never/find/keywords.ts
var SWITCH_OR_CHAIN = /\bswitch\s*[(/]|\belse(?:\s+if\b|\s*\/[/*])/;
var LATE_THROW = /throw\b(?<!(?:[{:]|\belse)\s*throw|\) throw|[\w$]throw)/;
var ARM_WITHOUT_FINAL_ELSE = /([ \t]*)\} else if \(.*\{\r?\n(?:\1[ \t].*\r?\n|\r?\n)+\1\}(?: else if |\r?\n(?!\s*(?:else\b|\/)))/y;
function findKeywords({ snapshot, find }) {
  return [
    ...find(SWITCH_OR_CHAIN).filter(({ file, position }) => !lacksFinalElse(snapshot.code(file), position)),
    ...find(LATE_THROW).filter(({ file, position }) => mayFollowTwoIfs(snapshot.code(file), position))
  ];
}
function lacksFinalElse(code, position) {
  ARM_WITHOUT_FINAL_ELSE.lastIndex = lineStart(code, position);
  return position === ARM_WITHOUT_FINAL_ELSE.lastIndex + indentAt(code, position).length + "} ".length && ARM_WITHOUT_FINAL_ELSE.test(code);
}
function mayFollowTwoIfs(code, position) {
  const depth = indentAt(code, position).length;
  let count = 0;
  for (let end = position; end > 0 && count < 2; end = lineStart(code, end) - 1) {
    const line = code.slice(lineStart(code, end), end);
    if (line.trimEnd().endsWith("{") && indentAt(code, end).length < depth) break;
    count += wordPositions(line, "if").length;
  }
  return count >= 2;
}

// transforms/assert-never/find/sites.ts
function findSites(context) {
  const nodes = nodesAt(context.snapshot, findKeywords(context)).map(
    (node) => isIfStatement(node) ? headOfChain(node) : node
  );
  const sites = [...new Set(nodes)].flatMap((node) => {
    if (isSwitchStatement(node)) return switchSite(node);
    if (isThrowStatement(node)) return conditionalSite(earlyExitsBefore(node), node);
    const links = isIfStatement(node) ? linksOf(node) : [];
    return conditionalSite(links, links.at(-1)?.elseStatement);
  });
  return [...groupBy(sites, ({ file }) => file).values()].flatMap(
    (own) => own.sort((one, other) => one.node.pos - other.node.pos)
  );
}
function headOfChain(link) {
  let head = link;
  while (isIfStatement(head.parent) && head.parent.elseStatement === head) head = head.parent;
  return head;
}
function switchSite(node) {
  const clauses = [...node.caseBlock.clauses];
  const arms = clauses.filter(isCaseClause);
  const common = { file: node.getSourceFile().fileName, node, arms, branch: clauses.find(isDefaultClause) };
  if (arms.length === 0) return [];
  if (isTrueLiteral(withoutParentheses(node.expression))) {
    return [{ ...common, ...fromConditions(arms.map(({ expression }) => expression)) }];
  }
  const test = {
    node: node.expression,
    operands: [node.expression],
    kind: isTypeOfExpression(bare(node.expression)) ? "typeof" : "value"
  };
  const subjects = subjectsOfOperand(node.expression);
  if (subjects.length > 0) return [{ ...common, conditions: [], tests: [test], subjects }];
  const tested = withoutParentheses(node.expression);
  const value = isTypeOfExpression(tested) ? tested.expression : tested;
  return [{ ...common, conditions: [], tests: [test], subjects: [value], needsConst: true }];
}
function linksOf(head) {
  const links = [];
  for (let link = head; link && isIfStatement(link); link = link.elseStatement) {
    links.push(link);
  }
  return links;
}
function earlyExitsBefore(statement) {
  const before = siblingsOf(statement).filter(({ end }) => end <= statement.pos);
  const exits = before.map((other) => isIfStatement(other) ? linksOf(other) : []);
  const isExit = (links) => links.length > 0 && !links.at(-1)?.elseStatement && links.every(({ thenStatement }) => visiblyEnds(thenStatement));
  return exits.slice(exits.findLastIndex((links) => !isExit(links)) + 1).flat();
}
function conditionalSite(links, branch) {
  const [node] = links;
  if (!node || !branch || links.length < 2) return [];
  const facts = fromConditions(links.map(({ expression }) => expression));
  if (facts.subjects.length === 0) return [];
  return [{ file: fileOf(node), node, arms: links.map(({ thenStatement }) => thenStatement), branch, ...facts }];
}
function fromConditions(conditions) {
  const tests = conditions.map(testsIn);
  const subjectsIn = (some) => some.flatMap(({ operands }) => operands.flatMap(subjectsOfOperand));
  const testers = groupBy(
    tests.flatMap((some) => [...new Set(subjectsIn(some).map(pathOf))]),
    (path4) => path4
  );
  const subjects = uniqueBy(subjectsIn(tests.flatMap((some) => some.slice(0, 1))), pathOf).filter(
    (subject) => (testers.get(pathOf(subject))?.length ?? 0) >= Math.min(2, conditions.length)
  );
  return { conditions, tests: tests.flat(), subjects };
}
function containerOf(branch) {
  if (isBlock(branch)) return branch;
  if (!isCaseOrDefaultClause(branch)) return void 0;
  const [first] = branch.statements;
  return branch.statements.length === 1 && first && isBlock(first) ? first : branch;
}
function statementsOf(branch) {
  return [...containerOf(branch)?.statements ?? [branch]].filter((statement) => !isEmptyStatement(statement));
}
function workOf(branch) {
  const statements = statementsOf(branch);
  const last = statements.at(-1);
  const endsInBreak = isCaseOrDefaultClause(branch) && last && isBreakStatement(last) && !last.label;
  return endsInBreak ? statements.slice(0, -1) : statements;
}
function clauseBeforeDefault({ node, branch }) {
  if (!isSwitchStatement(node)) return void 0;
  const clauses = [...node.caseBlock.clauses];
  return branch ? clauses[clauses.findIndex((clause) => clause === branch) - 1] : clauses.at(-1);
}
function returnsValue(nodes) {
  return nodes.flatMap(ownNodes).some((node) => isReturnStatement(node) && node.expression);
}
function testedProperties({ tests }) {
  return tests.flatMap(
    ({ kind, operands }) => kind === "value" ? operands.map(bare).filter(isAccessExpression) : []
  );
}
function keyOf(access) {
  if (isPropertyAccessExpression(access)) return access.name.text;
  return isNumericOrStringLikeLiteral(access.argumentExpression) ? access.argumentExpression.text : void 0;
}
function tagOf(site, subject) {
  return testedProperties(site).find((access) => pathOf(access.expression) === pathOf(subject));
}
function preventsFallthrough({ node, branch }) {
  if (!visiblyEnds(branch)) return false;
  if (isSwitchStatement(node) && node.caseBlock.clauses.at(-1) !== branch) return true;
  const outer = findAncestor(
    node,
    (around) => isCaseOrDefaultClause(around) || isFunctionLikeDeclaration(around)
  );
  if (!outer || !isCaseOrDefaultClause(outer)) return false;
  return visiblyEnds(outer) && !statementsOf(outer).some((statement) => statement.pos >= node.end && visiblyEnds(statement));
}
function landingOf({ node, branch }) {
  if (!isSwitchStatement(node) || !branch) return void 0;
  const clauses = [...node.caseBlock.clauses];
  return clauses.find((clause) => clause.pos >= branch.pos && clause.statements.length > 0) ?? clauses.at(-1);
}

// transforms/assert-never/write/layout.ts
function idleClause(labels) {
  return labels.length > 0 ? [{ heads: labels.map((label) => `case ${label}:`), statement: () => "break" }] : [];
}
function insertBefore(next, statement, style) {
  const { text, fileName: file } = next.getSourceFile();
  const start = startWithComments(next);
  const newline = newlineAt(text, start);
  if (!startsLine(text, start)) return insertion(file, start, `${statement(void 0, newline)}; `);
  const indent = indentAt(text, start);
  return insertion(file, start, statement(indent, newline) + style.semicolon + newline + indent);
}
var Layout = class {
  #site;
  #style;
  #text;
  #newline;
  constructor(site, style) {
    this.#site = site;
    this.#style = style;
    this.#text = site.node.getSourceFile().text;
    this.#newline = newlineAt(this.#text, (site.branch ?? site.arms.at(-1) ?? site.node).end);
  }
  /** Adds a default clause, and before it one that does nothing for the labels. */
  addDefault(statement, closing, labels = []) {
    const end = this.#text.slice(0, this.#site.node.end - 1).trimEnd().length;
    return this.#addClauses([...idleClause(labels), { heads: ["default:"], statement }], closing, end);
  }
  /** Adds a clause that does nothing for the labels, before the default. */
  addCases(labels) {
    const last = clauseBeforeDefault(this.#site);
    return last && labels.length > 0 ? this.#addClauses(idleClause(labels), "nothing", afterTrailingComments(this.#text, last.end)) : [];
  }
  /** They are shaped like the others. */
  #addClauses(added, closing, end) {
    const text = this.#text;
    const last = clauseBeforeDefault(this.#site);
    if (!last) return [];
    const jump = closing === "break" ? [this.#append(last, () => "break")] : [];
    const leader = this.#site.arms.findLast((arm) => startsLine(text, arm.getStart()));
    if (!leader && !(end > last.end && this.#endsLine(end))) {
      const inline = added.map(({ heads, statement }) => `${heads.join(" ")} ${statement(void 0, this.#newline)}`).join("; ");
      const lead = this.#terminator(last, closing === "break") + (closing === "comment" ? " /* falls through */" : "");
      return [...jump, this.#insert(last.end, `${lead} ${inline}${this.#site.branch ? ";" : this.#style.semicolon}`)];
    }
    const indent = indentAt(text, (leader ?? last).getStart());
    const clauses = this.#site.arms.filter(isCaseClause).filter(({ statements }) => statements.length > 0);
    const hasBraces = clauses.length > 0 && clauses.every((clause) => containerOf(clause) !== clause);
    const isSpaced = clauses.length > 1 && clauses.slice(0, -1).every((clause) => this.#isFollowedByBlankLine(clause));
    const inner = this.#bodyIndent(indent);
    const lines = added.map(({ heads, statement }, index) => {
      const comment = index === 0 && closing === "comment" ? ["// falls through"] : [];
      const body = inner === void 0 ? ` ${this.#inline(statement)}` : this.#line(inner, statement);
      const close = inner === void 0 ? " }" : `${this.#newline}${indent}}`;
      const head = [...comment, ...heads].map((line) => this.#newline + indent + line).join("");
      return (isSpaced ? this.#newline : "") + head + (hasBraces ? ` {${body}${close}` : body);
    });
    return [...jump, this.#insert(end, lines.join(""))];
  }
  /** Makes a statement the first of the branch. */
  prepend(branch, statement) {
    const text = this.#text;
    const container = containerOf(branch);
    const [first] = statementsOf(branch);
    if (!container) {
      return isIfStatement(branch.parent) ? this.#wrapInBlock(branch, statement) : [insertBefore(branch, statement, this.#style)];
    }
    if (!first) return [this.#append(branch, statement)];
    const start = first.getStart();
    if (!startsLine(text, start)) return [this.#insert(start, `${statement(void 0, this.#newline)}; `)];
    const line = this.#line(indentAt(text, start), statement);
    const couldRunOn = !line.endsWith(";") && /[([`<+\-/*]/.test(text.charAt(start));
    return [this.#insert(afterTrailingComments(text, container.statements.pos), couldRunOn ? `${line};` : line)];
  }
  /** Puts a statement in place of all that the branch does. */
  replace(branch, statement) {
    const statements = statementsOf(branch);
    const [first, last] = [statements[0], statements.at(-1)];
    if (!first || !last) return [this.#append(branch, statement)];
    const start = first.getStart();
    const indent = startsLine(this.#text, start) ? indentAt(this.#text, start) : void 0;
    const semicolon = this.#text[last.end - 1] === ";" ? ";" : this.#semicolonAt(last.end);
    return [{ file: this.#site.file, start, end: last.end, text: statement(indent, this.#newline) + semicolon }];
  }
  /** Adds a statement at the end of a clause or block. */
  #append(branch, statement) {
    const text = this.#text;
    const container = containerOf(branch) ?? branch;
    const last = statementsOf(branch).at(-1);
    const isBlock2 = isBlock(container);
    const opening = indentAt(text, container.getStart());
    const end = isBlock2 ? text.slice(0, container.end - 1).trimEnd().length : afterTrailingComments(text, container.end);
    if (last && (startsLine(text, last.getStart()) || end > last.end) && this.#endsLine(end)) {
      return this.#insert(end, this.#line(indentAt(text, last.getStart()), statement));
    }
    if (last) return this.#insert(last.end, `${this.#terminator(last, false)} ${this.#inline(statement)}`);
    const inner = this.#bodyIndent(opening);
    const isOpen = this.#endsLine(end);
    if (isOpen && (isBlock2 || inner !== void 0)) {
      return this.#insert(end, this.#line(inner ?? opening + this.#style.indent, statement));
    }
    if (!isBlock2) {
      return this.#insert(container.end, ` ${statement(void 0, this.#newline)}${this.#semicolonAt(container.end)}`);
    }
    const closing = inner === void 0 ? " " : this.#newline + opening;
    const body = inner === void 0 ? ` ${this.#inline(statement)}` : this.#line(inner, statement);
    return { file: this.#site.file, start: end, end: container.end - 1, text: body + closing };
  }
  /** An `else` without braces has room for one statement only. */
  #wrapInBlock(lone, statement) {
    const text = this.#text;
    const start = lone.getStart();
    const outer = indentAt(text, lone.pos);
    const close = (position) => this.#insert(afterTrailingComments(text, position), `${this.#newline}${outer}}`);
    if (startsLine(text, start)) {
      return [this.#insert(lone.pos, ` {${this.#line(indentAt(text, start), statement)}`), close(lone.end)];
    }
    if (!startsLine(text, this.#site.node.getStart()) || !onOneLine(text, start, lone.end) || !this.#endsLine(afterTrailingComments(text, lone.end))) {
      return [this.#insert(start, `{ ${statement(void 0, this.#newline)}; `), this.#insert(lone.end, " }")];
    }
    const inner = outer + this.#style.indent;
    return [this.#insert(start, `{${this.#line(inner, statement)}${this.#newline}${inner}`), close(lone.end)];
  }
  /** How the other arms indent their statements, or undefined if they keep them on the label's line. */
  #bodyIndent(outer) {
    const text = this.#text;
    const arm = this.#site.arms.findLast((candidate) => statementsOf(candidate).length > 0);
    const first = arm && statementsOf(arm)[0];
    if (!arm || !first) return outer + this.#style.indent;
    if (!startsLine(text, first.getStart())) return void 0;
    const step = indentAt(text, first.getStart()).slice(indentAt(text, arm.getStart()).length);
    return outer + (isCaseClause(arm) ? step : step || this.#style.indent);
  }
  #line(indent, statement) {
    return this.#newline + indent + statement(indent, this.#newline) + this.#style.semicolon;
  }
  #inline(statement) {
    return statement(void 0, this.#newline) + this.#style.semicolon;
  }
  /** What has to follow a node before more code can stand on its line. */
  #terminator(node, hasNewBreak) {
    if (hasNewBreak) return this.#style.semicolon ? "" : ";";
    const last = isCaseOrDefaultClause(node) ? node.statements.at(-1) : node;
    return !last || isBlock(last) || this.#text[node.end - 1] === ";" ? "" : ";";
  }
  #semicolonAt(position) {
    const isLastOnLine = this.#endsLine(afterTrailingComments(this.#text, position)) || /^\s*\}/.test(this.#text.slice(position, position + 8));
    return isLastOnLine ? this.#style.semicolon : ";";
  }
  #endsLine(position) {
    return /^[ \t]*(?:[\r\n]|$)/.test(this.#text.slice(position, position + 80));
  }
  #isFollowedByBlankLine(clause) {
    const end = afterTrailingComments(this.#text, clause.end);
    const next = end + this.#text.slice(end, end + 200).search(/\S/);
    return /\n\s*\n/.test(this.#text.slice(end, lineStart(this.#text, next)));
  }
  #insert(position, text) {
    return insertion(this.#site.file, position, text);
  }
};

// transforms/assert-never/write/statements.ts
var FOREIGN_KEYWORDS = /* @__PURE__ */ new Set(["component", "hook"]);
var isKeyword = (word) => word !== "this" && (stringToToken(word) !== void 0 || FOREIGN_KEYWORDS.has(word));
function satisfies(subject, type, file) {
  return isJavaScript(file) ? `/** @satisfies {${type}} */ (${subject})` : `${subject} satisfies ${type}`;
}
function claim(subject, types, file, style) {
  const needsVoid = isJavaScript(file) ? !style.semicolon : isKeyword(subject);
  const flat = satisfies(subject, types.join(" | "), file);
  const whole = needsVoid ? `void (${flat})` : flat;
  return (indent, newline) => {
    if (indent === void 0 || types.length < 2 || isJavaScript(file) || fits(indent + whole + style.semicolon, style)) {
      return whole;
    }
    const inner = indent + style.indent;
    const joined = inner + types.join(" | ");
    const isJoined = style.joinsUnions && fits(joined + (needsVoid ? ")" : "") + style.semicolon, style);
    const listed = [`${subject} satisfies`, ...isJoined ? [joined] : types.map((type) => `${inner}| ${type}`)].join(
      newline
    );
    return needsVoid ? `void (${listed})` : listed;
  };
}
function call(callee, argument, style) {
  return (indent, newline) => {
    const flat = `${callee}(${argument})`;
    if (indent === void 0 || fits(indent + flat + style.semicolon, style)) return flat;
    return `${callee}(${newline}${indent}${style.indent}${argument}${style.trailingComma}${newline}${indent})`;
  };
}
function shownPart(subject, { file, tests }, tag) {
  const check = satisfies(subject, "never", file);
  const key = tag && keyOf(tag);
  if (key === void 0) {
    const isCompared = !tag && tests.every(({ kind }) => kind !== "typeof");
    return isCompared ? `String(${check})` : `typeof ${isJavaScript(file) ? check : `(${check})`}`;
  }
  const isName = isIdentifierText(key);
  const property = isName ? `.${key}` : `[${tag && isElementAccessExpression(tag) ? tag.argumentExpression.getText() : key}]`;
  const isCast = isName && !isJavaScript(file) && !(tag && isOptionalChain(tag));
  return `String(${isCast ? `(${check} as { ${key}: unknown })` : `Object(${check})`}${property})`;
}
function selfContainedThrow(shown, style) {
  return call("throw new Error", `\`Unexpected value: \${${shown}}\``, style);
}

// transforms/assert-never/write/constants.ts
var statementOf = ({ node }) => lineage(node).find(({ parent }) => !isLabeledStatement(parent)) ?? node;
function hasRoomForConstant(site) {
  const statement = statementOf(site);
  const { parent } = statement;
  if (isLabeledStatement(statement) && statement.label.text === "$") return false;
  return isBlock(parent) || isSourceFile(parent) && parent.externalModuleIndicator !== void 0;
}
var Constants = class {
  #context;
  /** By function or file, the names of the variables that it mentions, and those given out. */
  #takenIn = memoize((scope) => {
    const names = [...descendants(scope)].filter(isIdentifier).filter((name) => !isPropertyName(name));
    return new Set(names.map(({ text }) => text));
  });
  constructor(context) {
    this.#context = context;
  }
  holding(value, site) {
    const name = this.#nameFor(value, site);
    const isProbed = site.tests.some(({ kind }) => kind === "typeof");
    const replaced = isProbed ? value : site.node.expression;
    const isSequence = isBinaryExpression(replaced) && replaced.operatorToken.kind === SyntaxKind.CommaToken;
    const declaration = `const ${name} = ${isSequence ? `(${replaced.getText()})` : replaced.getText()}`;
    const edits = [
      insertBefore(statementOf(site), () => declaration, this.#context.style(site.file)),
      { file: site.file, ...rangeOf(replaced), text: name }
    ];
    return { node: value, text: name, edits };
  }
  #nameFor(value, { node, file }) {
    const { snapshot } = this.#context;
    const taken = this.#takenIn(enclosingFunction(node) ?? node.getSourceFile());
    const isFree = (name2) => !taken.has(name2) && !isKeyword(name2) && !snapshot.checker(file).resolveName(name2, SymbolFlags.Value, node, true);
    const [word = "value", owner] = wordsFor(value);
    const joined = owner === void 0 ? [] : [owner + word.charAt(0).toUpperCase() + word.slice(1)];
    const numbered = Array.from({ length: taken.size + 2 }, (_, index) => `${word}${index + 2}`);
    const names = [word, ...joined, `${word}Value`, ...numbered];
    const name = names.find(isFree) ?? word;
    taken.add(name);
    return name;
  }
};
function wordsFor(value) {
  const inner = withoutCasts(value);
  if (isBinaryExpression(inner)) return wordsFor(inner.left);
  if (isAwaitExpression(inner) || isCallExpression(inner) || isElementAccessExpression(inner)) {
    return wordsFor(inner.expression);
  }
  const name = isPropertyAccessExpression(inner) ? inner.name : inner;
  const owners = isPropertyAccessExpression(inner) ? wordsFor(inner.expression) : [];
  if (!isMemberName(name) || /^(?:get|at|pop|shift|to[A-Z]\w*)$/.test(name.text)) return owners;
  const word = name.text.replace(/^[#_$]+|^(?:get|read|use)(?=[A-Z])|(?<=[a-z])(?:Of|For)$/g, "");
  return /^[a-z]/i.test(word) ? [word.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase()), ...owners] : owners;
}

// transforms/assert-never/write/effects.ts
var Effects = class {
  #site;
  #context;
  #owner;
  /** The function whose paths change. Those of a file or a constructor give types to more than a result. */
  #container;
  #inferredResults = once(
    () => resultsAround(this.#context.snapshot.checker(this.#site.file), this.#site.node)
  );
  #keepingTypes = once(() => {
    const container = this.#container;
    const isInferred = [this.#owner, container].some((around) => around && !around.type);
    const canHideChange = (node) => isClassLikeDeclaration(node) || isTypeQueryNode(node);
    return {
      isLocal: container !== void 0 && (container.type !== void 0 || ![...descendants(container)].some(canHideChange)),
      keepsReturnType: isInferred ? this.#inferredResults() : void 0
    };
  });
  constructor(site, context) {
    this.#site = site;
    this.#context = context;
    this.#owner = enclosingFunction(site.node);
    const container = flowContainerOf(site.node);
    const isPlain = isFunctionLikeDeclaration(container) && !isConstructorDeclaration(container);
    const declaresProperties = isJavaScript(site.file) && /\b(?:this|exports)\b/.test(container.getText());
    this.#container = isPlain && !declaresProperties ? container : void 0;
  }
  /** For a default that runs on into the code after its switch. */
  ofNewPath() {
    const owner = this.#owner;
    const isDeclared = owner && (isFunctionDeclaration(owner) || isClassLikeDeclaration(owner.parent));
    const staysVoid = isDeclared && owner.body && !owner.asteriskToken && !returnsValue([owner.body]);
    return staysVoid ? { isLocal: this.#container !== void 0 } : this.#keepingTypes();
  }
  /** For a branch that comes to end in a throw, or in the helper's call, which may be returned. */
  ofEnding(ending) {
    if (this.#context.settings.defaults === "throw") {
      return { isLocal: this.#container?.type !== void 0, altersFlow: true };
    }
    const keepsTypes = ending === "throw" || ending === "return" && this.#hasRoomForReturn();
    return { ...keepsTypes ? { isLocal: true } : this.#keepingTypes(), altersFlow: this.#closesLastWayOut() };
  }
  /** Such a function could return only for a value outside the type, and can now be declared `never`. */
  #closesLastWayOut() {
    const { node, branch } = this.#site;
    const isWayOut = (inner) => isReturnStatement(inner) && (!inner.expression || ![...descendants(inner)].some(isCallExpression));
    if (branch || this.#owner?.type || ownNodes(node).some(isWayOut)) return false;
    return /^(?:never|Promise<never>)$/.test(this.#inferredResults());
  }
  /** A first `return` makes `void` into `undefined`, and a second one ends an inferred type predicate. */
  #hasRoomForReturn() {
    const { type, body } = this.#owner ?? {};
    if (!returnsValue(this.#site.arms)) return false;
    return type !== void 0 || body !== void 0 && ownNodes(body).filter(isReturnStatement).length > 1;
  }
};

// transforms/assert-never/write/plain-throw.ts
function asPlainThrow(statement, checker) {
  if (!statement || !isThrowStatement(statement)) return void 0;
  const error = statement.expression;
  if (!isCallOrNewExpression(error) || error.expression.getText() !== "Error") return void 0;
  const [message, ...others] = error.arguments ?? [];
  if (others.length > 0 || message && isSpreadElement(message)) return void 0;
  const frame = message ? statement.getText().replace(message.getText(), "") : statement.getText();
  const declarations = checker.getSymbolAtLocation(error.expression)?.declarations ?? [];
  const isBuiltIn = declarations.some(({ path: path4 }) => path4.endsWith("/lib.es5.d.ts"));
  return isBuiltIn && !frame.includes("/") ? { statement, error, message } : void 0;
}
function mentionsOnly(message, paths) {
  const allowed = [...paths, "String", "JSON"];
  const isName = (node) => isIdentifier(node) || isThisExpression(node) || isPropertyAccessExpression(node);
  return [...descendants(message, (node) => !isName(node) && !isTypeNode(node))].filter((node) => isName(node) && !(isPropertyAccessExpression(node.parent) && node.parent === message)).map((node) => pathOf(withoutCasts(node))).every((path4) => allowed.some((own) => path4 === own || path4.startsWith(`${own}.`)));
}
function printsWhole(message, paths) {
  return [...descendants(message)].some((node) => {
    const [value] = isCallExpression(node) && node.expression.getText() === "JSON.stringify" ? node.arguments : [];
    return value !== void 0 && paths.includes(pathOf(value));
  });
}
function callAroundMessage({ statement, error }, message, callee, subject, style) {
  const { text, fileName: file } = statement.getSourceFile();
  const start = statement.getStart();
  const head = (replacement) => ({
    file,
    start,
    end: message.getStart(),
    text: `${callee}(${replacement}`
  });
  const newline = newlineAt(text, start);
  if (startsLine(text, message.getStart())) {
    const gap2 = newline + indentAt(text, message.getStart());
    return [head(`${gap2}${subject},${gap2}`)];
  }
  const indent = indentAt(text, start);
  const flat = `${indent}${callee}(${subject}, ${text.slice(message.getStart(), statement.end)}`;
  const outgrowsLine = onOneLine(text, start, statement.end) && fits(indent + statement.getText(), style) && !fits(flat, style);
  if (!startsLine(text, start) || !outgrowsLine) return [head(`${subject}, `)];
  const gap = newline + indent + style.indent;
  return [
    head(`${gap}${subject},${gap}`),
    { file, start: message.end, end: error.end, text: `${style.trailingComma}${newline}${indent})` }
  ];
}

// transforms/assert-never/write/fixes.ts
var Fixes = class {
  #site;
  #subject;
  #closing;
  #shown;
  /** The edits that put the subject in a `const`. */
  #constant;
  #style;
  #layout;
  #effects;
  constructor(site, subject, closing, context) {
    this.#site = site;
    this.#subject = subject.text;
    this.#constant = subject.edits;
    this.#closing = closing;
    this.#shown = shownPart(this.#subject, site, tagOf(site, subject.node));
    this.#style = context.style(site.file);
    this.#layout = new Layout(site, this.#style);
    this.#effects = new Effects(site, context);
  }
  /** Before the default, each of the labels gets a case that does nothing. */
  guard(wording, labels = []) {
    const { branch, file } = this.#site;
    const statement = claim(this.#subject, ["never"], file, this.#style);
    const edits = branch ? [...this.#layout.addCases(labels), ...this.#layout.prepend(branch, statement)] : this.#layout.addDefault(statement, this.#closing, labels);
    return this.#fix(wording, branch || labels.length > 0 ? { isLocal: true } : this.#effects.ofNewPath(), edits);
  }
  /** Says which members the code of a default serves. */
  pin(wording, landing, types) {
    return this.#fix(
      wording,
      { isLocal: true },
      this.#layout.prepend(landing, claim(this.#subject, types, this.#site.file, this.#style))
    );
  }
  /** The helper in place of the whole branch, or of its plain throw if that has a message to pass on. */
  helperCalls(helper, wording, passing) {
    const mustReturn = returnsValue(this.#site.arms) || preventsFallthrough(this.#site);
    const prefixes = [...mustReturn ? [] : [""], ...enclosingFunction(this.#site.node) ? ["return "] : []];
    return prefixes.map((prefix) => {
      const callee = prefix + helper.callee;
      const edits = passing?.message ? [
        ...this.#removalsBefore(passing),
        ...callAroundMessage(passing, passing.message, callee, this.#subject, this.#style)
      ] : this.#becomes(call(callee, this.#subject, this.#style));
      const effect = this.#effects.ofEnding(prefix ? "return" : "call");
      return {
        ...this.#fix(wording, effect, [...edits, ...helper.edits]),
        wakes: prefix ? void 0 : helper.constantIn
      };
    });
  }
  selfContainedThrow(wording) {
    const statement = selfContainedThrow(this.#shown, this.#style);
    return this.#fix(wording, this.#effects.ofEnding("throw"), this.#becomes(statement));
  }
  #fix(wording, effect, edits) {
    const reach = this.#constant.length > 0 ? this.#effects.ofNewPath() : {};
    return { ...wording, ...effect, ...reach, edits: [...this.#constant, ...edits] };
  }
  #becomes(statement) {
    const { branch } = this.#site;
    return branch ? this.#layout.replace(branch, statement) : this.#layout.addDefault(statement, this.#closing);
  }
  /** An inline check before the throw has done its service. */
  #removalsBefore({ statement }) {
    const [first] = this.#site.branch ? statementsOf(this.#site.branch) : [];
    return first && first !== statement ? [{ file: this.#site.file, start: first.getStart(), end: statement.getStart(), text: "" }] : [];
  }
};

// transforms/assert-never/find/declaration-order.ts
var MOST_DECLARATIONS = 200;
function declarationOrder(tested, snapshot) {
  const order = /* @__PURE__ */ new Map();
  const visited = /* @__PURE__ */ new Set();
  const checker = snapshot.checker(fileOf(tested));
  const note = (text) => {
    if (!order.has(text)) order.set(text, order.size);
  };
  const follow = (name, tag) => {
    const found = checker.getSymbolAtLocation(name);
    const symbol = found && found.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
    for (const handle of symbol?.declarations ?? []) {
      const isPlatform = handle.kind === SyntaxKind.SourceFile || /\/lib\.es[\w.]+$/.test(handle.path);
      const declaration = isPlatform || visited.size > MOST_DECLARATIONS ? void 0 : handle.resolve();
      if (!declaration || visited.has(declaration)) continue;
      visited.add(declaration);
      if (isBindingElement(declaration)) visitField(declaration);
      else visit(declaration, tag);
    }
  };
  const visitField = (element) => {
    const whole = findAncestor(element, isVariableOrParameterDeclaration);
    const source = whole?.type ?? whole?.initializer;
    if (source) visit(source, (element.propertyName ?? element.name)?.getText());
  };
  const visit = (node, tag) => {
    const isField = isPropertySignatureDeclaration(node) || isPropertyDeclaration(node) || isPropertyAssignment(node);
    if (isBlock(node) || isField && tag !== void 0 && node.name.getText() !== tag) return;
    if (isField && tag === void 0 && isPropertyNameLiteral(node.name)) note(node.name.text);
    if (isLiteralTypeNode(node) && !isStringLiteralLikeNode(node.literal)) return note(node.getText());
    if (isNumericOrStringLikeLiteral(node)) return note(node.text);
    if (node.kind === SyntaxKind.UndefinedKeyword) return note("undefined");
    if (isIdentifier(node) || isQualifiedName(node) || isPropertyAccessExpression(node)) {
      return follow(node, tag);
    }
    node.forEachChild((child) => {
      if (child !== nameNodeOf(node)) visit(child, isField ? void 0 : tag);
    });
  };
  if (isPropertyAccessExpression(tested)) visit(tested.expression, tested.name.text);
  visit(tested, void 0);
  return order;
}

// transforms/assert-never/write/members.ts
function spellMembers(members, ownChecker, tested, site, context) {
  const checker = context.snapshot.checker(site.file);
  const style = context.style(site.file);
  const labels = site.arms.filter(isCaseClause).map(({ expression }) => expression);
  const holders = uniqueBy(
    labels.filter(isAccessExpression).map(({ expression }) => expression),
    pathOf
  );
  const propertiesOf = memoize((holder) => checker.getTypeAtLocation(holder).getProperties());
  const valuesOf = memoize((holder) => checker.getTypeOfSymbol(propertiesOf(holder)));
  const quote = labels.find(isStringLiteral)?.getText()[0] ?? style.quote;
  const throughHolder = (member, holder) => {
    const symbol = member.flags & TypeFlags.EnumLike ? member.getSymbol() : void 0;
    const rank = symbol ? propertiesOf(holder).findIndex((property) => isSameMember(property, symbol)) : valuesOf(holder).findIndex(
      (value) => value.isLiteralType() && member.isLiteralType() && value.value === member.value
    );
    const name = propertiesOf(holder)[rank]?.name;
    if (name === void 0) return void 0;
    const isName = isIdentifierText(name);
    const label = holder.getText() + (isName ? `.${name}` : `[${quoted(name, { ...style, quote })}]`);
    return { label, type: symbol && isName ? label : `typeof ${label}`, rank };
  };
  const alone = (member) => {
    const isText = member.isStringLiteralType() && !(member.flags & TypeFlags.EnumLike);
    const type = isText ? quoted(member.value, { ...style, quote }) : typeText(ownChecker, member);
    return { label: isText ? type : type.replace(/^typeof /, ""), type };
  };
  const spelled = members.map((member) => ({
    member,
    ...holders.flatMap((holder) => throughHolder(member, holder) ?? [])[0] ?? alone(member)
  }));
  const declared = once(() => declarationOrder(tested, context.snapshot));
  const rankOf = ({ member, rank }) => rank ?? (spelled.length > 1 ? declared().get(member.isLiteralType() ? String(member.value) : typeText(ownChecker, member)) : 0) ?? Number.MAX_SAFE_INTEGER;
  spelled.sort(
    (one, other) => Number(one.rank === void 0) - Number(other.rank === void 0) || rankOf(one) - rankOf(other)
  );
  const queries = spelled.map(({ label, type, rank }) => rank === void 0 ? type : `typeof ${label}`);
  const typeLists = uniqueBy([spelled.map(({ type }) => type), queries], String);
  return { labels: spelled.map(({ label }) => label), typeLists };
}
function isSameMember(one, other) {
  return one.name === other.name && one.getParent()?.name === other.getParent()?.name;
}
var KINDS = {
  string: TypeFlags.StringLike,
  number: TypeFlags.NumberLike,
  bigint: TypeFlags.BigIntLike,
  boolean: TypeFlags.BooleanLike,
  symbol: TypeFlags.ESSymbolLike,
  undefined: TypeFlags.VoidLike
};
function spellKinds(left, checker, style) {
  const kindOf2 = (member) => Object.entries(KINDS).find(([, flags]) => member.flags & flags)?.[0] ?? (member.getCallSignatures().length > 0 ? "function" : "object");
  const kinds = [...new Set(membersOf(left).map(kindOf2))];
  const named = membersOf(left).map((member) => kindOf2(member) in KINDS ? kindOf2(member) : typeText(checker, member));
  const types = named.map((text) => /^[\w$.]+(?:<[\w$., ]*>|\[\])?$/.test(text) ? text : "object");
  return { labels: kinds.map((kind) => quoted(kind, style)), typeLists: [[...new Set(types)]] };
}

// transforms/assert-never/decide/closing.ts
function closingOf(site, { fallsIntoDefault }, snapshot) {
  if (visiblyEnds(clauseBeforeDefault(site))) return "nothing";
  return !fallsIntoDefault && forbidsDeadCode(snapshot, site.file) ? "comment" : "break";
}

// transforms/assert-never/decide/enums.ts
function enumsTestedBy({ file, arms, conditions, tests }, snapshot) {
  const checker = snapshot.checker(file);
  const labels = conditions.length > 0 ? [] : arms.filter(isCaseClause).map(({ expression }) => expression);
  const operands = [...labels.slice(0, 1), ...tests.flatMap((test) => test.operands)];
  const members = checker.getTypeAtLocation(operands).flatMap(membersOf);
  const declarations = members.flatMap(
    (type) => type.flags & TypeFlags.EnumLike ? snapshot.resolve(type.getSymbol()?.valueDeclaration) ?? [] : []
  );
  return [...new Set(declarations.flatMap((declaration) => findAncestor(declaration, isEnumDeclaration) ?? []))];
}
var { AmpersandToken, BarToken, CaretToken, AmpersandEqualsToken, BarEqualsToken, CaretEqualsToken } = SyntaxKind;
var BITWISE = /* @__PURE__ */ new Set([AmpersandToken, BarToken, CaretToken, AmpersandEqualsToken, BarEqualsToken, CaretEqualsToken]);
function mayBeFlags(declaration, snapshot) {
  const members = [...declaration.members];
  const checker = snapshot.checker(fileOf(declaration));
  const values = snapshot.group.host.api.batch(...members.map((member2) => checker.getConstantValue.gen(member2)));
  if (values.every((value) => typeof value === "string")) return false;
  if (members.some(({ initializer }) => initializer && isBinaryExpression(withoutParentheses(initializer)))) {
    return true;
  }
  const has = (value) => values.includes(value);
  if (has(1) && has(2) && has(4) && !(has(3) && (has(5) || !values.some((value) => Number(value) > 4)))) return true;
  const member = anyWord(members.map(({ name }) => name.getText()));
  const besideOperator = new RegExp(String.raw`${member}(?:(?=\s*[|&^](?![|&]))|(?<=(?<![|&])[|&^]=?\s*[\w$.]+))`);
  const users = snapshot.files.filter((file) => snapshot.code(file).includes(declaration.name.text));
  return nodesAt(snapshot, search(snapshot, users, besideOperator)).some((name) => {
    const { parent } = isPropertyAccessExpression(name.parent) ? name.parent : name;
    return isBinaryExpression(parent) && BITWISE.has(parent.operatorToken.kind);
  });
}

// src/modules/loading.ts
var Modules = class {
  #snapshot;
  importsOf = memoize((file) => importsIn(this.#snapshot.tree(file)));
  #targetsIn = memoize((file) => {
    const imports = this.importsOf(file);
    const modules = this.#snapshot.checker(file).getSymbolAtLocation(imports.map(({ literal }) => literal));
    return new Map(
      imports.map((found, index) => {
        const declaration = modules[index]?.declarations.find(({ kind }) => kind === SyntaxKind.SourceFile);
        const target = declaration && this.#snapshot.group.fileAt(declaration.path);
        return [found, target && isSourcePath(target) && !isDependencyPath(target) ? target : void 0];
      })
    );
  });
  usageOf = memoize(({ literal, statement, bindings, isTypeOnly }) => {
    const file = fileOf(literal);
    if (isTypeOnly) return "types";
    const keepsAll = isJavaScript(file) || this.#snapshot.optionsOf(file).verbatimModuleSyntax;
    if (!statement || bindings.length === 0 || keepsAll) return "values";
    let usage = "types";
    for (const { name } of bindings.filter((binding) => !binding.isTypeOnly)) {
      if (!name) return "values";
      const uses = isExportDeclaration(statement) ? [name.getStart()] : wordPositions(this.#snapshot.code(file), name.text).filter(
        (use) => use >= statement.end || use < statement.pos
      );
      const isRead = uses.some((use) => isReadAt(name.text, nodeAt(this.#snapshot.tree(file), use)));
      if (uses.length > 0 && !isRead || !this.#isValue(name)) continue;
      if (isRead) return "values";
      usage = "nothing";
    }
    return usage;
  });
  constructor(snapshot) {
    this.#snapshot = snapshot;
  }
  /** The user's own file that an import resolves to, if any. */
  targetOf(found) {
    return this.#targetsIn(fileOf(found.literal)).get(found);
  }
  /** The imports that may run a module when this one is loaded. */
  loadsOf(file) {
    return this.importsOf(file).filter((found) => this.loads(found));
  }
  loads(found) {
    return (found.statement !== void 0 || !enclosingFunction(found.literal)) && this.usageOf(found) !== "types";
  }
  /** The import by which a file may load one of the user's modules. */
  loadOf(module, file) {
    return this.importsOf(file).find((found) => this.targetOf(found) === module && this.loads(found));
  }
  /** Whether loading one file loads another, however indirectly. */
  leadsTo(start, goal) {
    const loaded = /* @__PURE__ */ new Set([start]);
    for (const file of loaded) {
      if (file === goal) return true;
      for (const found of this.importsOf(file)) {
        const target = this.targetOf(found);
        if (target !== void 0 && !loaded.has(target) && this.loads(found)) loaded.add(target);
      }
    }
    return false;
  }
  /** Whether the compiled file is a module already, so that an import would not be its first sign of one. */
  isModuleAtRunTime(file) {
    const exportsValue = (statement) => {
      if (isExportDeclaration(statement)) {
        const { exportClause: clause, isTypeOnly, moduleSpecifier } = statement;
        const own = clause && isNamedExports(clause) && !isTypeOnly && !moduleSpecifier ? [...clause.elements] : [];
        return own.some((element) => !element.isTypeOnly && this.#isValue(element.name));
      }
      return isExportAssignment(statement) || hasModifier(statement, SyntaxKind.ExportKeyword) && !isErased(statement);
    };
    return this.#snapshot.tree(file).statements.some(exportsValue) || this.importsOf(file).some((found) => found.statement && this.usageOf(found) !== "types");
  }
  /** The members of a `const enum` are inlined. What cannot be resolved may well be a value. */
  #isValue(name) {
    const checker = this.#snapshot.checker(fileOf(name));
    const alias = checker.getSymbolAtLocation(name);
    const symbol = alias && alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    return !symbol?.declarations.length || (symbol.flags & SymbolFlags.Value & ~SymbolFlags.ConstEnum) !== 0;
  }
};
var isReadAt = (word, node) => isIdentifier(node) && node.text === word && !isPropertyName(node) && isValuePosition(node);
function mentionsOf(name, snapshot, file = fileOf(name)) {
  return identifiersNamed(name.getText(), file, snapshot).filter((node) => !isPropertyName(node));
}
function identifiersNamed(word, file, snapshot) {
  return wordPositions(snapshot.code(file), word).map((position) => ({ position, node: nodeAt(snapshot.tree(file), position) })).flatMap(({ position, node }) => isIdentifier(node) && node.getStart() === position ? node : []);
}

// transforms/assert-never/decide/narrowing.ts
var PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike | TypeFlags.BooleanLike | TypeFlags.ESSymbolLike | TypeFlags.Null | TypeFlags.Undefined;
function isPrimitive(type, checker) {
  if (type.isUnionType()) return type.getTypes().every((member) => isPrimitive(member, checker));
  if (type.isIntersectionType()) return type.getTypes().some((member) => isPrimitive(member, checker));
  const constraint = type.flags & TypeFlags.InstantiableNonPrimitive ? checker.getBaseConstraintOfType(type) : void 0;
  return constraint ? isPrimitive(constraint, checker) : (type.flags & (PRIMITIVE | TypeFlags.Never)) !== 0;
}
function isExact(test, checker) {
  const isSwitched = isSwitchStatement(test.parent);
  const { operands, kind } = isSwitched ? { operands: [test], kind: "value" } : testOf(test);
  const probed = operands.map(bare).filter(isTypeOfExpression);
  return kind !== "guess" && probed.every(({ expression }) => isPrimitive(checker.getTypeAtLocation(expression), checker));
}
function runsCode(node) {
  return ownNodes(node).some(isEffect);
}
var isEffect = (node) => isCallOrNewExpression(node) || isTaggedTemplateExpression(node) || isAwaitExpression(node) || isYieldExpression(node) || isAccessExpression(node) && isAssigned(node);
function hasTrueType(reference, place, snapshot) {
  const node = bare(reference);
  if (isAccessExpression(node) && !hasTrueType(node.expression, place, snapshot)) return false;
  if (!isIdentifier(node) && !isAccessExpression(node) && !isThisExpression(node)) return true;
  const checker = snapshot.checker(fileOf(node));
  const root = rootOf(node);
  const declaration = isIdentifier(root) ? snapshot.resolve(checker.getResolvedSymbol(root)?.valueDeclaration) : void 0;
  const holder = declaration && findAncestor(declaration, isVariableOrParameterDeclaration);
  const source = root === node && holder && isVariableDeclaration(holder) && !holder.type ? holder.initializer : void 0;
  if (holder && source && holder.end <= node.pos && !isMadeOfTrueTypes(source, snapshot)) return false;
  const scope = holder && fileOf(holder) === fileOf(node) ? holder.end : isThisExpression(root) ? flowContainerOf(place).pos : 0;
  const earlier = mentionsBetween(node, scope, place.getStart(), snapshot);
  const [first] = earlier;
  if (!first) return true;
  const symbol = isThisExpression(node) ? void 0 : checker.getSymbolAtLocation(node);
  if (symbol && isDeclaredType(node, checker.getTypeOfSymbol(symbol), checker)) return true;
  if (!earlier.every((mention) => narrowsExactly(mention, checker))) return false;
  const assigned = earlier.flatMap(
    ({ parent }) => isBinaryExpression(parent) && isAssigned(parent.left) ? parent.right : []
  );
  if (!assigned.every((value) => isMadeOfTrueTypes(value, snapshot))) return false;
  if (isThisExpression(node) || isIdentifier(node) && symbol && isFixed(node, symbol, snapshot)) return true;
  return flowContainerOf(first) === flowContainerOf(place) && !hasEffectBetween(first, place);
}
function isMadeOfTrueTypes(value, snapshot) {
  const passesOn = (node) => !isReference(node) && !isCallOrNewExpression(node) && !isFunctionLike(node) && !isAssertionExpression(node) && !isTypeNode(node);
  const parts = passesOn(value) ? [...descendants(value, passesOn)] : [value];
  return parts.every((part) => !isReference(part) || isPropertyName(part) || hasTrueType(part, part, snapshot));
}
function hasDeclaredType(node, checker) {
  const symbol = checker.getSymbolAtLocation(node);
  return !symbol || isDeclaredType(node, checker.getTypeOfSymbol(symbol), checker);
}
function isDeclaredType(node, declared, checker) {
  const actual = checker.getTypeAtLocation(node);
  if (declared.flags & TypeFlags.Any) return (actual.flags & TypeFlags.Any) !== 0;
  const isReadFrom = isAccessExpression(node.parent) && !isOptionalChain(node.parent);
  return checker.isTypeAssignableTo(isReadFrom ? declared.getNonNullableType() : declared, actual);
}
function mentionsBetween(reference, start, end, snapshot) {
  const [file, path4] = [fileOf(reference), pathOf(reference)];
  return wordPositions(snapshot.code(file).slice(start, end), rootOf(reference).getText()).map((offset) => nodeAt(snapshot.tree(file), start + offset)).flatMap(
    (root) => lineage(root).find((node) => isReference(node) && pathOf(node) === path4 && !isPropertyName(node)) ?? []
  );
}
function narrowsExactly(mention, checker) {
  const { parent } = mention;
  if (isAccessExpression(parent) || isParenthesizedExpression(parent) || isNonNullExpression(parent)) {
    return parent.expression !== mention || narrowsExactly(parent, checker);
  }
  if (isCallExpression(parent)) return !checker.getTypePredicateOfSignature(checker.getResolvedSignature(parent));
  if (isTypeOfExpression(parent)) {
    const asksForPrimitive = isBinaryExpression(parent.parent) && !/object|function/.test(parent.parent.getText().replace(parent.getText(), ""));
    return asksForPrimitive || isPrimitive(checker.getTypeAtLocation(mention), checker);
  }
  const { InKeyword, InstanceOfKeyword } = SyntaxKind;
  return !isBinaryExpression(parent) || ![InKeyword, InstanceOfKeyword].includes(parent.operatorToken.kind);
}
function isFixed(variable, symbol, snapshot) {
  const checker = snapshot.checker(fileOf(variable));
  const declaration = (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).valueDeclaration?.resolve();
  if (!declaration) return false;
  if (getCombinedNodeFlags(declaration) & NodeFlags.Const) return true;
  const owner = enclosingFunction(declaration);
  const assignments = mentionsOf(variable, snapshot).filter(
    (use) => owner && owner.pos <= use.pos && use.end <= owner.end && isAssigned(use)
  );
  return owner !== void 0 && assignments.every((use) => enclosingFunction(use) === enclosingFunction(variable));
}
function hasEffectBetween(mention, place) {
  const loop = lineage(place).findLast((around) => isIterationStatement(around, false) && around.pos >= mention.end);
  const end = loop?.end ?? place.getStart();
  const isOnTheWay = (node) => node.end > mention.pos && node.pos < end && !isFunctionLikeDeclaration(node) && (node.end > end || !isReturnStatement(node) && !isThrowStatement(node));
  return [...descendants(flowContainerOf(place), isOnTheWay)].some(
    (node) => node.end > mention.pos && node.end <= end && isEffect(node)
  );
}

// transforms/assert-never/decide/wording.ts
var ALREADY_CHECKED = skipped("already-checked", "It checks for never already.");
var ALREADY_PINNED = skipped("already-checked", "Its default says which members it serves.");
var NO_DEFAULT_COMMENT = skipped("no-default-comment", "A comment says that it has no default on purpose.");
var SHARED_DEFAULT = skipped("shared-default", "The default shares its code with a case.");
var SUBJECT_IS_CALL = skipped(
  "subject-is-call",
  "The subject is a call, and a call is never evaluated twice."
);
var SUBJECT_IS_GETTER = skipped(
  "subject-is-call",
  "The subject is a getter, and a call is never evaluated twice."
);
var MAY_BE_UNDECLARED = skipped(
  "subject-undeclared",
  "The subject is a global that may not exist, and reading it would throw."
);
var NO_SUBJECT = skipped("no-subject", "It tests no variable or property that the compiler narrows.");
var NOT_EXHAUSTIVE = skipped("not-exhaustive", "The cases do not cover the type.");
var OPAQUE_TEST = skipped("opaque-test", "A test that the compiler cannot read may handle the rest.");
var UNREACHABLE = skipped("unreachable", "The compiler sees no path to it.");
var CAST_NEEDED = skipped("cast-needed", "The check does not compile without its cast.");
function needsThrow(why) {
  return skipped("needs-throw", `A guard alone would not compile or would widen a type, and ${why}.`);
}
var noCaseFor = ({ subject, members }) => `\`${subject}\` has no case for ${listSome(members, 8)}`;
function forgotten(gap) {
  const message = `${noCaseFor(gap)}, so the default throws.`;
  return { status: "problem", reason: "missing-members", message, members: gap.members };
}
function castHides(gap) {
  const message = `${noCaseFor(gap)}, and a cast to never hides that.`;
  return { status: "problem", reason: "cast-hides-members", message, members: gap.members };
}
function refused(gap) {
  return {
    ...skipped("refuses-members", `${noCaseFor(gap)}, which the default seems to refuse on purpose.`),
    members: gap.members
  };
}
function casesListed(subject, labels) {
  const message = `\`${subject}\` has no case for ${listSome(labels, 8)}. Listing them makes the compiler catch the next member, and changes nothing at run time.`;
  return { reason: "cases-listed", message, changesBehavior: false };
}
function defaultPinned(subject, labels, wasProblem) {
  const settles = wasProblem ? " This declares it deliberate that they throw." : "";
  const message = `The default of \`${subject}\` serves ${listSome(labels, 8)}. Saying so makes the compiler catch the next member, and does nothing at run time.${settles}`;
  return { reason: "default-pinned", message, changesBehavior: false };
}
function wordingsFor(subject) {
  const covered = `Every case of \`${subject}\` is handled, and this makes the compiler catch the next one.`;
  const same = (reason, rest) => ({
    reason,
    message: `${covered} ${rest}`,
    changesBehavior: false
  });
  const changed = (reason, rest) => ({
    reason,
    message: `${covered} ${rest}`,
    changesBehavior: true
  });
  return {
    guardAdded: same("guard-added", "The guard does nothing at run time."),
    fallbackKept: same(FALLBACK_KEPT, "The fallback stays."),
    messageKept: same("throw-replaced", "The error keeps its message."),
    messagePassed: changed(
      "throw-replaced",
      "A value outside the type still throws, but the helper may word the error otherwise."
    ),
    messageDropped: changed("throw-replaced", "A value outside the type still throws, but with the helper's message."),
    throwAdded: changed("throw-added", "A value outside the type now throws, where it used to go on."),
    fallbackReplaced: changed(
      "fallback-replaced",
      "A value outside the type now throws this error in place of the fallback."
    ),
    castRemoved: {
      reason: "cast-removed",
      message: `Every case of \`${subject}\` is handled, but the cast would keep the compiler from catching the next one.`,
      changesBehavior: false
    }
  };
}

// transforms/assert-never/decide/evidence.ts
function harmOfReading(subject, { file, tests, needsConst }, snapshot) {
  if (needsConst) {
    return ownNodes(subject).some((part) => isCallOrNewExpression(part) || isTaggedTemplateExpression(part)) ? SUBJECT_IS_CALL : NO_SUBJECT;
  }
  const checker = snapshot.checker(file);
  const accesses = [...descendants(subject)].filter(isAccessExpression);
  const properties = accesses.length > 0 ? checker.getSymbolAtLocation(accesses) : [];
  if (properties.some((symbol) => symbol?.declarations.some(({ kind }) => kind === SyntaxKind.GetAccessor))) {
    return SUBJECT_IS_GETTER;
  }
  const isOnlyProbed = isIdentifier(subject) && tests.every((test) => test.kind === "typeof" || !mentions(test, subject));
  const declarations = isOnlyProbed ? checker.getSymbolAtLocation(subject)?.declarations ?? [] : [];
  return declarations.some((handle) => isDeclarationPath(handle.path) || isAmbient(handle.resolve())) ? MAY_BE_UNDECLARED : void 0;
}
function doubtAbout(subject, site, snapshot) {
  const checker = snapshot.checker(site.file);
  const { strictNullChecks, strict = true } = snapshot.optionsOf(site.file);
  if (!(strictNullChecks ?? strict)) return "without strictNullChecks undefined may arrive";
  const relevant = site.tests.filter(
    (test) => site.conditions.length === 0 || mentions(test, subject) || runsCode(test.node)
  );
  if (!relevant.every((test) => isExact(test.node, checker))) return "a valid value can fail such a test";
  if (enumsTestedBy({ ...site, tests: relevant }, snapshot).some((tested) => mayBeFlags(tested, snapshot))) {
    return "members of the enum can be combined";
  }
  if (site.needsConst) {
    const value = isAwaitExpression(subject) ? subject.expression : subject;
    return isCallExpression(value) || isAccessExpression(value) ? void 0 : "the subject has no declared type";
  }
  const references = relevant.flatMap(({ operands }) => operands.flatMap(subjectsOfOperand)).filter((other) => isPartOf(subject, other));
  return uniqueBy([subject, ...references], pathOf).every((reference) => hasTrueType(reference, site.node, snapshot)) ? void 0 : "an earlier narrowing of the subject may not hold";
}
var isPartOf = (whole, part) => `${pathOf(part)}.`.startsWith(`${pathOf(whole)}.`);
function mentions({ operands }, subject) {
  const root = rootOf(subject).getText();
  return operands.some(
    (operand) => [...descendants(operand)].some((node) => node.kind === rootOf(subject).kind && node.getText() === root)
  );
}

// transforms/assert-never/decide/older-tools.ts
function userHas(snapshot, file, major, minor) {
  return snapshot.projectsOf(file).filter(
    (project, index) => index === 0 || !project.links.some(({ isSource, directory }) => !isSource && isWithin(directory, file))
  ).every(({ userVersion }) => userVersion >= version(major, minor));
}
function tooOld(feature, since) {
  return skipped("old-typescript", `It needs ${feature}, which came with TypeScript ${since}.`);
}
function lackOfSatisfies(snapshot, file) {
  if (isJavaScript(file)) return userHas(snapshot, file, 5, 0) ? void 0 : tooOld("`@satisfies`", "5.0");
  if (!userHas(snapshot, file, 4, 9)) return tooOld("`satisfies`", "4.9");
  return (snapshot.group.host.packages.declaredVersion("prettier", file) ?? Infinity) < version(2, 8) ? skipped("old-prettier", "It needs `satisfies`, which Prettier reads from 2.8 on.") : void 0;
}
function lackOfNarrowing(subject, site, snapshot) {
  const { file, node, conditions } = site;
  if (isStandIn(file) && !hasDeclaredType(subject, snapshot.checker(file)) && !enclosingFunction(node)) {
    return skipped("narrowed-in-component", "Its type is narrowed, but markup or a parent may give it another value.");
  }
  if (userHas(snapshot, file, 5, 5)) return void 0;
  if (isSwitchStatement(node) && conditions.length > 0 && !userHas(snapshot, file, 5, 3)) {
    return tooOld("narrowing by switch (true)", "5.3");
  }
  const hasVariableKey = [...descendants(subject)].some(
    (access) => isElementAccessExpression(access) && !isLiteralExpression(access.argumentExpression)
  );
  if (hasVariableKey) return tooOld("narrowing by a variable key", "5.5");
  const isComputed = ({ initializer }) => initializer !== void 0 && !isLiteralExpression(isPrefixUnaryExpression(initializer) ? initializer.operand : initializer) && !isIdentifier(initializer);
  const isNoUnion = (declaration) => declaration.members.some(isComputed);
  return !userHas(snapshot, file, 5, 0) && enumsTestedBy(site, snapshot).some(isNoUnion) ? tooOld("an enum with computed members to be a union", "5.0") : void 0;
}
function disputesDeadCode({ file, node }, snapshot) {
  const hasFinally = (inner) => isTryStatement(inner) && inner.finallyBlock !== void 0;
  return forbidsDeadCode(snapshot, file) && !userHas(snapshot, file, 7, 0) && [...descendants(flowContainerOf(node))].some(hasFinally);
}

// transforms/assert-never/decide/table.ts
var TAKES_UNDEFINED = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.Undefined;
function rewrite(facts, subject) {
  const { site, check, narrowing, context } = facts;
  const { snapshot, settings } = context;
  const doubt = once(() => subject.doubt ?? doubtAbout(subject.node, site, snapshot));
  const noThrow = () => {
    if (settings.defaults === "preserve") return "--defaults preserve adds no throw";
    const isDisputed = settings.defaults === "throw" && disputesDeadCode(site, snapshot);
    return doubt() ?? (isDisputed ? "your compiler may find dead code around `finally`" : void 0);
  };
  const current = {
    ...facts,
    subject,
    fixes: new Fixes(site, subject, closingOf(site, narrowing, snapshot), context),
    wordings: wordingsFor(subject.text),
    noSatisfies: lackOfSatisfies(snapshot, site.file),
    doubt,
    noThrow
  };
  if (!site.branch) return missingDefault(current);
  const work = workOf(site.branch);
  const lastThrow = asPlainThrow(work.at(-1), snapshot.checker(site.file));
  if (check) return inlineCheck(current, work, lastThrow);
  return lastThrow && work.length === 1 ? onlyThrow(current, lastThrow) : fallback(current, work);
}
function missingDefault(current) {
  const { site, fixes, wordings, noSatisfies, context } = current;
  const guard = () => ({ ...fixes.guard(wordings.guardAdded), ifItCompiles: noSatisfies });
  const result = enclosingFunction(site.node)?.type;
  const isBlind = result !== void 0 && isTypeReferenceNode(result) && context.snapshot.checker(site.file).getTypeFromTypeNode(result).isErrorType();
  const noThrow = current.noThrow();
  if (noThrow !== void 0) {
    return isBlind ? leave(site.node, unresolved([result], context)) : { node: site.node, fixes: [guard()], whenRejected: () => needsThrow(noThrow) };
  }
  const throwing = throwingFixes(current, wordings.throwAdded);
  if (isBlind || mustReturnValue(current)) return offer(current, throwing);
  return offer(current, context.settings.defaults === "throw" ? [...throwing, guard()] : [guard(), ...throwing]);
}
function onlyThrow(current, thrown) {
  const { fixes, wordings, context } = current;
  const calls = context.settings.defaults === "preserve" ? [] : callsInPlaceOf(current, thrown, []);
  return offer(current, [...calls, ...current.noSatisfies ? [] : [fixes.guard(wordings.guardAdded)]]);
}
function fallback(current, work) {
  const { fixes, wordings, noSatisfies, context } = current;
  const throwing = mayReplace(current, work) ? throwingFixes(current, work.length > 0 ? wordings.fallbackReplaced : wordings.throwAdded) : [];
  const kept = work.length === 0 ? wordings.guardAdded : wordings.fallbackKept;
  const explained = kept.reason === FALLBACK_KEPT && context.settings.defaults === "throw" && current.noThrow();
  const wording = explained ? { ...kept, message: `${kept.message.slice(0, -1)}, because ${explained}.` } : kept;
  return offer(current, [...throwing, ...noSatisfies ? [] : [fixes.guard(wording)]]);
}
function inlineCheck(current, work, thrown) {
  const { site, wordings } = current;
  const [first] = work;
  const isCheckThenThrow = thrown && first && (work.length === 1 || work.length === 2 && isPureCheck(first));
  const fixes = isCheckThenThrow ? callsInPlaceOf(current, thrown, declaredNames(first)) : mayReplace(current, work) ? throwingFixes(current, wordings.fallbackReplaced, !work.some(isThrowStatement)) : [];
  return fixes.length > 0 ? { node: site.node, fixes, whenRejected: () => ALREADY_CHECKED } : leave(site.node, ALREADY_CHECKED);
}
function offer({ site, noSatisfies }, fixes) {
  return { node: site.node, fixes, verdict: noSatisfies };
}
function throwingFixes({ site, helpers, fixes, noSatisfies }, wording, orSelfContained = true) {
  const calls = helpers.for(site).flatMap((helper) => fixes.helperCalls(helper, wording));
  return !noSatisfies && orSelfContained ? [...calls, fixes.selfContainedThrow(wording)] : calls;
}
function callsInPlaceOf(current, thrown, aliases) {
  const { site, subject, check, helpers, fixes, wordings, doubt, context } = current;
  const { message } = thrown;
  const checker = context.snapshot.checker(site.file);
  const paths = [pathOf(subject.node), ...aliases];
  const showsTooMuch = once(
    () => !isPrimitive(checker.getTypeAtLocation(subject.node), checker) && !(message && printsWhole(message, paths))
  );
  return helpers.for(site).flatMap((helper) => {
    const mayDiffer = () => doubt() === void 0 && !(helper.shows === "all" && showsTooMuch());
    const losesNothing = !message || mentionsOnly(message, paths) && (helper.shows !== "nothing" || check !== void 0);
    if ((check || !message || !helper.takesMessage) && losesNothing && mayDiffer()) {
      return fixes.helperCalls(helper, wordings.messageDropped);
    }
    if (message && helper.keepsMessage) return fixes.helperCalls(helper, wordings.messageKept, thrown);
    return message && helper.takesMessage && mayDiffer() ? fixes.helperCalls(helper, wordings.messagePassed, thrown) : [];
  });
}
function mayReplace({ context, noThrow }, work) {
  const isHoisted = (node) => isFunctionDeclaration(node) || isVariableDeclarationList(node) && !(node.flags & NodeFlags.BlockScoped);
  return context.settings.defaults === "throw" && noThrow() === void 0 && !work.some((node) => isHoisted(node) || ownNodes(node).some(isHoisted));
}
function isPureCheck(statement) {
  return (isVariableStatement(statement) || isExpressionStatement(statement)) && ![...descendants(statement)].some(isCallLikeExpression);
}
function mustReturnValue({ site, narrowing, context }) {
  const owner = enclosingFunction(site.node);
  if (!owner || owner.body !== site.node.parent || nextStatement(site.node) || narrowing.fallsIntoDefault) return false;
  if (!returnsValue(site.arms)) return false;
  if (owner.type && /^(?:string|number|boolean|bigint)$/.test(owner.type.getText())) return true;
  const checker = context.snapshot.checker(site.file);
  const returned = returnTypeAround(checker, site.node);
  const result = returned && resultWithin(returned, owner, checker);
  if (!result) return false;
  if (membersOf(result).some(({ flags }) => flags & TAKES_UNDEFINED)) return false;
  return !owner.type || result.isObjectType() || !checker.isTypeAssignableTo(checker.getUndefinedType(), result);
}
function resultWithin(returned, owner, checker) {
  if (owner.asteriskToken) {
    const isGenerator = returned.isTypeReference() && /^(?:Async)?Generator$/.test(returned.getSymbol()?.name ?? "");
    return isGenerator ? checker.getTypeArguments(returned)[1] : void 0;
  }
  return hasModifier(owner, SyntaxKind.AsyncKeyword) ? checker.getAwaitedType(returned) : returned;
}

// transforms/assert-never/decide/completion.ts
var MOST_LEFT_OVER = 10;
function completeOrLeave(facts, verdict) {
  const { site, context } = facts;
  const complete = completionOf(facts, verdict);
  if (!complete) return leave(site.node, verdict);
  if (context.settings.complete) return { ...complete(), verdict, whenRejected: () => verdict };
  const advice = verdict.status === "problem" ? " If that is deliberate, --complete settles it." : "";
  return leave(site.node, { ...verdict, message: verdict.message + advice, completable: true });
}
function completionOf(facts, verdict) {
  const { site, check, narrowing, context } = facts;
  const { snapshot } = context;
  const { subject: tested, before, arriving } = narrowing.types.at(-1) ?? {};
  if (check || site.conditions.length > 0 || !tested || !arriving || !before?.isUnionType()) return void 0;
  const members = isNever(arriving) ? [] : membersOf(arriving);
  const isProbed = site.tests.some(({ kind }) => kind === "typeof");
  if (members.length > MOST_LEFT_OVER || !(isProbed || members.every(({ flags }) => flags & TypeFlags.Unit))) {
    return void 0;
  }
  if (lackOfSatisfies(snapshot, site.file) || lackOfNarrowing(tested, site, snapshot)) return void 0;
  const landing = landingOf(site);
  const isIdle = !landing || hasIdleDefault(site);
  const harm = harmOfReading(tested, site, snapshot);
  if (harm && (harm === MAY_BE_UNDECLARED || !hasRoomForConstant(site) || verdict === SHARED_DEFAULT)) return void 0;
  return () => {
    const subject = harm ? facts.constants.holding(tested, site) : subjectAt(tested);
    if (members.length === 0) return rewrite(facts, subject);
    const fixesFor = (named) => new Fixes(site, named, closingOf(site, narrowing, snapshot), context);
    const { labels, typeLists } = isProbed ? spellKinds(arriving, narrowing.checker, context.style(site.file)) : spellMembers(members, narrowing.checker, tested, site, context);
    const objects = narrowing.types.slice(0, -1).filter((found) => found.arriving !== found.before && !harmOfReading(found.subject, site, snapshot));
    const guarded = [...objects.map((found) => subjectAt(found.subject)), subject];
    const listings = isIdle ? guarded.map((named) => fixesFor(named).guard(casesListed(tested.getText(), labels), labels)) : [];
    const wording = defaultPinned(tested.getText(), labels, verdict.status === "problem");
    const pins = landing ? typeLists.map((types) => fixesFor(subject).pin(wording, landing, types)) : [];
    return { node: site.node, fixes: [...listings, ...pins] };
  };
}
function hasIdleDefault(site) {
  const { node, branch } = site;
  const isLast = isSwitchStatement(node) && node.caseBlock.clauses.at(-1) === branch;
  return branch !== void 0 && isLast && workOf(branch).length === 0 && visiblyEnds(clauseBeforeDefault(site));
}

// transforms/assert-never/decide/gaps.ts
var SAYS_IMPOSSIBLE = /\b(?:unknown|unexpected|unhandled|unrecogni[sz]ed|unreachable|impossible|exhaustive\w*|invariant|absurd|never|bug|not (?:handled|reached)|(?:should|can)(?: ?not|n?'t) (?:happen|get here|reach|be reached))\b/;
var SAYS_REFUSED = /\b(?:expected|must|only|invalid|unsupported|not (?:supported|allowed))\b/;
function verdictOnGap(site, check, narrowing, checker) {
  const ending = check?.cast ?? finalThrow(workOfDefault(site), checker);
  const gap = ending && narrowing.unhandled();
  if (!ending || !gap) return NOT_EXHAUSTIVE;
  if (hasOpaqueTest(site, checker)) return OPAQUE_TEST;
  if (check) return castHides(gap);
  const { members, handled } = gap;
  const isMostlyHandled = handled > members.length || members.length <= 2;
  const isAbsence = members.every((member) => member === "undefined" || member === "null");
  return isMostlyHandled && !isAbsence && treatsAsImpossible(ending) ? forgotten(gap) : refused(gap);
}
function workOfDefault({ node, arms, branch }) {
  if (branch) return workOf(branch);
  const allLeave = visiblyEnds(arms.at(-1)) && !ownNodes(node).some(isBreakStatement);
  return allLeave ? siblingsOf(node).filter(({ pos }) => pos >= node.end).slice(0, 1) : [];
}
function finalThrow(work, checker) {
  const last = work.at(-1);
  const isJump = (node) => isReturnStatement(node) || isBreakOrContinueStatement(node);
  if (!last || work.slice(0, -1).some((statement) => [...descendants(statement)].some(isJump))) return void 0;
  if (isThrowStatement(last)) return last.expression;
  const result = isExpressionStatement(last) || isReturnStatement(last) ? last.expression : void 0;
  return result && isCallExpression(result) && isNever(declaredResultOf(checker, result)) ? result : void 0;
}
function treatsAsImpossible(error) {
  const parts = [...descendants(error, (node) => !isTypeNode(node))];
  const texts = parts.flatMap(
    (node) => isStringLiteral(node) || isTemplateLiteralLikeNode(node) ? node.text : []
  );
  const builder = isCallOrNewExpression(error) ? error.expression.getText() : "Error";
  const words = [builder.replace(/(?<=[a-z])(?=[A-Z])/g, " "), ...texts].join(" ").toLowerCase();
  return builder === "Error" && !texts.some((text) => new RegExp("\\p{L}{3}", "u").test(text)) || SAYS_IMPOSSIBLE.test(words) && !SAYS_REFUSED.test(words);
}
function hasOpaqueTest({ node, arms, conditions, tests }, checker) {
  if (isSwitchStatement(node) && conditions.length === 0) {
    const labels = checker.getTypeAtLocation(arms.filter(isCaseClause).map(({ expression }) => expression));
    return labels.some(({ flags }) => !(flags & TypeFlags.Unit));
  }
  return tests.some(({ kind, node: test }) => {
    if (isCallExpression(test)) return !checker.getTypePredicateOfSignature(checker.getResolvedSignature(test));
    const operator = isBinaryExpression(test) ? test.operatorToken.kind : SyntaxKind.InKeyword;
    return kind === "guess" && operator !== SyntaxKind.InKeyword && operator !== SyntaxKind.InstanceOfKeyword;
  });
}

// transforms/assert-never/decide/impossible-variant.ts
var MOST_VARIANTS = 3;
function impossibleField({ site, narrowing, context }) {
  const { checker } = narrowing;
  const [{ subject, before, arriving } = {}] = narrowing.types;
  if (!subject || !arriving || arriving === before || !before?.isUnionType() || !tagOf(site, subject)) return void 0;
  const variants = membersOf(arriving);
  if (variants.length > MOST_VARIANTS || harmOfReading(subject, site, context.snapshot)) return void 0;
  const fields = arriving.getProperties().filter(
    ({ name, flags }) => /^[a-z][\w$]*$/i.test(name) && flags & SymbolFlags.Property && !(flags & SymbolFlags.Optional)
  );
  const types = fields.length > 0 ? checker.getTypeOfSymbol(fields) : [];
  const field = fields.find((_, index) => isNever(types[index]));
  const whole = subjectAt(subject);
  return field && { ...whole, text: `${whole.text}.${field.name}`, doubt: "only a field says that the variant cannot exist" };
}

// transforms/assert-never/decide/decide.ts
function verdictFromSyntax(site, check, { settings }) {
  const { node, branch, subjects } = site;
  if (check?.kind === "pin") return ALREADY_PINNED;
  if (check && !check.cast && !(settings.defaults === "throw" && check.kind === "inline" && branch)) {
    return ALREADY_CHECKED;
  }
  const tail = isSwitchStatement(node) && !branch ? node.getSourceFile().text.slice(node.caseBlock.clauses.end, node.end) : "";
  if (/\/[/*]\s*no default\b/i.test(tail)) return NO_DEFAULT_COMMENT;
  return subjects.length > 0 ? void 0 : NO_SUBJECT;
}
function decide(facts) {
  const { site, check, narrowing, context } = facts;
  const { snapshot } = context;
  const { node, branch } = site;
  const { exhausted } = narrowing;
  if (!narrowing.isReachable) return { ...leave(node, UNREACHABLE), isProvisional: true };
  const isShared = branch && (narrowing.fallsIntoDefault || (landingOf(site) ?? branch) !== branch);
  if (isShared) return completeOrLeave(facts, SHARED_DEFAULT);
  if (!exhausted) return decideOnGap(facts);
  const lack = lackOfNarrowing(exhausted, site, snapshot);
  if (lack) return leave(node, lack);
  const harm = harmOfReading(exhausted, site, snapshot);
  if (harm) return completeOrLeave(facts, harm);
  return check?.cast ? withoutCast(check.cast, check.reference, facts) : rewrite(facts, subjectAt(exhausted));
}
function decideOnGap(facts) {
  const { site, check, narrowing, context } = facts;
  if (narrowing.isUnresolved) return leave(site.node, unresolved(site.subjects, context));
  if (check && !check.cast) return leave(site.node, ALREADY_CHECKED);
  const checker = context.snapshot.checker(site.file);
  const field = check ? void 0 : impossibleField(facts);
  return field ? rewrite(facts, field) : completeOrLeave(facts, verdictOnGap(site, check, narrowing, checker));
}
function withoutCast(cast, reference, { site: { node, file } }) {
  const [outer, inner] = [rangeOf(cast), rangeOf(reference)];
  const edits = [
    { file, start: outer.start, end: inner.start, text: "" },
    { file, start: inner.end, end: outer.end, text: "" }
  ].filter(({ start, end }) => start < end);
  const fix = { ...wordingsFor(reference.getText()).castRemoved, edits, isLocal: true };
  return { node, fixes: [fix], whenRejected: () => CAST_NEEDED };
}

// transforms/assert-never/find/existing-check.ts
var SATISFIES_TAG = /@satisfies\s*\{\s*([^}]*?)\s*\}\s*\*\/\s*\([\w$.?]+\)/;
function existingCheck(site, checker) {
  const { node, branch, subjects } = site;
  const place = branch ?? nextStatement(node);
  if (!place) return void 0;
  const paths = new Set(subjects.map(pathOf));
  const isSubject = (node2) => isReference(node2) && paths.has(pathOf(node2));
  const landing = landingOf(site) ?? branch;
  const [, documented] = (landing && SATISFIES_TAG.exec(landing.getText())) ?? [];
  if (landing && documented) return { kind: documented === "never" ? "inline" : "pin", reference: landing };
  const pin = (landing ? statementsOf(landing) : []).flatMap((statement) => claimIn(statement) ?? []).find(({ expression }) => isSubject(bare(expression)));
  if (pin && !isNever(checker.getTypeFromTypeNode(pin.type))) return { kind: "pin", reference: pin };
  for (const reference of descendants(place, (inner) => !isSwitchStatement(inner))) {
    if (isTypeQueryNode(reference) && paths.has(reference.exprName.getText())) return { kind: "call", reference };
    if (!isSubject(reference) && !(isAccessExpression(reference) && isSubject(reference.expression))) continue;
    let value = reference;
    let cast;
    while (isParenthesizedExpression(value.parent) || isAssertionExpression(value.parent)) {
      value = value.parent;
      if (isAssertionExpression(value)) cast = value;
    }
    if (takesOnlyNever(value, checker)) {
      return { kind: isCallOrNewExpression(value.parent) ? "call" : "inline", reference, cast };
    }
  }
  return void 0;
}
function claimIn(statement) {
  const value = isExpressionStatement(statement) ? statement.expression : void 0;
  const claim2 = value && withoutParentheses(isVoidExpression(value) ? value.expression : value);
  return claim2 && isSatisfiesExpression(claim2) ? claim2 : void 0;
}
function takesOnlyNever(value, checker) {
  const { parent } = value;
  if (isSatisfiesExpression(parent) || isVariableDeclaration(parent)) {
    return parent.type !== void 0 && isNever(checker.getTypeFromTypeNode(parent.type));
  }
  if (isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.EqualsToken) {
    return parent.right === value && isNever(checker.getContextualType(parent.right));
  }
  if (!isCallOrNewExpression(parent)) return false;
  const index = [...parent.arguments ?? []].findIndex((argument) => argument === value);
  if (index < 0) return false;
  const resolved = checker.getResolvedSignature(parent);
  const signature = parent.typeArguments ? resolved : resolved.getTarget() ?? resolved;
  return demandsNever(checker.getParameterType(signature, index));
}

// transforms/assert-never/find/probe.ts
var MARK = "$neverCodemodProbe";
var HELD = "$neverCodemodSubject";
var MARKED = /\$neverCodemodProbe(\w+)(?= =)/g;
function withProbes(sites, snapshot, use) {
  const narrowings = /* @__PURE__ */ new Map();
  if (sites.length === 0) return use(narrowings);
  const byFile = groupBy(sites, ({ file }) => file);
  const probeText = (file, own) => {
    const { cuts } = skeletonAround(
      snapshot.tree(file),
      own.map(({ node }) => rangeOf(node))
    );
    return applyEdits(snapshot.text(file), [...cuts, ...own.flatMap(probeEdits)]);
  };
  const texts = new Map([...byFile].map(([file, own]) => [file, probeText(file, own)]));
  const probed = snapshot.withTexts(new Map([...snapshot.texts, ...texts]));
  for (const one of [snapshot, probed]) {
    one.prepare([...byFile.keys()].flatMap((file) => one.projectsOf(file).slice(0, 1)));
  }
  try {
    const marked = [...byFile].map(([file, own]) => ({ file, own, marks: [...probed.text(file).matchAll(MARKED)] }));
    const answers = snapshot.group.host.api.batch(
      ...marked.map(
        ({ file, marks }) => probed.checker(file).getTypeAtPosition.gen(
          file,
          marks.map(({ index }) => index)
        )
      )
    );
    marked.forEach(({ file, own, marks }, fileIndex) => {
      const byLabel = new Map(marks.map(([, label], index) => [label, answers[fileIndex]?.[index]]));
      own.forEach(
        (site, id) => narrowings.set(
          site,
          interpret(site, (label) => byLabel.get(`${id}${label}`), probed.checker(file))
        )
      );
    });
    return use(narrowings);
  } finally {
    probed.dispose();
  }
}
function probeEdits(site, id) {
  const { file, node, arms, conditions, subjects, tests, needsConst } = site;
  const held = needsConst ? `const ${HELD} = ${subjects[0]?.getText()};` : "";
  const tested = held ? `${tests[0]?.kind === "typeof" ? "typeof " : ""}${HELD}` : node.expression.getText();
  const read = (label) => subjects.map(
    (subject, index) => `const ${MARK}${id}${label}${index} = ${satisfies(held ? HELD : subject.getText(), "never", file)};`
  ).join("");
  const cases = arms.filter(isCaseClause).map(({ expression }) => `case ${expression.getText()}:`);
  const copy = isSwitchStatement(node) ? `switch (${tested}) {${cases.join("")} throw 0; default: ${read("after")}}` : conditions.map((condition) => `if (${condition.getText()}) throw 0;`).join("") + read("after");
  const reachability = (label) => `;{let x = [] ? 0 : ""; x = 0; const ${MARK}${id}${label} = x;}`;
  const edits = [
    insertion(
      file,
      node.getStart(),
      `if ([]) {${reachability("start")}${held}${read("before")}${copy} throw 0;} else `
    )
  ];
  const before = clauseBeforeDefault(site);
  const mayFallIn = before !== void 0 && !visiblyEnds(before);
  if (mayFallIn) edits.unshift(insertion(file, before.end, reachability("end")));
  const landing = landingOf(site);
  if (landing && !needsConst && (mayFallIn || landing !== site.branch)) {
    edits.unshift(insertion(file, landing.statements.pos, read("shared")));
  }
  return edits;
}
function interpret(site, typeOf, checker) {
  const types = site.subjects.map((subject, index) => ({
    subject,
    before: typeOf(`before${index}`),
    after: typeOf(`after${index}`),
    arriving: typeOf(`shared${index}`) ?? typeOf(`after${index}`)
  }));
  const exhausted = types.find(({ before, after }) => isNever(after) && !isNever(before))?.subject;
  const isReached = (label) => typeOf(label)?.isUnionType() === false;
  return {
    exhausted,
    types,
    checker,
    unhandled: () => types.map(({ subject, before, after }) => ({ subject, before, left: leftOver(site, before, after) })).filter(({ left }) => left.length > 0).slice(-1).map(({ subject, before, left }) => ({
      handled: (before ? membersOf(before).length : 0) - left.length,
      subject: subject.getText(),
      members: left.map((member) => typeText(checker, member))
    }))[0],
    isUnresolved: types.some(({ before }) => before?.isErrorType()),
    isReachable: isReached("start"),
    fallsIntoDefault: isReached("end")
  };
}
function leftOver({ tests, conditions }, before, after) {
  if (!before?.isUnionType() || !after || after === before || isNever(after)) return [];
  if (conditions.some((condition) => condition.getText().includes("&&"))) return [];
  const left = membersOf(after);
  const comparesValues = tests.some(({ kind }) => kind === "value");
  const isMember = (type) => (type.flags & TypeFlags.Unit) !== 0 || !comparesValues && before.getTypes().includes(type);
  return left.every(isMember) ? [...left] : [];
}

// src/modules/import-order.ts
import { isBuiltin } from "node:module";
var [BUILTIN, PACKAGE, ALIAS, PARENT, SIBLING] = [0, 1, 2, 3, 4];
function kindOf(specifier) {
  if (specifier.startsWith(".")) return specifier.startsWith("..") ? PARENT : SIBLING;
  if (/^(?:[@~]\/|[#$~]|src\/)/.test(specifier)) return ALIAS;
  return isBuiltin(specifier) ? BUILTIN : PACKAGE;
}
var stepsUp = (specifier) => specifier.split("../").length;
var byCharacter = (one, other) => one <= other;
var byLetter = (one, other) => one.toLowerCase() <= other.toLowerCase();
var ORDERS = [
  (one, other) => stepsUp(one) === stepsUp(other) ? byLetter(one, other) : stepsUp(one) > stepsUp(other),
  byCharacter,
  (one, other) => stepsUp(one) === stepsUp(other) ? byLetter(one, other) : stepsUp(one) < stepsUp(other)
];
function placeAmong(entries, specifier, projectSorts) {
  const all = entries.map((entry, index) => ({ ...entry, index, kind: kindOf(entry.specifier) }));
  const named = all.filter(({ isBare }) => !isBare);
  const values = named.filter(({ isTypeOnly }) => !isTypeOnly);
  const hasTypeBlock = named.some((entry, index) => {
    const previous2 = named[index - 1];
    return previous2 && previous2.isTypeOnly !== entry.isTypeOnly && (entry.opensBlock || entry.kind < previous2.kind);
  });
  const peers = hasTypeBlock ? values : named;
  const pairs = peers.flatMap((entry, index) => {
    const previous2 = peers[index - 1];
    return previous2 ? [{ previous: previous2, entry }] : [];
  });
  const alike = pairs.filter(({ previous: previous2, entry }) => previous2.kind === entry.kind && !entry.opensBlock);
  const breaches = (order2) => alike.filter(({ previous: previous2, entry }) => !order2(previous2.specifier, entry.specifier)).length;
  const order = ORDERS.reduce((best, other) => breaches(other) < breaches(best) ? other : best);
  const isSorted = alike.length > 0 ? breaches(order) * 4 <= alike.length : projectSorts;
  const kind = kindOf(specifier);
  const kin = peers.filter((entry) => entry.kind === kind);
  const previous = kin.findLast((entry) => !isSorted || order(entry.specifier, specifier));
  if (previous) return { index: previous.index, side: "after", standsApart: false };
  if (kin[0]) return { index: kin[0].index, side: "before", standsApart: false };
  const isApartFrom = (other) => {
    const areBothRelative = Math.min(kind, other) >= PARENT;
    const borders = pairs.filter(
      (pair) => pair.previous.kind !== pair.entry.kind && Math.min(pair.previous.kind, pair.entry.kind) >= PARENT === areBothRelative
    );
    return borders.length > 0 && borders.every(({ entry }) => entry.opensBlock);
  };
  const next = peers.find((entry) => entry.kind > kind);
  const last = peers.at(-1) ?? all.at(-1);
  return next ? { index: next.index, side: "before", standsApart: isApartFrom(next.kind) } : { index: last?.index ?? 0, side: "after", standsApart: isApartFrom(last?.kind ?? kind) };
}

// src/modules/add-import.ts
var FILE_COMMENT = /^\/\/\/|^\/\*!|copyright|licen[cs]e|SPDX|@(?:file|fileoverview|module|packageDocumentation|preserve|flow|jsx\w*|ts-(?:no)?check|format|prettier|(?:jest|vitest)-environment)\b|lint-(?:disable|env)(?!-)|ignore-(?:all|file)\b/i;
function addImport(tree, specifier, { exported, local }, style) {
  const imports = [...tree.statements].filter(isImportDeclaration);
  const member = exported === local ? local : `${exported} as ${local}`;
  const existing = importsIn(tree).filter((found) => found.specifier === specifier && !found.isTypeOnly).flatMap(({ statement: statement2 }) => statement2 && isImportDeclaration(statement2) ? statement2 : []);
  const braces = existing.map(({ importClause }) => importClause?.namedBindings).find((bindings) => bindings && isNamedImports(bindings) && bindings.elements.length > 0);
  if (exported !== "default" && braces && isNamedImports(braces)) {
    return { ...addMember(braces, member, style), adds: "import" };
  }
  const clause = exported === "default" ? local : `{${style.bracePadding}${member}${style.bracePadding}}`;
  const last = imports.at(-1);
  const semicolon = last ? tree.text[last.end - 1] === ";" ? ";" : "" : style.semicolon;
  const statement = `import ${clause} from ${quoted(specifier, style)}${semicolon}`;
  return { ...addStatement(tree, statement, specifier, style), adds: "import" };
}
function indexAmong(keys, key) {
  const precedes = (one, other) => one.toLowerCase() <= other.toLowerCase();
  const isSorted = keys.every((other, index) => precedes(keys[index - 1] ?? other, other));
  return isSorted ? keys.filter((other) => precedes(other, key)).length : keys.length;
}
function addMember(braces, member, style) {
  const { text, fileName: file } = braces.getSourceFile();
  const elements = [...braces.elements];
  const index = indexAmong(
    elements.map(({ name }) => name.text),
    member
  );
  const neighbour = elements[index] ?? elements.at(-1) ?? braces;
  const start = neighbour.getStart();
  const newline = newlineAt(text, start);
  const statement = braces.parent.parent;
  const outgrowsLine = fits(statement.getText(), style) && !fits(`${statement.getText()}, ${member}`, style);
  if (onOneLine(text, statement.getStart(), statement.end) && outgrowsLine && !braces.getText().includes("/")) {
    const lines = elements.map((element) => element.getText()).toSpliced(index, 0, member).map((name) => style.indent + name);
    return {
      file,
      start: braces.getStart(),
      end: braces.end,
      text: `{${newline}${lines.join(`,${newline}`)}${style.trailingListComma}${newline}}`
    };
  }
  const gap = startsLine(text, start) ? newline + indentAt(text, start) : " ";
  if (index < elements.length) return insertion(file, start, `${member},${gap}`);
  const hasComma = gap !== " " && text[neighbour.end] === ",";
  return hasComma ? insertion(file, afterTrailingComments(text, neighbour.end + 1), `${gap}${member},`) : insertion(file, neighbour.end, `,${gap}${member}`);
}
function addStatement(tree, statement, specifier, style) {
  const { text, fileName: file } = tree;
  const statements = [...tree.statements];
  const code = statements.filter(
    (node) => !isEmptyStatement(node) && !(isExpressionStatement(node) && isStringLiteral(node.expression))
  );
  const afterImports = code.find((node) => !isImportDeclaration(node))?.pos ?? tree.end;
  const imports = importsIn(tree).flatMap(
    ({ statement: node, ...found }) => node && node.end <= afterImports ? { ...found, node } : []
  );
  const newline = newlineAt(text, (imports.at(-1)?.node ?? code[0] ?? tree).getStart());
  if (imports.length === 0) {
    const start2 = startBelowHeader(code[0] ?? tree.endOfFileToken);
    return startsLine(text, start2) ? insertion(file, lineStart(text, start2), indentAt(text, start2) + statement + newline + newline) : insertion(file, start2, `${statement.replace(/;?$/, ";")} `);
  }
  const entries = imports.map(({ node, bindings, ...found }) => ({
    ...found,
    isBare: bindings.length === 0,
    opensBlock: /\n[ \t]*\r?\n/.test(text.slice(node.pos, node.getStart()))
  }));
  const twin = imports.findLastIndex((found) => found.specifier === specifier && !found.isTypeOnly);
  const { index, side, standsApart } = twin >= 0 ? { index: twin, side: "after", standsApart: false } : placeAmong(entries, specifier, style.sortsImports);
  const neighbour = imports[index]?.node ?? tree;
  const start = neighbour.getStart();
  const gap = (standsApart ? newline : "") + newline + indentAt(text, start);
  if (side === "before" && startsLine(text, start) && !/\S/.test(text.slice(neighbour.pos, start))) {
    return insertion(file, start, statement + gap);
  }
  if (side === "before" && index === 0 && startsLine(text, start)) {
    return insertion(file, startBelowHeader(neighbour), statement + gap);
  }
  const end = afterTrailingComments(
    text,
    (side === "before" ? imports[index - 1]?.node ?? neighbour : neighbour).end
  );
  const endsLine = /^(?:[\r\n]|$)/.test(text.charAt(end));
  return insertion(file, end, gap + (endsLine ? statement : statement.replace(/;?$/, ";")));
}
function startBelowHeader(first) {
  const { text } = first.getSourceFile();
  const comments = getLeadingCommentRanges(text, first.pos) ?? [];
  const speaksOfFile = ({ pos, end }) => FILE_COMMENT.test(text.slice(pos, end)) || /^[ \t]*\r?\n[ \t]*\r?\n/.test(text.slice(end, end + 80));
  return comments[comments.findLastIndex(speaksOfFile) + 1]?.pos ?? first.getStart();
}

// src/modules/inert.ts
function inertness(modules, snapshot) {
  const known = /* @__PURE__ */ new Map();
  const isInert = (module) => {
    if (known.has(module) || isDeclarationPath(module) || isStandIn(module)) return known.get(module) ?? false;
    known.set(module, false);
    const answer = snapshot.tree(module).statements.every((statement) => onlyDeclares(statement, snapshot.checker(module))) && modules.loadsOf(module).every((found) => {
      const target = modules.targetOf(found);
      return target !== void 0 && isInert(target);
    });
    known.set(module, answer);
    return answer;
  };
  return isInert;
}
function onlyDeclares(node, checker) {
  const constant = (value) => !value || isConstant(value, checker);
  if (isErased(node) || isFunctionDeclaration(node) || isEmptyStatement(node)) return true;
  if (isAnyImportSyntax(node) || isExportDeclaration(node)) return true;
  if (isExportAssignment(node)) return constant(node.expression);
  if (isEnumDeclaration(node)) return node.members.every(({ initializer }) => constant(initializer));
  if (isClassDeclaration(node)) return constant(node);
  if (isModuleBlock(node)) return node.statements.every((statement) => onlyDeclares(statement, checker));
  if (isModuleDeclaration(node)) return !node.body || onlyDeclares(node.body, checker);
  if (isVariableStatement(node)) {
    return node.declarationList.declarations.every(
      ({ name, initializer }) => isIdentifier(name) && constant(initializer)
    );
  }
  return isExpressionStatement(node) && isStringLiteral(node.expression) && node.expression.text === "use strict";
}
var MAKERS = /* @__PURE__ */ new Set([
  "Symbol",
  "Symbol.for",
  "BigInt",
  "Map",
  "Set",
  "WeakMap",
  "WeakSet",
  "RegExp",
  "Object.freeze"
]);
function isConstant(node, checker) {
  const all = (parts) => [...parts].every((part) => !part || isConstant(part, checker));
  if (isLiteralExpression(node) || isBooleanLiteral(node) || isNullLiteral(node)) return true;
  if (isIdentifier(node)) return existsEverywhere(node, checker);
  if (isPropertyAccessExpression(node)) {
    const flags = checker.getSymbolAtLocation(node)?.flags ?? SymbolFlags.GetAccessor;
    return !(flags & SymbolFlags.GetAccessor) && all([node.expression]);
  }
  if (isCallOrNewExpression(node)) {
    const takesOnlyNew = [...node.arguments ?? []].every(
      (value) => !isIdentifier(value) && !isAccessExpression(value)
    );
    const isMaker = MAKERS.has(node.expression.getText()) && takesOnlyNew;
    return (isMaker || node.getFullText().includes("__PURE__")) && all([node.expression, ...node.arguments ?? []]);
  }
  if (isClassLikeDeclaration(node)) {
    const bases = [...node.heritageClauses ?? []].filter(isValuePosition).flatMap(({ types }) => [...types]);
    return ![...descendants(node, (inner) => !isBlock(inner))].some(isDecorator) && all([...bases, ...node.members]);
  }
  if (isClassStaticBlockDeclaration(node)) return false;
  if (isClassElement(node) || isPropertyAssignment(node)) {
    const name = getNameOfDeclaration(node);
    const runsAtOnce = isPropertyAssignment(node) || isPropertyDeclaration(node) && hasModifier(node, SyntaxKind.StaticKeyword);
    return all([
      name && isComputedPropertyName(name) ? name.expression : void 0,
      runsAtOnce ? node.initializer : void 0
    ]);
  }
  if (isFunctionLike(node)) return true;
  if (isShorthandPropertyAssignment(node)) return true;
  if (isArrayLiteralExpression(node)) return all(node.elements);
  if (isObjectLiteralExpression(node)) return all(node.properties);
  if (isTemplateExpression(node)) return all(node.templateSpans.map(({ expression }) => expression));
  if (isBinaryExpression(node)) {
    return !isAssignmentOperator(node.operatorToken.kind) && all([node.left, node.right]);
  }
  if (isPrefixUnaryExpression(node)) return !isAssigned(node.operand) && all([node.operand]);
  const isWrapper2 = isParenthesizedExpression(node) || isAssertionExpression(node) || isSatisfiesExpression(node) || isExpressionWithTypeArguments(node);
  return isWrapper2 && all([node.expression]);
}
function existsEverywhere(name, checker) {
  const declarations = checker.getSymbolAtLocation(name)?.declarations ?? [];
  const isOwn = (handle) => handle.path === name.getSourceFile().path && !isAmbient(handle.resolve());
  return name.text === "undefined" || declarations.some((handle) => isOwn(handle) || /\/lib\.es[\w.]+$/.test(handle.path));
}

// src/modules/shipping.ts
var import_ignore = __toESM(require_ignore(), 1);
var import_picomatch = __toESM(require_picomatch(), 1);
import path from "node:path";
var FOR_DEVELOPMENT = /(?:^|\/)(?:__\w+__|tests?|specs?|testing|test-?(?:utils?|helpers?)|e2e|cypress|fixtures|mocks?|stories|scripts?|tools|bench(?:marks?)?|examples?|\.\w+)(?:\/|\.\w+$)|[.-](?:test|spec|mock|stories|bench|config)\.\w+$/i;
var Shipping = class {
  #snapshot;
  #modules;
  #root;
  #isIgnored;
  /** Whether npm would pack a path, by `files` or else by .npmignore. */
  #packs = memoize(({ directory, manifest }) => {
    const patterns = stringsIn(manifest["files"]);
    const matcherFor = (globs) => (0, import_picomatch.default)(
      globs.map((glob) => glob.replace(/^!?\.?\/?|\/$/g, "") || "**").flatMap((glob) => [glob, `${glob}/**`])
    );
    const isListed = matcherFor(patterns.filter((glob) => !glob.startsWith("!")));
    const isUnlisted = matcherFor(patterns.filter((glob) => glob.startsWith("!")));
    const rules = (0, import_ignore.default)().add(readTextIfPossible(`${directory}/.npmignore`) ?? "");
    return (name) => patterns.length > 0 ? isListed(name) && !isUnlisted(name) : !rules.ignores(name);
  });
  /** By top folder, whether its code loads something from another. */
  #loadsFrom = memoize(
    (from) => memoize((folder) => {
      const mentions2 = (file) => this.#snapshot.code(file).includes(`${path.basename(folder)}/`);
      return this.#snapshot.files.filter((file) => isWithin(from, file) && !this.isForDevelopment(file) && mentions2(file)).some(
        (file) => this.#modules.loadsOf(file).some((found) => isWithin(folder, this.#modules.targetOf(found) ?? ""))
      );
    })
  );
  constructor(snapshot, modules, root) {
    this.#snapshot = snapshot;
    this.#modules = modules;
    this.#root = root;
    this.#isIgnored = gitIgnore(root);
  }
  isForDevelopment(file) {
    return FOR_DEVELOPMENT.test(relativePath(this.#homeOf(file), file));
  }
  shipsWith(module, file) {
    const owner = this.#snapshot.group.host.packages.of(file);
    const home = this.#homeOf(file);
    if (this.#homeOf(module) !== home || !isWithin(home, module) || !isWithin(home, file) || this.#isIgnored(module)) {
      return false;
    }
    const [moduleName, fileName] = [relativePath(home, module), relativePath(home, file)];
    if (owner && this.#packs(owner)(fileName) && !this.#packs(owner)(moduleName)) return false;
    if (this.isForDevelopment(file)) return true;
    if (this.isForDevelopment(module)) return false;
    const topOf = (name) => `${home}/${name.split("/")[0]}`;
    const isNearby = isWithin(path.dirname(module), file) || topOf(moduleName) === topOf(fileName);
    return isNearby || this.#loadsFrom(topOf(fileName))(topOf(moduleName));
  }
  /** Whether a package is installed wherever `file` runs, given that `user` takes something from it. */
  dependencyShipsWith(specifier, user, file) {
    if (this.isForDevelopment(file)) return true;
    const { manifest = {} } = this.#snapshot.group.host.packages.of(file) ?? {};
    const isIn = (field) => packageNameOf(specifier) in objectOrEmpty(manifest[field]);
    const mayBeMissing = !isIn("dependencies") && (isIn("devDependencies") || isIn("optionalDependencies"));
    return !mayBeMissing && this.shipsWith(user, file);
  }
  #homeOf(file) {
    return this.#snapshot.group.host.packages.of(file)?.directory ?? this.#root;
  }
};

// src/modules/spelling.ts
import path2 from "node:path";
var EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/;
var RUNS_SOURCE = /\b(?:node|deno)\b(?![^&|;]*(?:--import|--loader|--require|-r)\b)[^&|;]*\.[cm]?ts\b/;
var Spelling = class {
  #snapshot;
  #modules;
  #isForDevelopment;
  /** Test runners find files that Node does not, so tests are no model. */
  #habitOfProject = memoize((project) => {
    const mayHaveOne = (file) => specifiersIn(this.#snapshot.code(file)).some(({ specifier }) => specifier.startsWith("."));
    const model = project.rootFiles.find(
      (file) => isSourcePath(file) && !isDeclarationPath(file) && !this.#isForDevelopment(file) && mayHaveOne(file) && this.#habitIn(file) !== void 0
    );
    return model && this.#habitIn(model);
  });
  constructor(snapshot, modules, isForDevelopment) {
    this.#snapshot = snapshot;
    this.#modules = modules;
    this.#isForDevelopment = isForDevelopment;
  }
  /** The ways for `file` to name `module`, the one that is most like its other imports first. */
  specifiersFor(module, file) {
    const modules = this.#modules;
    const existing = this.#snapshot.isNew(module) && !this.#snapshot.texts.has(module) ? void 0 : modules.loadOf(module, file);
    if (existing) return [existing.specifier];
    const ending = this.#endingFor(module, file);
    const stem = ending ? module.replace(EXTENSION, "") : module.replace(EXTENSION, "").replace(/\/index$/, "");
    const folder = relativePath(path2.dirname(file), path2.dirname(stem)) || ".";
    const relative = `${folder}/${path2.basename(stem)}${ending}`.replace(/^(?!\.\.?\/)/, "./");
    const imports = modules.importsOf(file);
    const aliased = imports.filter(({ specifier }) => !specifier.startsWith(".")).flatMap((found) => {
      const alias2 = throughAlias(found.specifier, modules.targetOf(found), stem);
      return alias2 !== void 0 && modules.usageOf(found) !== "types" ? alias2 : [];
    });
    const [alias] = aliased;
    const likeRelative = imports.filter(
      ({ specifier }) => specifier.startsWith(relative.startsWith("./") ? "./" : "../")
    );
    return alias !== void 0 && aliased.length > likeRelative.length ? [alias, relative] : [relative];
  }
  /** The extension of a file's first relative import of code. */
  #habitIn(file) {
    const relative = this.#modules.importsOf(file).filter(({ specifier }) => specifier.startsWith("."));
    const model = relative.find((found) => isCode(found, this.#modules) && this.#modules.usageOf(found) !== "types");
    return model && (EXTENSION.exec(model.specifier)?.[0] ?? "");
  }
  /** As in the file's relative imports, else in the project's, else as whatever runs the code needs it. */
  #endingFor(module, file) {
    const own = path2.extname(module);
    const emitted = own.replace(/ts$/, "js").replace("tsx", "js");
    const [project] = this.#snapshot.projectsOf(file);
    const habit = this.#habitIn(file) ?? (project && this.#habitOfProject(project));
    if (habit !== void 0) return /ts/.test(habit) ? own : habit || /^\.[cm]/.test(own) ? emitted : "";
    const options = this.#snapshot.optionsOf(file);
    const { manifest = {} } = this.#snapshot.group.host.packages.of(file) ?? {};
    const followsNode = (options.module ?? 0) >= ModuleKind.Node16 && options.module !== ModuleKind.Preserve;
    const runsSource = stringsIn(manifest["scripts"]).some((script) => RUNS_SOURCE.test(script)) || options.rewriteRelativeImportExtensions || options.allowImportingTsExtensions && followsNode;
    if (runsSource) return own;
    const isEsm = /\.m[jt]s$/.test(file) || manifest["type"] === "module";
    return /^\.[cm]/.test(own) || isEsm && (followsNode || isJavaScript(file) || !options.noEmit) ? emitted : "";
  }
};
function isCode(found, modules) {
  if (found.isTypeOnly || isComponentPath(found.specifier)) return false;
  const target = EXTENSION.test(found.specifier) ? found.specifier : modules.targetOf(found);
  return target !== void 0 && !isDeclarationPath(target);
}
function throughAlias(specifier, target, stem) {
  if (target === void 0 || specifier.startsWith(".")) return void 0;
  const ending = EXTENSION.exec(specifier)?.[0] ?? "";
  const alias = specifier.replace(EXTENSION, "").split("/");
  const place = target.replace(EXTENSION, "").split("/");
  if (place.at(-1) === "index" && alias.at(-1) !== "index") place.pop();
  if (alias.at(-1) !== place.at(-1)) return void 0;
  while (alias.length > 0 && alias.at(-1) === place.at(-1)) {
    alias.pop();
    place.pop();
    if (isWithin(place.join("/"), stem)) return [...alias, relativePath(place.join("/"), stem)].join("/") + ending;
  }
  return void 0;
}

// src/modules/importing.ts
var Importing = class {
  modules;
  spelling;
  #shipping;
  #isInert;
  #mocksOf;
  #snapshot;
  constructor(snapshot, root, mocksOf) {
    this.#snapshot = snapshot;
    this.#mocksOf = mocksOf;
    this.modules = new Modules(snapshot);
    this.#shipping = new Shipping(snapshot, this.modules, root);
    this.#isInert = inertness(this.modules, snapshot);
    this.spelling = new Spelling(snapshot, this.modules, (file) => this.#shipping.isForDevelopment(file));
  }
  /** A script would lose its globals, and a linked file resolves its imports from somewhere else. */
  canTakeImports(file) {
    const { group } = this.#snapshot;
    return group.namesOf(file).length === 1 && group.realFile(file) === file && this.modules.isModuleAtRunTime(file);
  }
  isMocked(source, file) {
    const mocks = this.#mocksOf(file);
    return "file" in source ? mocks.mayReplaceFile(source.file) : mocks.mayReplace(source.specifier);
  }
  obstacleTo(source, file) {
    const { modules } = this;
    const isLoaded = modules.importsOf(file).filter(
      (found) => "file" in source ? modules.targetOf(found) === source.file : found.specifier === source.specifier
    ).some((found) => modules.loads(found) && modules.usageOf(found) === "values");
    const obstacle = isLoaded ? void 0 : this.#obstacleToLoading(source, file);
    return obstacle ?? (this.isMocked(source, file) ? "unsafe" : void 0);
  }
  /** For a module that is yet to be created, in the projects of `neighbour`. */
  mayImportNew(module, neighbour, file) {
    return this.#shipping.shipsWith(module, file) && this.#isWithinReach(module, neighbour, file);
  }
  #obstacleToLoading(source, file) {
    if (!("file" in source)) {
      return this.#shipping.dependencyShipsWith(source.specifier, source.user, file) ? void 0 : "unsafe";
    }
    const { file: module } = source;
    if (!this.#shipping.shipsWith(module, file)) return "unsafe";
    if (!this.#isWithinReach(module, module, file) || this.modules.leadsTo(module, file)) return "out-of-reach";
    return this.#isInert(module) ? void 0 : "unsafe";
  }
  #isWithinReach(module, neighbour, file) {
    const { group } = this.#snapshot;
    const projects = this.#snapshot.projectsOf(neighbour);
    const isInEveryProject = this.#snapshot.projectsOf(file).every((project, index) => projects.includes(project) || index > 0 && !group.lists(project, file));
    const isEsmPackage = group.host.packages.of(file)?.manifest["type"] === "module";
    const isEsm = (name) => /\.m[jt]s$/.test(name) || isEsmPackage && !/\.c[jt]s$/.test(name);
    return isInEveryProject && (isJavaScript(module) || !isJavaScript(file)) && (isEsm(file) || !isEsm(module));
  }
};

// transforms/assert-never/helper/shape.ts
function helperShape(type, checker) {
  const signature = type?.getCallSignatures().find(
    (found) => found.parameters.length > Number(found.hasRestParameter) && demandsNever(checker.getParameterType(found, 0))
  );
  if (!signature || !demandsNever(signature.getReturnType())) return void 0;
  const implementation = implementationOf(signature);
  if (implementation?.body && canReturn(implementation.body)) return void 0;
  const second = signature.getParameters()[1];
  const takesMessage = second !== void 0 && /message|msg|reason|text|desc|detail/i.test(second.name) && checker.isTypeAssignableTo(checker.getStringType(), checker.getParameterType(signature, 1));
  const keepsMessage = takesMessage && implementation !== void 0 && throwsJust(second.name, implementation, checker);
  return {
    takesMessage,
    keepsMessage,
    shows: ignoresValue(implementation) ? "nothing" : "all",
    signature,
    implementation
  };
}
function traitsOf({
  takesMessage,
  keepsMessage,
  shows,
  implementation
}) {
  const isConstant2 = implementation !== void 0 && isVariableDeclaration(implementation.parent);
  return { takesMessage, keepsMessage, shows, constantIn: isConstant2 ? fileOf(implementation) : void 0 };
}
function implementationOf({ declaration }) {
  const node = declaration && !isDeclarationPath(declaration.path) ? declaration.resolve() : void 0;
  const implementation = node && isVariableDeclaration(node.parent) ? node.parent.initializer : node;
  return implementation && isFunctionLikeDeclaration(implementation) && implementation.body ? implementation : void 0;
}
function ignoresValue(implementation) {
  const name = implementation?.parameters[0]?.name.getText();
  const code = [implementation?.body, ...(implementation?.parameters ?? []).map(({ initializer }) => initializer)];
  const mentions2 = code.flatMap((part) => part ? [...descendants(part)] : []);
  return implementation !== void 0 && !mentions2.some((node) => isIdentifier(node) && node.text === name);
}
function throwsJust(parameter, { body }, checker) {
  const [only, ...others] = body && isBlock(body) ? body.statements : [];
  const thrown = others.length === 0 ? asPlainThrow(only, checker)?.message : void 0;
  const message = thrown && withoutParentheses(thrown);
  const isParameter = (node) => node?.getText() === parameter;
  if (message && isConditionalExpression(message)) {
    return isParameter(message.condition) && isParameter(message.whenTrue);
  }
  const { QuestionQuestionToken, BarBarToken } = SyntaxKind;
  const hasFallback = message && isBinaryExpression(message) && [QuestionQuestionToken, BarBarToken].includes(message.operatorToken.kind);
  return isParameter(hasFallback ? message.left : message);
}
function canReturn(body) {
  const results = isBlock(body) ? ownNodes(body).filter(isReturnStatement).map(({ expression }) => expression) : [body];
  return results.some((result) => !result || !isCallExpression(withoutParentheses(result)));
}

// transforms/assert-never/helper/existing.ts
var TELLING_NAME = /never|unreach|exhaust|impossible|absurd/i;
var NEVER_PARAMETER = /never\b(?<=(?:(?<!new ?)\(\s*(?:\/[/*].*\s*)?[\w$]+\??\s*:\s*|<\w+ extends |@param\s*\{)never)(?!\) => (?!never))/;
var ExistingHelpers = class {
  #snapshot;
  #importing;
  /** By file, the names of the functions and types whose first parameter may be `never`. */
  #declared = once(() => {
    const { files, group } = this.#snapshot;
    const withNever = [...files, ...group.dependencyFiles].filter(
      (file) => this.#snapshot.text(file).includes("never")
    );
    const nodes = nodesAt(this.#snapshot, search(this.#snapshot, withNever, NEVER_PARAMETER));
    return groupBy(
      nodes.flatMap((node) => declarationOfFunctionAt(node) ?? []),
      fileOf
    );
  });
  #names = once(() => new Set([...this.#declared().values()].flat().flatMap(namesOf)));
  /** The expressions in a file that may name a helper: `name`, `util.name`, or an import under any name. */
  #spellingsIn = memoize((file) => {
    const mayBeOne = (name) => name === "default" || this.#names().has(name) || TELLING_NAME.test(name);
    const imported = this.#importing.modules.importsOf(file).flatMap(
      ({ bindings }) => bindings.flatMap(({ imported: name, name: local }) => local && mayBeOne(name) ? local.text : [])
    );
    const written = [...this.#names()].flatMap((name) => identifiersNamed(name, file, this.#snapshot)).flatMap((name) => {
      const { parent } = name;
      if (isPropertyAccessExpression(parent) && parent.name === name) {
        return isReference(parent) ? pathOf(parent) : [];
      }
      return isTypeReferenceNode(parent) ? namesOf(parent.parent) : name.text;
    });
    return bestFirst([.../* @__PURE__ */ new Set([...imported, ...written])], (name) => name);
  });
  /** The package's own helpers, then those that it imports from elsewhere. */
  inPackage = memoize((directory) => {
    const { files, group } = this.#snapshot;
    const own = files.filter(
      (file) => !isDeclarationPath(file) && !isStandIn(file) && group.host.packages.of(file)?.directory === directory
    );
    const exported = own.filter((file) => this.#declared().has(file)).flatMap((file) => this.#exportedBy(file));
    const foreignNames = [...this.#declared()].flatMap(
      ([file, found]) => own.includes(file) ? [] : found.flatMap(namesOf)
    );
    const takenFromPackage = new RegExp(String.raw`\bimport\b[^"';]*${anyWord(foreignNames)}[^"';]*["'][^.]`);
    const users = foreignNames.length > 0 ? own.filter((file) => takenFromPackage.test(this.#snapshot.code(file))) : [];
    return [...bestFirst(exported, ({ name }) => name), ...users.flatMap((file) => this.#importedBy(file, own))];
  });
  constructor(snapshot, importing) {
    this.#snapshot = snapshot;
    this.#importing = importing;
  }
  inScope({ file, node }) {
    const checker = this.#snapshot.checker(file);
    for (const callee of this.#spellingsIn(file)) {
      const [root = "", ...properties] = callee.split(".");
      const symbol = checker.resolveName(root, SymbolFlags.Value, node);
      let type = symbol && checker.getTypeOfSymbol(symbol);
      for (const property of properties) type = type && checker.getTypeOfPropertyOfType(type, property);
      const shape = helperShape(type, checker);
      const isAround = shape?.implementation !== void 0 && lineage(node).includes(shape.implementation);
      if (!symbol || !shape || isAround) continue;
      const isOwn = symbol.declarations.some(({ path: path4 }) => this.#snapshot.group.fileAt(path4) === file);
      if (this.#isThereAtRunTime(root, isOwn, file)) return { ...traitsOf(shape), callee, edits: [] };
    }
    return void 0;
  }
  /** The compiler also sees the globals of scripts that never run together, and imports that are erased. */
  #isThereAtRunTime(name, isOwn, file) {
    const { modules } = this.#importing;
    if (!isOwn) return identifiersNamed(name, file, this.#snapshot).some(isValuePosition);
    const found = modules.importsOf(file).find(({ bindings }) => bindings.some((binding) => binding.name?.text === name));
    if (!found) return true;
    if (found.isTypeOnly || found.bindings.some((binding) => binding.name?.text === name && binding.isTypeOnly)) {
      return false;
    }
    const target = modules.targetOf(found);
    return !this.#importing.obstacleTo(target ? { file: target } : { specifier: found.specifier, user: file }, file);
  }
  #exportedBy(file) {
    const checker = this.#snapshot.checker(file);
    const module = checker.getSymbolOfSourceFile(file);
    const names = this.#spellingsIn(file);
    const renamed = [...this.#snapshot.tree(file).statements].flatMap(
      (statement) => isExportDeclaration(statement) && statement.exportClause ? [...descendants(statement.exportClause)] : []
    ).flatMap(
      (node) => isExportSpecifier(node) && names.includes(node.propertyName?.text ?? "") ? node.name.text : []
    );
    return [.../* @__PURE__ */ new Set([...names, ...renamed, "default"])].flatMap((exported) => {
      const symbol = module && checker.getMemberInModuleExports(module, exported);
      const shape = symbol && helperShape(checker.getTypeOfSymbol(symbol), checker);
      const name = exported === "default" ? names.find((found) => TELLING_NAME.test(found)) ?? "assertNever" : exported;
      return shape ? [{ ...traitsOf(shape), module: { file }, exported, name }] : [];
    });
  }
  #importedBy(file, ownFiles) {
    const checker = this.#snapshot.checker(file);
    const fromPackages = this.#importing.modules.loadsOf(file).filter(({ specifier }) => !specifier.startsWith("."));
    return fromPackages.flatMap(
      ({ specifier, bindings }) => bindings.flatMap(({ imported: exported, name, isTypeOnly }) => {
        const mayBeOne = name && !isTypeOnly && (exported === "default" || this.#names().has(exported));
        const shape = mayBeOne && helperShape(checker.getTypeAtLocation(name), checker);
        if (!shape || ownFiles.includes(this.#snapshot.group.fileAt(shape.signature.declaration?.path ?? ""))) {
          return [];
        }
        return [{ ...traitsOf(shape), module: { specifier, user: file }, exported, name: name.text }];
      })
    );
  }
};
function declarationOfFunctionAt(node) {
  if (isJavaScript(fileOf(node))) return declarationAround(node);
  const signature = findAncestor(node, isFunctionLike);
  const mayReturnNever = signature && (!signature.type || !isKeywordTypeNode(signature.type) || signature.type.getText() === "never");
  return mayReturnNever && !isConstructorDeclaration(signature) ? declarationAround(signature) : void 0;
}
function bestFirst(items, nameOf) {
  const rank = (item) => Number(TELLING_NAME.test(nameOf(item)));
  return items.toSorted((one, other) => rank(other) - rank(one));
}

// transforms/assert-never/helper/home.ts
var MAKES_WORKLETS = /reanimated|worklets|gesture-handler|vision-camera/;
var HOISTS = /(?:^|[._])(?:mock|mockModule|doMock|setMock|hoisted)$/;
var PLATFORM = /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//;
var MOST_STEPS = 4;
function homeTest({ snapshot, importersOf }) {
  const checkerOf = (node) => snapshot.checker(fileOf(node));
  const needsItsScope = (owner) => {
    const checker = checkerOf(owner);
    const isOutside = (declaration) => declaration !== void 0 && !isAmbient(declaration) && (declaration.end <= owner.pos || declaration.pos >= owner.end);
    const seen = /* @__PURE__ */ new Set();
    for (const name of descendants(owner, (node) => !isTypeNode(node))) {
      if (!isIdentifier(name) || isPropertyName(name) || seen.has(name.text)) continue;
      seen.add(name.text);
      const symbol = nameNodeOf(name.parent) === name ? void 0 : checker.getResolvedSymbol(name);
      if (!symbol?.declarations.some(
        (handle) => handle.path === owner.getSourceFile().path && isOutside(handle.resolve())
      )) {
        continue;
      }
      const { flags } = symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      if (!(flags & SymbolFlags.ConstEnum)) return true;
    }
    return false;
  };
  const handovers = (declaration, name) => {
    const file = fileOf(declaration);
    const mentions2 = (other) => wordPositions(snapshot.code(other), name).length > 0;
    const isTopLevel = !enclosingFunction(declaration);
    const files = /* @__PURE__ */ new Set([file]);
    for (const module of isTopLevel ? files : []) {
      for (const importer of importersOf(module)) {
        if (mentions2(importer) || snapshot.code(importer).includes("export *")) files.add(importer);
      }
    }
    const scope = isTopLevel ? void 0 : enclosingFunction(declaration);
    const handedOver = new RegExp(`${anyWord([name])}(?!\\s*[(<])`);
    return nodesAt(snapshot, search(snapshot, [...files], handedOver)).filter((node) => isIdentifier(node) && node.parent !== declaration && isValuePosition(node)).filter((node) => !scope || scope.pos <= node.pos && node.end <= scope.end).flatMap((node) => {
      const isOfModule = isPropertyAccessExpression(node.parent) && fileOf(node) !== file;
      return !isPropertyName(node) ? node : isOfModule ? node.parent : [];
    });
  };
  const staysHome = (value, steps, isScoped) => {
    const { parent } = value;
    const isKeptBy = (declaration) => namesOf(declaration).slice(0, 1).every((name) => handovers(declaration, name).every((use) => steps > 0 && staysHome(use, steps - 1, isScoped)));
    if (isFunctionDeclaration(value)) return isKeptBy(value);
    if (isVariableDeclaration(parent) && isIdentifier(parent.name)) return isKeptBy(parent);
    if (isImportSpecifier(parent) && parent.propertyName === value) return isKeptBy(parent);
    if (isWrapper(parent)) return staysHome(parent, steps, isScoped);
    if (isTemplateSpan(parent) || isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.PlusToken) {
      return false;
    }
    if (isPropertyAccessExpression(parent)) return parent.name.text !== "toString";
    if (!isCallOrNewExpression(parent) || parent.expression === value) return true;
    const callee = parent.expression.getText();
    if (HOISTS.test(callee) || callee === "String" || callee.endsWith("toString.call")) return false;
    const handle = checkerOf(parent).getResolvedSignature(parent).declaration;
    if (isScoped) return !MAKES_WORKLETS.test(handle?.path ?? "");
    if (!handle || isDeclarationPath(handle.path)) return PLATFORM.test(handle?.path ?? "");
    const taker = snapshot.resolve(handle);
    const index = [...parent.arguments ?? []].findIndex((argument) => argument === value);
    const parameter = taker && isFunctionLikeDeclaration(taker) && taker.body ? taker.parameters[index] : void 0;
    if (parameter) return isIdentifier(parameter.name) && isKeptBy(parameter);
    const holder = taker && findAncestor(taker, isVariableDeclaration);
    return holder?.initializer !== void 0 && !isDependencyPath(handle.path) && !isMethodSignatureDeclaration(taker ?? holder);
  };
  const runsAtHome = memoize((owner) => {
    const [first] = owner.body && isBlock(owner.body) ? owner.body.statements : [];
    if (first && isExpressionStatement(first) && isStringLiteral(first.expression) && first.expression.text === "worklet") {
      return false;
    }
    if (isClassLikeDeclaration(owner.parent)) return true;
    const isScoped = needsItsScope(owner);
    if (isScoped && !MAKES_WORKLETS.test(snapshot.code(fileOf(owner))) && !/mock|hoisted/i.test(snapshot.code(fileOf(owner)))) {
      return true;
    }
    return staysHome(owner, MOST_STEPS, isScoped);
  });
  return (node) => lineage(node).filter(isFunctionLikeDeclaration).every(runsAtHome);
}
function isWrapper(node) {
  return isParenthesizedExpression(node) || isAssertionExpression(node) || isSatisfiesExpression(node) || isConditionalExpression(node) || isArrayLiteralExpression(node) || isObjectLiteralExpression(node) || isPropertyAssignment(node) || isShorthandPropertyAssignment(node);
}

// transforms/assert-never/helper/named.ts
var ENDINGS = ["", ".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", "/index.ts", "/index.js"];
function namedHelper(option, file, { snapshot, settings }) {
  const hash = option.lastIndexOf("#");
  const [location, exported] = [option.slice(0, hash), option.slice(hash + 1)];
  const stem = resolvePath(settings.helperDirectory, location);
  const found = [stem.replace(/\.([cm]?)js$/, ".$1ts"), ...ENDINGS.map((ending) => stem + ending)].find(isFile);
  const target = found && realPath(found);
  const specifier = target ? target.replace(/\.([cm]?)tsx?$/, ".$1js") : location;
  const text = `${snapshot.text(file)}
import { ${exported} as $helper } from ${JSON.stringify(specifier)};`;
  const probed = snapshot.withTexts(new Map([...snapshot.texts, [file, text]]));
  try {
    const checker = probed.checker(file);
    const type = checker.getTypeAtPosition(file, text.lastIndexOf("$helper"));
    const shape = helperShape(type, checker);
    if (!shape) {
      const cause = type?.isErrorType() === false ? "it is not a function (value: never) => never that always throws" : `it cannot be imported in ${relativePath(settings.root, file)}`;
      throw new UsageError(`--helper ${option}: ${cause}.`);
    }
    const name = exported === "default" ? "assertNever" : exported;
    const declaredIn = snapshot.group.fileAt(shape.signature.declaration?.path ?? "");
    return {
      ...traitsOf(shape),
      module: target ? { file: target } : { specifier, user: file },
      exported,
      name,
      declaredIn
    };
  } finally {
    probed.dispose();
  }
}

// transforms/assert-never/helper/new-file.ts
import fs from "node:fs";
import path3 from "node:path";
var HELPER_NAME = "assertNever";
var NEW_HELPER = {
  exported: HELPER_NAME,
  name: HELPER_NAME,
  takesMessage: true,
  keepsMessage: true,
  shows: "tag"
};
var ROUTE_DIRECTORY = /\/(?:pages|routes|api)$/;
function helperPathFor(file, context, modules) {
  const { snapshot } = context;
  const { packages } = snapshot.group.host;
  const owner = packages.of(file);
  const sources = (snapshot.projectsOf(file)[0]?.rootFiles ?? []).filter(
    (source) => !isDeclarationPath(source) && packages.of(source) === owner
  );
  const src = `${owner?.directory ?? context.settings.root}/src`;
  const inSrc = sources.filter((source) => isWithin(src, source));
  const isCode2 = (other) => isSourcePath(other) && !isDeclarationPath(other);
  if (inSrc.length === 0 && filesBelow(src, () => false).some(isCode2)) return void 0;
  const common = commonDirectory(inSrc.length > 0 ? inSrc : [...sources, file]);
  if (common === void 0) return void 0;
  const isImported = (source) => context.importersOf(source).some((importer) => modules.loadOf(source, importer));
  const holdsModules = isWithin(common, src) || !ROUTE_DIRECTORY.test(common) && sources.some((source) => path3.dirname(source) === common && isImported(source));
  const { noEmit, rootDir } = snapshot.optionsOf(file);
  const mayStepUp = inSrc.length > 0 && (rootDir === void 0 ? noEmit : isWithin(rootDir, src));
  const directory = holdsModules ? common : mayStepUp ? src : void 0;
  if (directory === void 0) return void 0;
  const extension = path3.extname(file).replace(/x$/, "");
  const isTaken = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".d.ts", ""].some((ending) => {
    const sibling = `${directory}/${HELPER_NAME}${ending}`;
    return fs.existsSync(sibling) || snapshot.texts.has(sibling);
  });
  const target = `${directory}/${HELPER_NAME}${extension}`;
  return !isTaken && context.mayCreate(target) ? target : void 0;
}
function helperText(file, tags, style) {
  const { semicolon: end, indent: step } = style;
  const isScript = isJavaScript(file);
  const signature = (head, parameters, tail) => {
    const flat = `${head}(${parameters.join(", ")})${tail} {`;
    if (fits(flat, style)) return [flat];
    return [
      `${head}(`,
      `${parameters.map((parameter) => step + parameter).join(`,${style.newline}`)}${style.trailingComma}`,
      `)${tail} {`
    ];
  };
  const summary = "Fails to compile until every case is handled, and throws if reached.";
  const keys = [.../* @__PURE__ */ new Set(["kind", "type", ...tags])].sort().map((tag) => quoted(tag, style));
  const flatKeys = `const TAGS = [${keys.join(", ")}]${end}`;
  const lines = [
    "/** The properties that tell objects apart. Errors show nothing else of one. */",
    ...fits(flatKeys, style) ? [flatKeys] : ["const TAGS = [", step + keys.join(`,${style.newline}${step}`) + style.trailingListComma, `]${end}`],
    "",
    ...isScript ? [
      "/**",
      ` * ${summary}`,
      " * @param {never} value",
      " * @param {string} [message]",
      " * @returns {never}",
      " */"
    ] : [`/** ${summary} */`],
    ...isScript ? signature(`export function ${HELPER_NAME}`, ["value", "message"], "") : signature(`export function ${HELPER_NAME}`, ["value: never", "message?: string"], ": never"),
    `${step}throw new Error(message ?? \`Unexpected value: \${show(value)}\`)${end}`,
    "}",
    "",
    ...isScript ? ["/** @param {unknown} value */", "function show(value) {"] : ["function show(value: unknown): string {"],
    `${step}if (Object(value) !== value) return String(value)${end}`,
    `${step}let text = ${quoted("an object", style)}${end}`,
    `${step}TAGS.forEach((key${isScript ? "" : ": string"}) => {`,
    `${step}${step}try {`,
    `${step.repeat(3)}const tag = ${isScript ? "Object(value)" : "(value as Record<string, unknown>)"}[key]${end}`,
    `${step.repeat(3)}if (tag === undefined || Object(tag) === tag) return${end}`,
    `${step.repeat(3)}text += \`, \${key}: \${String(tag)}\`${end}`,
    `${step}${step}} catch {`,
    `${step.repeat(3)}// A getter has thrown, which must not hide the real error.`,
    `${step}${step}}`,
    `${step}})${end}`,
    `${step}return text${end}`,
    "}",
    ""
  ];
  return lines.join(style.newline);
}

// transforms/assert-never/helper/choice.ts
var Helpers = class {
  #context;
  #tags;
  #importing;
  #existing;
  #runsAtHome;
  /** By package directory. */
  #created = /* @__PURE__ */ new Map();
  #named = /* @__PURE__ */ new Map();
  /** A new helper shows those of the tags that its package tests. */
  constructor(context, tags) {
    this.#context = context;
    this.#tags = tags;
    this.#importing = new Importing(context.snapshot, context.settings.root, context.mocksOf);
    this.#existing = new ExistingHelpers(context.snapshot, this.#importing);
    this.#runsAtHome = homeTest(context);
  }
  /** The ways to call one, best first. None means that the fix has to be self-contained. */
  for(site) {
    const { helper: option } = this.#context.settings;
    if (option === "none" || !this.#runsAtHome(site.node)) return [];
    const inScope = option === void 0 ? this.#existing.inScope(site) : this.#namedInScope(site, option);
    if (inScope) return [inScope];
    const choice = this.#choiceFor(site.file);
    return choice ? this.#imported(choice, site) : [];
  }
  #choiceFor = memoize((file) => {
    const { snapshot, settings } = this.#context;
    const importing = this.#importing;
    if (!importing.canTakeImports(file)) return void 0;
    if (settings.helper !== void 0) {
      const named = this.#namedFor(file, settings.helper);
      const isVouchedFor = !("file" in named.module) || snapshot.projectsOf(named.module.file).length === 0;
      return isVouchedFor || !importing.obstacleTo(named.module, file) ? named : void 0;
    }
    const directory = this.#packageOf(file);
    let isOutOfReach = false;
    for (const source of this.#existing.inPackage(directory)) {
      const obstacle = importing.obstacleTo(source.module, file);
      if (!obstacle) return source;
      isOutOfReach ||= obstacle === "out-of-reach";
    }
    const created = isOutOfReach ? void 0 : this.#created.get(directory) ?? this.#create(file);
    if (!created?.creation || !importing.mayImportNew(created.creation.edit.file, created.creation.neighbour, file)) {
      return void 0;
    }
    this.#created.set(directory, created);
    return created;
  });
  #create(file) {
    const target = helperPathFor(file, this.#context, this.#importing.modules);
    if (target === void 0) return void 0;
    const tags = this.#tags.filter((tag) => this.#packageOf(tag.file) === this.#packageOf(file)).map(({ key }) => key);
    const edit = { ...insertion(target, 0, helperText(target, tags, this.#context.style(file))), adds: "file" };
    return { ...NEW_HELPER, module: { file: target }, creation: { edit, neighbour: file } };
  }
  #imported({ module, exported, name, creation, ...traits }, { file, node }) {
    const { snapshot } = this.#context;
    const { modules, spelling } = this.#importing;
    const specifiers = "file" in module ? spelling.specifiersFor(module.file, file) : [module.specifier];
    const namespace = modules.importsOf(file).filter(
      ({ specifier, statement }) => specifier === specifiers[0] && statement && !isExportDeclaration(statement)
    ).flatMap((found) => modules.loads(found) ? found.bindings : []).find(({ imported }) => imported === WHOLE_MODULE)?.name;
    const isFree = (candidate) => wordPositions(snapshot.code(file), candidate).length === 0 || !snapshot.checker(file).resolveName(candidate, SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias, node);
    const local = [name, "assertUnreachable", `${name}Helper`].find(isFree);
    const added = (local === void 0 ? [] : specifiers).map((specifier) => ({
      ...traits,
      callee: local ?? name,
      edits: [
        addImport(snapshot.tree(file), specifier, { exported, local: local ?? name }, this.#context.style(file)),
        ...creation ? [creation.edit] : []
      ]
    }));
    return namespace ? [{ ...traits, callee: `${namespace.text}.${exported}`, edits: [] }, ...added] : added;
  }
  #namedFor(file, option) {
    const [project] = this.#context.snapshot.projectsOf(file);
    const named = this.#named.get(project) ?? namedHelper(option, file, this.#context);
    this.#named.set(project, named);
    return named;
  }
  #namedInScope({ file, node }, option) {
    const { snapshot } = this.#context;
    const { name, declaredIn } = this.#namedFor(file, option);
    const checker = snapshot.checker(file);
    const symbol = checker.resolveName(name, SymbolFlags.Value, node);
    const shape = helperShape(symbol && checker.getTypeOfSymbol(symbol), checker);
    return shape && snapshot.group.fileAt(shape.signature.declaration?.path ?? "") === declaredIn ? { ...traitsOf(shape), callee: name, edits: [] } : void 0;
  }
  #packageOf(file) {
    return this.#context.snapshot.group.host.packages.of(file)?.directory;
  }
};

// transforms/assert-never.ts
var assertNever = {
  name: "assert-never",
  start: () => (context) => {
    const sites = findSites(context).map((site) => {
      const check = existingCheck(site, context.snapshot.checker(site.file));
      return { site, check, verdict: verdictFromSyntax(site, check, context) };
    });
    const open = sites.filter(({ verdict }) => !verdict).map(({ site }) => site);
    return withProbes(open, context.snapshot, (narrowings) => {
      const helpers = new Helpers(context, tagsAmong(narrowings));
      const constants = new Constants(context);
      return sites.flatMap(({ site, check, verdict }) => {
        const narrowing = narrowings.get(site);
        const proposal = narrowing ? decide({ site, check, narrowing, helpers, constants, context }) : verdict && leave(site.node, verdict);
        return proposal ? { ...proposal, last: site.branch && site.branch.end > site.node.end ? site.branch : void 0 } : [];
      });
    });
  }
};
function tagsAmong(narrowings) {
  return [...narrowings].flatMap(([site, { exhausted }]) => {
    const tag = exhausted && tagOf(site, exhausted);
    const key = tag && keyOf(tag);
    return key === void 0 ? [] : { file: site.file, key };
  });
}
var assert_never_default = asJscodeshiftTransform(assertNever);

export {
  assertNever,
  assert_never_default
};
