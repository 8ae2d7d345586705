import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  FALLBACK_KEPT,
  ModuleKind,
  NAME,
  NodeFlags,
  SymbolFlags,
  SyntaxKind,
  TypeFlags,
  UNRESOLVED,
  UsageError,
  afterTrailingComments,
  anyWord,
  applyEdits,
  asJscodeshiftTransform,
  ast_exports,
  commonDirectory,
  declaredNames,
  declaredResultOf,
  defaultImportsIn,
  descendants,
  enclosingFunction,
  fileOf,
  filesBelow,
  fits,
  flowContainerOf,
  getLeadingCommentRanges,
  groupBy,
  hasModifier,
  indentAt,
  insertion,
  isAccessExpression,
  isAssertionExpression,
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isBlock,
  isBreakOrContinueStatement,
  isBreakStatement,
  isCallExpression,
  isCallLikeExpression,
  isCallOrNewExpression,
  isCaseClause,
  isCaseOrDefaultClause,
  isClassLikeDeclaration,
  isConstructorDeclaration,
  isDeclarationPath,
  isDeclarationStatement,
  isDefaultClause,
  isDependencyPath,
  isElementAccessExpression,
  isEmptyStatement,
  isEnumDeclaration,
  isEnumMember,
  isExportAssignment,
  isExportDeclaration,
  isExpressionStatement,
  isFile,
  isFunctionDeclaration,
  isFunctionLikeDeclaration,
  isIdentifier,
  isIfStatement,
  isImportDeclaration,
  isJavaScript,
  isLiteralExpression,
  isLogicalOperator,
  isNamedImports,
  isNamespaceImport,
  isNever,
  isNonNullExpression,
  isNumericOrStringLikeLiteral,
  isParenthesizedExpression,
  isPrefixUnaryExpression,
  isPropertyAccessExpression,
  isReturnStatement,
  isSatisfiesExpression,
  isSourceFile,
  isSourcePath,
  isSpreadElement,
  isStringLiteral,
  isSwitchStatement,
  isThisExpression,
  isThrowStatement,
  isTrueLiteral,
  isTypeNode,
  isTypeOfExpression,
  isTypeOnlyImportDeclaration,
  isTypeQueryNode,
  isVariableDeclaration,
  isVariableDeclarationList,
  isVariableOrParameterDeclaration,
  isVariableStatement,
  isWithin,
  leave,
  lineStart,
  lineage,
  listSome,
  membersOf,
  memoize,
  namesDocumentedWith,
  namesTakingNever,
  newlineAt,
  nodeAt,
  onOneLine,
  once,
  ownNodes,
  positionsOf,
  quoted,
  rangeOf,
  realPath,
  relativePath,
  resolvePath,
  resultsAround,
  returnTypeAround,
  skipTrivia,
  skipped,
  startsLine,
  typeText,
  uniqueBy,
  version,
  withoutDocComments,
  withoutParentheses,
  wordPositions
} from "./COTLLIZY.js";

// transforms/assert-never/references.ts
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
    } else tests.push(testOf(node));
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

// transforms/assert-never/search.ts
var BRACKET_OR_LITERAL = /[(){}`/]|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
function findKeywords({ snapshot, find }) {
  return find(/\bswitch\s*[(/]|\belse(?:\s+if\b|\s*\/[/*])/).filter(({ file, position }) => {
    const code = snapshot.code(file);
    return !/^else\s+if/.test(code.slice(position, position + 20)) || mayPrecedeFinalElse(code, position);
  });
}
function mayPrecedeFinalElse(code, position) {
  const condition = endOfBrackets(code, position);
  const body = condition === void 0 ? void 0 : skipTrivia(code, condition);
  const end = body !== void 0 && code[body] === "{" ? endOfBrackets(code, body) : void 0;
  if (end === void 0) return true;
  const next = skipTrivia(code, end);
  return code.startsWith("else", next) && !/^else\s+if\b/.test(code.slice(next, next + 20));
}
function endOfBrackets(code, start) {
  let depth = 0;
  BRACKET_OR_LITERAL.lastIndex = start;
  for (let match; match = BRACKET_OR_LITERAL.exec(code); ) {
    const { 0: token, index } = match;
    if (token === "(" || token === "{") depth++;
    else if ((token === ")" || token === "}") && --depth === 0) return index + 1;
    else if (token === "/" && skipTrivia(code, index) > index) {
      BRACKET_OR_LITERAL.lastIndex = skipTrivia(code, index);
    } else if (token === "`" || token === "/") return void 0;
  }
  return void 0;
}

