import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Callees,
  callsTo,
  forcedRemovals,
  isPlaceholder
} from "./VOAUK5ZC.js";
import {
  NodeFlags,
  SymbolFlags,
  SyntaxKind,
  TypeFlags,
  append,
  applyEdits,
  asJscodeshiftTransform,
  bodyOf,
  breaksItsWord,
  calleeOf,
  chainOfEndings,
  descendants,
  directivesBetween,
  enclosingFunction,
  endingsOf,
  fileOf,
  firstCallsAskedAbout,
  fits,
  functionsToSearch,
  getNameOfDeclaration,
  groupBy,
  hasFunctionBody,
  hasModifier,
  indentAt,
  insertion,
  isAccessorDeclaration,
  isArrowFunction,
  isAssigned,
  isAsync,
  isBinaryExpression,
  isBlock,
  isCall,
  isCallExpression,
  isClassExpression,
  isClassLikeDeclaration,
  isComment,
  isConditionalTypeNode,
  isConstructorDeclaration,
  isDecorator,
  isExportAssignment,
  isExportSpecifier,
  isExpressionStatement,
  isExpressionWithTypeArguments,
  isFunctionOrConstructorTypeNode,
  isFunctionTypeNode,
  isIdentifier,
  isInline,
  isJSDoc,
  isJSDocOverloadTag,
  isJSDocReturnTag,
  isJSDocSatisfiesTag,
  isJSDocTypeExpression,
  isJSDocTypeTag,
  isJavaScript,
  isMethodDeclaration,
  isNever,
  isObjectBindingPattern,
  isObjectLiteralExpression,
  isPrivateIdentifier,
  isPropertyAccessExpression,
  isPropertyDeclaration,
  isPropertyNameLiteral,
  isTypePredicateNode,
  isTypeReferenceNode,
  isUsersFile,
  isVariableDeclaration,
  isVariableDeclarationList,
  lineEnd,
  lineStart,
  lineage,
  mayWrap,
  membersOf,
  memoize,
  nameOf,
  newlineAt,
  nodesOfKind,
  once,
  ownerNameOf,
  rangeOf,
  recountForSignature,
  referencesTo,
  replacedBy,
  replacementOf,
  returnTypeOf,
  skipTrivia,
  skipped,
  startsLine,
  surelyReturns,
  tokensIn,
  typeText,
  unresolved,
  variableHolding,
  withoutFix
} from "./5XG3J76U.js";

// transforms/never-return/callbacks.ts
function withoutLocalCallees(calls, snapshot) {
  const isLocal = memoize(({ flags, valueDeclaration }) => {
    const isVariable = flags & SymbolFlags.Variable && valueDeclaration;
    if (!isVariable || !isUsersFile(valueDeclaration.path, snapshot)) return false;
    const declaration = snapshot.resolve(valueDeclaration);
    return !declaration || enclosingFunction(declaration) !== void 0;
  });
  const named = calls.filter((call) => isIdentifier(startOfCallee(call)));
  return [...groupBy(named, (call) => snapshot.checker(fileOf(call)))].flatMap(([checker, some]) => {
    const symbols = checker.getSymbolAtLocation(some.map(startOfCallee));
    return some.filter((_, index) => symbols[index] && !isLocal(symbols[index]));
  });
}
function startOfCallee(call) {
  let start = calleeOf(call);
  while (isPropertyAccessExpression(start)) start = start.expression;
  return start;
}

