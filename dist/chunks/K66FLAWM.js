import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  Calls,
  EndingNames,
  calleeOf,
  deadCodeAfter,
  endingsOf,
  functionsAt,
  holderOf,
  isAsync,
  isCall,
  isFiller,
  mayBeStubbed,
  nameOf,
  removalOf,
  taggedNoReturn
} from "./7MQWXUVT.js";
import {
  NodeFlags,
  SyntaxKind,
  TypeFlags,
  anyWord,
  applyEdits,
  asJscodeshiftTransform,
  fileOf,
  fits,
  forbidsDeadCode,
  getLeadingCommentRanges,
  hasModifier,
  indentAt,
  insertion,
  isAccessorDeclaration,
  isArrowFunction,
  isBlock,
  isCallExpression,
  isClassElement,
  isClassExpression,
  isClassLikeDeclaration,
  isConstructorDeclaration,
  isDecorator,
  isExpressionWithTypeArguments,
  isFunctionExpression,
  isFunctionTypeNode,
  isIdentifier,
  isIterationStatement,
  isJavaScript,
  isMethodDeclaration,
  isNever,
  isObjectBindingPattern,
  isObjectLiteralExpression,
  isPrivateIdentifier,
  isPropertyDeclaration,
  isPropertyNameLiteral,
  isTypePredicateNode,
  isTypeReferenceNode,
  isVariableDeclaration,
  isVariableDeclarationList,
  leave,
  lineEnd,
  lineStart,
  membersOf,
  newlineAt,
  nodeAt,
  positionsOf,
  rangeOf,
  returnTypeOf,
  skipTrivia,
  skipped,
  startsLine,
  typeText,
  unresolved,
  wordPositions
} from "./T3JWHINJ.js";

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
    return initializer && !isOptional ? `${head}: ${type.includes("=>") ? `(${type})` : type} | undefined` : `${head}: ${type}`;
  });
  return `${typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : ""}(${written.join(", ")}) => never`;
}

// transforms/never-return/jsdoc.ts
function hostOf(candidate) {
  const holder = holderOf(candidate);
  const isFirstVariable = holder && isVariableDeclarationList(holder.parent) && holder.parent.declarations[0] === holder;
  return isFirstVariable ? holder.parent.parent : holder ?? candidate;
}
function docCommentOf(candidate) {
  const { text } = candidate.getSourceFile();
  const comment = (getLeadingCommentRanges(text, hostOf(candidate).pos) ?? []).map(({ pos, end }) => ({ start: pos, end, text: text.slice(pos, end) })).findLast((found) => found.text.startsWith("/**"));
  return comment && !/@(?:typedef|callback|import|license|file|fileoverview|module)\b/.test(comment.text) ? comment : void 0;
}
function returnsTagIn(comment) {
  const match = /(@returns?\s*\{\s*)([^}]*?)\s*\}/.exec(comment.text);
  if (!match) return void 0;
  const [, head = "", text = ""] = match;
  const start = comment.start + match.index + head.length;
  return { start, end: start + text.length, text };
}
function addReturnsTag(candidate, comment, type) {
  const { text, fileName } = candidate.getSourceFile();
  const tag = `@returns {${type}}`;
  if (!comment) {
    const host = hostOf(candidate);
    const directive = getLeadingCommentRanges(text, host.pos)?.find(({ pos, end }) => /-next-line\b/.test(text.slice(pos, end)));
    const start = directive?.pos ?? host.getStart();
    const gap = startsLine(text, start) ? newlineAt(text, start) + indentAt(text, start) : " ";
    return insertion(fileName, start, `/** ${tag} */${gap}`);
  }
  const untyped = /@returns?\b/.exec(comment.text);
  if (untyped) return insertion(fileName, comment.start + untyped.index + untyped[0].length, ` {${type}}`);
  const close = comment.end - "*/".length;
  if (!startsLine(text, close)) return insertion(fileName, close, `${text[close - 1] === " " ? "" : " "}${tag} `);
  return insertion(fileName, lineStart(text, close), `${indentAt(text, close)}* ${tag}${newlineAt(text, close)}`);
}

