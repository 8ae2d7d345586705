import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Callees,
  deadCodeAfter,
  doubtAboutFunction,
  isFiller,
  isPlaceholder,
  removalOf
} from "./ATDPVO7B.js";
import {
  NodeFlags,
  SymbolFlags,
  SyntaxKind,
  TypeFlags,
  append,
  applyEdits,
  asJscodeshiftTransform,
  bodyOf,
  calleeOf,
  descendants,
  directivesBetween,
  enclosingFunction,
  endingsOf,
  fileOf,
  firstCallsAskedAbout,
  fits,
  forbidsDeadCode,
  functionsToSearch,
  getNameOfDeclaration,
  groupBy,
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
  leave,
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
  variableOf
} from "./YZFSF5NE.js";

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

// transforms/never-return/callers.ts
function callsTo(candidate, callees, snapshot) {
  const declaration = variableOf(candidate) ?? candidate;
  const name = getNameOfDeclaration(declaration) ?? declaration.getModifiers()?.find(({ kind }) => kind === SyntaxKind.DefaultKeyword);
  const calls = (name ? referencesTo(name, snapshot) : []).flatMap((reference) => {
    const { parent } = reference;
    const callee = isPropertyAccessExpression(parent) && parent.name === reference ? parent : reference;
    return isCall(callee.parent) && calleeOf(callee.parent) === callee ? callee.parent : [];
  });
  callees.load(calls);
  return calls.filter((call) => callees.targetOf(call) === candidate);
}

// transforms/prune/forced.ts
function forcedRemovals(callee, callStatements, callees, context) {
  const strict = callStatements.filter((statement) => forbidsDeadCode(context.snapshot, fileOf(statement)));
  if (strict.length === 0 || doubtAboutFunction(callee, context, callees)) return [];
  return strict.flatMap(deadCodeAfter).filter((dead) => isFiller(dead) && context.mayEdit(dead)).map((filler) => removalOf(filler, context)).flatMap((removal) => "edits" in removal ? removal.edits : []);
}

// transforms/never-return/function-type.ts
function functionTypeOf(candidate, checker) {
  const parameters = [...candidate.parameters];
  const lastRequired = parameters.findLastIndex(
    (parameter) => !parameter.initializer && !parameter.questionToken && !parameter.dotDotDotToken
  );
  const typeParameters = [...candidate.typeParameters ?? []].map((parameter) => parameter.getText());
  const written = parameters.map((parameter, index) => {
    const { name, dotDotDotToken, questionToken, initializer } = parameter;
    const label = isIdentifier(name) ? name.text : `${isObjectBindingPattern(name) ? "options" : "items"}${index || ""}`;
    const inferred = initializer && typeText(checker, checker.getTypeAtLocation(name), candidate);
    const type = parameter.type?.getText() ?? inferred;
    const isOptional = questionToken !== void 0 || initializer !== void 0 && index > lastRequired;
    const head = `${dotDotDotToken ? "..." : ""}${label}${isOptional ? "?" : ""}`;
    if (type === void 0) return head;
    if (!initializer || isOptional) return `${head}: ${type}`;
    const typeNode = parameter.type ?? checker.typeToTypeNode(checker.getTypeAtLocation(name), candidate);
    const bindsLoosely = typeNode && (isFunctionOrConstructorTypeNode(typeNode) || isConditionalTypeNode(typeNode));
    return `${head}: ${bindsLoosely ? `(${type})` : type} | undefined`;
  });
  return `${typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : ""}(${written.join(", ")}) => never`;
}