// transforms/never-return/jsdoc.ts
var FOREIGN_TAGS = /* @__PURE__ */ new Set(["typedef", "callback", "import", "license", "file", "fileoverview", "module"]);
function hostOf(func) {
  const variable = variableHolding(func);
  if (!variable || func.jsDoc) return func;
  const list = variable.parent;
  return isVariableDeclarationList(list) && list.declarations[0] === variable ? list.parent : variable;
}
function docCommentOf(func) {
  const comment = hostOf(func).jsDoc?.findLast(isJSDoc);
  return comment?.tags?.some(({ tagName }) => FOREIGN_TAGS.has(tagName.text)) ? void 0 : comment;
}
var tagsOf = (func) => [...docCommentOf(func)?.tags ?? []];
function hasSignatureTag(func) {
  return tagsOf(func).some(
    (tag) => isJSDocTypeTag(tag) || isJSDocSatisfiesTag(tag) || isJSDocOverloadTag(tag)
  );
}
function documentedReturnType(func) {
  const braces = tagsOf(func).find(isJSDocReturnTag)?.typeExpression;
  return braces && isJSDocTypeExpression(braces) ? braces.type : void 0;
}
function documentReturnType(func, type) {
  const { text, fileName } = func.getSourceFile();
  const bareTag = tagsOf(func).find(isJSDocReturnTag);
  if (bareTag) return insertion(fileName, bareTag.tagName.end, ` {${type}}`);
  const tag = `@returns {${type}}`;
  const comment = docCommentOf(func);
  if (!comment) return commentAbove(hostOf(func), `/** ${tag} */`);
  const close = comment.end - "*/".length;
  if (!startsLine(text, close)) return insertion(fileName, close, `${text[close - 1] === " " ? "" : " "}${tag} `);
  return insertion(fileName, lineStart(text, close), `${indentAt(text, close)}* ${tag}${newlineAt(text, close)}`);
}
function commentAbove(host, comment) {
  const { text, fileName } = host.getSourceFile();
  const [directive] = directivesBetween(host.getSourceFile(), host.pos, host.getStart());
  const start = directive?.start ?? host.getStart();
  const gap = startsLine(text, start) ? newlineAt(text, start) + indentAt(text, start) : " ";
  return insertion(fileName, start, comment + gap);
}

// transforms/never-return/wrap.ts
function wrapSignature(func, edits, style) {
  const { text, fileName: file } = func.getSourceFile();
  const { pos: open, end: close } = func.parameters;
  const line = { start: lineStart(text, open), end: lineEnd(text, open) };
  const fitsUpTo = (limit) => fits(editedPart(text, line.start, limit, edits), style);
  const outgrowsLine = close < line.end && fits(text.slice(line.start, line.end), style) && !fitsUpTo(line.end);
  if (!style.isFormatted || !outgrowsLine) return [];
  const newline = newlineAt(text, open) + indentAt(text, open);
  const ownLineFor = (node) => ({
    file,
    start: node.pos,
    end: node.getStart(),
    text: newline + style.indent
  });
  if (isArrowFunction(func) && !isBlock(func.body)) {
    const { body } = func;
    const isLoneCall = isCallExpression(body) && body.end <= line.end && isPlain(text.slice(body.pos, body.getStart()));
    return isLoneCall && fitsUpTo(body.pos) && mayWrap(body) ? [ownLineFor(body)] : [];
  }
  const last = func.parameters.at(-1);
  if (!last || text[close] !== ")" || !isPlain(text.slice(open, close)) || !fitsUpTo(open) || !mayWrap(last)) return [];
  return [
    ...func.parameters.map(ownLineFor),
    { file, start: last.end, end: close, text: (last.dotDotDotToken ? "" : style.trailingComma) + newline }
  ];
}
function editedPart(text, start, end, edits) {
  const inside = edits.filter((edit) => start <= edit.start && edit.end <= end);
  return applyEdits(
    text.slice(start, end),
    inside.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }))
  );
}
function isPlain(code) {
  return ![...tokensIn(code)].some((token) => isComment(token) || token.kind === SyntaxKind.OpenBraceToken);
}

