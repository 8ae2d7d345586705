import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  NAME,
  NodeFlags,
  SyntaxKind,
  TypeFlags,
  UNRESOLVED,
  aliasesOfNever,
  anyWord,
  append,
  applyEdits,
  asJscodeshiftTransform,
  declaredResultOf,
  defaultImportsIn,
  fileOf,
  findAncestor,
  fits,
  getLeadingCommentRanges,
  getNameOfDeclaration,
  groupBy,
  hasModifier,
  indentAt,
  insertion,
  isAccessorDeclaration,
  isArrowFunction,
  isAwaitExpression,
  isBlock,
  isBreakStatement,
  isCallExpression,
  isCaseOrDefaultClause,
  isClassElement,
  isClassExpression,
  isClassLikeDeclaration,
  isConditionalExpression,
  isConstructorDeclaration,
  isDecorator,
  isDefaultClause,
  isDependencyPath,
  isDoStatement,
  isExportDeclaration,
  isExpressionStatement,
  isExpressionWithTypeArguments,
  isForStatement,
  isFunctionDeclaration,
  isFunctionExpression,
  isFunctionLikeDeclaration,
  isFunctionTypeNode,
  isIdentifier,
  isIfStatement,
  isIterationStatement,
  isJavaScript,
  isLabeledStatement,
  isMemberName,
  isMethodDeclaration,
  isMethodSignatureDeclaration,
  isNever,
  isObjectBindingPattern,
  isObjectLiteralExpression,
  isOptionalChain,
  isPrivateIdentifier,
  isPropertyAccessExpression,
  isPropertyDeclaration,
  isPropertyNameLiteral,
  isReturnStatement,
  isSwitchStatement,
  isThrowStatement,
  isTrueLiteral,
  isTryStatement,
  isTypePredicateNode,
  isTypeReferenceNode,
  isVariableDeclaration,
  isVariableDeclarationList,
  isVariableOrPropertyDeclaration,
  isVariableStatement,
  isWhileStatement,
  leave,
  lineEnd,
  lineStart,
  membersOf,
  memoize,
  namesDocumentedWith,
  namesReturningNever,
  newlineAt,
  nodeAt,
  once,
  openingParenthesis,
  ownNodes,
  positionsOf,
  rangeOf,
  returnTypeOf,
  skipTrivia,
  skipped,
  startsLine,
  typeText,
  withoutParentheses,
  wordPositions
} from "./COTLLIZY.js";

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

