import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  NAME,
  SyntaxKind,
  afterTrailingComments,
  anyWord,
  append,
  declarationAround,
  declaredResultOf,
  fileOf,
  findAncestor,
  getNameOfDeclaration,
  groupBy,
  hasModifier,
  isAmbient,
  isArrayLiteralExpression,
  isAssertion,
  isAssertionExpression,
  isAwaitExpression,
  isBlock,
  isBooleanLiteral,
  isBreakStatement,
  isCallExpression,
  isCallOrNewExpression,
  isCaseBlock,
  isCaseOrDefaultClause,
  isClassLikeDeclaration,
  isConditionalExpression,
  isConstructSignatureDeclaration,
  isConstructorTypeNode,
  isDefaultClause,
  isDependencyPath,
  isDoStatement,
  isElementAccessExpression,
  isEmptyStatement,
  isErased,
  isExportAssignment,
  isExportDeclaration,
  isExpressionStatement,
  isFalseLiteral,
  isForStatement,
  isFunctionDeclaration,
  isFunctionLike,
  isFunctionLikeDeclaration,
  isIdentifier,
  isIfStatement,
  isInterfaceDeclaration,
  isIterationStatement,
  isJavaScript,
  isLabeledStatement,
  isLiteralExpression,
  isMemberName,
  isMethodDeclaration,
  isMethodSignatureDeclaration,
  isModuleBlock,
  isModuleDeclaration,
  isNever,
  isNeverOrPromiseOfIt,
  isNonNullExpression,
  isNullLiteral,
  isNumericLiteral,
  isObjectLiteralExpression,
  isOptionalChain,
  isParameterDeclaration,
  isParenthesizedExpression,
  isPrefixUnaryExpression,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isQualifiedName,
  isReturnStatement,
  isSourceFile,
  isStatement,
  isSwitchStatement,
  isTaggedTemplateExpression,
  isThrowStatement,
  isTrueLiteral,
  isTryStatement,
  isTypeAliasDeclaration,
  isTypeQueryNode,
  isTypeReferenceNode,
  isUnionTypeNode,
  isVariableDeclaration,
  isVariableOrPropertyDeclaration,
  isVariableStatement,
  isVoidExpression,
  isWhileStatement,
  isWithin,
  memoize,
  nameNodeOf,
  namesOf,
  namespaceSpecifierIn,
  nextStatement,
  nodeAt,
  nodesAt,
  once,
  ownNodes,
  positionsOf,
  rangeOf,
  search,
  siblingsOf,
  startsLine,
  uniqueBy,
  withoutParentheses,
  wordPositions
} from "./T3JWHINJ.js";

// transforms/never-return/functions.ts
function functionsAt({ snapshot }, hits) {
  snapshot.prepareTrees(hits.map(({ file }) => file));
  return hits.flatMap(({ file, position }) => {
    const found = findAncestor(nodeAt(snapshot.tree(file), position), isFunctionLikeDeclaration);
    return found?.body && found.body.pos <= position ? found : [];
  });
}
function taggedNoReturn(context) {
  const { snapshot } = context;
  return context.dueFiles.flatMap(
    (file) => positionsOf(snapshot.text(file), /@no[rR]eturn\b/).flatMap((position) => {
      const tagged = findAncestor(nodeAt(snapshot.tree(file), position), isBodiless);
      return tagged && position < tagged.getStart() ? tagged : [];
    })
  );
}
function isBodiless(node) {
  if (isMethodSignatureDeclaration(node)) return true;
  return (isFunctionDeclaration(node) || isMethodDeclaration(node)) && node.body === void 0;
}
function holderOf(candidate) {
  const { parent } = candidate;
  return isVariableOrPropertyDeclaration(parent) && parent.initializer === candidate ? parent : void 0;
}
function nameOf(candidate) {
  const name = getNameOfDeclaration(holderOf(candidate) ?? candidate);
  return name && isMemberName(name) ? name.text : void 0;
}
function isKnownOutsideFile(candidate) {
  const holder = holderOf(candidate);
  const statement = holder ? holder.parent.parent : candidate;
  if (!isVariableStatement(statement) && !isFunctionDeclaration(statement)) return true;
  if (isBlock(statement.parent)) return false;
  const tree = candidate.getSourceFile();
  if (!tree.externalModuleIndicator || tree.isDeclarationFile || hasModifier(statement, SyntaxKind.ExportKeyword)) {
    return true;
  }
  const name = nameOf(candidate) ?? "";
  return [...tree.statements].some((other) => isExportDeclaration(other) && other.getText().includes(name));
}
function isAsync(candidate) {
  return hasModifier(candidate, SyntaxKind.AsyncKeyword);
}