// transforms/never-return/annotate.ts
var DECLARED_TYPE = skipped("declared-type", "It declares a value type, which is its contract.");
var ASSERTS = skipped("asserts", "It has an assertion signature.");
function annotate(func, context, isCalledAsStatement) {
  const file = fileOf(func);
  if (isJavaScript(file)) return annotateInJsDoc(func, context);
  const checker = context.snapshot.checker(file);
  const variable = variableHolding(func);
  const variableType = variable?.type;
  if (variableType && !isFunctionTypeNode(variableType)) {
    const [signature] = checker.getTypeFromTypeNode(variableType).getCallSignatures();
    return isNever(signature?.getReturnType()) ? void 0 : DECLARED_TYPE;
  }
  const edits = [];
  const writtenTypes = [variableType?.type, func.type].filter((type) => type !== void 0);
  for (const type of writtenTypes) {
    if (isTypePredicateNode(type)) return type.assertsModifier ? ASSERTS : DECLARED_TYPE;
    const meaning = meaningOfKeyword(type) ?? meaningOfResult(checker.getTypeFromTypeNode(type), func, context);
    if (typeof meaning === "object") return meaning;
    if (meaning === "nothing") edits.push(replaceType(type, func));
  }
  const typesVariable = variable !== void 0 && isVariableDeclaration(variable) && !variableType && !isAsync(func) && isCalledAsStatement();
  if (typesVariable) edits.push(insertion(file, variable.name.end, `: ${functionTypeOf(func, checker)}`));
  else if (writtenTypes.length === 0) edits.push(...addReturnType(func));
  if (edits.length === 0) return void 0;
  const documented = documentedReturnType(func);
  if (documented && isVoidKeyword(promisedTypeIn(documented) ?? documented)) {
    edits.push(replaceType(documented, func));
  }
  return { edits: [...edits, ...wrapSignature(func, edits, context.style(file))], typesVariable };
}
function annotateInJsDoc(func, context) {
  if (hasSignatureTag(func)) return DECLARED_TYPE;
  const documented = documentedReturnType(func);
  if (!documented) return { edits: [documentReturnType(func, neverFor(func))], typesVariable: false };
  const meaning = meaningOfResult(returnTypeOf(context.snapshot.checker(fileOf(func)), func), func, context);
  if (meaning === "nothing") return { edits: [replaceType(documented, func)], typesVariable: false };
  return meaning === "never" ? void 0 : meaning;
}
var neverFor = (func) => isAsync(func) ? "Promise<never>" : "never";
var isVoidKeyword = ({ kind }) => kind === SyntaxKind.VoidKeyword || kind === SyntaxKind.UndefinedKeyword;
function meaningOfKeyword({ kind }) {
  return kind === SyntaxKind.VoidKeyword ? "nothing" : kind === SyntaxKind.NeverKeyword ? "never" : void 0;
}
function meaningOfResult(declared, func, context) {
  const checker = context.snapshot.checker(fileOf(func));
  const type = !declared.isErrorType() && isAsync(func) && checker.getAwaitedType(declared) || declared;
  if (type.isErrorType()) return unresolved([variableHolding(func)?.type ?? func.type ?? func], context);
  if (isNever(type)) return "never";
  const saysNothing = membersOf(type).every(({ flags }) => flags & (TypeFlags.VoidLike | TypeFlags.Any));
  return saysNothing ? "nothing" : DECLARED_TYPE;
}
function promisedTypeIn(type) {
  return isTypeReferenceNode(type) && type.typeName.getText() === "Promise" ? type.typeArguments?.[0] : void 0;
}
function replaceType(type, func) {
  const promised = isAsync(func) ? promisedTypeIn(type) : void 0;
  return { file: fileOf(type), ...rangeOf(promised ?? type), text: promised ? "never" : neverFor(func) };
}
function addReturnType(func) {
  const { text, fileName } = func.getSourceFile();
  const annotation = `: ${neverFor(func)}`;
  const afterParameters = skipTrivia(text, func.parameters.end);
  const [first] = func.parameters;
  if (text[afterParameters] === ")" || !first) return [insertion(fileName, afterParameters + 1, annotation)];
  return [insertion(fileName, first.getStart(), "("), insertion(fileName, first.end, `)${annotation}`)];
}
function functionTypeOf(func, checker) {
  const parameters = [...func.parameters];
  const lastRequired = parameters.findLastIndex(
    (parameter) => !parameter.initializer && !parameter.questionToken && !parameter.dotDotDotToken
  );
  const typeParameters = [...func.typeParameters ?? []].map((parameter) => parameter.getText());
  const written = parameters.map((parameter, index) => {
    const { name, dotDotDotToken, questionToken, initializer } = parameter;
    const label = isIdentifier(name) ? name.text : `${isObjectBindingPattern(name) ? "options" : "items"}${index || ""}`;
    const inferred = initializer && typeText(checker, checker.getTypeAtLocation(name), func);
    const type = parameter.type?.getText() ?? inferred;
    const isOptional = questionToken !== void 0 || initializer !== void 0 && index > lastRequired;
    const head = `${dotDotDotToken ? "..." : ""}${label}${isOptional ? "?" : ""}`;
    if (type === void 0) return head;
    if (!initializer || isOptional) return `${head}: ${type}`;
    const typeNode = parameter.type ?? checker.typeToTypeNode(checker.getTypeAtLocation(name), func);
    const bindsLoosely = typeNode && (isFunctionOrConstructorTypeNode(typeNode) || isConditionalTypeNode(typeNode));
    return `${head}: ${bindsLoosely ? `(${type})` : type} | undefined`;
  });
  return `${typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : ""}(${written.join(", ")}) => never`;
}

