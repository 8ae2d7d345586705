import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  ANY_MEANING,
  SymbolFlags,
  SyntaxKind,
  afterTrailingComments,
  calleeBehind,
  calleeOf,
  callsSuperInBranches,
  chainOfEndings,
  declarationAround,
  declaredNameOf,
  declaredResultOf,
  descendants,
  destinationAfter,
  directivesBetween,
  endingsOf,
  fileOf,
  findAncestor,
  fits,
  forbidsDeadCode,
  functionBehind,
  groupBy,
  hasFunctionBody,
  hasModifier,
  insertion,
  isArrayLiteralExpression,
  isAssertion,
  isAssertionExpression,
  isAssigned,
  isAsync,
  isBlock,
  isBooleanLiteral,
  isBreakStatement,
  isCall,
  isCallExpression,
  isCallOrNewExpression,
  isCaseOrDefaultClause,
  isCatchClause,
  isClassLikeDeclaration,
  isDependencyPath,
  isEmptyStatement,
  isErased,
  isExpressionStatement,
  isFalseLiteral,
  isFunctionDeclaration,
  isFunctionLikeDeclaration,
  isIdentifier,
  isIterationStatement,
  isJavaScript,
  isLiteralExpression,
  isMemberName,
  isMethodDeclaration,
  isNever,
  isNonNullExpression,
  isNullLiteral,
  isNumericLiteral,
  isObjectLiteralExpression,
  isParenthesizedExpression,
  isPrefixUnaryExpression,
  isPromiseOfNever,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isPropertyName,
  isReturnStatement,
  isStatement,
  isStringTextContainingNode,
  isSwitchStatement,
  isThrowStatement,
  isUsersFile,
  isValuePosition,
  isVariableDeclaration,
  isVariableOrPropertyDeclaration,
  isVoidExpression,
  lineEnd,
  lineStart,
  mayReturnValueAt,
  memoize,
  mentionsOf,
  nameOf,
  namesOf,
  needsVisibleEnding,
  nextStatement,
  rangeOf,
  recountForRemoval,
  referableNameOf,
  referencesTo,
  replacedBy,
  replacementOf,
  siblingsOf,
  skipped,
  startsLine,
  statementLeftByBreakAt,
  surelyReturns,
  variableHolding
} from "./5XG3J76U.js";