// transforms/never-return/endings.ts
var isCall = (node) => isCallExpression(node) || isTaggedTemplateExpression(node);
var calleeOf = (call) => isCallExpression(call) ? call.expression : call.tag;
var isAlwaysTrue = (node) => isTrueLiteral(node) || isNumericLiteral(node) && node.text === "1";
function endingsOf(body, neverReturns) {
  if (!isBlock(body)) return endingsOfExpression(body, neverReturns);
  const endings = endingsOfStatement(body, neverReturns);
  if (!endings) return void 0;
  const returns = ownNodes(body).filter(isReturnStatement);
  const returned = all(returns, ({ expression }) => expression && endingsOfExpression(expression, neverReturns));
  return returned && [...endings, ...returned];
}
function all(items, endingsOfItem) {
  const endings = [];
  for (const item of items) {
    const found = endingsOfItem(item);
    if (!found) return void 0;
    endings.push(...found);
  }
  return endings;
}
function endingsOfExpression(expression, neverReturns) {
  const node = withoutParentheses(expression);
  if (isAwaitExpression(node)) return endingsOfExpression(node.expression, neverReturns);
  if (isConditionalExpression(node)) {
    return all([node.whenTrue, node.whenFalse], (side) => endingsOfExpression(side, neverReturns));
  }
  return isCall(node) && !isOptionalChain(node) && neverReturns(node) ? [node] : void 0;
}
function endingsOfStatement(node, neverReturns) {
  const of = (statement) => statement && endingsOfStatement(statement, neverReturns);
  if (isThrowStatement(node)) return [node];
  if (isReturnStatement(node)) return node.expression && endingsOfExpression(node.expression, neverReturns);
  if (isExpressionStatement(node)) return endingsOfExpression(node.expression, neverReturns);
  if (isBlock(node) || isCaseOrDefaultClause(node)) {
    for (const statement of node.statements) {
      const endings = of(statement);
      if (endings) return endings;
    }
    return void 0;
  }
  if (isIfStatement(node) && isTrueLiteral(node.expression)) return of(node.thenStatement);
  if (isIfStatement(node)) return all(branchesOf(node), of);
  if (isTryStatement(node)) {
    return of(node.finallyBlock) ?? all(node.catchClause ? [node.tryBlock, node.catchClause.block] : [node.tryBlock], of);
  }
  if (isLeftEarly(node, of)) return void 0;
  if (isLabeledStatement(node)) return of(node.statement);
  if (isSwitchStatement(node)) {
    const clauses = [...node.caseBlock.clauses];
    const endings = clauses.map(of);
    return clauses.some(isDefaultClause) && endings.at(-1) ? endings.flatMap((found) => found ?? []) : void 0;
  }
  if (isForStatement(node)) return !node.condition || isTrueLiteral(node.condition) ? [node] : void 0;
  if (!isWhileStatement(node) && !isDoStatement(node)) return void 0;
  if (isAlwaysTrue(node.expression)) return [node];
  return isDoStatement(node) ? of(node.statement) : void 0;
}
function branchesOf(chain) {
  const branches = [];
  let rest = chain;
  for (; rest && isIfStatement(rest); rest = rest.elseStatement) branches.push(rest.thenStatement);
  return [...branches, rest];
}
function isLeftEarly(statement, endingsOfOne) {
  const isBreakable = (node) => isSwitchStatement(node) || isIterationStatement(node, false);
  if (!isBreakable(statement) && !isLabeledStatement(statement)) return false;
  return ownNodes(statement).filter(isBreakStatement).filter(
    (jump) => isLabeledStatement(statement) ? jump.label?.text === statement.label.text : !jump.label && findAncestor(jump, isBreakable) === statement
  ).some((jump) => !endingsOfOne(siblingsOf(jump).findLast(({ end }) => end <= jump.pos)));
}

// transforms/never-return/calls.ts
import path from "node:path";