// transforms/never-return/contracts.ts
var { AbstractKeyword, ExportKeyword, OverrideKeyword, PrivateKeyword, StaticKeyword } = SyntaxKind;
var OBJECT_METHODS = /* @__PURE__ */ new Set(["toString", "toLocaleString", "toJSON", "valueOf"]);
function contractOf(member, { snapshot }) {
  const owner = member.parent;
  if (isObjectLiteralExpression(owner)) {
    return "It is a method of an object literal, whose users give it its meaning.";
  }
  if (!isClassLikeDeclaration(owner) || !(isMethodDeclaration(member) || isPropertyDeclaration(member))) {
    return void 0;
  }
  if (member.modifiers?.some(isDecorator)) return "A decorator may replace it.";
  if (hasModifier(member, PrivateKeyword) || isPrivateIdentifier(member.name)) return void 0;
  if (!isPropertyNameLiteral(member.name)) return "It has a computed name, as the methods of a protocol do.";
  const name = member.name.text;
  const inherited = inheritedDeclarations(member, name, snapshot);
  if (hasModifier(member, OverrideKeyword) || OBJECT_METHODS.has(name) || inherited?.length) {
    return "It implements or overrides another member.";
  }
  if (!inherited) return "What its class extends or implements cannot be resolved.";
  if (hasModifier(owner, AbstractKeyword)) return "It belongs to an abstract class.";
  if (isOverridden(member, name, snapshot)) return "Another class overrides or implements it.";
  return isPublished(owner, snapshot) ? "Users of this published package can override it." : void 0;
}
function inheritedDeclarations(member, name, snapshot) {
  const checker = snapshot.checker(fileOf(member));
  const clauses = isClassLikeDeclaration(member.parent) ? [...member.parent.heritageClauses ?? []] : [];
  const types = clauses.flatMap((clause) => [...clause.types]).map(
    (base) => hasModifier(member, StaticKeyword) && isExpressionWithTypeArguments(base) ? base.expression : base
  ).map((base) => checker.getTypeAtLocation(base));
  if (types.some((type) => type.isErrorType())) return void 0;
  return types.flatMap((type) => type.getProperty(name)?.declarations ?? []);
}
function isOverridden(member, name, snapshot) {
  const own = snapshot.checker(fileOf(member)).getSymbolOfDeclaration(member).declarations;
  const mayOverride = (text) => text.includes(name) && text.includes("class") && (text.includes("extends") || text.includes("implements"));
  const files = snapshot.files.filter((file) => mayOverride(snapshot.text(file)));
  snapshot.prepareTrees(files);
  return files.flatMap((file) => nodesOfKind(snapshot.tree(file), isClassLikeDeclaration)).flatMap(({ members }) => [...members]).filter((other) => other !== member && hasName(other, name)).flatMap((other) => inheritedDeclarations(other, name, snapshot) ?? []).some((base) => own.some(({ path, index }) => base.path === path && base.index === index));
}
function hasName(member, name) {
  const written = getNameOfDeclaration(member);
  return written !== void 0 && isPropertyNameLiteral(written) && written.text === name;
}
function isPublished(owner, snapshot) {
  const manifest = snapshot.packageOf(fileOf(owner))?.manifest;
  if (manifest?.["name"] === void 0 || manifest["private"]) return false;
  if (!owner.name || isClassExpression(owner) || hasModifier(owner, ExportKeyword)) return true;
  return referencesTo(owner.name, snapshot).some(isExportUse);
}
function isExportUse(reference) {
  if (isExportSpecifier(reference.parent) || isExportAssignment(reference.parent)) return true;
  return lineage(reference).some(
    (around) => isBinaryExpression(around) && isAssigned(around.left) && [...descendants(around.left)].some((part) => isIdentifier(part) && part.text === "exports")
  );
}