// transforms/never-return/placeholders.ts
var SAYS_UNFINISHED = /not[\s_-]*(?:yet[\s_-]*)?implemented|unimplemented|implement[\s_-]*me\b|\btodo\b/i;
var NAME_OF_FAILING_HELPER = /not_?(?:yet_?)?implemented|unimplemented|unsupported|unreachable|^[#_]*(?:todo|error|stub)$|^[#_]*(?:throw|fail|panic|die|raise|abort|bail|fatal|crash)(?![a-z])/;
function isPlaceholder(func, endings, snapshot) {
  const name = (nameOf(func) ?? "").replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
  if (NAME_OF_FAILING_HELPER.test(name)) return false;
  return endings.filter((ending) => !isIterationStatement(ending, false)).flatMap((ending) => [...descendants(ending)]).some((node) => wordsOf(node, snapshot).some((words) => SAYS_UNFINISHED.test(words)));
}
function wordsOf(node, snapshot) {
  if (isStringTextContainingNode(node)) return [node.text];
  if (!isMemberName(node)) return [];
  const isCalled = isCallOrNewExpression(node.parent) && node.parent.expression === node;
  return isCalled ? [node.text, declaredNameOf(node, snapshot) ?? ""] : [node.text];
}

// transforms/never-return/callees.ts
var isMethod = ({ declaration }) => declaration?.kind === SyntaxKind.MethodSignature || declaration?.kind === SyntaxKind.MethodDeclaration;
var Callees = class {
  #snapshot;
  #typeOfCallee = /* @__PURE__ */ new Map();
  #signaturesOfType = /* @__PURE__ */ new Map();
  /** Only for the signatures whose result is worth asking for. */
  #results = /* @__PURE__ */ new Map();
  #assumedNever = /* @__PURE__ */ new Set();
  constructor({ snapshot }) {
    this.#snapshot = snapshot;
  }
  /** Asks about many calls in a few requests. A call that was not loaded costs as many requests on its own. */
  load(calls) {
    const unknown = calls.filter((call) => !this.isLoaded(call));
    this.#snapshot.prepare(unknown.map((call) => this.#snapshot.homeOf(fileOf(call))));
    const { api } = this.#snapshot.group.host;
    const byChecker = [...groupBy(unknown, (call) => this.#checkerOf(call))];
    const types = api.batch(...byChecker.map(([checker, some]) => this.#loadTypes(checker, some))).flat();
    const newTypes = [...new Set(types)].filter((type) => !this.#signaturesOfType.has(type));
    api.batch(...newTypes.map((type) => this.#loadSignatures(type)));
  }
  isLoaded(call) {
    return this.#typeOfCallee.has(call);
  }
  /** From now on, judges the calls of a function as if it had its fix. */
  assumeNever(func) {
    this.#assumedNever.add(func);
  }
  neverReturns(call) {
    const target = this.targetOf(call);
    if (target && this.#assumedNever.has(target)) return !isAsync(target);
    return this.#signatureSays(call, (_, result) => isNever(result)) || this.#assertsFalse(call);
  }
  /** Whether a call gives a promise that is never fulfilled. */
  neverResolves(call) {
    const target = this.targetOf(call);
    if (target && this.#assumedNever.has(target)) return isAsync(target);
    return this.#signatureSays(call, (_, result) => this.#isPromiseOfNever(this.#checkerOf(call))(result));
  }
  isUnresolved(call) {
    return this.#typeOf(call).isErrorType();
  }
  /** The function of the user's that a call runs, if it can be only one. */
  targetOf(call) {
    const [signature, overload] = this.#signaturesOf(call);
    const declaration = signature && !overload && !this.#typeOf(call).isUnionType() && this.#declarationOf(signature);
    return declaration ? functionBehind(declaration) : void 0;
  }
  #isPromiseOfNever = memoize((checker) => memoize((type) => isPromiseOfNever(type, checker)));
  /** `assert(false);` */
  #assertsFalse(call) {
    const [condition] = isCallExpression(call) && isExpressionStatement(call.parent) ? call.arguments : [];
    if (!condition || !isFalseLiteral(condition)) return false;
    return this.#signatureSays(call, (signature) => isAssertion(signature, this.#checkerOf(call)));
  }
  /** Tests the signature as the callee has it. In `identity(value)`, a `never` that is inferred from `value` does not count. */
  #signatureSays(call, test) {
    const signatures = this.#signaturesOf(call);
    const passing = signatures.filter((signature) => {
      const result = this.#results.get(signature);
      return result && test(signature, result);
    });
    if (passing.length === 0) return false;
    if (passing.length === signatures.length) return true;
    const overload = this.#checkerOf(call).getResolvedSignature(call);
    return passing.some((signature) => signature === overload || signature === overload.getTarget());
  }
  *#loadTypes(checker, calls) {
    const types = yield* checker.getTypeAtLocation.gen(calls.map(calleeOf));
    for (const [index, call] of calls.entries()) this.#typeOfCallee.set(call, types[index] ?? checker.getAnyType());
    return types;
  }
  *#loadSignatures(type) {
    const signatures = yield* type.getCallSignatures.gen();
    this.#signaturesOfType.set(type, signatures);
    for (const signature of signatures) {
      const declared = isMethod(signature) && (yield* signature.getTarget.gen()) || signature;
      if (yield* this.#hasTrustedResult(declared)) this.#results.set(signature, yield* declared.getReturnType.gen());
    }
  }
  /** A written result is taken at its word. To infer one is slow, and `return value as never` infers `never` too. */
  *#hasTrustedResult(signature) {
    const declaration = this.#declarationOf(signature);
    const isInferred = declaration && isFunctionLikeDeclaration(declaration) && !declaration.type;
    if (!isInferred || !declaration.body) return true;
    if (isJavaScript(fileOf(declaration))) return false;
    const visibleEndings = endingsOf(declaration.body, () => false);
    if (visibleEndings) return !isPlaceholder(declaration, visibleEndings, this.#snapshot);
    const generic = surelyReturns(declaration.body) ? void 0 : yield* signature.getTarget.gen();
    return generic !== void 0 && !isNever(yield* generic.getReturnType.gen());
  }
  /** Libraries write their results out, so their trees are not fetched. */
  #declarationOf = memoize(
    ({ declaration }) => declaration && isUsersFile(declaration.path, this.#snapshot) ? this.#snapshot.resolve(declaration) : void 0
  );
  #signaturesOf(call) {
    return this.#signaturesOfType.get(this.#typeOf(call)) ?? [];
  }
  #typeOf(call) {
    if (!this.isLoaded(call)) this.load([call]);
    return this.#typeOfCallee.get(call) ?? this.#checkerOf(call).getAnyType();
  }
  #checkerOf(call) {
    return this.#snapshot.checker(fileOf(call));
  }
};
function callsTo(func, callees, snapshot) {
  const name = referableNameOf(variableHolding(func) ?? func);
  const calls = (name ? referencesTo(name, snapshot) : []).flatMap((reference) => {
    const { parent } = reference;
    const callee = isPropertyAccessExpression(parent) && parent.name === reference ? parent : reference;
    return isCall(callee.parent) && calleeOf(callee.parent) === callee ? callee.parent : [];
  });
  callees.load(calls);
  return calls.filter((call) => callees.targetOf(call) === func);
}

// transforms/prune/filler.ts
function deadCodeAfter(statement) {
  const runs = (other) => !isBreakStatement(other) && !isFunctionDeclaration(other) && !isEmptyStatement(other) && !isErased(other);
  return siblingsOf(statement).filter((other) => other.pos >= statement.end && runs(other));
}
function statementBefore(statement) {
  return siblingsOf(statement).findLast(({ end }) => end <= statement.pos);
}
function isFiller(statement) {
  const previous = statementBefore(statement);
  if (!previous || !isExpressionStatement(previous) || deadCodeAfter(statement).length > 0) return false;
  if (!isReturnStatement(statement) && !isThrowStatement(statement)) return false;
  const { expression } = statement;
  if (!expression) return true;
  const makesError = isThrowStatement(statement) && isCallOrNewExpression(expression) && isNamedError(expression.expression);
  return makesError ? [...expression.arguments ?? []].every(isDummyValue) : isDummyValue(expression);
}
function isNamedError(callee) {
  const name = isPropertyAccessExpression(callee) ? callee.name : callee;
  return isIdentifier(name) && name.text.endsWith("Error");
}
function isDummyValue(node) {
  if (isParenthesizedExpression(node) || isAssertionExpression(node) || isNonNullExpression(node) || isVoidExpression(node)) {
    return isDummyValue(node.expression);
  }
  if (isPrefixUnaryExpression(node)) return isNumericLiteral(node.operand);
  if (isArrayLiteralExpression(node)) return node.elements.every(isDummyValue);
  if (isObjectLiteralExpression(node)) {
    return node.properties.every((part) => isPropertyAssignment(part) && isDummyValue(part.initializer));
  }
  return isLiteralExpression(node) || isBooleanLiteral(node) || isNullLiteral(node) || isIdentifier(node);
}

// transforms/prune/last-uses.ts
function lastUsesIn(dead, snapshot) {
  const checker = snapshot.checker(fileOf(dead));
  const { path } = dead.getSourceFile();
  const names = [...descendants(dead)].filter(isIdentifier).filter((name) => !isPropertyName(name));
  return names.flatMap((name) => {
    const symbol = checker.resolveName(name.text, ANY_MEANING, name);
    const handles = symbol?.declarations.filter((handle) => handle.path === path) ?? [];
    const declarations = handles.flatMap((handle) => snapshot.resolve(handle) ?? []);
    if (declarations.length === 0 || declarations.some(isExported)) return [];
    const needsValueUse = symbol !== void 0 && (symbol.flags & SymbolFlags.Alias) !== 0 && isValuePosition(name);
    const isLastingRead = (use) => !declarations.some((declaration) => "name" in declaration && declaration.name === use) && !isAssigned(use) && (!needsValueUse || isValuePosition(use)) && !mayBePrunedWith(dead, use, snapshot) && checker.resolveName(use.text, ANY_MEANING, use) === symbol;
    return mentionsOf(name, snapshot).some(isLastingRead) ? [] : declarations.map((declaration) => ({ name: name.text, declaration }));
  });
}
function isExported(declaration) {
  const statement = isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return hasModifier(statement, SyntaxKind.ExportKeyword);
}
function mayBePrunedWith(dead, use, snapshot) {
  const statement = findAncestor(use, isStatement);
  if (!statement || statement === dead) return statement === dead;
  const [own, other] = [dead, statement].map((filler) => {
    const before = isFiller(filler) ? statementBefore(filler) : void 0;
    return before && isExpressionStatement(before) && isCall(before.expression) ? before.expression : void 0;
  });
  if (!own || !other) return false;
  const checker = snapshot.checker(fileOf(dead));
  const targetOf = (call) => checker.getResolvedSignature(call).declaration?.resolve();
  return isNever(declaredResultOf(checker, other)) || targetOf(own) === targetOf(other);
}

// transforms/prune/removal.ts
var ENDS_PATH = skipped(
  "still-needed",
  "Linters do not know that the call never returns, and need the statement after it."
);
var COUNTED = skipped("still-needed", "A coverage hint counts the line of the statement after the call.");
function holdsLastUse({ name }) {
  return skipped(
    "still-needed",
    `The statement after the call holds the last use of \`${name}\`. Remove the two together.`
  );
}
function removalOf(filler, context) {
  const call = statementBefore(filler);
  const way = call && wayFor(filler, call, context);
  if (!call || !way) return ENDS_PATH;
  const unused = lastUsesIn(filler, context.snapshot);
  const bindings = unused.map(withoutCatchBinding);
  const stranded = unused.find((_, index) => !bindings[index]);
  if (stranded) return holdsLastUse(stranded);
  const edits = [
    way === "break" ? breakInPlaceOf(filler) : deletionOf(filler),
    ...way === "return" ? [insertion(fileOf(call), call.getStart(), "return ")] : [],
    ...bindings.filter((edit) => edit !== void 0)
  ];
  const hints = recountForRemoval(filler, edits);
  return hints ? { way, edits: [...edits, ...hints] } : COUNTED;
}
function wayFor(filler, call, context) {
  if (!lintersMindPathAfter(filler, context)) return "remove";
  const clause = isBlock(filler.parent) ? filler.parent.parent : filler.parent;
  const left = statementLeftByBreakAt(filler);
  const mayBreak = left !== void 0 && isSwitchStatement(left) && !lintersMindPathAfter(left, context) && !forbidsDeadCode(context.snapshot, fileOf(filler));
  if (mayBreak && isCaseOrDefaultClause(clause) && !nextStatement(filler)) return "break";
  if (mayReturnValueAt(filler) && !callsAssertion(call, context) && hasRoomForReturn(call, context)) return "return";
  return mayBreak ? "break" : void 0;
}
function lintersMindPathAfter(statement, context) {
  const destination = destinationAfter(statement);
  if (!destination || !needsVisibleEnding(statement)) return false;
  if (isCaseOrDefaultClause(destination) || callsSuperInBranches(destination)) return true;
  const isPlainFunction = isFunctionDeclaration(destination) || isMethodDeclaration(destination) && isClassLikeDeclaration(destination.parent) || isVariableOrPropertyDeclaration(destination.parent);
  return !isPlainFunction || context.style(fileOf(statement)).wantsConsistentReturns;
}
function callsAssertion(statement, { snapshot }) {
  const checker = snapshot.checker(fileOf(statement));
  return isExpressionStatement(statement) && isAssertion(checker.getResolvedSignature(statement.expression), checker);
}
function hasRoomForReturn(call, context) {
  const { text, fileName } = call.getSourceFile();
  const style = context.style(fileName);
  const line = text.slice(lineStart(text, call.getStart()), Math.min(call.end, lineEnd(text, call.getStart())));
  return !style.isFormatted || !fits(line, style) || fits(`${line}return `, style);
}
function breakInPlaceOf(filler) {
  const { text, fileName: file } = filler.getSourceFile();
  return { file, ...rangeOf(filler), text: text[filler.end - 1] === ";" ? "break;" : "break" };
}
function deletionOf(filler) {
  const tree = filler.getSourceFile();
  const { text, fileName: file } = tree;
  const start = afterTrailingComments(text, filler.pos);
  const hasOwnLine = start > filler.pos || startsLine(text, filler.getStart());
  const end = hasOwnLine ? afterTrailingComments(text, filler.end) : filler.end;
  const reachesFurther = ({ kind, covers }) => kind === "region" || covers.end > lineEnd(text, filler.end);
  const lasting = directivesBetween(tree, start, end).filter(reachesFurther);
  const above = lasting.findLast((directive) => directive.end <= filler.getStart());
  const after = lasting.find((directive) => directive.start >= filler.end);
  return after ? { file, start: filler.getStart(), end: after.start, text: "" } : { file, start: above?.end ?? start, end, text: "" };
}
function withoutCatchBinding({ declaration }) {
  const { parent: clause } = declaration;
  if (!isCatchClause(clause)) return void 0;
  return { file: fileOf(clause), start: clause.getStart() + "catch".length, end: clause.block.pos, text: "" };
}

// transforms/prune/doubts.ts
var MAY_BE_STUBBED = skipped(
  "may-be-stubbed",
  "Tests may replace the call with one that returns, so the code after it stays."
);
var NOT_SEEN = skipped(
  "may-return",
  "The call's type says never, but no body shows that it cannot return, so the code after it stays."
);
var ENDS_PROCESS = /exit|abort|kill|quit/i;
function doubtAboutFunction(callee, context, callees) {
  const { links, unproved } = chainOfEndings(callee, context.snapshot, (call) => callees.neverReturns(call));
  if ((unproved.length > 0 ? [callee] : links).some((link) => mayBeStubbed(link, context))) return MAY_BE_STUBBED;
  if (unproved.length > 0) return NOT_SEEN;
  const [replacement] = links.flatMap((link) => replacementOf(link, context) ?? []);
  return replacement === void 0 ? void 0 : replacedBy(replacement);
}
function doubtAboutCall(call, context, callees) {
  const callee = calleeBehind(call, context.snapshot);
  return callee ? doubtAboutFunction(callee, context, callees) : NOT_SEEN;
}
function mayBeStubbed(callee, context) {
  const file = fileOf(callee);
  const names = namesOf(declarationAround(callee) ?? callee);
  if (!hasFunctionBody(callee) && names.some((name) => ENDS_PROCESS.test(name))) return true;
  const users = [file, ...context.filesToSearch].filter((other) => !isDependencyPath(other));
  const isReplaced = (mocks) => names.some((name) => mocks.mayReplace(name)) || (isDependencyPath(file) ? mocks.mayReplacePackageOf(file) : mocks.mayReplaceFile(file));
  return [...new Set(users.map(context.mocksOf))].some(isReplaced);
}
function forcedRemovals(callee, callStatements, callees, context) {
  const strict = callStatements.filter((statement) => forbidsDeadCode(context.snapshot, fileOf(statement)));
  if (strict.length === 0 || doubtAboutFunction(callee, context, callees)) return [];
  return strict.flatMap(deadCodeAfter).filter((dead) => isFiller(dead) && context.mayEdit(dead)).map((filler) => removalOf(filler, context)).flatMap((removal) => "edits" in removal ? removal.edits : []);
}

export {
  isPlaceholder,
  Callees,
  callsTo,
  deadCodeAfter,
  isFiller,
  removalOf,
  doubtAboutCall,
  forcedRemovals
};