// src/text/word-index.ts
var SEARCHES_BEFORE_INDEXING = 16;
function wordIndex(files, textOf) {
  let searches = 0;
  let index;
  return (word) => {
    if (++searches <= SEARCHES_BEFORE_INDEXING) return files.filter((file) => textOf(file).includes(word));
    if (!index) {
      index = /* @__PURE__ */ new Map();
      const name = new RegExp(NAME, "g");
      for (const file of files) for (const found of new Set(textOf(file).match(name))) append(index, found, file);
    }
    return index.get(word) ?? [];
  };
}

// transforms/never-return/call-sites.ts
var CALL = /^(?:\s*[(<`]|\[[^\]\n]*\]\()/;
var PASSES_FALSE = /\(\s*false\b/;
var THROW_OR_LOOP = /\bthrow\b|\b(?:while\s*\(\s*(?:true\b|1\s*\)|\/\*)|for\s*\([^;]{0,200};\s*(?:true\b|[;/]))/;
var RENAMING = new RegExp(String.raw`^\s+as\s+(${NAME})\s*[,}]`);
var LEADS_OPERAND = /(?:(?:[=,[&|]|[^+]\+|[\w$]\(|\b(?:yield\*?|function|new))\s*|!)$/;
var ENDS_IN_COMMENT = /\/\/.*\s*$/;
var OPENS_IF_BODY = /(?<![\w$.])if ?\((?!true\))(?:(?!function|=>)[^{};\n])*\)(?: ?\{\s*| )(?:return )?$/;
var isCallAt = (code, end) => CALL.test(code.slice(end, end + 80));
var isCallWithFalse = (code, end) => code.slice(end, end + 80).search(PASSES_FALSE) === 0;
function callsTo(name, code) {
  const mentions = wordPositions(code, name);
  const after = (position, word) => code.slice(position + word.length, position + word.length + 80);
  const aliases = mentions.flatMap((position) => RENAMING.exec(after(position, name))?.[1] ?? []);
  return [name, ...new Set(aliases)].flatMap(
    (word) => (word === name ? mentions : wordPositions(code, word)).filter((position) => isCallAt(code, position + word.length))
  );
}
function qualifierAt(code, position) {
  let start = position;
  while (/[\w$.#]/.test(code.charAt(start - 1))) start--;
  return code.slice(start, position);
}
function textBefore(code, position) {
  const start = position - qualifierAt(code, position).length;
  return code.slice(Math.max(0, start - 160), start);
}
function canEndPath(code, position) {
  const before = textBefore(code, position);
  return !LEADS_OPERAND.test(before) || ENDS_IN_COMMENT.test(before);
}
function opensIfBody(code, position) {
  return OPENS_IF_BODY.test(textBefore(code, position));
}

// transforms/never-return/name-table.ts
var WIDTH = { "own files": 0, shared: 1, global: 2 };
var IN_BRACES = /^\s*(?:[,}]|as\s|:[^;\n]*\}\s*=)/;
var NameTable = class {
  #entries = /* @__PURE__ */ new Map();
  /** Those that are new, or have come to mean more, since they were last taken. */
  #fresh = /* @__PURE__ */ new Set();
  has(name, role) {
    return this.#entries.has(`${role} ${name}`);
  }
  withRole(role) {
    return [...this.#entries.values()].filter((entry) => entry.role === role);
  }
  add(name, role, file, scope) {
    const entry = this.#entries.get(`${role} ${name}`) ?? { name, role, declaredIn: /* @__PURE__ */ new Set(), scope };
    this.#entries.set(`${role} ${name}`, entry);
    if (!entry.declaredIn.has(file) || WIDTH[scope] > WIDTH[entry.scope]) this.#fresh.add(entry);
    entry.declaredIn.add(file);
    if (WIDTH[scope] > WIDTH[entry.scope]) entry.scope = scope;
  }
  takeFresh() {
    const fresh = [...this.#fresh];
    this.#fresh.clear();
    return fresh;
  }
};
function mentionsAmong({ name, declaredIn, scope }, files, snapshot) {
  return files.flatMap((file) => {
    const code = snapshot.code(file);
    const positions = wordPositions(code, name);
    const isBound = scope === "global" || declaredIn.has(file) || positions.some((position) => isTakenIn(code, position, name));
    return positions.filter((position) => isBound || code[position - 1] === ".").map((position) => ({ file, position }));
  });
}
function isInBraces(code, position, name) {
  const end = position + name.length;
  const opening = code.lastIndexOf("{", position);
  return IN_BRACES.test(code.slice(end, end + 80)) && opening >= 0 && !/[()};]/.test(code.slice(opening, position));
}
var AFTER_BINDINGS = /^\}\s*(?:from\b|=|:|\)\s*(?:=>|[:{]))/;
function isTakenIn(code, position, name) {
  const closing = code.indexOf("}", position);
  return isInBraces(code, position, name) && AFTER_BINDINGS.test(code.slice(closing, closing + 20));
}
function scopeOf(declaration, name, snapshot) {
  if (hasModifier(declaration, SyntaxKind.PrivateKeyword)) return "own files";
  if (isParameterDeclaration(declaration)) {
    return isFunctionLikeDeclaration(declaration.parent) ? "own files" : "global";
  }
  const statement = isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  if (!isStatement(statement)) return "shared";
  const tree = statement.getSourceFile();
  const isInScript = statement.parent === tree && !tree.externalModuleIndicator;
  const isInGlobalBlock = isModuleBlock(statement.parent) && nameOfModule(statement.parent.parent) === "global";
  if (isInScript || isInGlobalBlock) return "global";
  const code = snapshot.code(tree.fileName);
  const isHandedOut = wordPositions(code, name).some((position) => isInBraces(code, position, name));
  return isHandedOut || isAmbient(statement) || hasModifier(statement, SyntaxKind.ExportKeyword) ? "shared" : "own files";
}
var nameOfModule = (node) => isModuleDeclaration(node) ? node.name.text : void 0;

// transforms/never-return/calls.ts
var Calls = class {
  #context;
  #proposals;
  #names;
  #filesWith;
  #calleeOf = memoize((call) => this.#checkerOf(call).getTypeAtLocation(calleeOf(call)));
  #resultOf = memoize((call) => declaredResultOf(this.#checkerOf(call), call));
  #to = memoize((candidate) => {
    const { snapshot } = this.#context;
    const name = nameOf(candidate)?.replace("#", "") ?? "";
    const files = isKnownOutsideFile(candidate) ? this.#filesWith(name) : [fileOf(candidate)];
    const hits = files.flatMap((file) => callsTo(name, snapshot.code(file)).map((position) => ({ file, position })));
    return this.#whose(
      hits,
      (type) => signaturesOf(type).some((signature) => this.#declarationOf(signature, fileOf(candidate)) === candidate)
    );
  });
  #editable = once(() => new Set(this.#context.files));
  constructor(context, names, proposals = /* @__PURE__ */ new Map()) {
    this.#names = names.update(context.snapshot);
    this.#context = context;
    this.#proposals = proposals;
    this.#filesWith = wordIndex(context.snapshot.files, (file) => context.snapshot.code(file));
  }
  /** The throws, endless loops and calls to `never` that are due for a look. */
  possibleEndings() {
    const { snapshot, find } = this.#context;
    const mayEndFunction = ({ file, position }) => !opensIfBody(snapshot.code(file), position);
    const statements = find(THROW_OR_LOOP).filter((hit) => mayEndFunction(hit) && !this.#context.isInFixedCode(hit));
    const assertions = this.#callsOf(
      "assertion",
      isCallWithFalse,
      this.#context.dueFiles.filter((file) => PASSES_FALSE.test(snapshot.code(file)))
    );
    return [...statements, ...this.toNever(mayEndFunction), ...assertions.filter(mayEndFunction)];
  }
  /** The calls that are due for a look, and whose callee may be `never`. */
  toNever(isWanted = () => true) {
    const { snapshot } = this.#context;
    return this.#whose(this.#callsOf("never", isCallAt).filter(isWanted), (type, checker, hit) => {
      if (!type || type.isErrorType()) return snapshot.text(hit.file).endsWith("process.", hit.position);
      const callee = signaturesOf(type).length > 0 ? type : type.getNumberIndexType();
      return signaturesOf(callee).some((signature) => isNeverOrPromiseOfIt(signature.getReturnType(), checker));
    });
  }
  /** The calls, in files that may be edited, to a function that is about to get `never`. */
  toFixed(candidate) {
    const { snapshot } = this.#context;
    const hits = this.#to(candidate).filter(({ file }) => this.#editable().has(file));
    for (const { file, position } of hits) {
      this.#names.add(nodeAt(snapshot.tree(file), position).getText().replace("#", ""), "never", file, "own files");
    }
    return hits;
  }
  statementsCalling(candidate) {
    return callStatementsAt(this.#context, this.#to(candidate));
  }
  judge(call, caller) {
    const name = calledName(call);
    const [condition] = isCallExpression(call) && isExpressionStatement(call.parent) ? call.arguments : [];
    const mayFailAssertion = condition !== void 0 && isFalseLiteral(condition) && this.#names.has(name, "assertion");
    if (!mayFailAssertion && !this.#names.has(name, "never")) return void 0;
    const checker = this.#checkerOf(call);
    const type = this.#calleeOf(call);
    if (type.isErrorType()) return "unresolved";
    if (mayFailAssertion && isAssertion(checker.getResolvedSignature(call), checker)) return "never";
    const takesPromise = caller !== void 0 && isAsync(caller) && !isExpressionStatement(call.parent);
    const signatures = signaturesOf(type);
    const [planned] = signatures.length === 1 ? signatures.flatMap((signature) => this.#plannedFor(signature)) : [];
    if (planned) return takesPromise || !isAsync(planned.candidate) ? planned.proposal : void 0;
    const ends = (result) => takesPromise ? isNeverOrPromiseOfIt(result, checker) : isNever(result);
    return signatures.some((signature) => ends(signature.getReturnType())) && ends(this.#resultOf(call)) ? "never" : void 0;
  }
  #callsOf(role, isWanted, dueFiles = this.#context.dueFiles) {
    const { snapshot, isDue } = this.#context;
    return this.#names.withRole(role).flatMap((entry) => {
      const files = entry.scope === "own files" ? [...entry.declaredIn].filter((file) => this.#editable().has(file)) : dueFiles;
      return mentionsAmong(entry, files, snapshot).filter(
        (hit) => isWanted(snapshot.code(hit.file), hit.position + entry.name.length) && isDue(hit)
      );
    });
  }
  /** Asks by position, so that no tree is fetched for the calls that fail the test. */
  #whose(hits, test) {
    const { snapshot } = this.#context;
    const possible = hits.filter(({ file, position }) => canEndPath(snapshot.code(file), position));
    const alike = [...groupBy(possible, (hit) => this.#targetKey(hit)).values()];
    const leaders = alike.flatMap((same) => same.slice(0, 1));
    const types = snapshot.group.host.api.batch(...leaders.map((hit) => calleeTypeAt(hit, snapshot.checker(hit.file))));
    return leaders.flatMap(
      (leader, index) => test(types[index], snapshot.checker(leader.file), leader) ? alike[index] ?? [] : []
    );
  }
  #checkerOf(node) {
    return this.#context.snapshot.checker(fileOf(node));
  }
  /** All calls such as `Result.fail(…)` have one target, and need one question. */
  #targetKey(hit) {
    const code = this.#context.snapshot.code(hit.file);
    const qualifier = qualifierAt(code, hit.position);
    const [name] = code.slice(hit.position, hit.position + 80).split(/[^\w$]/, 1);
    if (!/^[A-Z]/.test(qualifier)) return hit;
    const specifier = namespaceSpecifierIn(code, qualifier.slice(0, -1));
    return specifier?.startsWith(".") ? `${path.join(hit.file, "..", specifier)} ${name}` : `${hit.file} ${qualifier}${name}`;
  }
  #plannedFor(signature) {
    const candidate = this.#declarationOf(signature);
    const proposal = candidate && this.#proposals.get(candidate);
    return candidate && proposal?.fixes.length ? [{ candidate, proposal }] : [];
  }
  /** The function behind a signature, if it is in a file that may be edited. */
  #declarationOf({ declaration }, onlyIn) {
    const file = declaration && this.#context.snapshot.group.fileAt(declaration.path);
    if (file === void 0 || !this.#editable().has(file) || (onlyIn ?? file) !== file) return void 0;
    const node = this.#context.snapshot.resolve(declaration);
    if (!node) return void 0;
    if (isFunctionLikeDeclaration(node) || isMethodSignatureDeclaration(node)) return node;
    const initializer = isVariableOrPropertyDeclaration(node.parent) ? node.parent.initializer : void 0;
    return initializer && isFunctionLikeDeclaration(initializer) && holderOf(initializer) ? initializer : void 0;
  }
};
function callStatementsAt({ snapshot }, hits) {
  return nodesAt(snapshot, hits).flatMap((name) => {
    const statement = findAncestor(name, isCallExpression)?.parent;
    return statement && isExpressionStatement(statement) ? statement : [];
  });
}
function calledName(call) {
  const callee = calleeOf(call);
  const holder = isElementAccessExpression(callee) ? callee.expression : callee;
  const name = isPropertyAccessExpression(holder) ? holder.name : holder;
  return isMemberName(name) ? name.text.replace("#", "") : "";
}
function* calleeTypeAt({ file, position }, checker) {
  const symbol = yield* checker.getSymbolAtPosition.gen(file, position);
  const type = symbol && (yield* checker.getTypeOfSymbol.gen(symbol));
  for (const signature of type ? yield* type.getCallSignatures.gen() : []) yield* signature.getReturnType.gen();
  return type;
}
function signaturesOf(type) {
  return type?.getCallSignatures() ?? [];
}

// transforms/never-return/names.ts
import path2 from "node:path";
var resultPattern = (type) => new RegExp(
  String.raw`${type}\b(?<=(?:[)/]\s*(?::|=>)(?:\s|/\*.*\*/)*|@(?:returns?|type)\s*\{)(?:Promise\s*<\s*|\()?${type})`
);
var NEVER_RESULT = resultPattern("never");
var ENDS_CONDITIONAL = /\s\?\s[^;{}]*\)\s+:\s*$/;
var ASSERTS_RESULT = /asserts [\w$]+\b(?! is\b)/;
var ALIAS_OF_NEVER = /never(?<=\btype \w+ = never)/;
var AFTER_PASSING = /^(?:\s+as\s|\s*\]|\s*:[^=;\n]*\}\s*=)/;
var BEFORE_PASSING = /(?:[^=!<>]=|[:[]|typeof|default)\s*(?:[\w$]+\.)*$/;
var TOO_COMMON = "toString";
var EndingNames = class {
  table = new NameTable();
  #resultCounts = /* @__PURE__ */ new Map();
  #readTexts = /* @__PURE__ */ new Map();
  constructor() {
    this.table.add("exit", "never", "/process", "shared");
  }
  update(snapshot) {
    const isFirstRound = this.#readTexts.size === 0;
    const all2 = [...snapshot.files, ...snapshot.group.dependencyFiles];
    const unread = all2.filter((file) => this.#readTexts.get(file) !== snapshot.text(file));
    for (const file of unread) this.#readTexts.set(file, snapshot.text(file));
    const holding = (word) => unread.filter((file) => snapshot.text(file).includes(word));
    const withNever = holding("never");
    const aliases = nodesAt(
      snapshot,
      search(
        snapshot,
        withNever.filter((file) => !isDependencyPath(file)),
        ALIAS_OF_NEVER
      )
    ).flatMap(({ parent }) => isTypeAliasDeclaration(parent) ? parent.name.text : []);
    const results = [
      ...search(snapshot, withNever, NEVER_RESULT).filter(
        ({ file, position }) => !ENDS_CONDITIONAL.test(snapshot.code(file).slice(Math.max(0, position - 400), position))
      ),
      ...aliases.flatMap((alias) => search(snapshot, holding(alias), resultPattern(alias)))
    ];
    const grown = [...groupBy(results, ({ file }) => file)].filter(
      ([file, hits]) => hits.length !== this.#resultCounts.get(file)
    );
    for (const [file, hits] of grown) this.#resultCounts.set(file, hits.length);
    for (const node of nodesAt(
      snapshot,
      grown.flatMap(([, hits]) => hits)
    )) {
      this.#addDeclared(node, "never", snapshot);
    }
    for (const node of nodesAt(snapshot, search(snapshot, isFirstRound ? holding("asserts ") : [], ASSERTS_RESULT))) {
      this.#addDeclared(node, "assertion", snapshot);
    }
    for (let fresh; (fresh = this.table.takeFresh()).length > 0; ) {
      const mentions = nodesAt(
        snapshot,
        fresh.flatMap((entry) => handoversOf(entry, snapshot))
      );
      for (const holder of new Set(mentions.flatMap((mention) => holderOf2(mention) ?? []))) {
        const role = roleOf(holder, snapshot.checker(fileOf(holder)));
        if (role) this.#add(holder, role, snapshot);
      }
    }
    return this.table;
  }
  #add(declaration, role, snapshot) {
    for (const name of namesOf(declaration).filter((other) => other !== TOO_COMMON)) {
      this.table.add(name, role, fileOf(declaration), scopeOf(declaration, name, snapshot));
    }
  }
  /** Takes a place that may be a function's result type, or its doc comment. */
  #addDeclared(node, role, snapshot) {
    const signature = findAncestor(node, isFunctionLike);
    const isResult = signature?.type !== void 0 && signature.type.pos <= node.pos && node.end <= signature.type.end;
    const isConstructor = signature && (isConstructSignatureDeclaration(signature) || isConstructorTypeNode(signature));
    const own = isResult || isJavaScript(fileOf(node)) ? declarationAround(isResult ? signature : node) : void 0;
    if (!own || isConstructor) return;
    this.#add(own, isTypeAliasDeclaration(own) || isInterfaceDeclaration(own) ? "source" : role, snapshot);
    const maker = signature && findAncestor(signature.parent, isFunctionLike);
    const holder = maker && declarationAround(maker);
    if (holder && (holder === own || returnsOneOf(namesOf(own), maker))) this.#add(holder, "source", snapshot);
  }
};
function returnsOneOf(names, maker) {
  const statements = isFunctionLikeDeclaration(maker) && maker.body && isBlock(maker.body) ? maker.body.statements : [];
  return statements.some(
    (statement) => isReturnStatement(statement) && names.includes(statement.expression?.getText() ?? "")
  );
}
function handoversOf(entry, snapshot) {
  const { name, role, declaredIn } = entry;
  const declaring = [...declaredIn].filter(isDependencyPath);
  if (name === "default") return defaultImportsOf([...declaredIn], snapshot);
  const homes = declaring.flatMap((file) => snapshot.group.host.packages.of(file)?.directory ?? path2.dirname(file));
  const isNeighbour = (file) => homes.some((home) => isWithin(home, file));
  const renaming = homes.length > 0 ? snapshot.group.dependencyFiles.filter(
    (file) => isNeighbour(file) && snapshot.text(file).includes(`${name} as `)
  ) : [];
  return mentionsAmong(
    entry,
    entry.scope === "own files" ? [...declaredIn] : [...snapshot.files, .../* @__PURE__ */ new Set([...declaring, ...renaming])],
    snapshot
  ).filter(({ file, position }) => {
    const code = snapshot.code(file);
    const after = code.slice(position + name.length, position + name.length + 80);
    const qualifier = qualifierAt(code, position).split(".").at(-2)?.toLowerCase();
    if (qualifier && declaring.length > 0 && ![...declaredIn].some((declarer) => declarer.toLowerCase().includes(`/${qualifier}`))) {
      return false;
    }
    const isUsed = role === "source" ? after.startsWith(".") : /^[(.]/.test(after);
    return AFTER_PASSING.test(after) || !isUsed && BEFORE_PASSING.test(code.slice(Math.max(0, position - 80), position));
  });
}
function defaultImportsOf(modules, snapshot) {
  const hints = modules.flatMap((file) => [
    path2.basename(file).split(".")[0] ?? "",
    path2.basename(path2.dirname(file)),
    path2.basename(snapshot.group.host.packages.of(file)?.directory ?? file)
  ]);
  const pattern = new RegExp(String.raw`(?<=\bimport )[\w$]+(?=\s*(?:,|from\b|=)[^"']*["'][^"']*${anyWord(hints)})`);
  const mayName = (file) => hints.some((hint) => snapshot.code(file).includes(hint));
  return search(snapshot, snapshot.files.filter(mayName), pattern);
}
function holderOf2(mention) {
  if (isSourceFile(mention)) return void 0;
  const { parent } = mention;
  const passesOn = isQualifiedName(parent) || isTypeReferenceNode(parent) || isTypeQueryNode(parent) || isUnionTypeNode(parent) || isArrayLiteralExpression(parent) || isAssertionExpression(parent) || isPropertyAccessExpression(parent) && parent.name === mention || isCallExpression(parent) && parent.expression === mention;
  if (passesOn) return holderOf2(parent);
  if (isFunctionLike(parent) || isClassLikeDeclaration(parent)) return void 0;
  return namesOf(parent).length > 0 ? parent : void 0;
}
function roleOf(holder, checker) {
  if (isTypeAliasDeclaration(holder)) return "source";
  const named = isExportAssignment(holder) ? holder.expression : nameNodeOf(holder) ?? holder;
  const type = checker.getTypeAtLocation(named);
  const signatures = (type.getCallSignatures().length > 0 ? type : type.getNumberIndexType() ?? type).getNonNullableType().getCallSignatures();
  const isNeverFunction = (found) => isNeverOrPromiseOfIt(found.getReturnType(), checker);
  if (signatures.some(isNeverFunction)) return "never";
  if (signatures.some((found) => isAssertion(found, checker))) return "assertion";
  return signatures.some((found) => found.getReturnType().getCallSignatures().some(isNeverFunction)) ? "source" : void 0;
}

// transforms/prune/filler.ts
function deadCodeAfter(statement) {
  const runs = (other) => !isBreakStatement(other) && !isFunctionDeclaration(other) && !isEmptyStatement(other) && !isErased(other);
  return siblingsOf(statement).filter((other) => other.pos >= statement.end && runs(other));
}
function isFiller(statement) {
  const previous = siblingsOf(statement).findLast(({ end }) => end <= statement.pos);
  if (!previous || !isExpressionStatement(previous) || deadCodeAfter(statement).length > 0) return false;
  if (!isReturnStatement(statement) && !isThrowStatement(statement)) return false;
  const { expression } = statement;
  const isError = expression && isThrowStatement(statement) && isCallOrNewExpression(expression) && expression.expression.getText().endsWith("Error");
  return (isError ? [...expression.arguments ?? []] : expression ? [expression] : []).every(isPlaceholder);
}
function isPlaceholder(node) {
  if (isParenthesizedExpression(node) || isAssertionExpression(node) || isNonNullExpression(node) || isVoidExpression(node)) {
    return isPlaceholder(node.expression);
  }
  if (isPrefixUnaryExpression(node)) return isNumericLiteral(node.operand);
  if (isArrayLiteralExpression(node)) return node.elements.every(isPlaceholder);
  if (isObjectLiteralExpression(node)) {
    return node.properties.every((part) => isPropertyAssignment(part) && isPlaceholder(part.initializer));
  }
  return isLiteralExpression(node) || isBooleanLiteral(node) || isNullLiteral(node) || isIdentifier(node);
}
function endsCase(statement) {
  const clause = isBlock(statement.parent) ? statement.parent.parent : statement.parent;
  const isLastClause = isCaseBlock(clause.parent) && clause.parent.clauses.at(-1) === clause;
  return isCaseOrDefaultClause(clause) && !isLastClause && !nextStatement(statement);
}
function removalOf(statement) {
  const { text, fileName: file } = statement.getSourceFile();
  const start = afterTrailingComments(text, statement.pos);
  const end = start > statement.pos || startsLine(text, statement.getStart()) ? afterTrailingComments(text, statement.end) : statement.end;
  return endsCase(statement) ? { file, ...rangeOf(statement), text: text[statement.end - 1] === ";" ? "break;" : "break" } : { file, start, end, text: "" };
}

// transforms/prune/stubs.ts
var ENDS_PROCESS = /exit|abort|kill|quit/i;
function mayBeStubbed(callee, context, calls, seen = /* @__PURE__ */ new Set()) {
  if (seen.has(callee)) return false;
  seen.add(callee);
  const file = fileOf(callee);
  const names = namesOf(declarationAround(callee) ?? callee);
  const body = isFunctionLikeDeclaration(callee) ? callee.body : void 0;
  if (!body && names.some((name) => ENDS_PROCESS.test(name))) return true;
  const owners = uniqueBy(
    [file, ...context.dueFiles].filter((other) => !isDependencyPath(other)),
    context.mocksOf
  );
  const isReplaced = (mocks) => names.some((name) => mocks.mayReplace(name)) || (isDependencyPath(file) ? mocks.mayReplacePackageOf(file) : mocks.mayReplaceFile(file));
  if (owners.map(context.mocksOf).some(isReplaced)) return true;
  const endings = body ? endingsOf(body, (call) => calls.judge(call, void 0) !== void 0) : [];
  return !endings || endings.filter(isCall).some((call) => isCallStubbed(call, context, calls, seen));
}
function isCallStubbed(call, context, calls, seen) {
  const declaration = context.snapshot.resolve(
    context.snapshot.checker(fileOf(call)).getResolvedSignature(call).declaration
  );
  const held = declaration && isVariableDeclaration(declaration.parent) ? declaration.parent.initializer : void 0;
  const callee = held ?? declaration;
  return !callee || mayBeStubbed(callee, context, calls, seen);
}

export {
  functionsAt,
  taggedNoReturn,
  holderOf,
  nameOf,
  isAsync,
  isCall,
  calleeOf,
  endingsOf,
  Calls,
  callStatementsAt,
  EndingNames,
  deadCodeAfter,
  isFiller,
  removalOf,
  mayBeStubbed,
  isCallStubbed
};