// transforms/never-return/proposal.ts
var REACHABLE_END = 2534;
var CAN_RETURN = skipped("can-return", "The compiler finds a path on which it returns.");
var ONLY_PASSED_ON = skipped(
  "callback",
  "It is a local callback that is only passed on, so no call would gain by it."
);
function proposalFor(func, endings, callees, context) {
  const untyped = endings.filter(isCall).filter((call) => callees.isUnresolved(call));
  if (untyped.length > 0) return withoutFix(func, unresolved(untyped.map(calleeOf), context));
  const calls = once(() => callsTo(func, callees, context.snapshot));
  const callStatements = once(
    () => calls().map(({ parent }) => parent).filter(isExpressionStatement)
  );
  const annotation = annotate(func, context, () => callStatements().length > 0);
  if (!annotation) return void 0;
  const verdict = reasonToLeave(func, endings, context);
  if (verdict) return withoutFix(func, verdict);
  if ("status" in annotation) return withoutFix(func, annotation);
  if (variableHolding(func) && enclosingFunction(func) && calls().length === 0) return withoutFix(func, ONLY_PASSED_ON);
  const endsPath = (call) => callees.neverReturns(call) || callees.neverResolves(call);
  const { links, unproved } = chainOfEndings(func, context.snapshot, endsPath);
  const returning = unproved.find((link) => link !== func && breaksItsWord(link, context.snapshot));
  if (returning) return withoutFix(func, calleeReturns(returning));
  const [replacement] = [func, ...links.slice(1).filter(hasFunctionBody)].flatMap(
    (link) => replacementOf(link, context) ?? []
  );
  if (replacement !== void 0) return withoutFix(func, replacedBy(replacement));
  const fix = fixWith(annotation, func);
  const removals = context.settings.prune ? forcedRemovals(func, callStatements(), callees, context) : [];
  const pruningFix = {
    ...fix,
    message: `${fix.message} Also remove what only quieted the compiler after its calls.`,
    edits: [...fix.edits, ...removals]
  };
  return {
    node: func,
    fixes: removals.length > 0 ? [pruningFix, fix] : [fix],
    whenRejected: ({ code }) => code === REACHABLE_END ? CAN_RETURN : void 0
  };
}
function calleeReturns(callee) {
  const name = ownerNameOf(callee) || "default";
  return skipped("may-return", `It ends in a call of \`${name}\`, whose type says never, but whose body may return.`);
}
function fixWith({ edits, typesVariable }, func) {
  const advice = typesVariable ? "but the compiler cannot tell that from its calls. Give the variable a type that returns `never`." : `but its type does not say so. Declare its result as \`${isAsync(func) ? "Promise<never>" : "never"}\`.`;
  return {
    reason: typesVariable ? "typed-variable" : bodyOf(func) ? "never-returns" : "noreturn-tag",
    message: `\`${nameOf(func) ?? "default"}\` never returns, ${advice}`,
    edits: [...edits, ...recountForSignature(func, edits)],
    changesBehavior: false,
    isLocal: false
  };
}
function reasonToLeave(func, endings, context) {
  const variable = variableHolding(func);
  if (isConstructorDeclaration(func)) return skipped("constructor", "A constructor has no return type.");
  if (isAccessorDeclaration(func)) return skipped("accessor", "An accessor's type is that of its property.");
  if ("asteriskToken" in func && func.asteriskToken) {
    return skipped("generator", "A generator returns an iterator.");
  }
  if (isInline(func)) return skipped("callback", "An inline function takes its type from its place.");
  if (variable && isVariableDeclaration(variable) && !(variable.parent.flags & NodeFlags.Const)) {
    return skipped("reassignable", "The variable can be given another function.");
  }
  if (!variable && isOverloaded(func, context)) return skipped("overload", "It is overloaded.");
  if (context.settings.allFunctions || endings.length === 0) return void 0;
  if (isPlaceholder(func, endings, context.snapshot)) {
    return skipped("placeholder", "It looks like a placeholder. --all-functions rewrites it.");
  }
  const contract = contractOf(variable ?? func, context);
  return contract === void 0 ? void 0 : skipped("contract", `${contract} --all-functions rewrites it.`);
}
function isOverloaded(func, { snapshot }) {
  const { declarations } = snapshot.checker(fileOf(func)).getSymbolOfDeclaration(func);
  return declarations.filter(({ kind }) => kind === func.kind).length > 1;
}