// transforms/never-return/jsdoc.ts
var FOREIGN_TAGS = /* @__PURE__ */ new Set(["typedef", "callback", "import", "license", "file", "fileoverview", "module"]);
function hostOf(candidate) {
  const variable = variableOf(candidate);
  if (!variable || candidate.jsDoc) return candidate;
  const list = variable.parent;
  return isVariableDeclarationList(list) && list.declarations[0] === variable ? list.parent : variable;
}
function docCommentOf(candidate) {
  const comment = hostOf(candidate).jsDoc?.findLast(isJSDoc);
  return comment?.tags?.some(({ tagName }) => FOREIGN_TAGS.has(tagName.text)) ? void 0 : comment;
}
var tagsOf = (candidate) => [...docCommentOf(candidate)?.tags ?? []];
function hasSignatureTag(candidate) {
  return tagsOf(candidate).some(
    (tag) => isJSDocTypeTag(tag) || isJSDocSatisfiesTag(tag) || isJSDocOverloadTag(tag)
  );
}
function documentedReturnType(candidate) {
  const braces = tagsOf(candidate).find(isJSDocReturnTag)?.typeExpression;
  return braces && isJSDocTypeExpression(braces) ? braces.type : void 0;
}
function documentReturnType(candidate, type) {
  const { text, fileName } = candidate.getSourceFile();
  const bareTag = tagsOf(candidate).find(isJSDocReturnTag);
  if (bareTag) return insertion(fileName, bareTag.tagName.end, ` {${type}}`);
  const tag = `@returns {${type}}`;
  const comment = docCommentOf(candidate);
  if (!comment) return commentAbove(hostOf(candidate), `/** ${tag} */`);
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
function wrapSignature(candidate, edits, style) {
  const { text, fileName: file } = candidate.getSourceFile();
  const { pos: open, end: close } = candidate.parameters;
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
  if (isArrowFunction(candidate) && !isBlock(candidate.body)) {
    const { body } = candidate;
    const isLoneCall = isCallExpression(body) && body.end <= line.end && isPlain(text.slice(body.pos, body.getStart()));
    return isLoneCall && fitsUpTo(body.pos) && mayWrap(body) ? [ownLineFor(body)] : [];
  }
  const last = candidate.parameters.at(-1);
  if (!last || text[close] !== ")" || !isPlain(text.slice(open, close)) || !fitsUpTo(open) || !mayWrap(last)) return [];
  return [
    ...candidate.parameters.map(ownLineFor),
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
function annotate(candidate, context, isCalledAsStatement) {
  const file = fileOf(candidate);
  if (isJavaScript(file)) return annotateInJsDoc(candidate, context);
  const checker = context.snapshot.checker(file);
  const variable = variableOf(candidate);
  const variableType = variable?.type;
  if (variableType && !isFunctionTypeNode(variableType)) {
    const [signature] = checker.getTypeFromTypeNode(variableType).getCallSignatures();
    return isNever(signature?.getReturnType()) ? void 0 : DECLARED_TYPE;
  }
  const edits = [];
  const writtenTypes = [variableType?.type, candidate.type].filter((type) => type !== void 0);
  for (const type of writtenTypes) {
    if (isTypePredicateNode(type)) return type.assertsModifier ? ASSERTS : DECLARED_TYPE;
    const meaning = meaningOfKeyword(type) ?? meaningOf(checker.getTypeFromTypeNode(type), candidate, context);
    if (typeof meaning === "object") return meaning;
    if (meaning === "nothing") edits.push(replaceType(type, candidate));
  }
  const typesVariable = variable !== void 0 && isVariableDeclaration(variable) && !variableType && !isAsync(candidate) && isCalledAsStatement();
  if (typesVariable) edits.push(insertion(file, variable.name.end, `: ${functionTypeOf(candidate, checker)}`));
  else if (writtenTypes.length === 0) edits.push(...addReturnType(candidate));
  if (edits.length === 0) return void 0;
  const documented = documentedReturnType(candidate);
  if (documented && isVoidKeyword(promisedTypeIn(documented) ?? documented)) {
    edits.push(replaceType(documented, candidate));
  }
  return { edits: [...edits, ...wrapSignature(candidate, edits, context.style(file))], typesVariable };
}
function annotateInJsDoc(candidate, context) {
  if (hasSignatureTag(candidate)) return DECLARED_TYPE;
  const documented = documentedReturnType(candidate);
  if (!documented) return { edits: [documentReturnType(candidate, neverFor(candidate))], typesVariable: false };
  const meaning = meaningOf(returnTypeOf(context.snapshot.checker(fileOf(candidate)), candidate), candidate, context);
  if (meaning === "nothing") return { edits: [replaceType(documented, candidate)], typesVariable: false };
  return meaning === "never" ? void 0 : meaning;
}
var neverFor = (candidate) => isAsync(candidate) ? "Promise<never>" : "never";
var isVoidKeyword = ({ kind }) => kind === SyntaxKind.VoidKeyword || kind === SyntaxKind.UndefinedKeyword;
function meaningOfKeyword({ kind }) {
  return kind === SyntaxKind.VoidKeyword ? "nothing" : kind === SyntaxKind.NeverKeyword ? "never" : void 0;
}
function meaningOf(declared, candidate, context) {
  const checker = context.snapshot.checker(fileOf(candidate));
  const type = !declared.isErrorType() && isAsync(candidate) && checker.getAwaitedType(declared) || declared;
  if (type.isErrorType()) return unresolved([variableOf(candidate)?.type ?? candidate.type ?? candidate], context);
  if (isNever(type)) return "never";
  const saysNothing = membersOf(type).every(({ flags }) => flags & (TypeFlags.VoidLike | TypeFlags.Any));
  return saysNothing ? "nothing" : DECLARED_TYPE;
}
function promisedTypeIn(type) {
  return isTypeReferenceNode(type) && type.typeName.getText() === "Promise" ? type.typeArguments?.[0] : void 0;
}
function replaceType(type, candidate) {
  const promised = isAsync(candidate) ? promisedTypeIn(type) : void 0;
  return { file: fileOf(type), ...rangeOf(promised ?? type), text: promised ? "never" : neverFor(candidate) };
}
function addReturnType(candidate) {
  const { text, fileName } = candidate.getSourceFile();
  const annotation = `: ${neverFor(candidate)}`;
  const afterParameters = skipTrivia(text, candidate.parameters.end);
  const [first] = candidate.parameters;
  if (text[afterParameters] === ")" || !first) return [insertion(fileName, afterParameters + 1, annotation)];
  return [insertion(fileName, first.getStart(), "("), insertion(fileName, first.end, `)${annotation}`)];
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
  const manifest = snapshot.group.host.packages.of(fileOf(owner))?.manifest;
  if (manifest?.["name"] === void 0 || manifest["private"]) return false;
  if (!owner.name || isClassExpression(owner) || hasModifier(owner, ExportKeyword)) return true;
  return referencesTo(owner.name, snapshot).some(isExported);
}
function isExported(reference) {
  if (isExportSpecifier(reference.parent) || isExportAssignment(reference.parent)) return true;
  return lineage(reference).some(
    (around) => isBinaryExpression(around) && isAssigned(around.left) && [...descendants(around.left)].some((part) => isIdentifier(part) && part.text === "exports")
  );
}

// transforms/never-return/eligibility.ts
function reasonToLeave(candidate, endings, context) {
  const variable = variableOf(candidate);
  if (isConstructorDeclaration(candidate)) return skipped("constructor", "A constructor has no return type.");
  if (isAccessorDeclaration(candidate)) return skipped("accessor", "An accessor's type is that of its property.");
  if ("asteriskToken" in candidate && candidate.asteriskToken) {
    return skipped("generator", "A generator returns an iterator.");
  }
  if (isInline(candidate)) return skipped("callback", "An inline function takes its type from its place.");
  if (variable && isVariableDeclaration(variable) && !(variable.parent.flags & NodeFlags.Const)) {
    return skipped("reassignable", "The variable can be given another function.");
  }
  if (!variable && isOverloaded(candidate, context)) return skipped("overload", "It is overloaded.");
  if (context.settings.allFunctions || endings.length === 0) return void 0;
  if (isPlaceholder(candidate, endings, context.snapshot)) {
    return skipped("placeholder", "It looks like a placeholder. --all-functions rewrites it.");
  }
  const contract = contractOf(variable ?? candidate, context);
  return contract === void 0 ? void 0 : skipped("contract", `${contract} --all-functions rewrites it.`);
}
function isOverloaded(candidate, { snapshot }) {
  const { declarations } = snapshot.checker(fileOf(candidate)).getSymbolOfDeclaration(candidate);
  return declarations.filter(({ kind }) => kind === candidate.kind).length > 1;
}

// transforms/never-return/proposal.ts
var REACHABLE_END = 2534;
var CAN_RETURN = skipped("can-return", "The compiler finds a path on which it returns.");
function proposalFor(candidate, endings, callees, context) {
  const untyped = endings.filter(isCall).filter((call) => callees.isUnresolved(call));
  if (untyped.length > 0) return leave(candidate, unresolved(untyped.map(calleeOf), context));
  const callStatements = once(
    () => callsTo(candidate, callees, context.snapshot).map(({ parent }) => parent).filter(isExpressionStatement)
  );
  const annotation = annotate(candidate, context, () => callStatements().length > 0);
  if (!annotation) return void 0;
  const verdict = reasonToLeave(candidate, endings, context);
  if (verdict) return leave(candidate, verdict);
  if ("status" in annotation) return leave(candidate, annotation);
  const replacement = replacementOf(candidate, context);
  if (replacement !== void 0) return leave(candidate, replacedBy(replacement));
  const fix = fixWith(annotation, candidate);
  const removals = context.settings.prune ? forcedRemovals(candidate, callStatements(), callees, context) : [];
  const pruningFix = {
    ...fix,
    message: `${fix.message} Also remove what only quieted the compiler after its calls.`,
    edits: [...fix.edits, ...removals]
  };
  return {
    node: candidate,
    fixes: removals.length > 0 ? [pruningFix, fix] : [fix],
    whenRejected: ({ code }) => code === REACHABLE_END ? CAN_RETURN : void 0
  };
}
function fixWith({ edits, typesVariable }, candidate) {
  const advice = typesVariable ? "but the compiler cannot tell that from its calls. Give the variable a type that returns `never`." : `but its type does not say so. Declare its result as \`${isAsync(candidate) ? "Promise<never>" : "never"}\`.`;
  return {
    reason: typesVariable ? "typed-variable" : bodyOf(candidate) ? "never-returns" : "noreturn-tag",
    message: `\`${nameOf(candidate) ?? "default"}\` never returns, ${advice}`,
    edits: [...edits, ...recountForSignature(candidate, edits)],
    changesBehavior: false,
    isLocal: false
  };
}

// transforms/never-return.ts
var neverReturn = { name: "never-return", propose };
function propose(context) {
  const callees = new Callees(context);
  const queue = new Set(loadCandidates(context, callees));
  const proposals = /* @__PURE__ */ new Map();
  const wrappers = /* @__PURE__ */ new Map();
  for (const candidate of queue) {
    queue.delete(candidate);
    if (proposals.has(candidate)) continue;
    const endsPath = (call) => {
      if (isInline(candidate) && !callees.isLoaded(call)) return false;
      const target = callees.targetOf(call);
      if (target) append(wrappers, target, candidate);
      return endsPathIn(candidate, call, callees);
    };
    const body = bodyOf(candidate);
    const endings = body ? endingsOf(body, endsPath) : [];
    const proposal = endings && proposalFor(candidate, endings, callees, context);
    if (!proposal) continue;
    proposals.set(candidate, proposal);
    if (!hasFix(proposal)) continue;
    const targets = endings.filter(isCall).flatMap((call) => callees.targetOf(call) ?? []);
    const needs = targets.flatMap((target) => target !== candidate && proposals.get(target) || []).filter(hasFix);
    proposals.set(candidate, { ...proposal, needs });
    callees.assumeNever(candidate);
    for (const wrapper of wrappers.get(candidate) ?? []) queue.add(wrapper);
    if (context.searchesEverything) continue;
    for (const caller of editableCallersOf(candidate, callees, context)) queue.add(caller);
  }
  return [...proposals.values()];
}
var hasFix = ({ fixes }) => fixes.length > 0;
function loadCandidates(context, callees) {
  const possible = functionsToSearch(context).flatMap((candidate) => {
    const body = bodyOf(candidate);
    return body && surelyReturns(body) ? [] : { candidate, calls: body ? firstCallsAskedAbout(body) : [] };
  });
  const inNamed = possible.flatMap(({ candidate, calls }) => isInline(candidate) ? [] : calls);
  const inCallbacks = possible.flatMap(({ candidate, calls }) => isInline(candidate) ? calls : []);
  callees.load([...inNamed, ...withoutLocalCallees(inCallbacks, context.snapshot)]);
  return possible.toSorted((one, other) => one.calls.length - other.calls.length).map(({ candidate }) => candidate);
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
function editableCallersOf(candidate, callees, context) {
  return callsTo(candidate, callees, context.snapshot).flatMap((call) => enclosingFunction(call) ?? []).filter((caller) => context.files.includes(fileOf(caller)));
}
var never_return_default = asJscodeshiftTransform(neverReturn);

export {
  neverReturn,
  never_return_default
};