// transforms/assert-never/sites.ts
function findSites(context) {
  const hits = findKeywords(context);
  context.snapshot.prefetch(hits.map(({ file }) => file));
  const nodes = hits.flatMap(({ file, position }) => {
    const node = nodeAt(context.snapshot.tree(file), position);
    return isSwitchStatement(node) ? [node] : isIfStatement(node) ? [headOfChain(node)] : [];
  });
  return [...groupBy(new Set(nodes), fileOf).values()].flatMap((inFile) => inFile.sort((one, other) => one.pos - other.pos)).flatMap((node) => isSwitchStatement(node) ? switchSite(node) : chainSite(node));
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
    operands: [node.expression],
    kind: isTypeOfExpression(bare(node.expression)) ? "typeof" : "value"
  };
  return [{ ...common, conditions: [], tests: [test], subjects: subjectsOfOperand(node.expression) }];
}
function chainSite(node) {
  const links = [];
  let branch = node;
  for (; branch && isIfStatement(branch); branch = branch.elseStatement) links.push(branch);
  const facts = fromConditions(links.map(({ expression }) => expression));
  if (!branch || links.length < 2 || facts.subjects.length === 0) return [];
  return [
    {
      file: node.getSourceFile().fileName,
      node,
      arms: links.map(({ thenStatement }) => thenStatement),
      branch,
      ...facts
    }
  ];
}
function fromConditions(conditions) {
  const tests = conditions.map(testsIn);
  const subjectsIn = (some) => some.flatMap(({ operands }) => operands.flatMap(subjectsOfOperand));
  const mentioned = tests.map((some) => subjectsIn(some).map(pathOf));
  const subjects = uniqueBy(subjectsIn(tests.flat().slice(0, 1)), pathOf).filter((subject) => {
    const path4 = pathOf(subject);
    return mentioned.every((paths) => paths.some((other) => other === path4 || other.startsWith(`${path4}.`)));
  });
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
function nextStatement(node) {
  const { parent } = node;
  if (!isBlock(parent) && !isSourceFile(parent) && !isCaseOrDefaultClause(parent)) return void 0;
  return [...parent.statements].find((statement) => statement.pos >= node.end);
}

// transforms/assert-never/effects.ts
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

// transforms/assert-never/layout.ts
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
  /** Adds a default clause, shaped like the last one, and a `break` before it if that is needed. */
  addDefault(statement, needsBreak) {
    const text = this.#text;
    const last = clauseBeforeDefault(this.#site);
    if (!last) return [];
    const end = text.slice(0, this.#site.node.end - 1).trimEnd().length;
    const jump = needsBreak ? [this.#append(last, () => "break")] : [];
    const leader = this.#site.arms.findLast((arm) => startsLine(text, arm.getStart()));
    if (!leader && !(end > last.end && this.#endsLine(end))) {
      const inline = `${this.#terminator(last, needsBreak)} default: ${this.#inline(statement)}`;
      return [...jump, this.#insert(last.end, inline)];
    }
    const indent = indentAt(text, (leader ?? last).getStart());
    const clauses = this.#site.arms.filter(isCaseClause).filter(({ statements }) => statements.length > 0);
    const hasBraces = clauses.length > 0 && clauses.every((clause2) => containerOf(clause2) !== clause2);
    const isSpaced = clauses.length > 1 && clauses.slice(0, -1).every((clause2) => this.#isFollowedByBlankLine(clause2));
    const inner = this.#bodyIndent(indent);
    const body = inner === void 0 ? ` ${this.#inline(statement)}` : this.#line(inner, statement);
    const close = inner === void 0 ? " }" : `${this.#newline}${indent}}`;
    const clause = hasBraces ? `default: {${body}${close}` : `default:${body}`;
    return [...jump, this.#insert(end, `${this.#newline.repeat(isSpaced ? 2 : 1)}${indent}${clause}`)];
  }
  /** Makes a statement the first of the branch. */
  prepend(branch, statement) {
    const text = this.#text;
    const container = containerOf(branch);
    const [first] = statementsOf(branch);
    if (!container) return this.#wrapInBlock(branch, statement);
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

// transforms/assert-never/plain-throw.ts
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

// transforms/assert-never/statements.ts
var KEYWORD = /^(?:type|interface|module|namespace|using|let|await|yield|component|hook)$/;
function satisfiesNever(subject, file) {
  return isJavaScript(file) ? `/** @satisfies {never} */ (${subject})` : `${subject} satisfies never`;
}
function guard(subject, file, { semicolon }) {
  if (isJavaScript(file) || !KEYWORD.test(subject)) return () => satisfiesNever(subject, file);
  return () => (semicolon ? "" : ";") + satisfiesNever(`(${subject})`, file);
}
function call(callee, argument, style) {
  return (indent, newline) => {
    const flat = `${callee}(${argument})`;
    if (indent === void 0 || fits(indent + flat + style.semicolon, style)) return flat;
    return `${callee}(${newline}${indent}${style.indent}${argument}${style.trailingComma}${newline}${indent})`;
  };
}
function selfContainedThrow(subject, file, style) {
  return call("throw new Error", `\`Unexpected value: \${String(${satisfiesNever(subject, file)})}\``, style);
}

// transforms/assert-never/fixes.ts
var Fixes = class {
  #site;
  #subject;
  #needsBreak;
  #style;
  #layout;
  #effects;
  constructor(site, subject, needsBreak, context) {
    this.#site = site;
    this.#subject = subject.getText().replace(/\s*[\r\n]\s*/g, "");
    this.#needsBreak = needsBreak;
    this.#style = context.style(site.file);
    this.#layout = new Layout(site, this.#style);
    this.#effects = new Effects(site, context);
  }
  guard(wording) {
    const { branch, file } = this.#site;
    const statement = guard(this.#subject, file, this.#style);
    if (branch) return { ...wording, edits: this.#layout.prepend(branch, statement), isLocal: true };
    return { ...wording, ...this.#effects.ofNewPath(), edits: this.#layout.addDefault(statement, this.#needsBreak) };
  }
  /** The helper in place of the whole branch, or of its plain throw if that has a message to pass on. */
  helperCalls(helper, wording, passing) {
    const returnsValues = returnsValue(this.#site.arms);
    const prefixes = returnsValues ? ["return "] : enclosingFunction(this.#site.node) ? ["", "return "] : [""];
    return prefixes.map((prefix) => {
      const callee = prefix + helper.callee;
      const edits = passing?.message ? [
        ...this.#removalsBefore(passing),
        ...callAroundMessage(passing, passing.message, callee, this.#subject, this.#style)
      ] : this.#becomes(call(callee, this.#subject, this.#style));
      return { ...wording, ...this.#effects.ofEnding(prefix ? "return" : "call"), edits: [...edits, ...helper.edits] };
    });
  }
  selfContainedThrow(wording) {
    const statement = selfContainedThrow(this.#subject, this.#site.file, this.#style);
    return { ...wording, ...this.#effects.ofEnding("throw"), edits: this.#becomes(statement) };
  }
  #becomes(statement) {
    const { branch } = this.#site;
    return branch ? this.#layout.replace(branch, statement) : this.#layout.addDefault(statement, this.#needsBreak);
  }
  /** An inline check before the throw has done its service. */
  #removalsBefore({ statement }) {
    const { parent } = statement;
    const first = isBlock(parent) || isDefaultClause(parent) ? parent.statements[0] : statement;
    return first && first !== statement ? [{ file: this.#site.file, start: first.getStart(), end: statement.getStart(), text: "" }] : [];
  }
};

// transforms/assert-never/trust.ts
function userHas(snapshot, file, major, minor) {
  return snapshot.projectsOf(file).every(({ userVersion }) => userVersion >= version(major, minor));
}
function canWriteSatisfies(snapshot, file) {
  return isJavaScript(file) ? userHas(snapshot, file, 5, 0) : userHas(snapshot, file, 4, 9);
}
function tooOld(feature, since) {
  return skipped("old-typescript", `It needs ${feature}, which came with TypeScript ${since}.`);
}
function reasonNotToName(subject, { file, node, conditions }, snapshot) {
  if (isSwitchStatement(node) && conditions.length > 0 && !userHas(snapshot, file, 5, 3)) {
    return tooOld("narrowing by switch (true)", "5.3");
  }
  const accesses = [...descendants(subject)].filter(isAccessExpression);
  const hasVariableKey = accesses.some(
    (access) => isElementAccessExpression(access) && !isLiteralExpression(access.argumentExpression)
  );
  if (hasVariableKey && !userHas(snapshot, file, 5, 5)) return tooOld("narrowing by a variable key", "5.5");
  const symbols = accesses.length > 0 ? snapshot.checker(file).getSymbolAtLocation(accesses) : [];
  return symbols.some((symbol) => symbol && symbol.flags & SymbolFlags.GetAccessor) ? skipped("subject-is-call", "The subject is a getter, and a call is never evaluated twice.") : void 0;
}
function loopholeOf(subject, site, snapshot) {
  const checker = snapshot.checker(site.file);
  if (site.tests.some(({ kind }) => kind === "guess")) return "a valid value can fail a type guard";
  if (mayBeStale(subject, site, snapshot)) return "other code can change the subject after it was narrowed";
  if (isBitFlags(site, checker)) return "members of the enum can be combined";
  return void 0;
}
function disputesDeadCode({ file, node }, snapshot) {
  const isAnError = snapshot.projectsOf(file).some((project) => snapshot.options(project).allowUnreachableCode === false);
  return isAnError && !userHas(snapshot, file, 7, 0) && /\bfinally\s*[{/]/.test(flowContainerOf(node).getText());
}
function hasStrictNullChecks(snapshot, file) {
  return snapshot.projectsOf(file).every((project) => {
    const { strictNullChecks, strict = true } = snapshot.options(project);
    return strictNullChecks ?? strict;
  });
}
function isBitFlags({ arms }, checker) {
  const label = arms.find(isCaseClause)?.expression;
  if (!label || !isAccessExpression(label)) return false;
  const [member] = membersOf(checker.getTypeAtLocation(label));
  if (!member || !(member.flags & TypeFlags.EnumLike) || !(member.flags & TypeFlags.NumberLike)) return false;
  const declaration = member.getSymbol()?.valueDeclaration?.resolve();
  if (!declaration || !isEnumMember(declaration) || !isEnumDeclaration(declaration.parent)) return false;
  const values = [...declaration.parent.members].map(({ initializer }) => initializer?.getText() ?? "");
  const isBit = (value) => value !== "" && (Number(value) & Number(value) - 1) === 0;
  return values.some((value) => /<<|\|/.test(value)) || values.every(isBit) && values.some((value) => Number(value) >= 4);
}
function mayBeStale(subject, { node, file }, snapshot) {
  if (isThisExpression(subject)) return false;
  const before = snapshot.code(file).slice(enclosingFunction(node)?.body?.pos ?? 0, node.pos);
  const [firstMention = before.length] = wordPositions(
    before,
    pathOf(subject).split(".").at(-1)?.replace(/^\[|\]$/g, "") ?? ""
  );
  if (!/[\w$)\]>.]\(|\bawait\b|\byield\b/.test(before.slice(firstMention))) return false;
  if (isIdentifier(subject) && !isAssignedElsewhere(subject, snapshot)) return false;
  const checker = snapshot.checker(file);
  const symbol = checker.getSymbolAtLocation(subject);
  if (!symbol) return true;
  if (checker.isReadonlySymbol(symbol)) return false;
  return typeText(checker, checker.getTypeAtLocation(subject)) !== typeText(checker, checker.getTypeOfSymbol(symbol));
}
function isAssignedElsewhere(variable, snapshot) {
  const file = fileOf(variable);
  const assignment = String.raw`(?<!\.)${anyWord([variable.text])}(?=\s*(?:[|&?]{2})?=(?![=>])|[\s\w,]*[\]}]\s*=(?![=>]))`;
  return positionsOf(snapshot.code(file), assignment).map((position) => nodeAt(snapshot.tree(file), position)).some(
    (target) => !isVariableOrParameterDeclaration(target.parent) && !isBindingElement(target.parent) && enclosingFunction(target) !== enclosingFunction(variable)
  );
}

// transforms/assert-never/wording.ts
var ALREADY_CHECKED = skipped("already-checked", "It checks for never already.");
var NO_DEFAULT_COMMENT = skipped("no-default-comment", "A comment says that it has no default on purpose.");
var SHARED_DEFAULT = skipped("shared-default", "The default shares its code with a case.");
var SUBJECT_IS_CALL = skipped(
  "subject-is-call",
  "The subject is a call, and a call is never evaluated twice."
);
var NO_SUBJECT = skipped("no-subject", "It tests no variable or property that the compiler narrows.");
var NOT_EXHAUSTIVE = skipped("not-exhaustive", "The cases do not cover the type.");
var UNREACHABLE = skipped("unreachable", "The compiler sees no path to it.");
var CAST_NEEDED = skipped("cast-needed", "The check does not compile without its cast.");
function needsThrow(why) {
  return skipped("needs-throw", `A guard alone would not compile or would widen a type, and ${why}.`);
}
function unhandled(subject, members, isHidden) {
  const cases = `\`${subject}\` has no case for ${listSome(members, 12)}`;
  return isHidden ? { status: "problem", reason: "cast-hides-members", message: `${cases}, and a cast to never hides that.`, members } : { status: "problem", reason: "missing-members", message: `${cases}, so the default throws.`, members };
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

// transforms/assert-never/rewrite.ts
var TAKES_UNDEFINED = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.Undefined;
var NO_SATISFIES = tooOld("`satisfies`", "4.9, and for JavaScript with 5.0");
function rewrite(facts, subject) {
  const { site, check, narrowing, context } = facts;
  const { snapshot, settings } = context;
  const loophole = loopholeOf(subject, site, snapshot);
  const nulls = hasStrictNullChecks(snapshot, site.file) ? void 0 : "without strictNullChecks undefined may arrive";
  const isDisputed = settings.defaults === "throw" && disputesDeadCode(site, snapshot);
  const deadCode = isDisputed ? "your compiler may find dead code around `finally`" : void 0;
  const current = {
    ...facts,
    subject,
    fixes: new Fixes(site, subject, narrowing.fallsIntoDefault, context),
    wordings: wordingsFor(subject.getText()),
    hasSatisfies: canWriteSatisfies(snapshot, site.file),
    loophole,
    noThrow: settings.defaults === "preserve" ? "--defaults preserve adds no throw" : loophole ?? nulls ?? deadCode
  };
  if (!site.branch) return missingDefault(current);
  const work = workOf(site.branch);
  const lastThrow = asPlainThrow(work.at(-1), snapshot.checker(site.file));
  if (check) return inlineCheck(current, work, lastThrow);
  return lastThrow && work.length === 1 ? onlyThrow(current, lastThrow) : fallback(current, work);
}
function missingDefault(current) {
  const { site, fixes, wordings, noThrow, hasSatisfies, context } = current;
  const guard2 = () => ({
    ...fixes.guard(wordings.guardAdded),
    ifItCompiles: hasSatisfies ? void 0 : NO_SATISFIES
  });
  if (noThrow !== void 0) return { node: site.node, fixes: [guard2()], whenRejected: () => needsThrow(noThrow) };
  const throwing = throwingFixes(current, wordings.throwAdded);
  if (context.settings.defaults === "throw") return offer(current, [...throwing, guard2()]);
  return offer(current, mustReturnValue(current) ? throwing : [guard2(), ...throwing]);
}
function onlyThrow(current, thrown) {
  const { fixes, wordings, context } = current;
  const calls = context.settings.defaults === "preserve" ? [] : callsInPlaceOf(current, thrown, []);
  return offer(current, [...calls, ...current.hasSatisfies ? [fixes.guard(wordings.guardAdded)] : []]);
}
function fallback(current, work) {
  const { fixes, wordings, hasSatisfies } = current;
  const throwing = mayReplace(current, work) ? throwingFixes(current, work.length > 0 ? wordings.fallbackReplaced : wordings.throwAdded) : [];
  const kept = work.length === 0 ? wordings.guardAdded : wordings.fallbackKept;
  const explained = current.noThrow && kept.reason === FALLBACK_KEPT && current.context.settings.defaults === "throw";
  const wording = explained ? { ...kept, message: `${kept.message.slice(0, -1)}, because ${current.noThrow}.` } : kept;
  return offer(current, [...throwing, ...hasSatisfies ? [fixes.guard(wording)] : []]);
}
function inlineCheck(current, work, thrown) {
  const { site, wordings } = current;
  const [first] = work;
  const isCheckThenThrow = thrown && first && (work.length === 1 || work.length === 2 && isPureCheck(first));
  const fixes = isCheckThenThrow ? callsInPlaceOf(current, thrown, declaredNames(first)) : mayReplace(current, work) ? throwingFixes(current, wordings.fallbackReplaced, !work.some(isThrowStatement)) : [];
  return fixes.length > 0 ? { node: site.node, fixes, whenRejected: () => ALREADY_CHECKED } : leave(site.node, ALREADY_CHECKED);
}
function offer({ site }, fixes) {
  return fixes.length > 0 ? { node: site.node, fixes } : leave(site.node, NO_SATISFIES);
}
function throwingFixes({ site, helpers, fixes, hasSatisfies }, wording, orSelfContained = true) {
  const calls = helpers.for(site).flatMap((helper) => fixes.helperCalls(helper, wording));
  return hasSatisfies && orSelfContained ? [...calls, fixes.selfContainedThrow(wording)] : calls;
}
function callsInPlaceOf(current, thrown, aliases) {
  const { site, subject, check, helpers, fixes, wordings, loophole } = current;
  const { message } = thrown;
  const mayDrop = loophole === void 0 && (!message || mentionsOnly(message, [pathOf(subject), ...aliases]));
  return helpers.for(site).flatMap((helper) => {
    if (message && helper.reports === "message" && !(check && mayDrop)) {
      return fixes.helperCalls(helper, wordings.messageKept, thrown);
    }
    const losesAll = message !== void 0 && helper.reports === "nothing" && !check;
    return mayDrop && !losesAll ? fixes.helperCalls(helper, wordings.messageDropped) : [];
  });
}
function mayReplace({ context, noThrow }, work) {
  const isHoisted = (node) => isFunctionDeclaration(node) || isVariableDeclarationList(node) && !(node.flags & NodeFlags.BlockScoped);
  return context.settings.defaults === "throw" && noThrow === void 0 && !work.some((node) => isHoisted(node) || ownNodes(node).some(isHoisted));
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

// transforms/assert-never/decide.ts
function verdictFromSyntax(site, check, { settings }) {
  const { node, branch, subjects } = site;
  if (check && !check.cast && !(settings.defaults === "throw" && check.kind === "inline" && branch)) {
    return ALREADY_CHECKED;
  }
  if (isSwitchStatement(node)) {
    const last = node.caseBlock.clauses.at(-1);
    const tail = node.getSourceFile().text.slice(last?.end, node.end);
    if (!branch && /\/[/*]\s*no default\b/i.test(tail)) return NO_DEFAULT_COMMENT;
    const leadsIntoCase = branch && isDefaultClause(branch) && branch !== last && branch.statements.length === 0;
    if (leadsIntoCase || branch && clauseBeforeDefault(site)?.statements.length === 0) return SHARED_DEFAULT;
  }
  if (subjects.length > 0) return void 0;
  return [...descendants(node.expression)].some(isCallLikeExpression) ? SUBJECT_IS_CALL : NO_SUBJECT;
}
function decide(facts) {
  const { site, check, narrowing, context } = facts;
  const { node, branch } = site;
  const subject = narrowing.exhausted;
  if (!narrowing.isReachable) return { ...leave(node, UNREACHABLE), isProvisional: true };
  if (branch && narrowing.fallsIntoDefault) return leave(node, SHARED_DEFAULT);
  if (!subject) return leave(node, verdictWhenNotExhausted(facts));
  const verdict = reasonNotToName(subject, site, context.snapshot);
  if (verdict) return leave(node, verdict);
  if (!check?.cast) return rewrite(facts, subject);
  const { cast, reference } = check;
  const [outer, inner] = [rangeOf(cast), rangeOf(reference)];
  const edits = [
    { file: site.file, start: outer.start, end: inner.start, text: "" },
    { file: site.file, start: inner.end, end: outer.end, text: "" }
  ].filter(({ start, end }) => start < end);
  const fix = { ...wordingsFor(subject.getText()).castRemoved, edits, isLocal: true };
  return { node, fixes: [fix], whenRejected: () => CAST_NEEDED };
}
function verdictWhenNotExhausted({ site, check, narrowing, context }) {
  if (narrowing.isUnresolved) return UNRESOLVED;
  if (check && !check.cast) return ALREADY_CHECKED;
  const claimsToBeComplete = check?.cast || throws(site.branch, context.snapshot.checker(site.file));
  const left = claimsToBeComplete && narrowing.unhandled();
  return left ? unhandled(left.subject, left.members, check !== void 0) : NOT_EXHAUSTIVE;
}
function throws(branch, checker) {
  const work = branch ? workOf(branch) : [];
  const last = work.at(-1);
  const isJump = (node) => isReturnStatement(node) || isBreakOrContinueStatement(node);
  if (!last || work.slice(0, -1).some((statement) => [...descendants(statement)].some(isJump))) return false;
  if (isThrowStatement(last)) return true;
  const expression = isExpressionStatement(last) || isReturnStatement(last) ? last.expression : void 0;
  return expression !== void 0 && isCallExpression(expression) && isNever(declaredResultOf(checker, expression));
}

// transforms/assert-never/existing-check.ts
function existingCheck({ node, branch, subjects }, checker) {
  const place = branch ?? nextStatement(node);
  if (!place) return void 0;
  const paths = new Set(subjects.map(pathOf));
  if (branch && /@satisfies\s*\{\s*never\s*\}/.test(branch.getText())) return { kind: "inline", reference: branch };
  for (const reference of descendants(place, (inner) => !isSwitchStatement(inner))) {
    if (isTypeQueryNode(reference) && paths.has(reference.exprName.getText())) return { kind: "call", reference };
    if (!isReference(reference) || !paths.has(pathOf(reference))) continue;
    let value = reference;
    let cast;
    while (isParenthesizedExpression(value.parent) || isAssertionExpression(value.parent)) {
      value = value.parent;
      if (isAssertionExpression(value)) cast = value;
    }
    if (demandsNever(value, checker)) {
      return { kind: isCallOrNewExpression(value.parent) ? "call" : "inline", reference, cast };
    }
  }
  return void 0;
}
function demandsNever(value, checker) {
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
  const type = checker.getParameterType(signature, index);
  return isNever(type.isTypeParameter() ? type.getConstraint() : type);
}

// transforms/assert-never/helpers.ts
import path3 from "node:path";

// transforms/assert-never/add-import.ts
var FILE_COMMENT = /^\/\/\/|^\/\*!|copyright|licen[cs]e|SPDX|@(?:file|fileoverview|module|packageDocumentation|preserve|flow|jsx\w*|ts-(?:no)?check|format|prettier|(?:jest|vitest)-environment)\b|lint-(?:disable|env)(?!-)|ignore-(?:all|file)\b/i;
function addImport(tree, specifier, { exported, local }, style) {
  const imports = [...tree.statements].filter(isImportDeclaration);
  const member = exported === local ? local : `${exported} as ${local}`;
  const braces = imports.filter((statement2) => specifierOf(statement2) === specifier && !statement2.importClause?.phaseModifier).map(({ importClause }) => importClause?.namedBindings).find((bindings) => bindings && isNamedImports(bindings) && bindings.elements.length > 0);
  if (exported !== "default" && braces && isNamedImports(braces)) {
    return { ...addMember(braces, member, style), adds: "import" };
  }
  const clause = exported === "default" ? local : `{${style.bracePadding}${member}${style.bracePadding}}`;
  const last = imports.at(-1);
  const semicolon = last ? tree.text[last.end - 1] === ";" ? ";" : "" : style.semicolon;
  const statement = `import ${clause} from ${quoted(specifier, style)}${semicolon}`;
  return { ...addStatement(tree, statement, specifier), adds: "import" };
}
function specifierOf({ moduleSpecifier }) {
  return moduleSpecifier.getText().slice(1, -1);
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
function addStatement(tree, statement, specifier) {
  const { text, fileName: file } = tree;
  const statements = [...tree.statements];
  const code = statements.filter((node) => !(isExpressionStatement(node) && isStringLiteral(node.expression)));
  const afterImports = code.findIndex((node) => !isImportDeclaration(node));
  const imports = code.slice(0, afterImports < 0 ? void 0 : afterImports).filter(isImportDeclaration);
  const newline = newlineAt(text, (imports.at(-1) ?? code[0] ?? tree).getStart());
  if (imports.length === 0) {
    const first = code[0] ?? tree.endOfFileToken;
    const comments = getLeadingCommentRanges(text, first.pos) ?? [];
    const speaksOfFile = ({ pos, end: end2 }) => FILE_COMMENT.test(text.slice(pos, end2)) || /^[ \t]*\r?\n[ \t]*\r?\n/.test(text.slice(end2, end2 + 80));
    const lastHeader = comments.findLastIndex(speaksOfFile);
    const start = comments[lastHeader + 1]?.pos ?? first.getStart();
    return startsLine(text, start) ? insertion(file, lineStart(text, start), statement + newline + newline) : insertion(file, start, `${statement.replace(/;?$/, ";")} `);
  }
  const isRelative = (name) => name.startsWith(".");
  const kin = imports.filter((other) => other.importClause && isRelative(specifierOf(other)) === isRelative(specifier));
  const index = kin.length > 1 ? indexAmong(kin.map(specifierOf), specifier) : kin.length;
  const [follower] = kin;
  if (index === 0 && follower && startsLine(text, follower.getStart()) && !/\S/.test(text.slice(follower.pos, follower.getStart()))) {
    return insertion(file, follower.getStart(), statement + newline + indentAt(text, follower.getStart()));
  }
  const previous = kin[index - 1] ?? imports.at(-1) ?? tree;
  const end = afterTrailingComments(text, previous.end);
  const endsLine = /^(?:[\r\n]|$)/.test(text.charAt(end));
  return insertion(
    file,
    end,
    newline + indentAt(text, previous.getStart()) + (endsLine ? statement : statement.replace(/;?$/, ";"))
  );
}

// transforms/assert-never/helper-file.ts
import fs from "node:fs";
import path from "node:path";
var HELPER_NAME = "assertNever";
var isTestPath = (file) => /(?:^|\/)(?:__tests__|__mocks__|tests?|specs?|e2e|fixtures)\/|[.-](?:test|spec|stories|bench)\.\w+$/.test(file);
var ROUTE_DIRECTORY = /\/(?:pages|routes|api)$/;
function helperPathFor(file, context) {
  const { snapshot } = context;
  const { packages } = snapshot.group.host;
  const owner = packages.of(file);
  const sources = (snapshot.projectsOf(file)[0]?.rootFiles ?? []).filter(
    (source) => !isDeclarationPath(source) && packages.of(source) === owner
  );
  const src = `${owner?.directory ?? context.settings.root}/src`;
  const inSrc = sources.filter((source) => isWithin(src, source));
  const isCode = (other) => isSourcePath(other) && !isDeclarationPath(other);
  if (inSrc.length === 0 && filesBelow(src, () => false).some(isCode)) return void 0;
  const directory = commonDirectory(inSrc.length > 0 ? inSrc : [...sources, file]);
  if (directory === void 0 || ROUTE_DIRECTORY.test(directory)) return void 0;
  const extension = path.extname(file).replace(/x$/, "");
  const isTaken = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".d.ts", ""].some((ending) => {
    const sibling = `${directory}/${HELPER_NAME}${ending}`;
    return fs.existsSync(sibling) || snapshot.texts.has(sibling);
  });
  const target = `${directory}/${HELPER_NAME}${extension}`;
  return !isTaken && context.mayCreate(target) ? target : void 0;
}
function helperText(file, style) {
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
  const lines = [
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
    `${step}try {`,
    `${step}${step}const text = String(value)${end}`,
    `${step}${step}if (text !== ${quoted("[object Object]", style)}) return text${end}`,
    `${step}${step}return JSON.stringify(value)${end}`,
    `${step}} catch {`,
    `${step}${step}return typeof value${end}`,
    `${step}}`,
    "}",
    ""
  ];
  return lines.join(style.newline);
}

// transforms/assert-never/helper-shape.ts
function helperShape(type, checker) {
  const signature = type?.getCallSignatures().find(
    (found) => found.parameters.length > Number(found.hasRestParameter) && isNever(checker.getParameterType(found, 0))
  );
  if (!signature || !isNever(signature.getReturnType())) return void 0;
  const implementation = implementationOf(signature);
  if (implementation?.body && canReturn(implementation.body)) return void 0;
  const second = signature.getParameters()[1];
  const takesMessage = second !== void 0 && /message|msg|reason|text|desc|detail/i.test(second.name) && checker.isTypeAssignableTo(checker.getStringType(), checker.getParameterType(signature, 1));
  return { reports: takesMessage ? "message" : ignoresValue(implementation) ? "nothing" : "value", signature };
}
function implementationOf({ declaration }) {
  const node = declaration && !isDeclarationPath(declaration.path) ? declaration.resolve() : void 0;
  const implementation = node && isVariableDeclaration(node.parent) ? node.parent.initializer : node;
  return implementation && isFunctionLikeDeclaration(implementation) ? implementation : void 0;
}
function ignoresValue(implementation) {
  const name = implementation?.parameters[0]?.name.getText();
  const body = implementation?.body;
  return body !== void 0 && ![...descendants(body)].some((node) => isIdentifier(node) && node.text === name);
}
function canReturn(body) {
  const results = isBlock(body) ? ownNodes(body).filter(isReturnStatement).map(({ expression }) => expression) : [body];
  return results.some((result) => !result || !isCallExpression(withoutParentheses(result)));
}

// transforms/assert-never/helper-search.ts
var TELLING_NAME = /never|unreach|exhaust|impossible|absurd/i;
var HelperSearch = class {
  #snapshot;
  #namesIn = memoize((file) => {
    const text = this.#snapshot.text(file);
    if (!text.includes("never")) return [];
    return isJavaScript(file) ? namesDocumentedWith(text, /@param\s*\{never\}/) : namesTakingNever(this.#snapshot.code(file));
  });
  #names = once(() => {
    const { files, group } = this.#snapshot;
    return bestFirst([...new Set([...files, ...group.dependencyFiles].flatMap(this.#namesIn))], (name) => name);
  });
  #globalNames = once(() => {
    const isScript = (file) => !/^(?:import|export)\b/m.test(this.#snapshot.code(file));
    return this.#snapshot.files.flatMap(
      (file) => this.#namesIn(file).length > 0 && isScript(file) ? this.#namesIn(file) : []
    );
  });
  /** The expressions in a file that may name a helper: `name`, `util.name`, or an alias. */
  #spellingsIn = memoize((file) => {
    const code = this.#snapshot.code(file);
    const mention = new RegExp(`${anyWord([...this.#names(), "default"])}(?!\\s*:)(?:\\s+as\\s+(${NAME}))?`, "g");
    const qualifier = new RegExp(`(?:${NAME}\\.)*$`);
    const mentions = [...code.matchAll(mention)].map(
      ({ 0: name, 1: alias, index }) => alias ?? `${qualifier.exec(code.slice(Math.max(0, index - 60), index))?.[0]}${name}`
    );
    const defaults = defaultImportsIn(code);
    return bestFirst([.../* @__PURE__ */ new Set([...mentions, ...defaults, ...this.#globalNames()])], (name) => name).filter(
      (name) => !name.endsWith("default")
    );
  });
  /** The package's own helpers, then those that it imports from elsewhere. */
  inPackage = memoize((directory) => {
    const { files, group } = this.#snapshot;
    const own = files.filter(
      (file) => !isDeclarationPath(file) && group.host.packages.of(file)?.directory === directory
    );
    const mention = new RegExp(anyWord(this.#names()));
    const exported = own.filter((file) => this.#namesIn(file).length > 0).flatMap((file) => this.#exportedBy(file));
    const imports = new RegExp(String.raw`\bimport\b[^"';]*${mention.source}[^"';]*["'][^.]`);
    const imported = own.filter((file) => imports.test(this.#snapshot.code(file))).flatMap((file) => this.#importedBy(file, own));
    return [...bestFirst(exported, ({ name }) => name), ...imported];
  });
  constructor(snapshot) {
    this.#snapshot = snapshot;
  }
  inScope({ file, node }) {
    const checker = this.#snapshot.checker(file);
    for (const callee of this.#spellingsIn(file)) {
      const [root = "", ...properties] = callee.split(".");
      const symbol = checker.resolveName(root, SymbolFlags.Value, node);
      let type = symbol && checker.getTypeOfSymbol(symbol);
      for (const property of properties) type = type && checker.getTypeOfPropertyOfType(type, property);
      const shape = helperShape(type, checker);
      if (!shape) continue;
      if (symbol?.declarations.some((handle) => symbol.flags & SymbolFlags.Alias && isTypeOnly(handle.resolve()))) {
        continue;
      }
      const declaration = shape.signature.declaration;
      const own = declaration && this.#snapshot.group.fileAt(declaration.path) === file ? declaration.resolve() : void 0;
      if (!own || !lineage(node).includes(own)) return { callee, reports: shape.reports, edits: [] };
    }
    return void 0;
  }
  #exportedBy(file) {
    const checker = this.#snapshot.checker(file);
    const module = checker.getSymbolOfSourceFile(file);
    const names = this.#namesIn(file);
    const renamed = this.#snapshot.code(file).matchAll(new RegExp(`${anyWord(names)}\\s+as\\s+(${NAME})`, "g"));
    const exports = /* @__PURE__ */ new Set([...names, ...Array.from(renamed, ([, name = ""]) => name), "default"]);
    return [...exports].flatMap((exported) => {
      const symbol = module && checker.getMemberInModuleExports(module, exported);
      const shape = symbol && helperShape(checker.getTypeOfSymbol(symbol), checker);
      const name = exported === "default" ? names.find((found) => TELLING_NAME.test(found)) ?? "assertNever" : exported;
      return shape ? [{ module: { file }, exported, name, reports: shape.reports, seenIn: file }] : [];
    });
  }
  #importedBy(file, ownFiles) {
    const checker = this.#snapshot.checker(file);
    return [...this.#snapshot.tree(file).statements].filter(isImportDeclaration).flatMap(({ importClause, moduleSpecifier }) => {
      if (!importClause || importClause.phaseModifier || !isStringLiteral(moduleSpecifier) || moduleSpecifier.text.startsWith(".")) {
        return [];
      }
      const { name: defaultName, namedBindings } = importClause;
      const named = namedBindings && isNamedImports(namedBindings) ? [...namedBindings.elements] : [];
      const bindings = [
        ...defaultName ? [{ exported: "default", local: defaultName }] : [],
        ...named.map(({ name, propertyName }) => ({ exported: (propertyName ?? name).text, local: name }))
      ];
      return bindings.flatMap(({ exported, local }) => {
        const shape = exported === "default" || this.#names().includes(exported) ? helperShape(checker.getTypeAtLocation(local), checker) : void 0;
        if (!shape || ownFiles.includes(this.#snapshot.group.fileAt(shape.signature.declaration?.path ?? ""))) {
          return [];
        }
        return [
          {
            module: { specifier: moduleSpecifier.text },
            exported,
            name: local.text,
            reports: shape.reports,
            seenIn: file
          }
        ];
      });
    });
  }
};
function isTypeOnly(declaration) {
  return declaration !== void 0 && isTypeOnlyImportDeclaration(declaration);
}
function bestFirst(items, nameOf) {
  const rank = (item) => Number(TELLING_NAME.test(nameOf(item)));
  return items.toSorted((one, other) => rank(other) - rank(one));
}

// transforms/assert-never/modules.ts
import { isBuiltin } from "node:module";
var Modules = class {
  #snapshot;
  importsOf = memoize((file) => {
    const statements = [...this.#snapshot.tree(file).statements].flatMap((statement) => {
      const isModuleStatement = isImportDeclaration(statement) || isExportDeclaration(statement);
      const literal = isModuleStatement ? statement.moduleSpecifier : void 0;
      return isModuleStatement && literal && isStringLiteral(literal) ? [{ statement, literal }] : [];
    });
    const modules = once(
      () => this.#snapshot.checker(file).getSymbolAtLocation(statements.map(({ literal }) => literal))
    );
    const targetAt = (index) => {
      const declaration = modules()[index]?.declarations.find(({ kind }) => kind === SyntaxKind.SourceFile);
      const target = declaration && this.#snapshot.group.fileAt(declaration.path);
      return target && isSourcePath(target) && !isDependencyPath(target) ? target : void 0;
    };
    return statements.map(({ statement, literal }, index) => {
      return {
        statement,
        specifier: literal.text,
        get target() {
          return targetAt(index);
        },
        isTypeOnly: isExportDeclaration(statement) ? statement.isTypeOnly : statement.importClause?.phaseModifier === SyntaxKind.TypeKeyword
      };
    });
  });
  /** The files that importing one loads, itself among them. */
  #loadedBy = memoize((file) => {
    const loaded = /* @__PURE__ */ new Set([file]);
    for (const current of loaded) {
      for (const { target, isTypeOnly: isTypeOnly2 } of this.importsOf(current)) {
        if (target && !isTypeOnly2 && !isDeclarationPath(target)) loaded.add(target);
      }
    }
    return loaded;
  });
  #runsCode = memoize((file) => [...this.#snapshot.tree(file).statements].some(runsCode));
  constructor(snapshot) {
    this.#snapshot = snapshot;
  }
  /** What would go wrong if `file` began to import `module`. */
  hazardOfImporting(module, file) {
    const runtimeImports = (importer) => this.importsOf(importer).filter(({ isTypeOnly: isTypeOnly2 }) => !isTypeOnly2);
    if (module === file) return "cycle";
    if (runtimeImports(file).some((found) => found.target === module && this.#isKeptAtRunTime(found, file))) {
      return void 0;
    }
    if (this.#runsCode(module)) return "side-effect";
    const loaded = [...this.#loadedBy(module)];
    if (loaded.includes(file)) return "cycle";
    const usesNode = (importer) => runtimeImports(importer).some(({ specifier, target }) => !target && isBuiltin(specifier));
    return loaded.some(this.#runsCode) || loaded.some(usesNode) && !usesNode(file) ? "side-effect" : void 0;
  }
  /** An import of nothing but types is erased, even without the word `type`. */
  #isKeptAtRunTime({ statement }, file) {
    if (!isImportDeclaration(statement) || !statement.importClause) return true;
    const names = ownNodes(statement.importClause).filter(isIdentifier);
    return names.some(
      ({ text }) => new RegExp(String.raw`(?<![\w$])${text.replaceAll("$", "\\$")}(?:\.[\w$]+)*\(`).test(this.#snapshot.code(file))
    );
  }
};
var PURE_CALL = /^(?:Symbol|Object\.\w+|Symbol\.for|BigInt)$/;
function runsCode(statement) {
  if (isImportDeclaration(statement)) return !statement.importClause;
  if (isVariableStatement(statement) || isExportAssignment(statement)) {
    return ownNodes(statement).some(
      (node) => isAwaitExpression(node) || isCallExpression(node) && !PURE_CALL.test(node.expression.getText()) && !node.getFullText().includes("__PURE__")
    );
  }
  if (isExpressionStatement(statement)) return !/^["']use strict["'];?$/.test(statement.getText());
  return !isDeclarationStatement(statement) && !isEmptyStatement(statement);
}

// transforms/assert-never/named-helper.ts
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
      module: target ? { file: target } : { specifier },
      exported,
      name,
      reports: shape.reports,
      seenIn: declaredIn
    };
  } finally {
    probed.dispose();
  }
}

// transforms/assert-never/specifier.ts
import path2 from "node:path";
var RELATIVE_SPECIFIER = /\bfrom\s*["'](\.\.?\/[^"']*)["']/g;
var EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/;
function specifiersFor(module, file, imports, snapshot) {
  const existing = imports.find(
    (found) => !found.isTypeOnly && mayName(found.specifier, module) && found.target === module
  );
  if (existing) return [existing.specifier];
  const ending = endingFor(module, file, snapshot);
  const stem = ending ? module.replace(EXTENSION, "") : module.replace(EXTENSION, "").replace(/\/index$/, "");
  const relative = `${relativePath(path2.dirname(file), path2.dirname(stem)) || "."}/${path2.basename(stem)}${ending}`.replace(
    /^(?!\.\.?\/)/,
    "./"
  );
  const aliased = imports.filter(({ isTypeOnly: isTypeOnly2 }) => !isTypeOnly2).flatMap((found) => throughAlias(found, stem) ?? []);
  const [alias] = aliased;
  const likeRelative = imports.filter(
    ({ specifier }) => specifier.startsWith(relative.startsWith("./") ? "./" : "../")
  );
  return alias !== void 0 && aliased.length > likeRelative.length ? [alias + (EXTENSION.test(alias) ? "" : ending), relative] : [relative];
}
function mayName(specifier, module) {
  const { name } = path2.parse(module);
  return !specifier.startsWith(".") || name === "index" || specifier.includes(name);
}
function throughAlias(found, stem) {
  const { specifier } = found;
  const target = specifier.startsWith(".") ? void 0 : found.target;
  if (target === void 0) return void 0;
  const alias = specifier.replace(EXTENSION, "").split("/");
  const place = target.replace(EXTENSION, "").split("/");
  if (place.at(-1) === "index" && alias.at(-1) !== "index") place.pop();
  if (alias.at(-1) !== place.at(-1)) return void 0;
  while (alias.length > 0 && alias.at(-1) === place.at(-1)) {
    alias.pop();
    place.pop();
    if (isWithin(place.join("/"), stem)) return [...alias, relativePath(place.join("/"), stem)].join("/");
  }
  return void 0;
}
function habitIn(file, snapshot) {
  return [...snapshot.code(file).matchAll(RELATIVE_SPECIFIER)].map(([, specifier = ""]) => path2.posix.extname(specifier)).find((extension) => !/^\.(?:json|s?css|less|svg|png|vue|svelte|astro|wasm)$/.test(extension));
}
var projectHabits = /* @__PURE__ */ new WeakMap();
function habitOfProject(project, snapshot) {
  if (!projectHabits.has(project)) {
    const model = project.rootFiles.find((file) => habitIn(file, snapshot) !== void 0);
    projectHabits.set(project, model && habitIn(model, snapshot));
  }
  return projectHabits.get(project);
}
function endingFor(module, file, snapshot) {
  const own = path2.extname(module);
  const emitted = own.replace(/ts$/, "js").replace("tsx", "js");
  const [project] = snapshot.projectsOf(file);
  const habit = habitIn(file, snapshot) ?? (project && habitOfProject(project, snapshot));
  if (habit !== void 0 && /^\.[cm]?tsx?$/.test(habit)) return own;
  if (/^\.[cm]/.test(own) || habit !== void 0 && EXTENSION.test(habit)) return emitted;
  const options = project && snapshot.options(project);
  const isEsm = /\.m[jt]s$/.test(file) || snapshot.group.host.packages.of(file)?.manifest["type"] === "module";
  const followsNode = (options?.module ?? 0) >= ModuleKind.Node16 && options?.module !== ModuleKind.Preserve;
  const runsAsWritten = habit === void 0 && (isJavaScript(file) || !options?.noEmit);
  return isEsm && (followsNode || runsAsWritten) ? emitted : "";
}

// transforms/assert-never/helpers.ts
var Helpers = class {
  #context;
  #search;
  #modules;
  /** By package directory. */
  #created = /* @__PURE__ */ new Map();
  #named = /* @__PURE__ */ new Map();
  constructor(context) {
    this.#context = context;
    this.#search = new HelperSearch(context.snapshot);
    this.#modules = new Modules(context.snapshot);
  }
  /** The ways to call one, best first. None means that the fix has to be self-contained. */
  for(site) {
    const { helper: option } = this.#context.settings;
    if (option === "none") return [];
    const inScope = option === void 0 ? this.#search.inScope(site) : this.#namedInScope(site, option);
    if (inScope) return [inScope];
    const choice = this.#choiceFor(site.file);
    return choice ? this.#importing(choice, site) : [];
  }
  #choiceFor = memoize((file) => {
    const { snapshot, settings } = this.#context;
    if (!this.#isModule(file) || snapshot.group.namesOf(file).length > 1 || snapshot.group.realFile(file) !== file) {
      return void 0;
    }
    if (settings.helper !== void 0) {
      const named = this.#namedFor(file, settings.helper);
      return this.#obstacleTo(named, file) === void 0 ? named : void 0;
    }
    const directory = this.#packageOf(file);
    const isTest = (other) => isTestPath(relativePath(directory ?? settings.root, other));
    const sources = this.#search.inPackage(directory).filter(({ seenIn }) => isTest(file) || !isTest(seenIn));
    const obstacles = sources.map((source) => this.#obstacleTo(source, file));
    const usable = sources[obstacles.indexOf(void 0)];
    if (usable || obstacles.some((obstacle) => obstacle !== "side-effect")) return usable;
    const created = this.#created.get(directory) ?? this.#create(file);
    if (created) this.#created.set(directory, created);
    return created && this.#obstacleTo(created, file) === void 0 ? created : void 0;
  });
  #create(file) {
    const target = helperPathFor(file, this.#context);
    if (target === void 0) return void 0;
    const creation = { ...insertion(target, 0, helperText(target, this.#context.style(file))), adds: "file" };
    return {
      module: { file: target },
      exported: HELPER_NAME,
      name: HELPER_NAME,
      reports: "message",
      seenIn: file,
      creation
    };
  }
  #obstacleTo({ module, seenIn, creation }, file) {
    if (!("file" in module)) return void 0;
    const { snapshot, settings } = this.#context;
    const projects = snapshot.projectsOf(creation ? seenIn : module.file);
    const isOutsideProjects = projects.length === 0 && settings.helper !== void 0;
    const isInEveryProject = snapshot.projectsOf(file).every((project) => projects.includes(project));
    if (this.#packageOf(module.file) !== this.#packageOf(file) || !this.#canLoad(module.file, file)) return "elsewhere";
    if (!isInEveryProject && !isOutsideProjects) return "elsewhere";
    return creation || isOutsideProjects ? void 0 : this.#modules.hazardOfImporting(module.file, file);
  }
  /** JavaScript may run without a compiler, and CommonJS on a Node that cannot require an ES module. */
  #canLoad(module, file) {
    const isEsmPackage = this.#context.snapshot.group.host.packages.of(file)?.manifest["type"] === "module";
    const isEsm = (name) => /\.m[jt]s$/.test(name) || isEsmPackage && !/\.c[jt]s$/.test(name);
    return (isJavaScript(module) || !isJavaScript(file)) && (isEsm(file) || !isEsm(module));
  }
  #importing({ module, exported, name, reports, creation }, { file, node }) {
    const { snapshot } = this.#context;
    const imports = this.#modules.importsOf(file);
    const specifiers = "file" in module ? specifiersFor(module.file, file, imports, snapshot) : [module.specifier];
    const namespace = imports.filter(({ specifier, isTypeOnly: isTypeOnly2 }) => specifier === specifiers[0] && !isTypeOnly2).map(({ statement }) => isImportDeclaration(statement) ? statement.importClause?.namedBindings : void 0).find((bindings) => bindings !== void 0 && isNamespaceImport(bindings));
    const isFree = (candidate) => wordPositions(snapshot.code(file), candidate).length === 0 || !snapshot.checker(file).resolveName(candidate, SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias, node);
    const local = [name, "assertUnreachable", `${name}Helper`].find(isFree);
    const added = (local === void 0 ? [] : specifiers).map((specifier) => ({
      callee: local ?? name,
      reports,
      edits: [
        addImport(snapshot.tree(file), specifier, { exported, local: local ?? name }, this.#context.style(file)),
        ...creation ? [creation] : []
      ]
    }));
    return namespace ? [{ callee: `${namespace.name.text}.${exported}`, reports, edits: [] }, ...added] : added;
  }
  #namedFor(file, option) {
    const [project] = this.#context.snapshot.projectsOf(file);
    const named = this.#named.get(project) ?? namedHelper(option, file, this.#context);
    this.#named.set(project, named);
    return named;
  }
  #namedInScope({ file, node }, option) {
    const { snapshot } = this.#context;
    const { name, reports, seenIn } = this.#namedFor(file, option);
    const checker = snapshot.checker(file);
    const symbol = checker.resolveName(name, SymbolFlags.Value, node);
    const declaration = helperShape(symbol && checker.getTypeOfSymbol(symbol), checker)?.signature.declaration;
    return declaration && snapshot.group.fileAt(declaration.path) === seenIn ? { callee: name, reports, edits: [] } : void 0;
  }
  #packageOf(file) {
    return this.#context.snapshot.group.host.packages.of(file)?.directory;
  }
  /** An import would take a script's declarations out of the global scope. */
  #isModule(file) {
    const { snapshot } = this.#context;
    const tree = snapshot.tree(file);
    const hasModuleSyntax = [...tree.statements].some(
      (statement) => isImportDeclaration(statement) || isExportDeclaration(statement) || isExportAssignment(statement) || hasModifier(statement, SyntaxKind.ExportKeyword)
    );
    const isEsm = path3.extname(file).startsWith(".m") || snapshot.group.host.packages.of(file)?.manifest["type"] === "module";
    return hasModuleSyntax || isEsm && tree.externalModuleIndicator !== void 0 && !/\.c[jt]s$/.test(file);
  }
};

// transforms/assert-never/probe.ts
var MARK = "$neverCodemodProbe";
var MARKED = /\$neverCodemodProbe(\w+)(?= =)/g;
function withProbes(sites, snapshot, use) {
  const narrowings = /* @__PURE__ */ new Map();
  if (sites.length === 0) return use(narrowings);
  const byFile = groupBy(sites, ({ file }) => file);
  const probeText = (file, own) => {
    const text = applyEdits(snapshot.text(file), own.flatMap(probeEdits));
    return isJavaScript(file) ? text : withoutDocComments(text);
  };
  const texts = new Map([...byFile].map(([file, own]) => [file, probeText(file, own)]));
  const probed = snapshot.withTexts(new Map([...snapshot.texts, ...texts]));
  for (const [checker, own] of groupBy(sites, ({ file }) => snapshot.checker(file))) {
    snapshot.group.host.sendAhead(() => checker.getTypeAtLocation(own.map(({ node }) => node.expression)));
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
  const { file, node, arms, conditions, subjects } = site;
  const read = (label) => subjects.map((subject, index) => `const ${MARK}${id}${label}${index} = ${satisfiesNever(subject.getText(), file)};`).join("");
  const cases = arms.filter(isCaseClause).map(({ expression }) => `case ${expression.getText()}:`);
  const copy = isSwitchStatement(node) ? `switch (${node.expression.getText()}) {${cases.join("")} throw 0; default: ${read("after")}}` : conditions.map((condition) => `if (${condition.getText()}) throw 0;`).join("") + read("after");
  const reachability = (label) => `;{let x = [] ? 0 : ""; x = 0; const ${MARK}${id}${label} = x;}`;
  const edits = [
    insertion(file, node.getStart(), `if ([]) {${reachability("start")}${read("before")}${copy} throw 0;} else `)
  ];
  const before = clauseBeforeDefault(site);
  return before && !endsInJump(before) ? [insertion(file, before.end, reachability("end")), ...edits] : edits;
}
function endsInJump(clause) {
  const last = statementsOf(clause).at(-1);
  return last !== void 0 && (isReturnStatement(last) || isThrowStatement(last) || isBreakOrContinueStatement(last));
}
function interpret(site, typeOf, checker) {
  const types = site.subjects.map((subject, index) => ({
    subject,
    before: typeOf(`before${index}`),
    after: typeOf(`after${index}`)
  }));
  const exhausted = types.find(({ before, after }) => isNever(after) && !isNever(before))?.subject;
  const isReached = (label) => typeOf(label)?.isUnionType() === false;
  return {
    exhausted,
    unhandled: () => types.map(({ subject, before, after }) => ({ subject, left: leftOver(site, before, after) })).filter(({ left }) => left.length > 0).slice(-1).map(({ subject, left }) => ({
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

// transforms/assert-never.ts
var assertNever = {
  name: "assert-never",
  propose(context) {
    const sites = findSites(context).map((site) => {
      const check = existingCheck(site, context.snapshot.checker(site.file));
      return { site, check, verdict: verdictFromSyntax(site, check, context) };
    });
    const open = sites.filter(({ verdict }) => !verdict).map(({ site }) => site);
    const helpers = new Helpers(context);
    return withProbes(
      open,
      context.snapshot,
      (narrowings) => sites.flatMap(({ site, check, verdict }) => {
        const narrowing = narrowings.get(site);
        if (narrowing) return decide({ site, check, narrowing, helpers, context });
        return verdict ? leave(site.node, verdict) : [];
      })
    );
  }
};
var assert_never_default = asJscodeshiftTransform(assertNever);

export {
  assertNever,
  assert_never_default
};