// transforms/never-return/functions.ts
function functionsAt({ snapshot }, hits) {
  snapshot.prefetch(hits.map(({ file }) => file));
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
  const hasBlock = !isArrowFunction(candidate) || isBlock(candidate.body);
  const last = parameters.at(-1);
  if (!last || !hasBlock || text[close] !== ")" || /[{/]/.test(text.slice(open, close)) || !fits(editedUpTo(open), style)) {
    return [];
  }
  const newline = newlineAt(text, open) + indentAt(text, open);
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
    const declared = tag && meaningOf(returnTypeOf(checker, candidate), candidate, checker);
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
    const meaning = meaningOfKeyword(type) ?? meaningOf(checker.getTypeFromTypeNode(type), candidate, checker);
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
function meaningOf(declared, candidate, checker) {
  if (declared.isErrorType()) return UNRESOLVED;
  const type = isAsync(candidate) && checker.getAwaitedType(declared) || declared;
  if (type.isErrorType()) return UNRESOLVED;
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

// transforms/never-return/names.ts
var CALL = String.raw`(?=\s*[(<])`;
var IS_CALL = new RegExp(`^${CALL}`);
var HOLDER = new RegExp(String.raw`(?:\bconst (${NAME}) ?=|(${NAME})\??:)\s*(typeof\s+)?(?:${NAME}\.)*$`);
var ALIAS = new RegExp(String.raw`^\s+as\s+(${NAME})\s*[,}]`);
var earlier = /* @__PURE__ */ new WeakMap();
function neverNames(snapshot) {
  const { group, files, texts } = snapshot;
  const known = earlier.get(group);
  const { declared, all: all2 } = known ?? { declared: /* @__PURE__ */ new Set(), all: /* @__PURE__ */ new Set() };
  earlier.set(group, { declared, all: all2 });
  const found = declaredIn(known ? [...texts.keys()] : [...files, ...group.dependencyFiles], snapshot);
  const fresh = [.../* @__PURE__ */ new Set(["exit", ...found])].filter((name) => name !== "toString" && !declared.has(name));
  for (const name of fresh) declared.add(name);
  const codes = fresh.length > 0 ? files.map((file) => snapshot.code(file)) : [];
  const others = otherNamesFor(fresh, codes);
  const hasDefault = [...found, ...others].includes("default");
  for (const name of [...fresh, ...others, ...hasDefault ? codes.flatMap(defaultImportsIn) : []]) all2.add(name);
  return new Set(all2);
}
function declaredIn(files, snapshot) {
  const withNever = new Set(files.filter((file) => snapshot.text(file).includes("never")));
  const own = [...withNever].filter((file) => !isDependencyPath(file));
  const aliases = [...new Set(own.flatMap((file) => aliasesOfNever(snapshot.code(file))))];
  return files.flatMap((file) => {
    const text = snapshot.text(file);
    const used = aliases.filter((alias) => text.includes(alias));
    if (!withNever.has(file) && used.length === 0) return [];
    const names = isJavaScript(file) ? namesDocumentedWith(text, /@(?:returns?|type)\s*\{[^}]*\bnever\b/) : [void 0, ...used].flatMap((alias) => namesReturningNever(snapshot.code(file), alias));
    const exported = String.raw`\bexport\s*(?:default|=)\s*(?:async\s+)?(?:function\s*)?${anyWord(names)}`;
    return names.length > 0 && new RegExp(exported).test(text) ? [...names, "default"] : names;
  });
}
function otherNamesFor(names, codes) {
  const mention = new RegExp(String.raw`${anyWord(names)}(?:\s+as\s+(${NAME})(?=\s*[,}])|(?![(.]))`, "g");
  return codes.flatMap(
    (code) => [...code.matchAll(mention)].flatMap(({ 0: name, 1: renamed, index }) => {
      const [, copy, typed, query] = HOLDER.exec(code.slice(Math.max(0, index - 80), index)) ?? [];
      return renamed ?? copy ?? (query || /^[A-Z]/.test(name) ? typed : void 0) ?? [];
    })
  );
}
function callsTo(name, code) {
  const mentions = wordPositions(code, name);
  const after = (position, word) => code.slice(position + word.length, position + word.length + 80);
  const aliases = mentions.flatMap((position) => ALIAS.exec(after(position, name))?.[1] ?? []);
  return [name, ...new Set(aliases)].flatMap(
    (word) => (word === name ? mentions : wordPositions(code, word)).filter((position) => IS_CALL.test(after(position, word)))
  );
}
function qualifierAt(code, position) {
  let start = position;
  while (/[\w$.#]/.test(code.charAt(start - 1))) start--;
  return code.slice(start, position);
}
function canEndPath(code, position) {
  const start = position - qualifierAt(code, position).length;
  const before = code.slice(Math.max(0, start - 120), start);
  const leadsOperand = /(?:(?:[=,[&|]|[^+]\+|[\w$]\(|\b(?:yield\*?|function|new))\s*|!)$/;
  return !leadsOperand.test(before) || /\/\/.*\s*$/.test(before);
}
function opensIfBody(code, position) {
  const start = position - qualifierAt(code, position).length;
  const [tail] = /\)\s*(?:\{\s*)?(?:return )?$/.exec(code.slice(Math.max(0, start - 60), start)) ?? [];
  if (tail === void 0) return false;
  const condition = openingParenthesis(code, start - tail.length);
  return /(?<![\w$.])if ?$/.test(code.slice(Math.max(0, condition - 4), condition));
}

// transforms/never-return/calls.ts
var THROW_OR_LOOP = /\bthrow\b|\b(?:while\s*\(\s*(?:true\b|\/\*)|for\s*\([^;]{0,200};\s*(?:true\b|[;/]))/;
var Calls = class {
  #context;
  #proposals;
  #names = once(() => neverNames(this.#context.snapshot));
  #filesWith;
  #calleeOf = memoize((call) => this.#checkerOf(call).getTypeAtLocation(call.expression));
  #resultOf = memoize((call) => declaredResultOf(this.#checkerOf(call), call));
  /** By the name of a namespace import, where its module lies. */
  #namespacesIn = memoize((file) => {
    const imports = this.#context.snapshot.code(file).matchAll(/\bimport \* as ([\w$]+) from ["'](\.[^"']*)/g);
    return new Map([...imports].map(([, name, specifier = ""]) => [`${name}.`, path.join(file, "..", specifier)]));
  });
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
  constructor(context, proposals) {
    this.#context = context;
    this.#proposals = proposals;
    this.#filesWith = wordIndex(context.snapshot.files, (file) => context.snapshot.code(file));
  }
  /** The throws, endless loops and calls to `never` that are due for a look. */
  possibleEndings() {
    const { snapshot } = this.#context;
    const find = (pattern) => this.#context.find(pattern).filter(({ file, position }) => !opensIfBody(snapshot.code(file), position));
    const statements = find(THROW_OR_LOOP).filter((hit) => !this.#context.isInFixedCode(hit));
    snapshot.prefetch(statements.map(({ file }) => file));
    const calls = this.#whose(
      find(new RegExp(anyWord(this.#names()) + CALL)),
      (type, checker, hit) => type && !type.isErrorType() ? signaturesOf(type).some((signature) => isNeverOrPromiseOfIt(signature.getReturnType(), checker)) : snapshot.text(hit.file).endsWith("process.", hit.position)
    );
    return [...statements, ...calls];
  }
  /** The calls, in files that may be edited, to a function that is about to get `never`. */
  toFixed(candidate) {
    const { snapshot } = this.#context;
    const hits = this.#to(candidate).filter(({ file }) => this.#editable().has(file));
    for (const { file, position } of hits) {
      this.#names().add(nodeAt(snapshot.tree(file), position).getText().replace("#", ""));
    }
    return hits;
  }
  isCalledAsStatement(candidate) {
    return this.#to(candidate).some(({ file, position }) => {
      const call = findAncestor(nodeAt(this.#context.snapshot.tree(file), position), isCallExpression);
      return call !== void 0 && isExpressionStatement(call.parent);
    });
  }
  judge(call, caller) {
    const name = isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
    if (!isMemberName(name) || !this.#names().has(name.text.replace("#", ""))) return void 0;
    const checker = this.#checkerOf(call);
    const type = this.#calleeOf(call);
    if (type.isErrorType()) return "unresolved";
    const takesPromise = isAsync(caller) && !isExpressionStatement(call.parent);
    const signatures = signaturesOf(type);
    const [planned] = signatures.length === 1 ? signatures.flatMap((signature) => this.#plannedFor(signature)) : [];
    if (planned) return takesPromise || !isAsync(planned.candidate) ? planned.proposal : void 0;
    const ends = (result) => takesPromise ? isNeverOrPromiseOfIt(result, checker) : isNever(result);
    return signatures.some((signature) => ends(signature.getReturnType())) && ends(this.#resultOf(call)) ? "never" : void 0;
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
    const module = qualifier ? this.#namespacesIn(hit.file).get(qualifier) : void 0;
    return module === void 0 ? hit : `${module}#${/^[\w$]*/.exec(code.slice(hit.position, hit.position + 80))?.[0]}`;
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
    const node = declaration?.resolve();
    if (!node) return void 0;
    if (isFunctionLikeDeclaration(node) || isMethodSignatureDeclaration(node)) return node;
    const initializer = isVariableOrPropertyDeclaration(node.parent) ? node.parent.initializer : void 0;
    return initializer && isFunctionLikeDeclaration(initializer) && holderOf(initializer) ? initializer : void 0;
  }
};
function* calleeTypeAt({ file, position }, checker) {
  const symbol = yield* checker.getSymbolAtPosition.gen(file, position);
  const type = symbol && (yield* checker.getTypeOfSymbol.gen(symbol));
  for (const signature of type ? yield* type.getCallSignatures.gen() : []) yield* signature.getReturnType.gen();
  return type;
}
function signaturesOf(type) {
  return type?.getCallSignatures() ?? [];
}
function isNeverOrPromiseOfIt(type, checker) {
  return isNever(type) || type.isTypeReference() && type.getSymbol()?.name === "Promise" && isNever(checker.getTypeArguments(type)[0]);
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
  ).filter((other) => other !== member && isClassElement(other)).flatMap((other) => inheritedDeclarations(other, name, snapshot) ?? []).some((base) => own.some(({ path: path2, index }) => base.path === path2 && base.index === index));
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

// transforms/never-return/endings.ts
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
  return isCallExpression(node) && !isOptionalChain(node) && neverReturns(node) ? [node] : void 0;
}
function endingsOfStatement(node, neverReturns) {
  const of = (statement) => statement && endingsOfStatement(statement, neverReturns);
  if (isThrowStatement(node)) return [node];
  if (isReturnStatement(node)) return node.expression && endingsOfExpression(node.expression, neverReturns);
  if (isExpressionStatement(node)) {
    return isCallExpression(node.expression) ? endingsOfExpression(node.expression, neverReturns) : void 0;
  }
  if (isBlock(node) || isCaseOrDefaultClause(node)) {
    for (const statement of node.statements) {
      const endings = of(statement);
      if (endings) return endings;
    }
    return void 0;
  }
  if (isIfStatement(node)) return all(branchesOf(node), of);
  if (isTryStatement(node)) {
    return of(node.finallyBlock) ?? all(node.catchClause ? [node.tryBlock, node.catchClause.block] : [node.tryBlock], of);
  }
  if (isLeftEarly(node)) return void 0;
  if (isLabeledStatement(node)) return of(node.statement);
  if (isSwitchStatement(node)) {
    const clauses = [...node.caseBlock.clauses];
    const endings = clauses.map(of);
    return clauses.some(isDefaultClause) && endings.at(-1) ? endings.flatMap((found) => found ?? []) : void 0;
  }
  if (isForStatement(node)) return !node.condition || isTrueLiteral(node.condition) ? [node] : void 0;
  if (!isWhileStatement(node) && !isDoStatement(node)) return void 0;
  if (isTrueLiteral(node.expression)) return [node];
  return isDoStatement(node) ? of(node.statement) : void 0;
}
function branchesOf(chain) {
  const branches = [];
  let rest = chain;
  for (; rest && isIfStatement(rest); rest = rest.elseStatement) branches.push(rest.thenStatement);
  return [...branches, rest];
}
function isLeftEarly(statement) {
  const isBreakable = (node) => isSwitchStatement(node) || isIterationStatement(node, false);
  if (!isBreakable(statement) && !isLabeledStatement(statement)) return false;
  return ownNodes(statement).filter(isBreakStatement).some(
    (jump) => isLabeledStatement(statement) ? jump.label?.text === statement.label.text : !jump.label && findAncestor(jump, isBreakable) === statement
  );
}

// transforms/never-return.ts
var REACHABLE_END = 2534;
var CAN_RETURN = skipped("can-return", "The compiler finds a path on which it returns.");
var neverReturn = {
  name: "never-return",
  propose(context) {
    const proposals = /* @__PURE__ */ new Map();
    const calls = new Calls(context, proposals);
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
};
function consider(candidate, context, calls) {
  const body = "body" in candidate ? candidate.body : void 0;
  const endings = body ? endingsOf(body, (call) => calls.judge(call, candidate) !== void 0) : [];
  if (!endings) return void 0;
  const callees = endings.filter(isCallExpression).map((call) => calls.judge(call, candidate));
  if (callees.includes("unresolved")) return leave(candidate, UNRESOLVED);
  const annotation = annotate(candidate, context, () => calls.isCalledAsStatement(candidate));
  if (!annotation) return void 0;
  const verdict = reasonToLeave(candidate, endings, context);
  if (verdict) return leave(candidate, verdict);
  if ("status" in annotation) return leave(candidate, annotation);
  const name = `\`${nameOf(candidate) ?? "default"}\``;
  const message = annotation.typesVariable ? `${name} never returns. With the type on the variable, the compiler knows that a call ends the path.` : `${name} never returns. Declaring that tells its callers and the compiler.`;
  const reason = annotation.typesVariable ? "typed-variable" : body ? "never-returns" : "noreturn-tag";
  return {
    node: candidate,
    fixes: [{ reason, message, edits: annotation.edits, changesBehavior: false, isLocal: false }],
    needs: callees.filter((callee) => typeof callee === "object"),
    whenRejected: ({ code }) => code === REACHABLE_END ? CAN_RETURN : void 0
  };
}
var never_return_default = asJscodeshiftTransform(neverReturn);

export {
  neverReturn,
  never_return_default
};