// transforms/never-return/wrap.ts
function wrapParameters(candidate, edits, style) {
  const { text, fileName: file } = candidate.getSourceFile();
  const parameters = [...candidate.parameters];
  const [open, close] = [candidate.parameters.pos, candidate.parameters.end];
  const [start, end] = [lineStart(text, open), lineEnd(text, open)];
  const editedUpTo = (limit) => applyEdits(
    text.slice(start, limit),
    edits.filter((edit) => start <= edit.start && edit.end <= limit).map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }))
  );
  if (!style.isFormatted || close >= end || !fits(text.slice(start, end), style) || fits(editedUpTo(end), style)) {
    return [];
  }
  const newline = newlineAt(text, open) + indentAt(text, open);
  const hasBlock = !isArrowFunction(candidate) || isBlock(candidate.body);
  if (!hasBlock && isCallExpression(candidate.body) && candidate.end <= end && fits(editedUpTo(candidate.body.pos), style)) {
    return [{ file, start: candidate.body.pos, end: candidate.body.getStart(), text: newline + style.indent }];
  }
  const last = parameters.at(-1);
  if (!last || !hasBlock || text[close] !== ")" || /[{/]/.test(text.slice(open, close)) || !fits(editedUpTo(open), style)) {
    return [];
  }
  return [
    ...parameters.map((parameter) => ({
      file,
      start: parameter.pos,
      end: parameter.getStart(),
      text: newline + style.indent
    })),
    { file, start: last.end, end: close, text: (last.dotDotDotToken ? "" : style.trailingComma) + newline }
  ];
}

// transforms/never-return/annotate.ts
var DECLARED_TYPE = skipped("declared-type", "It declares a value type, which is its contract.");
var ASSERTS = skipped("asserts", "It has an assertion signature.");
function annotate(candidate, context, isCalledAsStatement) {
  const file = fileOf(candidate);
  const checker = context.snapshot.checker(file);
  const never = isAsync(candidate) ? "Promise<never>" : "never";
  const comment = docCommentOf(candidate);
  const tag = comment && returnsTagIn(comment);
  if (isJavaScript(file)) {
    if (comment && /@(?:type|satisfies|overload)\b/.test(comment.text)) return DECLARED_TYPE;
    const declared = tag && meaningOf(returnTypeOf(checker, candidate), candidate, context);
    if (declared === "never") return void 0;
    if (typeof declared === "object") return declared;
    return {
      edits: [tag ? { ...tag, file, text: never } : addReturnsTag(candidate, comment, never)],
      typesVariable: false
    };
  }
  const holder = holderOf(candidate);
  const holderType = holder?.type;
  if (holderType && !isFunctionTypeNode(holderType)) {
    const [signature] = checker.getTypeFromTypeNode(holderType).getCallSignatures();
    return isNever(signature?.getReturnType()) ? void 0 : DECLARED_TYPE;
  }
  const edits = [];
  const written = [holderType?.type, candidate.type].filter((type) => type !== void 0);
  for (const type of written) {
    if (isTypePredicateNode(type)) return type.assertsModifier ? ASSERTS : DECLARED_TYPE;
    const meaning = meaningOfKeyword(type) ?? meaningOf(checker.getTypeFromTypeNode(type), candidate, context);
    if (typeof meaning === "object") return meaning;
    if (meaning === "nothing") edits.push(replaceType(type, never));
  }
  const typesVariable = holder !== void 0 && isVariableDeclaration(holder) && !holderType && !isAsync(candidate) && isCalledAsStatement();
  if (typesVariable) edits.push(insertion(file, holder.name.end, `: ${functionTypeOf(candidate, checker)}`));
  else if (written.length === 0) edits.push(...addReturnType(candidate, never));
  if (edits.length === 0) return void 0;
  if (tag && /^(?:Promise<)?(?:void|undefined)>?$/.test(tag.text)) edits.push({ ...tag, file, text: never });
  return { edits: [...edits, ...wrapParameters(candidate, edits, context.style(file))], typesVariable };
}
function meaningOfKeyword({ kind }) {
  return kind === SyntaxKind.VoidKeyword ? "nothing" : kind === SyntaxKind.NeverKeyword ? "never" : void 0;
}
function meaningOf(declared, candidate, context) {
  const checker = context.snapshot.checker(fileOf(candidate));
  const type = !declared.isErrorType() && isAsync(candidate) && checker.getAwaitedType(declared) || declared;
  if (type.isErrorType()) return unresolved([holderOf(candidate)?.type ?? candidate.type ?? candidate], context);
  if (isNever(type)) return "never";
  const saysNothing = membersOf(type).every(({ flags }) => flags & (TypeFlags.VoidLike | TypeFlags.Any));
  return saysNothing ? "nothing" : DECLARED_TYPE;
}
function replaceType(type, never) {
  const isPromise = never !== "never" && isTypeReferenceNode(type) && type.typeName.getText() === "Promise";
  const argument = isPromise ? type.typeArguments?.[0] : void 0;
  return { file: fileOf(type), ...rangeOf(argument ?? type), text: argument ? "never" : never };
}
function addReturnType(candidate, never) {
  const { text, fileName } = candidate.getSourceFile();
  const { parameters } = candidate;
  const next = skipTrivia(text, parameters.end);
  const [only] = parameters;
  if (text[next] === ")" || !only) return [insertion(fileName, next + 1, `: ${never}`)];
  return [insertion(fileName, only.getStart(), "("), insertion(fileName, only.end, `): ${never}`)];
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
  const declaration = String.raw`(?<!\.)${anyWord([name])}(?=["']?\s*[(<=:?!])`;
  return snapshot.files.filter((file) => /\b(?:extends|implements)\b/.test(snapshot.code(file))).flatMap(
    (file) => positionsOf(snapshot.code(file), declaration).map((position) => nodeAt(snapshot.tree(file), position).parent)
  ).filter((other) => other !== member && isClassElement(other)).flatMap((other) => inheritedDeclarations(other, name, snapshot) ?? []).some((base) => own.some(({ path, index }) => base.path === path && base.index === index));
}
function isPublished(owner, snapshot) {
  const file = fileOf(owner);
  const manifest = snapshot.group.host.packages.of(file)?.manifest;
  if (manifest?.["name"] === void 0 || manifest["private"]) return false;
  if (!owner.name || isClassExpression(owner) || hasModifier(owner, ExportKeyword)) return true;
  const exporting = String.raw`\b(?:export\s*(?:\{[^}]*|default\s*|=\s*)|exports\b[^;]*)${anyWord([owner.name.text])}`;
  return new RegExp(exporting).test(snapshot.code(file));
}