// transforms/never-return.ts
var neverReturn = { name: "never-return", propose };
function propose(context) {
  const callees = new Callees(context);
  const queue = new Set(loadFunctions(context, callees));
  const proposals = /* @__PURE__ */ new Map();
  const wrappers = /* @__PURE__ */ new Map();
  for (const func of queue) {
    queue.delete(func);
    if (proposals.has(func)) continue;
    const endsPath = (call) => {
      if (isInline(func) && !callees.isLoaded(call)) return false;
      const target = callees.targetOf(call);
      if (target) append(wrappers, target, func);
      return endsPathIn(func, call, callees);
    };
    const body = bodyOf(func);
    const endings = body ? endingsOf(body, endsPath) : [];
    const proposal = endings && proposalFor(func, endings, callees, context);
    if (!proposal) continue;
    proposals.set(func, proposal);
    if (!hasFix(proposal)) continue;
    const targets = endings.filter(isCall).flatMap((call) => callees.targetOf(call) ?? []);
    const needs = targets.flatMap((target) => target !== func && proposals.get(target) || []).filter(hasFix);
    proposals.set(func, { ...proposal, needs });
    callees.assumeNever(func);
    for (const wrapper of wrappers.get(func) ?? []) queue.add(wrapper);
    if (context.searchesEverything) continue;
    for (const caller of editableCallersOf(func, callees, context)) queue.add(caller);
  }
  return [...proposals.values()];
}
var hasFix = ({ fixes }) => fixes.length > 0;
function loadFunctions(context, callees) {
  const possible = functionsToSearch(context).flatMap((func) => {
    const body = bodyOf(func);
    return body && surelyReturns(body) ? [] : { func, calls: body ? firstCallsAskedAbout(body) : [] };
  });
  const inNamed = possible.flatMap(({ func, calls }) => isInline(func) ? [] : calls);
  const inCallbacks = possible.flatMap(({ func, calls }) => isInline(func) ? calls : []);
  callees.load([...inNamed, ...withoutLocalCallees(inCallbacks, context.snapshot)]);
  return possible.toSorted((one, other) => one.calls.length - other.calls.length).map(({ func }) => func);
}
function endsPathIn(caller, call, callees) {
  const waitsForPromise = isAsync(caller) && !isExpressionStatement(call.parent);
  return callees.neverReturns(call) || waitsForPromise && callees.neverResolves(call) || isUntypedExit(call, callees);
}
function isUntypedExit(call, callees) {
  const callee = calleeOf(call);
  if (!isPropertyAccessExpression(callee) || !isIdentifier(callee.expression)) return false;
  return callee.expression.text === "process" && callee.name.text === "exit" && callees.isUnresolved(call);
}
function editableCallersOf(func, callees, context) {
  return callsTo(func, callees, context.snapshot).flatMap((call) => enclosingFunction(call) ?? []).filter((caller) => context.files.includes(fileOf(caller)));
}
var never_return_default = asJscodeshiftTransform(neverReturn);

export {
  neverReturn,
  never_return_default
};