// transforms/never-return/eligibility.ts
var PLACEHOLDER_TEXT = /not[\s_-]*(?:yet[\s_-]*)?implemented|unimplemented|implement[\s_-]*me\b|\btodo\b/i;
var FAILING_HELPER = /not_?(?:yet_?)?implemented|unimplemented|unsupported|unreachable|^[#_]*(?:todo|error|stub)$|^[#_]*(?:throw|fail|panic|die|raise|abort|bail|fatal|crash)(?![a-z])/;
function reasonToLeave(candidate, endings, context) {
  const holder = holderOf(candidate);
  if (isConstructorDeclaration(candidate)) return skipped("constructor", "A constructor has no return type.");
  if (isAccessorDeclaration(candidate)) return skipped("accessor", "An accessor's type is that of its property.");
  if ("asteriskToken" in candidate && candidate.asteriskToken) {
    return skipped("generator", "A generator returns an iterator.");
  }
  if ((isArrowFunction(candidate) || isFunctionExpression(candidate)) && !holder) {
    return skipped("callback", "An inline function takes its type from its place.");
  }
  if (holder && isVariableDeclaration(holder) && !(holder.parent.flags & NodeFlags.Const)) {
    return skipped("reassignable", "The variable can be given another function.");
  }
  if (!holder && isOverloaded(candidate, context)) return skipped("overload", "It is overloaded.");
  if (context.settings.allFunctions || endings.length === 0) return void 0;
  if (isPlaceholder(candidate, endings)) {
    return skipped("placeholder", "It looks like a placeholder. --all-functions rewrites it.");
  }
  const contract = contractOf(holder ?? candidate, context);
  return contract === void 0 ? void 0 : skipped("contract", `${contract} --all-functions rewrites it.`);
}
function isOverloaded(candidate, { snapshot }) {
  const name = nameOf(candidate);
  const repeats = name && wordPositions(snapshot.code(fileOf(candidate)), name).length > 1;
  if (repeats === false && "body" in candidate && candidate.body) return false;
  const { declarations } = snapshot.checker(fileOf(candidate)).getSymbolOfDeclaration(candidate);
  return declarations.filter(({ kind }) => kind === candidate.kind).length > 1;
}
function isPlaceholder(candidate, endings) {
  const name = nameOf(candidate) ?? "";
  const saysSo = endings.some(
    (ending) => !isIterationStatement(ending, false) && PLACEHOLDER_TEXT.test(ending.getText())
  );
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
  return saysSo && !FAILING_HELPER.test(words);
}

// transforms/never-return.ts
var REACHABLE_END = 2534;
var CAN_RETURN = skipped("can-return", "The compiler finds a path on which it returns.");
var neverReturn = {
  name: "never-return",
  start() {
    const names = new EndingNames();
    return (context) => propose(context, names);
  }
};
function propose(context, names) {
  const proposals = /* @__PURE__ */ new Map();
  const calls = new Calls(context, names, proposals);
  const queue = /* @__PURE__ */ new Set([...taggedNoReturn(context), ...functionsAt(context, calls.possibleEndings())]);
  for (const candidate of queue) {
    queue.delete(candidate);
    const proposal = proposals.has(candidate) ? void 0 : consider(candidate, context, calls);
    if (!proposal) continue;
    proposals.set(candidate, proposal);
    if (proposal.fixes.length === 0) continue;
    for (const caller of functionsAt(context, calls.toFixed(candidate))) queue.add(caller);
  }
  return [...proposals.values()];
}
function consider(candidate, context, calls) {
  const body = "body" in candidate ? candidate.body : void 0;
  const endings = body ? endingsOf(body, (call) => calls.judge(call, candidate) !== void 0) : [];
  if (!endings) return void 0;
  const finalCalls = endings.filter(isCall);
  const callees = finalCalls.map((call) => calls.judge(call, candidate));
  const untyped = finalCalls.filter((_, index) => callees[index] === "unresolved").map(calleeOf);
  if (untyped.length > 0) return leave(candidate, unresolved(untyped, context));
  const annotation = annotate(candidate, context, () => calls.statementsCalling(candidate).length > 0);
  if (!annotation) return void 0;
  const verdict = reasonToLeave(candidate, endings, context);
  if (verdict) return leave(candidate, verdict);
  if ("status" in annotation) return leave(candidate, annotation);
  const name = `\`${nameOf(candidate) ?? "default"}\``;
  const message = annotation.typesVariable ? `${name} never returns. With the type on the variable, the compiler knows that a call ends the path.` : `${name} never returns. Declaring that tells its callers and the compiler.`;
  const reason = annotation.typesVariable ? "typed-variable" : body ? "never-returns" : "noreturn-tag";
  const fix = { reason, message, edits: annotation.edits, changesBehavior: false, isLocal: false };
  const removals = context.settings.prune ? removalsAfterCalls(candidate, context, calls) : [];
  const pruning = {
    ...fix,
    message: `${message} What only quieted the compiler after its calls goes.`,
    edits: [...fix.edits, ...removals]
  };
  return {
    node: candidate,
    fixes: removals.length > 0 ? [pruning, fix] : [fix],
    needs: callees.filter((callee) => typeof callee === "object"),
    whenRejected: ({ code }) => code === REACHABLE_END ? CAN_RETURN : void 0
  };
}
function removalsAfterCalls(candidate, context, calls) {
  const blocked = calls.statementsCalling(candidate).filter((statement) => forbidsDeadCode(context.snapshot, fileOf(statement)));
  if (blocked.length === 0 || mayBeStubbed(candidate, context, calls)) return [];
  return blocked.flatMap(deadCodeAfter).filter((dead) => isFiller(dead) && context.mayEdit(dead)).map(removalOf);
}
var never_return_default = asJscodeshiftTransform(neverReturn);

export {
  neverReturn,
  never_return_default
};
