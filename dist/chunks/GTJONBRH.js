import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  reachChangingResult,
  reachKeepingResult,
  sealedFunctionAround
} from "./2B77ZYZ2.js";
import {
  ANY_MEANING,
  FALLBACK_KEPT,
  MAY_HAVE_SITES,
  ModuleKind,
  Modules,
  NO_FIXES,
  NodeFlags,
  Shipping,
  SymbolFlags,
  SyntaxKind,
  TypeFlags,
  UsageError,
  WHOLE_MODULE,
  afterTrailingComments,
  ancestors,
  asJscodeshiftTransform,
  ast_exports,
  awaitsValueFromOutside,
  bare,
  canFail,
  chainOfEndings,
  clauseBeforeDefault,
  clausesReachingDefault,
  commonDirectory,
  commonest,
  componentVariable,
  componentVariablesIn,
  constraintOf,
  containerOf,
  contains,
  coverageHintsFor,
  declarationAround,
  declarationsOf,
  declaredNames,
  declaredResultOf,
  defaultBodyOf,
  demandsNever,
  descendants,
  describeFate,
  directivesBetween,
  directivesIn,
  enclosingFunction,
  endWithDirectives,
  existingCheck,
  fileOf,
  findAncestor,
  finiteMembers,
  fits,
  flowContainerOf,
  forbidsDeadCode,
  getCombinedNodeFlags,
  getLeadingCommentRanges,
  getNameOfDeclaration,
  hasFunctionBody,
  hasModifier,
  hasWord,
  identifiersNamed,
  implementationOf,
  importsIn,
  indentAt,
  insertion,
  isAccessExpression,
  isAmbient,
  isAnyImportSyntax,
  isAssertionExpression,
  isAssigned,
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isBlock,
  isBreakStatement,
  isCall,
  isCallExpression,
  isCallLikeExpression,
  isCallOrNewExpression,
  isCaseClause,
  isCaseOrDefaultClause,
  isChecked,
  isClassLikeDeclaration,
  isComponentPath,
  isComputedPropertyName,
  isConditionalExpression,
  isDeclarationPath,
  isDefaultClause,
  isDenoConfig,
  isEarlyExit,
  isElementAccessExpression,
  isEmptyStatement,
  isEnumDeclaration,
  isErased,
  isExportAssignment,
  isExportDeclaration,
  isExpression,
  isExpressionStatement,
  isFile,
  isFiniteFor,
  isForOfStatement,
  isFunctionDeclaration,
  isFunctionLike,
  isFunctionLikeDeclaration,
  isIdentifier,
  isIdentifierText,
  isIfStatement,
  isImportClause,
  isImportDeclaration,
  isImportOrExportSpecifier,
  isInterfaceDeclaration,
  isIterationStatement,
  isJavaScript,
  isJsxClosingElement,
  isJsxOpeningLikeElement,
  isLabeledStatement,
  isLiteralExpression,
  isLiteralTypeNode,
  isMemberName,
  isModuleBlock,
  isModuleDeclaration,
  isNamedImports,
  isNever,
  isNonNullExpression,
  isNullLiteral,
  isNumericOrStringLikeLiteral,
  isObjectLiteralElementLike,
  isObjectLiteralExpression,
  isOptionalChain,
  isParameterDeclaration,
  isParenthesizedExpression,
  isPrefixUnaryExpression,
  isPromiseOfNever,
  isPropertyAccessExpression,
  isPropertyAssignment,
  isPropertyDeclaration,
  isPropertyName,
  isPropertyNameLiteral,
  isPropertySignatureDeclaration,
  isQualifiedName,
  isReference,
  isReturnStatement,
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
  isThisExpression,
  isThrowStatement,
  isTryStatement,
  isTypeAliasDeclaration,
  isTypeLiteralNode,
  isTypeNode,
  isTypeOfExpression,
  isTypeReferenceNode,
  isUnderDirective,
  isUnit,
  isValuePosition,
  isVariableDeclaration,
  isVariableDeclarationList,
  isVariableOrParameterDeclaration,
  isVariableStatement,
  isWithin,
  isYieldExpression,
  keyOf,
  labelsOf,
  lineEnd,
  lineStart,
  lineage,
  listSome,
  mayReturnValueAt,
  memberText,
  membersOf,
  memoize,
  mentionsOf,
  nameNodeOf,
  namesOf,
  needsVisibleEnding,
  newlineAt,
  nextStatement,
  noCaseFor,
  nodeAt,
  nodesOfKind,
  nodesWithText,
  onOneLine,
  once,
  ownNodes,
  partlyHandled,
  pathOf,
  pathOnDisk,
  plural,
  quoted,
  rangeOf,
  readTextIfPossible,
  realPath,
  recountForSite,
  referableNameOf,
  referencesTo,
  relativePath,
  replacementOf,
  resolvePath,
  returnTypeAround,
  returnsValue,
  rootOf,
  satisfies,
  sharesDefault,
  siblingsOf,
  sitesIn,
  skipTrivia,
  skipped,
  startWithComments,
  startWithDirectives,
  startsLine,
  statementsOf,
  statementsWithoutBreak,
  stringOrUndefined,
  stringToToken,
  stringsIn,
  subjectAt,
  subjectsOfOperand,
  switchesOnTypeof,
  tagOf,
  targetOfAlias,
  testOf,
  throwAt,
  throwForRest,
  typeText,
  uniqueBy,
  unresolved,
  version,
  visiblyEnds,
  withProbes,
  withoutCasts,
  withoutFix,
  withoutParentheses,
  withoutSuppressionsOf
} from "./5XG3J76U.js";

// transforms/assert-never/decide/conditions.ts
var INEQUALITY = /* @__PURE__ */ new Set([SyntaxKind.ExclamationEqualsToken, SyntaxKind.ExclamationEqualsEqualsToken]);
var ABSENT = TypeFlags.Undefined | TypeFlags.Null | TypeFlags.Void;
var ALWAYS_TRUTHY = TypeFlags.Object | TypeFlags.NonPrimitive;
function doubtsPresenceOf(subject, { site, narrowing }) {
  const type = narrowing.subjects.find((found) => found.subject === subject)?.type;
  if (!type || site.conditions.length === 0) return false;
  const members = membersOf(constraintOf(type, narrowing.checker));
  const isSubject = (node) => isReference(node) && pathOf(node) === pathOf(subject);
  return site.conditions.map(bare).some((condition) => {
    if (isSubject(condition)) return members.every(({ flags }) => flags & ALWAYS_TRUTHY);
    if (!isBinaryExpression(condition) || !INEQUALITY.has(condition.operatorToken.kind)) return false;
    const sides = [condition.left, condition.right].map(bare);
    return sides.some(isSubject) && sides.some(isAbsence) && !members.some(({ flags }) => flags & ABSENT);
  });
}
function detectsFeature(subject, { site, narrowing, context }) {
  const isPartOfSubject = (node) => `${pathOf(node)}.`.startsWith(`${pathOf(subject)}.`);
  const ownTests = site.tests.filter(({ operands }) => operands.flatMap(subjectsOfOperand).some(isPartOfSubject));
  const comparesMembers = ownTests.some(
    ({ kind, operands }) => kind === "value" && !operands.map(bare).some(isAbsence)
  );
  if (ownTests.length === 0 || comparesMembers) return false;
  const checker = context.snapshot.checker(site.file);
  const tested = narrowing.subjects.find((found) => found.subject === subject)?.type;
  const symbol = isThisExpression(subject) ? void 0 : checker.getSymbolAtLocation(subject);
  const declared = symbol ? constraintOf(checker.getTypeOfSymbol(symbol), checker) : tested;
  const hasMembers = declared?.isUnionType() && (tested?.isUnionType() || declared.getNonNullableType().isUnionType());
  const lastMention = ownTests.at(-1)?.operands.flatMap(subjectsOfOperand).find((node) => pathOf(node) === pathOf(subject));
  return !hasMembers || lastMention !== void 0 && isNever(checker.getTypeAtLocation(lastMention));
}
var isAbsence = (node) => isNullLiteral(node) || isIdentifier(node) && node.text === "undefined";
var EQUALS = /* @__PURE__ */ new Set([SyntaxKind.EqualsEqualsToken, SyntaxKind.EqualsEqualsEqualsToken]);
var lacksElse = ({ node, branch }) => isIfStatement(node) && !branch;
function mayTakeElse({ tests, arms }) {
  const picksMembers = ({ node, kind }) => {
    const around = findAncestor(node.parent, (outer) => !isParenthesizedExpression(outer));
    if (around && isPrefixUnaryExpression(around)) return false;
    return isBinaryExpression(node) ? kind === "guess" || EQUALS.has(node.operatorToken.kind) : isCallExpression(node);
  };
  const last = arms.at(-1);
  const wouldTakeElse = (inner) => isIfStatement(inner) && inner.end === last?.end;
  return tests.every(picksMembers) && last !== void 0 && !ownNodes(last).some(wouldTakeElse);
}

// transforms/assert-never/decide/enums.ts
import path from "node:path";
var { SyntaxKind: SyntaxKind2 } = ast_exports;
var COMBINING_OPERATORS = /* @__PURE__ */ new Set([
  SyntaxKind2.AmpersandToken,
  SyntaxKind2.BarToken,
  SyntaxKind2.CaretToken,
  SyntaxKind2.AmpersandEqualsToken,
  SyntaxKind2.BarEqualsToken,
  SyntaxKind2.CaretEqualsToken
]);
var BIT_MAKING_OPERATORS = /* @__PURE__ */ new Set([
  ...COMBINING_OPERATORS,
  SyntaxKind2.LessThanLessThanToken,
  SyntaxKind2.AsteriskAsteriskToken,
  SyntaxKind2.AsteriskToken
]);
var isCombiningOperator = (node) => COMBINING_OPERATORS.has(node.kind);
function enumsTestedBy(site, snapshot) {
  const operands = [...labelsOf(site).slice(0, 1), ...site.tests.flatMap((test) => test.operands)];
  const members = snapshot.checker(site.file).getTypeAtLocation(operands).flatMap(membersOf);
  const declarations = members.flatMap(
    (type) => type.flags & TypeFlags.EnumLike ? snapshot.resolve(type.getSymbol()?.valueDeclaration) ?? [] : []
  );
  return [...new Set(declarations.flatMap((declaration) => findAncestor(declaration, isEnumDeclaration) ?? []))];
}
var answersByGroup = /* @__PURE__ */ new WeakMap();
function signOfFlags(declaration, snapshot) {
  const answers = answersByGroup.get(snapshot.group) ?? /* @__PURE__ */ new Map();
  answersByGroup.set(snapshot.group, answers);
  if (!answers.has(declaration)) answers.set(declaration, findSignOfFlags(declaration, snapshot));
  return answers.get(declaration);
}
function findSignOfFlags(declaration, snapshot) {
  const checker = snapshot.checker(fileOf(declaration));
  const values = snapshot.group.host.api.batch(
    ...[...declaration.members].map((member) => checker.getConstantValue.gen(member))
  );
  if (values.every((value) => typeof value === "string")) return void 0;
  const computesBits = [...descendants(declaration)].some(
    (node) => isBinaryExpression(node) && BIT_MAKING_OPERATORS.has(node.operatorToken.kind)
  );
  if (computesBits || isNumberedLikeFlags(values)) return "their values suggest";
  const combination = findCombination(declaration, snapshot);
  return combination && `they are in ${path.basename(pathOnDisk(fileOf(combination)))}`;
}
function isNumberedLikeFlags(values) {
  const has = (value) => values.includes(value);
  const counts = has(3) && (has(5) || !values.some((value) => Number(value) > 4));
  return has(1) && has(2) && has(4) && !counts;
}
function findCombination(declaration, snapshot) {
  const names = [declaration, ...declaration.members].flatMap(
    ({ name }) => isComputedPropertyName(name) ? [] : name.text
  );
  const mentionsEnum = (text) => names.some((name) => hasWord(text, name));
  snapshot.group.requireFilesWhere(mentionsEnum);
  const files = snapshot.files.filter((file) => mentionsEnum(snapshot.text(file)));
  snapshot.prepareTrees(files);
  const operations = files.flatMap(
    (file) => nodesWithText(snapshot.tree(file), /(?<![&|])[&|^](?![&|])/g, isCombiningOperator).map(({ parent }) => parent)
  ).filter(isBinaryExpression);
  const operandTypes = snapshot.group.host.api.batch(
    ...operations.map(
      ({ left, right }) => snapshot.checker(fileOf(left)).getTypeAtLocation.gen([withoutCasts(left), withoutCasts(right)])
    )
  );
  const belongsToEnum = (type) => isValueOf(declaration, type, snapshot);
  const index = operandTypes.findIndex(
    (types) => types.every(belongsToEnum) || types.some((type) => !type.isUnionType() && belongsToEnum(type))
  );
  return operations[index];
}
function isValueOf(declaration, type, snapshot) {
  const symbol = membersOf(type).find(({ flags }) => flags & TypeFlags.EnumLike)?.getSymbol();
  const found = symbol?.valueDeclaration;
  if (!found || snapshot.group.fileAt(found.path) !== fileOf(declaration)) return false;
  const owner = found.kind === SyntaxKind2.EnumMember ? symbol.getParent() : symbol;
  return owner?.name === declaration.name.text;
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
  if (root === node && !inheritsTrueType(node, snapshot)) return false;
  if (componentVariable(root, snapshot)) return hasDeclaredType(node, checker);
  const earlier = mentionsBefore(node, place, snapshot);
  const [first] = earlier;
  if (!first) return true;
  const symbol = isThisExpression(node) ? void 0 : checker.getSymbolAtLocation(node);
  if (symbol && isDeclaredType(node, checker.getTypeOfSymbol(symbol), checker)) return true;
  if (!earlier.every((mention) => narrowsExactly(mention, checker))) return false;
  const assigned = earlier.flatMap(
    ({ parent }) => isBinaryExpression(parent) && isAssigned(parent.left) ? parent.right : []
  );
  if (!assigned.every((value) => isMadeOfTrueTypes(value, snapshot))) return false;
  if (isThisExpression(node) || isIdentifier(node) && isFixed(node, snapshot)) return true;
  return flowContainerOf(first) === flowContainerOf(place) && !hasEffectBetween(first, place);
}
function inheritsTrueType(name, snapshot) {
  const variable = variableOf(name, snapshot);
  if (!variable || !isVariableDeclaration(variable) || variable.type || !variable.initializer) return true;
  return variable.end > name.pos || isMadeOfTrueTypes(variable.initializer, snapshot);
}
function variableOf(name, snapshot) {
  const symbol = isIdentifier(name) ? snapshot.checker(fileOf(name)).getResolvedSymbol(name) : void 0;
  const declaration = snapshot.resolve(symbol?.getExportSymbol().valueDeclaration);
  return declaration && findAncestor(declaration, isVariableOrParameterDeclaration);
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
function mentionsBefore(reference, place, snapshot) {
  const [root, path7] = [rootOf(reference), pathOf(reference)];
  const variable = variableOf(root, snapshot);
  const isLocal = variable !== void 0 && fileOf(variable) === fileOf(root);
  const start = isLocal ? variable.end : isThisExpression(root) ? flowContainerOf(place).pos : 0;
  const roots = isIdentifier(root) ? mentionsOf(root, snapshot) : nodesOfKind(root.getSourceFile(), isThisExpression);
  return roots.filter((other) => start <= other.pos && other.end <= place.getStart()).flatMap((other) => lineage(other).find((node) => isReference(node) && pathOf(node) === path7) ?? []);
}
function narrowsExactly(mention, checker) {
  const { parent } = mention;
  if (isAccessExpression(parent) || isParenthesizedExpression(parent) || isNonNullExpression(parent)) {
    return parent.expression !== mention || narrowsExactly(parent, checker);
  }
  if (isCallExpression(parent)) return !checker.getTypePredicateOfSignature(checker.getResolvedSignature(parent));
  if (isTypeOfExpression(parent)) {
    const comparison = parent.parent;
    const asksForPrimitive = isBinaryExpression(comparison) && [comparison.left, comparison.right].some(
      (side) => isStringLiteralLikeNode(side) && side.text !== "object" && side.text !== "function"
    );
    return asksForPrimitive || isPrimitive(checker.getTypeAtLocation(mention), checker);
  }
  const { InKeyword, InstanceOfKeyword } = SyntaxKind;
  return !isBinaryExpression(parent) || ![InKeyword, InstanceOfKeyword].includes(parent.operatorToken.kind);
}
function isFixed(variable, snapshot) {
  const checker = snapshot.checker(fileOf(variable));
  const symbol = targetOfAlias(checker.getSymbolAtLocation(variable), checker);
  const declaration = snapshot.resolve(symbol?.valueDeclaration);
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
var OPAQUE_TEST = skipped("opaque-test", "A test that the compiler cannot read may handle the rest.");
var PRESENCE_TEST = skipped(
  "presence-test",
  "It tests whether a value is there, though by its type it always is. The last branch is for the missing value."
);
var FEATURE_TEST = skipped(
  "feature-test",
  "It tests what a value can do, and not which member of a union it is. There is no member to forget."
);
var UNREACHABLE = skipped("unreachable", "The compiler sees no path to it.");
var NARROWED_IN_COMPONENT = skipped(
  "narrowed-in-component",
  "Markup or a parent may give it a value that its script does not show."
);
var CAST_NEEDED = skipped("cast-needed", "The check does not compile without its cast.");
function needsThrow(why) {
  return skipped("needs-throw", `A guard alone would not compile or would widen a type, and ${why}.`);
}
function sharedDefault(gap) {
  return skipped("shared-default", `The default shares its code with a case. ${gap ?? ""}`.trimEnd());
}
function notExhaustive(message) {
  return skipped("not-exhaustive", message);
}
var COMPLETION = {
  wouldClose: "--complete would close it.",
  tooMany: (left, limit) => `That leaves ${left}, too many for --complete, whose limit is ${limit}. --complete-limit raises it.`,
  toolTooOld: ({ message }) => `--complete cannot close it. ${message}`,
  onlyMember: "--complete leaves it, because a type of one member is not worth a `const`.",
  noRoom: "--complete leaves it, because its subject needs a `const`, and none can stand there.",
  mustNotName: (member, description) => `--complete leaves it, because it would have to name ${member}, which is ${description}.`,
  doesNotCompile: (error) => `--complete leaves it, because its fix does not compile: ${error}`
};
var addCases = ({ members }) => `Add the missing ${members.length === 1 ? "case" : "cases"}`;
function forgotten(gap, pin, site) {
  const marking = pin === void 0 ? "`// never-codemod-ignore` above the tests" : `\`${pin}\` before it`;
  const fate = throwAt(site);
  const message = `${noCaseFor(gap.subject, gap.members)}, so ${describeFate(fate, gap.members.length)}. ${addCases(gap)}. If the throw is deliberate, put ${marking}.`;
  return { status: "problem", reason: "missing-members", message, members: gap.members, fate };
}
function castHides(gap) {
  const message = `${noCaseFor(gap.subject, gap.members)}, and a cast to never hides that. ${addCases(gap)}, and remove the cast.`;
  return { status: "problem", reason: "cast-hides-members", message, members: gap.members };
}
function refused(gap, site) {
  return {
    ...skipped(
      "refuses-members",
      `${noCaseFor(gap.subject, gap.members)}, so ${describeFate(throwAt(site), gap.members.length)}. That looks deliberate.`
    ),
    members: gap.members
  };
}
function gapNamed(reason, remedy, { subject, labels, looksForgotten }) {
  const warning = looksForgotten ? " The throw that follows now counts as deliberate. If a case was forgotten, add it instead." : "";
  const message = `${noCaseFor(subject, labels)}, and a new member would go unnoticed too. ${remedy}, which changes nothing at run time.${warning}`;
  return { reason, message, changesBehavior: false };
}
var casesListed = (gap) => gapNamed("cases-listed", "List the rest", gap);
var defaultPinned = (gap) => gapNamed("default-pinned", "Say which members reach the default", gap);
function casesAdded(labels) {
  const cases = labels.length === 1 ? "a case that throws until it is written" : "cases that throw until they are written";
  return { reason: "cases-added", message: `Add ${cases}: ${listSome(labels, 8)}.`, changesBehavior: true };
}
function throwMeant(labels, site) {
  const message = `Say that the ${site.branch && isSwitchStatement(site.node) ? "default" : "throw"} is meant for ${listSome(labels, 8)}.`;
  return { reason: "default-pinned", message, changesBehavior: false };
}
function wordingsFor(subject) {
  const unchecked = `\`${subject}\` is not checked for a forgotten case. Add a check for \`never\`.`;
  const same = (reason, rest) => ({
    reason,
    message: `${unchecked} ${rest}`,
    changesBehavior: false
  });
  const changed = (reason, rest) => ({
    reason,
    message: `${unchecked} ${rest}`,
    changesBehavior: true
  });
  return {
    guardAdded: same("guard-added", "It does nothing at run time."),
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
      message: `The cast to \`never\` would hide a forgotten case of \`${subject}\`. Remove the cast.`,
      changesBehavior: false
    }
  };
}

// transforms/assert-never/decide/evidence.ts
var MAY_HAVE_CHANGED = "an earlier narrowing of the subject may not hold";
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
function mayChangeBeforeDefault(subject, site, { fallsIntoDefault }, snapshot) {
  const falling = sharesDefault(site, fallsIntoDefault) ? clausesReachingDefault(site).slice(0, -1) : [];
  const onTheWay = [...labelsOf(site), ...falling];
  const assigned = onTheWay.flatMap(ownNodes).filter((node) => isReference(node) && isAssigned(node));
  if (assigned.some((target) => isPartOf(target, subject))) return true;
  if (!isAccessExpression(subject) || assigned.length === 0 && !onTheWay.some(runsCode)) return false;
  const owner = bare(subject.expression);
  return !isThisExpression(owner) && !(isIdentifier(owner) && isFixed(owner, snapshot));
}
function hasStrictNullChecks(snapshot, file) {
  const { strictNullChecks, strict = true } = snapshot.optionsOf(file);
  return strictNullChecks ?? strict;
}
function doubtAbout(subject, site, snapshot) {
  const checker = snapshot.checker(site.file);
  if (!hasStrictNullChecks(snapshot, site.file)) return "without strictNullChecks undefined may arrive";
  const relevant = site.tests.filter(
    (test) => site.conditions.length === 0 || mentions(test, subject) || runsCode(test.node)
  );
  if (!relevant.every((test) => isExact(test.node, checker))) return "a valid value can fail such a test";
  const [sign] = enumsTestedBy({ ...site, tests: relevant }, snapshot).flatMap(
    (tested) => signOfFlags(tested, snapshot) ?? []
  );
  if (sign !== void 0) return `members of the enum can be combined, as ${sign}`;
  if (site.needsConst) {
    const value = isAwaitExpression(subject) ? subject.expression : subject;
    return isCallExpression(value) || isAccessExpression(value) ? void 0 : "the subject has no declared type";
  }
  if (componentVariable(rootOf(subject), snapshot)) {
    return inheritsTrueType(rootOf(subject), snapshot) ? void 0 : MAY_HAVE_CHANGED;
  }
  const references = relevant.flatMap(({ operands }) => operands.flatMap(subjectsOfOperand)).filter((other) => isPartOf(subject, other));
  return uniqueBy([subject, ...references], pathOf).every((reference) => hasTrueType(reference, site.node, snapshot)) ? void 0 : MAY_HAVE_CHANGED;
}
var isPartOf = (whole, part) => `${pathOf(part)}.`.startsWith(`${pathOf(whole)}.`);
function mentions({ operands }, subject) {
  const root = rootOf(subject).getText();
  return operands.some(
    (operand) => [...descendants(operand)].some((node) => node.kind === rootOf(subject).kind && node.getText() === root)
  );
}

// transforms/assert-never/decide/coverage.ts
function coverageOfChecked(found, snapshot) {
  const switches = found.flatMap(({ site, check }) => {
    const tested = site.conditions.length === 0 ? site.subjects.at(-1) : void 0;
    return tested && check ? { site, check, tested, checker: snapshot.checker(site.file) } : [];
  });
  const types = snapshot.group.host.api.batch(
    ...switches.map(({ tested, checker }) => checker.getTypeAtLocation.gen([tested]))
  );
  return new Map(
    switches.map(({ site, check, checker }, index) => {
      const [type] = types[index] ?? [];
      const isCounted = type !== void 0 && isFiniteFor(constraintOf(type, checker), site);
      return [site, isCounted ? { isChecked: canFail(check, snapshot) } : void 0];
    })
  );
}
function coverageOfProbed(site, check, narrowing, snapshot) {
  if (!finiteMembers(site, narrowing.subjects)) return void 0;
  if (check) return { isChecked: canFail(check, snapshot) };
  if (!isChecked(snapshot, site.file)) return { isChecked: false };
  const opensPath = !site.branch && narrowing.exhausted !== void 0 && narrowing.isReachable;
  return { isChecked: opensPath && (wouldEndWithoutValue(site, snapshot) || wouldSkipAssignment(site, snapshot)) };
}
var hasFlag = (type, flags) => membersOf(type).some((member) => member.flags & flags);
function wouldEndWithoutValue({ node, arms, file }, snapshot) {
  const owner = enclosingFunction(node);
  if (!owner || owner.asteriskToken || !isLastInFunction(node)) return false;
  const { noImplicitReturns } = snapshot.optionsOf(file);
  if (!owner.type && !(noImplicitReturns && returnsValue(arms))) return false;
  const checker = snapshot.checker(file);
  const returned = returnTypeAround(checker, node);
  const isAsync = hasModifier(owner, SyntaxKind.AsyncKeyword);
  const result = returned && isAsync ? checker.getAwaitedType(returned) : returned;
  if (!result || hasFlag(result, TypeFlags.Void) || result.flags & (TypeFlags.Any | TypeFlags.Undefined)) return false;
  return noImplicitReturns === true || refusesUndefined(result, file, snapshot);
}
function refusesUndefined(type, file, snapshot) {
  const accepting = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.Undefined;
  return hasStrictNullChecks(snapshot, file) && !hasFlag(type, accepting);
}
function isLastInFunction(statement) {
  const { parent } = statement;
  if (isFunctionLikeDeclaration(parent)) return true;
  const next = nextStatement(statement);
  if (isCaseOrDefaultClause(parent)) {
    const outer = parent.parent.parent;
    const isLastClause = isSwitchStatement(outer) && outer.caseBlock.clauses.at(-1) === parent;
    return (next ? isBreakStatement(next) && !next.label : isLastClause) && isLastInFunction(outer);
  }
  return !next && !isIterationStatement(parent, false) && !isSourceFile(parent) && isLastInFunction(parent);
}
function wouldSkipAssignment({ node, file }, snapshot) {
  const namesIn = (root) => ownNodes(root).filter(isIdentifier).filter((name) => !isPropertyName(name));
  const assigned = new Set(namesIn(node).flatMap((name) => isAssigned(name) ? name.text : []));
  if (assigned.size === 0) return false;
  const names = namesIn(enclosingFunction(node)?.body ?? node.getSourceFile());
  return [...assigned].some((text) => {
    const mentions2 = names.filter((name) => name.text === text);
    const declaration = mentions2.findLast(({ end }) => end <= node.pos)?.parent;
    const nextUse = mentions2.find(({ pos }) => pos >= node.end);
    if (!declaration || !isVariableDeclaration(declaration) || !nextUse || isAssigned(nextUse)) return false;
    const { type, initializer, exclamationToken } = declaration;
    if (!type || initializer || exclamationToken) return false;
    return refusesUndefined(snapshot.checker(file).getTypeFromTypeNode(type), file, snapshot);
  });
}

// transforms/assert-never/write/chains.ts
function addElse({ file, node, arms }, statement, style) {
  const { text } = node.getSourceFile();
  const arm = arms.at(-1) ?? node;
  const newline = newlineAt(text, arm.end);
  const indent = indentAt(text, node.getStart());
  const code = (own) => statement(own, newline) + style.semicolon;
  const end = afterTrailingComments(text, arm.end);
  const endsLine = end === lineEnd(text, end);
  if (isEarlyExit(node) && siblingsOf(node).length > 0 && endsLine && startsLine(text, node.getStart())) {
    return [insertion(file, end, newline + indent + code(indent))];
  }
  const isElseOnOwnLine = startsLine(text, skipTrivia(text, arms.at(-2)?.end ?? 0));
  const first = statementsOf(arm)[0] ?? arm;
  const inner = startsLine(text, first.getStart()) && first !== arm ? indentAt(text, first.getStart()) : indent + style.indent;
  if (isBlock(arm)) {
    const open = startsLine(text, arm.getStart()) ? `${newline}${indent}{` : " {";
    const body2 = onOneLine(text, arm.getStart(), arm.end) ? ` ${code()} }` : `${newline}${inner}${code(inner)}${newline}${indent}}`;
    return [
      isElseOnOwnLine && endsLine ? insertion(file, end, `${newline}${indent}else${open}${body2}`) : insertion(file, arm.end, ` else${open}${body2}`)
    ];
  }
  const body = startsLine(text, arm.getStart()) ? newline + inner + code(inner) : ` ${code()}`;
  if (isElseOnOwnLine && endsLine) return [insertion(file, end, `${newline}${indent}else${body}`)];
  return [
    insertion(
      file,
      arm.end,
      `${/[;}]/.test(text.charAt(arm.end - 1)) ? "" : ";"} else ${statement(void 0, newline)}${endsLine ? style.semicolon : ";"}`
    )
  ];
}
function bracesForArms({ file, node, arms }, style) {
  if (arms.some(isBlock)) return [];
  const { text } = node.getSourceFile();
  return arms.flatMap((arm) => {
    const [start, nextElse] = [arm.getStart(), skipTrivia(text, arm.end)];
    const isSpread = startsLine(text, nextElse) && !isUnderDirective(arm);
    if (isSpread && startsLine(text, start)) return [insertion(file, arm.pos, " {"), insertion(file, nextElse, "} ")];
    if (!isSpread || !onOneLine(text, start, arm.end)) {
      return [insertion(file, start, "{ "), insertion(file, arm.end, " }")];
    }
    return [
      insertion(file, start, `{${newlineAt(text, start)}${indentAt(text, nextElse)}${style.indent}`),
      insertion(file, nextElse, "} ")
    ];
  });
}

// transforms/assert-never/write/layout.ts
function idleClause(labels) {
  return labels.length > 0 ? [{ heads: labels.map((label) => `case ${label}:`), statement: () => "break" }] : [];
}
function insertBefore(next, statement, style) {
  const { text, fileName: file } = next.getSourceFile();
  const start = Math.min(startWithComments(next), startOfLeadingDirectives(next));
  const newline = newlineAt(text, start);
  const hints = coverageHintsFor(next, start);
  if (!startsLine(text, start)) {
    return insertion(file, start, `${inlineHints(hints)}${statement(void 0, newline)}; `);
  }
  const indent = indentAt(text, start);
  const code = statement(indent, newline) + style.semicolon;
  const separator = CONTINUES_STATEMENT.test(code) && mayRunOn(next) ? ";" : "";
  return insertion(file, start, [...hints, separator + code, ""].join(newline + indent));
}
var CONTINUES_STATEMENT = /^[([`<+\-/*]/;
function mayRunOn(next) {
  const tree = next.getSourceFile();
  const isFirst = siblingsOf(next)[0] === next;
  return !isFirst && tree.text[next.pos - 1] !== ";" && !isBlock(nodeAt(tree, next.pos - 1));
}
function startOfLeadingDirectives(statement) {
  const above = directivesBetween(statement.getSourceFile(), statement.pos, statement.getStart());
  return above.find(({ kind }) => kind === "next-line" || kind === "coverage")?.start ?? statement.getStart();
}
function inlineHints(hints) {
  return hints.map((hint) => hint.startsWith("//") ? `/*${hint.slice(2)} */ ` : `${hint} `).join("");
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
    if (isIfStatement(this.#site.node)) return addElse(this.#site, statement, this.#style);
    const end = this.#text.slice(0, this.#site.node.end - 1).trimEnd().length;
    return this.#addClauses([...idleClause(labels), { heads: ["default:"], statement }], closing, end);
  }
  /** Adds clauses before the default, or else after the last case. */
  addCases(added, closing = "nothing") {
    const last = clauseBeforeDefault(this.#site);
    return last && added.length > 0 ? this.#addClauses(added, closing, afterTrailingComments(this.#text, last.end)) : [];
  }
  /** Adds clauses at a position, with the braces, blank lines and indentation of the others. */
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
      return isIfStatement(branch.parent) ? [...bracesForArms(this.#site, this.#style), ...this.#wrapInBlock(branch, statement)] : [insertBefore(branch, statement, this.#style)];
    }
    if (!first) return [this.#append(branch, statement)];
    const opening = container.statements.pos;
    if (onOneLine(text, opening, first.getStart())) {
      const hints = inlineHints(coverageHintsFor(first, opening));
      return [this.#insert(startOfLeadingDirectives(first), `${hints}${statement(void 0, this.#newline)}; `)];
    }
    const labelEnd = afterTrailingComments(text, opening);
    const onLabel = directivesBetween(first.getSourceFile(), opening, labelEnd);
    const position = onLabel.some(({ kind }) => kind === "next-line") ? opening : labelEnd;
    const repeated = onLabel.filter((hint) => position === labelEnd && /ignore next(?! \d)/.test(hint.text));
    const indent = indentAt(text, first.getStart());
    const nextToken = skipTrivia(text, opening);
    const needsSemicolon = CONTINUES_STATEMENT.test(text.charAt(nextToken));
    const code = statement(indent, this.#newline) + (needsSemicolon ? ";" : this.#style.semicolon);
    const lines = [...coverageHintsFor(first, position), code, ...repeated.map((hint) => hint.text)];
    return [this.#insert(position, lines.map((line) => this.#newline + indent + line).join(""))];
  }
  /** Puts a statement in place of all that the branch does, and of the directives that told linters to allow it. */
  replace(branch, statement) {
    const statements = statementsOf(branch);
    const [first, last] = [statements[0], statements.at(-1)];
    if (!first || !last) return [this.#append(branch, statement)];
    const start = startsLine(this.#text, startWithDirectives(first)) ? startWithDirectives(first) : first.getStart();
    const end = endWithDirectives(last);
    const indent = startsLine(this.#text, start) ? indentAt(this.#text, start) : void 0;
    const semicolon = this.#text[last.end - 1] === ";" ? ";" : this.#semicolonAt(last.end);
    return [{ file: this.#site.file, start, end, text: statement(indent, this.#newline) + semicolon }];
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
      const indent = indentAt(text, start);
      const hints = coverageHintsFor(lone, lone.pos).map((hint) => this.#newline + indent + hint);
      return [this.#insert(lone.pos, ` {${hints.join("")}${this.#line(indent, statement)}`), close(lone.end)];
    }
    if (isUnderDirective(lone) || !startsLine(text, this.#site.node.getStart()) || !onOneLine(text, start, lone.end) || !this.#endsLine(afterTrailingComments(text, lone.end))) {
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
var STARTS_DECLARATION = /* @__PURE__ */ new Set([
  "type",
  "interface",
  "module",
  "namespace",
  "declare",
  "abstract",
  "using",
  "accessor",
  "let",
  "await",
  "yield",
  "public",
  "protected",
  "private",
  "static",
  "readonly",
  ...FOREIGN_KEYWORDS
]);
function claim(subject, types, file, style) {
  const union = types.join(" | ");
  if (isJavaScript(file)) {
    return () => style.semicolon ? satisfies(subject, union, file) : `void (${satisfies(subject, union, file)})`;
  }
  const isTuple = STARTS_DECLARATION.has(subject);
  return (indent, newline) => {
    const separator = indent !== void 0 && !style.semicolon ? ";" : "";
    const head = isTuple ? `${separator}[${subject}] satisfies [` : `${subject} satisfies`;
    const flat = isTuple ? `${head}${union}]` : `${head} ${union}`;
    if (indent === void 0 || types.length < 2 || fits(indent + flat + style.semicolon, style)) return flat;
    const inner = indent + style.indent;
    const tupleComma = style.isPrettier2 ? style.trailingComma : style.trailingListComma;
    const after = isTuple ? tupleComma : style.semicolon;
    const isJoined = (isTuple || style.joinsUnions) && fits(inner + union + after, style);
    const lines = [head, ...isJoined ? [inner + union] : types.map((type) => `${inner}| ${type}`)].join(newline);
    return isTuple ? `${lines}${after}${newline}${indent}]` : lines;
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
  const written = !isName && tag && isElementAccessExpression(tag) ? tag.argumentExpression.getText() : key;
  const isOptional = tag !== void 0 && isOptionalChain(tag);
  const access = isName ? `.${key}` : `[${written}]`;
  if (isJavaScript(file)) return `String(Object(${check})${access})`;
  return isOptional ? `String((${check} as { ${written}: unknown } | undefined)?${isName ? "" : "."}${access})` : `String((${check} as { ${written}: unknown })${access})`;
}
function selfContainedThrow(shown, style) {
  return call("throw new Error", `\`Unexpected value: \${${shown}}\``, style);
}

// transforms/assert-never/write/constants.ts
var statementOf = ({ node }) => lineage(node).find(({ parent }) => !isLabeledStatement(parent)) ?? node;
function hasRoomForConstant(site, subject) {
  const statement = statementOf(site);
  const { parent } = statement;
  if (isLabeledStatement(statement) && statement.label.text === "$") return false;
  if (isUnderDirective(subject)) return false;
  if (!isSourceFile(parent)) return isBlock(parent) || isModuleBlock(parent);
  return parent.externalModuleIndicator !== void 0 && !isStandIn(site.file);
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
    const replaced = switchesOnTypeof(site) ? value : site.node.expression;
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

// transforms/assert-never/write/plain-throw.ts
function asPlainThrow(statement, checker) {
  if (!statement || !isThrowStatement(statement)) return void 0;
  const error = statement.expression;
  if (!isCallOrNewExpression(error) || error.expression.getText() !== "Error") return void 0;
  const [message, ...others] = error.arguments ?? [];
  if (others.length > 0 || message && isSpreadElement(message)) return void 0;
  const { text } = statement.getSourceFile();
  const { start, end } = message ? rangeOf(message) : { start: statement.end, end: statement.end };
  const hasComment = (text.slice(statement.getStart(), start) + text.slice(end, statement.end)).includes("/");
  const declarations = checker.getSymbolAtLocation(error.expression)?.declarations ?? [];
  const isBuiltIn = declarations.some(({ path: path7 }) => path7.endsWith("/lib.es5.d.ts"));
  return isBuiltIn && !hasComment ? { statement, error, message } : void 0;
}
function mentionsOnly(message, paths) {
  const allowed = [...paths, "String", "JSON"];
  const isName = (node) => isIdentifier(node) || isThisExpression(node) || isPropertyAccessExpression(node);
  return [...descendants(message, (node) => !isName(node) && !isTypeNode(node))].filter((node) => isName(node) && !(isPropertyAccessExpression(node.parent) && node.parent === message)).map((node) => pathOf(withoutCasts(node))).every((path7) => allowed.some((own) => path7 === own || path7.startsWith(`${own}.`)));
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
var DEFAULT_RULES = ["default-case", "useDefaultSwitchClause"];
var MEMBER_RULES = ["switch-exhaustiveness-check", "useExhaustiveSwitchCases"];
var FixBuilder = class {
  #site;
  #subject;
  #closing;
  #style;
  #layout;
  #effects;
  constructor(site, subject, closing, context) {
    this.#site = site;
    this.#subject = subject;
    this.#closing = closing;
    this.#style = context.style(site.file);
    this.#layout = new Layout(site, this.#style);
    this.#effects = new Effects(site, context);
  }
  /** Before the default, each of the labels gets a case that does nothing. */
  guard(wording, labels = []) {
    const { branch } = this.#site;
    const statement = this.#claim(["never"]);
    const edits = branch ? [...this.#layout.addCases(idleClause(labels)), ...this.#layout.prepend(branch, statement)] : this.#layout.addDefault(statement, this.#closing, labels);
    if (labels.length > 0) return this.#fix(wording, NO_EFFECT, edits, MEMBER_RULES);
    return this.#fix(wording, branch ? NO_EFFECT : this.#effects.ofNewPath(), edits);
  }
  /** Says which members the code of a default serves. Without such code, it adds a default that holds only the pin. */
  pin(wording, landing, types) {
    const statement = this.#claim(types);
    const edits = landing ? this.#layout.prepend(landing, statement) : this.#layout.addDefault(statement, this.#closing);
    return this.#fix(wording, NO_EFFECT, edits);
  }
  /** Each label gets a case that throws, until somebody writes it. */
  unwrittenCases(wording, labels) {
    const clauses = labels.map((label) => ({
      heads: [`case ${label}:`],
      statement: call(
        "throw new Error",
        quoted(`Not implemented: ${label.replace(/^["']|["']$/g, "")}`, this.#style),
        this.#style
      )
    }));
    const edits = this.#layout.addCases(clauses, this.#closing);
    return { ...wording, ...this.#effects.ofNewPath(), edits };
  }
  /** The helper in place of the whole branch, or of its plain throw if that has a message to pass on. */
  helperCalls(helper, wording, passing) {
    const subject = this.#subject.text;
    return this.#waysToCall().map((way) => {
      const callee = way === "returned" ? `return ${helper.callee}` : helper.callee;
      const edits = passing?.message ? [
        ...this.#removalsBefore(passing),
        ...callAroundMessage(passing, passing.message, callee, subject, this.#style)
      ] : this.#becomes(call(callee, subject, this.#style));
      return {
        ...this.#fix(wording, this.#effects.ofEnding(), [...edits, ...helper.edits]),
        searchAgainIn: way === "statement" ? helper.constantIn : void 0
      };
    });
  }
  selfContainedThrow(wording) {
    const shown = shownPart(this.#subject.text, this.#site, tagOf(this.#site, this.#subject.node));
    return this.#fix(wording, this.#effects.ofEnding(), this.#becomes(selfContainedThrow(shown, this.#style)));
  }
  /** Best first. There is none where linters have to see the path end, and the function returns no value. */
  #waysToCall() {
    const { node, arms, branch } = this.#site;
    const last = branch && visiblyEnds(branch) ? statementsOf(branch).at(-1) : void 0;
    const mustEnd = last !== void 0 && needsVisibleEnding(last);
    if (!mayReturnValueAt(node)) return mustEnd ? [] : ["statement"];
    return mustEnd || returnsValue(arms) ? ["returned"] : ["statement", "returned"];
  }
  #claim(types) {
    return claim(this.#subject.text, types, this.#site.file, this.#style);
  }
  /** Adds what every fix may need: the subject's `const`, and corrections to directive comments. */
  #fix(wording, effect, own, obeyedRules = []) {
    const { node, branch } = this.#site;
    const constant = this.#subject.edits;
    const suppressions = withoutSuppressionsOf([...obeyedRules, ...branch ? [] : DEFAULT_RULES], node);
    const edits = [...constant, ...own, ...suppressions];
    const reach = constant.length > 0 ? this.#effects.ofNewPath() : {};
    return { ...wording, ...effect, ...reach, edits: [...edits, ...recountForSite(node, branch, edits)] };
  }
  #becomes(statement) {
    const { branch } = this.#site;
    return branch ? this.#layout.replace(branch, statement) : this.#layout.addDefault(statement, this.#closing);
  }
  /** An inline check before the throw has done its service. */
  #removalsBefore({ statement }) {
    const { branch, file } = this.#site;
    const [first] = branch ? statementsOf(branch) : [];
    return first && first !== statement ? [{ file, start: startWithDirectives(first), end: startWithComments(statement), text: "" }] : [];
  }
};
var NO_EFFECT = { isLocal: true };
var Effects = class {
  #site;
  #context;
  #keepingResult = once(() => reachKeepingResult(this.#site.node, this.#context.snapshot));
  constructor(site, context) {
    this.#site = site;
    this.#context = context;
  }
  /** For a new default that runs on into the code after its switch, where the compiler saw no path before. */
  ofNewPath() {
    const { node } = this.#site;
    return isInferredVoid(enclosingFunction(node)) ? { isLocal: sealedFunctionAround(node) !== void 0 } : this.#keepingResult();
  }
  /** For a branch that comes to end in a throw or in the helper's call. */
  ofEnding() {
    if (this.#context.settings.defaults === "throw") {
      return { ...reachChangingResult(this.#site.node), altersFlow: true };
    }
    return { ...this.#keepingResult(), altersFlow: this.#closesLastWayOut() };
  }
  /** Whether the function could return only through the missing default, so that never-return should look again. */
  #closesLastWayOut() {
    const { node, branch, file } = this.#site;
    const isWayOut = (inner) => isReturnStatement(inner) && (!inner.expression || ![...descendants(inner)].some(isCallExpression));
    if (branch || enclosingFunction(node)?.type || ownNodes(node).some(isWayOut)) return false;
    const checker = this.#context.snapshot.checker(file);
    const result = returnTypeAround(checker, node);
    return result !== void 0 && (isNever(result) || isPromiseOfNever(result, checker));
  }
};
function isInferredVoid(owner) {
  if (!owner?.body || owner.asteriskToken) return false;
  return (isFunctionDeclaration(owner) || isClassLikeDeclaration(owner.parent)) && !returnsValue([owner.body]);
}

// src/switches/declaration-order.ts
var MOST_VISITED = 200;
function declarationOrder(tested, snapshot) {
  const order = /* @__PURE__ */ new Map();
  const visited = /* @__PURE__ */ new Set();
  const note = (text) => {
    if (!order.has(text)) order.set(text, order.size);
  };
  const follow = (name, tag) => {
    for (const declaration of visited.size > MOST_VISITED ? [] : declarationsOf(name, snapshot)) {
      if (visited.has(declaration)) continue;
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

// transforms/assert-never/decide/unnameable.ts
var PLACEHOLDERS = /* @__PURE__ */ new Set(["%future added value", "%other"]);
function unnameableAmong(members, checker, snapshot) {
  const placeholder = members.find((member2) => member2.isStringLiteralType() && PLACEHOLDERS.has(member2.value));
  if (placeholder) return { member: placeholder, description: "a placeholder for future values" };
  const { api } = snapshot.group.host;
  const named = members.filter(({ flags }) => flags & TypeFlags.EnumLike);
  const symbols = api.batch(...named.map((member2) => member2.getSymbol.gen())).filter((symbol) => symbol !== void 0);
  const [deprecated] = deprecatedAmong(symbols, checker, snapshot);
  const member = deprecated && named.find((candidate) => candidate.getSymbol() === deprecated);
  return member && { member, description: "deprecated" };
}
function deprecatedAmong(symbols, checker, snapshot) {
  const tags = snapshot.group.host.api.batch(...symbols.map((symbol) => checker.getJsDocTagsOfSymbol.gen(symbol)));
  return symbols.filter((_, index) => tags[index]?.some(({ name }) => name === "deprecated"));
}

// transforms/assert-never/write/members.ts
function spellMembers(members, ownChecker, tested, site, context) {
  const fileStyle = context.style(site.file);
  if (switchesOnTypeof(site)) return spellKinds(members, ownChecker, fileStyle);
  const style = { ...fileStyle, quote: labelsOf(site).find(isStringLiteral)?.getText()[0] ?? fileStyle.quote };
  const containers = containersOf(site, context.snapshot);
  const unordered = members.map(
    (member) => containers.flatMap((container) => spellThrough(container, member, style) ?? [])[0] ?? spellAlone(member, ownChecker, style)
  );
  const spellings = inDeclaredOrder(unordered, tested, context.snapshot);
  const types = spellings.map(({ type }) => type);
  const queries = spellings.map(({ label, type, rank }) => rank === void 0 ? type : `typeof ${label}`);
  const strings = spellings.map(
    ({ member, type, rank }) => rank === void 0 && member.isStringLiteralType() ? quoted(member.value, style) : type
  );
  return {
    labels: spellings.map(({ label }) => label),
    // A name that only types use may not exist at run time, and reading it would bring its import to life.
    mayBeCases: spellings.every(({ member, rank }) => rank !== void 0 || !(member.flags & NAMED)),
    typeLists: uniqueBy([types, queries, strings], String)
  };
}
var NAMED = TypeFlags.EnumLike | TypeFlags.UniqueESSymbol;
function containersOf(site, snapshot) {
  const checker = snapshot.checker(site.file);
  const nodes = labelsOf(site).flatMap((label) => isAccessExpression(label) ? label.expression : []);
  return uniqueBy(nodes, pathOf).map((node) => {
    const properties = checker.getTypeAtLocation(node).getProperties();
    const values = once(() => {
      const deprecated = deprecatedAmong(properties, checker, snapshot);
      const types = checker.getTypeOfSymbol(properties);
      return properties.map((property, index) => deprecated.includes(property) ? void 0 : types[index]);
    });
    return { node, properties, values };
  });
}
function spellThrough({ node, properties, values }, member, style) {
  const symbol = member.flags & TypeFlags.EnumLike ? member.getSymbol() : void 0;
  const rank = symbol ? properties.findIndex((property) => isSameMember(property, symbol)) : values().findIndex((value) => value?.isLiteralType() && member.isLiteralType() && value.value === member.value);
  const name = properties[rank]?.name;
  if (name === void 0) return void 0;
  const isName = isIdentifierText(name);
  const label = node.getText() + (isName ? `.${name}` : `[${quoted(name, style)}]`);
  return { member, label, type: symbol && isName ? label : `typeof ${label}`, rank };
}
function isSameMember(one, other) {
  return one.name === other.name && one.getParent()?.name === other.getParent()?.name;
}
function spellAlone(member, checker, style) {
  if (member.isStringLiteralType() && !(member.flags & TypeFlags.EnumLike)) {
    const literal = quoted(member.value, style);
    return { member, label: literal, type: literal };
  }
  const type = memberText(member, checker);
  return { member, label: type.replace(/^typeof /, ""), type };
}
function inDeclaredOrder(spellings, tested, snapshot) {
  const declared = once(() => declarationOrder(tested, snapshot));
  const rankOf2 = ({ member, type, rank }) => rank ?? declared().get(member.isLiteralType() ? String(member.value) : type) ?? Number.MAX_SAFE_INTEGER;
  return spellings.toSorted(
    (one, other) => Number(one.rank === void 0) - Number(other.rank === void 0) || rankOf2(one) - rankOf2(other)
  );
}
var KINDS = {
  string: TypeFlags.StringLike,
  number: TypeFlags.NumberLike,
  bigint: TypeFlags.BigIntLike,
  boolean: TypeFlags.BooleanLike,
  symbol: TypeFlags.ESSymbolLike,
  undefined: TypeFlags.VoidLike
};
function spellKinds(members, checker, style) {
  const kindOf = (member) => Object.entries(KINDS).find(([, flags]) => member.flags & flags)?.[0] ?? (member.getCallSignatures().length > 0 ? "function" : "object");
  const kinds = [...new Set(members.map(kindOf))];
  const named = members.map((member) => kindOf(member) in KINDS ? kindOf(member) : typeText(checker, member));
  const types = named.map((text) => /^[\w$.]+(?:<[\w$., ]*>|\[\])?$/.test(text) ? text : "object");
  return { labels: kinds.map((kind) => quoted(kind, style)), mayBeCases: true, typeLists: [[...new Set(types)]] };
}

// transforms/assert-never/decide/facts.ts
function closingOf(site, { fallsIntoDefault }, snapshot) {
  if (visiblyEnds(clauseBeforeDefault(site))) return "nothing";
  return !fallsIntoDefault && forbidsDeadCode(snapshot, site.file) ? "comment" : "break";
}

// transforms/assert-never/decide/older-tools.ts
import path2 from "node:path";

// transforms/assert-never/decide/older-narrowing.ts
function matchesEnumByValue(subject, { node, file }, snapshot) {
  const container = flowContainerOf(node);
  const variable = pathOf(rootOf(subject));
  const switches = nodesOfKind(node.getSourceFile(), isSwitchStatement).filter(
    (other) => other === node || container.pos <= other.pos && other.pos < node.pos && pathOf(rootOf(other.expression)) === variable
  );
  const checker = snapshot.checker(file);
  const answers = snapshot.group.host.api.batch(
    ...switches.map(({ expression, caseBlock }) => {
      const labels = [...caseBlock.clauses].filter(isCaseClause).map((clause) => clause.expression);
      return checker.getTypeAtLocation.gen([expression, ...labels]);
    })
  );
  return answers.some(([tested, ...labels]) => {
    const members = tested ? membersOf(constraintOf(tested, checker)) : [];
    return labels.some((label) => members.some((member) => differsOnlyAsEnum(label, member)));
  });
}
function differsOnlyAsEnum(one, other) {
  const areEqual = one.isLiteralType() && other.isLiteralType() && one.value === other.value;
  return areEqual && (one.flags & TypeFlags.EnumLike) !== (other.flags & TypeFlags.EnumLike);
}
function isNarrowedPlainly(subject, site, snapshot) {
  const checker = snapshot.checker(site.file);
  if (![...labelsOf(site), ...site.tests.map(({ node }) => node)].every(isSpelledPlainly)) return false;
  if (!site.tests.every((test) => test.kind !== "guess" || isDeclaredTest(test.node, checker))) return false;
  const sources = /* @__PURE__ */ new Set([subject]);
  for (const source of sources) {
    for (const part of partsThatGiveType(source)) {
      if (isFunctionLikeDeclaration(part) && !part.type) return false;
      if (!isReference(part) || isPropertyName(part)) continue;
      if (!hasPlainPast(part, snapshot)) return false;
      const next = sourceOfType(part, snapshot);
      if (next) sources.add(next);
    }
  }
  return true;
}
function isSpelledPlainly(test) {
  const isDressed = (node) => isNonNullExpression(node) || isTemplateExpression(node);
  const hidesTag = isParenthesizedExpression(test) && isAccessExpression(bare(test));
  return !hidesTag && !ownNodes(test).some(isDressed);
}
function isDeclaredTest(test, checker) {
  if (isCallExpression(test)) {
    const declaration = checker.getResolvedSignature(test).declaration?.resolve();
    return declaration !== void 0 && isFunctionLike(declaration) && declaration.type !== void 0;
  }
  if (!isBinaryExpression(test)) return true;
  if (test.operatorToken.kind !== SyntaxKind.InstanceOfKeyword) {
    return test.operatorToken.kind === SyntaxKind.InKeyword;
  }
  const properties = checker.getTypeAtLocation(test.right).getProperties();
  return !properties.some(({ name }) => name.startsWith("__@hasInstance"));
}
function partsThatGiveType(expression) {
  const passesTypeOn = (node) => !isFunctionLike(node) && !isAssertionExpression(node) && !isTypeNode(node);
  return passesTypeOn(expression) ? [...descendants(expression, passesTypeOn)] : [];
}
function hasPlainPast(reference, snapshot) {
  if (hasVariableKey(reference)) return mentionsBefore(reference, reference, snapshot).length === 0;
  const checker = snapshot.checker(fileOf(reference));
  const isPlainTest = (mention) => enclosingFunction(mention) === enclosingFunction(reference) && !isInCaseLabel(mention) && narrowsExactly(mention, checker);
  return hasDeclaredType(reference, checker) || mentionsBefore(reference, reference, snapshot).every(isPlainTest);
}
function sourceOfType(name, snapshot) {
  const variable = variableOf(name, snapshot);
  if (!variable || variable.type || fileOf(variable) !== fileOf(name)) return void 0;
  const around = variable.parent.parent;
  if (isForOfStatement(around)) return around.expression;
  return isCallExpression(around) ? around.expression : variable.initializer;
}
function isInCaseLabel(node) {
  const clause = findAncestor(node, isCaseClause);
  return clause !== void 0 && node.end <= clause.expression.end;
}
function hasVariableKey(reference) {
  const node = bare(reference);
  if (!isAccessExpression(node)) return false;
  const isVariable = isElementAccessExpression(node) && !isLiteralExpression(node.argumentExpression);
  return isVariable || hasVariableKey(node.expression);
}

// transforms/assert-never/decide/older-tools.ts
var BABEL = ["@babel/core", "@babel/preset-typescript", "@babel/plugin-transform-typescript"];
var BABEL_READS_SATISFIES = version(7, 20);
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
  const { packages } = snapshot.group.host;
  const isOlder = (tool, needed) => (packages.declaredVersion(tool, file) ?? needed) < needed;
  if (isOlder("prettier", version(2, 8))) {
    return skipped("old-prettier", "It needs `satisfies`, which Prettier reads from 2.8 on.");
  }
  return BABEL.some((tool) => isOlder(tool, BABEL_READS_SATISFIES)) || hasOldBabelInside(snapshot, file) ? skipped("old-babel", "It needs `satisfies`, which Babel reads from 7.20 on.") : void 0;
}
function hasOldBabelInside(snapshot, file) {
  const installed = BABEL.flatMap((tool) => snapshot.group.host.packages.installed(tool, path2.dirname(file)) ?? []);
  const isOld = ({ manifest }) => {
    const [major = Infinity, minor] = stringOrUndefined(manifest["version"])?.split(".").map(Number) ?? [];
    return version(major, minor) < BABEL_READS_SATISFIES;
  };
  return installed.length === BABEL.length && installed.some(isOld);
}
function lackOfNarrowing(subject, site, context) {
  const { snapshot } = context;
  const { file, node, conditions } = site;
  if (userHas(snapshot, file, 7, 0)) return void 0;
  if (matchesEnumByValue(subject, site, snapshot)) return tooOld("an enum and a literal to narrow each other", "7.0");
  if (userHas(snapshot, file, 5, 5)) return void 0;
  if (isSwitchStatement(node) && conditions.length > 0 && !userHas(snapshot, file, 5, 3)) {
    return tooOld("narrowing by switch (true)", "5.3");
  }
  if (!site.needsConst && hasVariableKey(subject)) return tooOld("narrowing by a variable key", "5.5");
  if (!userHas(snapshot, file, 5, 0) && enumsTestedBy(site, snapshot).some(hasComputedMember)) {
    return tooOld("an enum with computed members to be a union", "5.0");
  }
  return isConfirmedByUser(file, context) || isNarrowedPlainly(subject, site, snapshot) ? void 0 : NEWER_NARROWING;
}
var NEWER_NARROWING = skipped(
  "old-typescript",
  "Its type may rest on narrowing that TypeScript has only from 5.5 on, and your own compiler was not asked."
);
function isConfirmedByUser(file, { snapshot, settings }) {
  const installed = snapshot.group.host.packages.installedTypeScript(path2.dirname(file));
  return settings.proof !== "native" && installed !== void 0 && isFile(`${installed.directory}/lib/typescript.js`);
}
function hasComputedMember(declaration) {
  const members = [...declaration.members];
  const isWrittenOut = ({ initializer }) => {
    if (!initializer) return !isAmbient(declaration);
    if (isIdentifier(initializer)) return members.some(({ name }) => name.getText() === initializer.text);
    return isLiteralExpression(isPrefixUnaryExpression(initializer) ? initializer.operand : initializer);
  };
  return !members.every(isWrittenOut);
}
function disputesDeadCode({ file, node }, snapshot) {
  const hasFinally = (inner) => isTryStatement(inner) && inner.finallyBlock !== void 0;
  return forbidsDeadCode(snapshot, file) && !userHas(snapshot, file, 7, 0) && [...descendants(flowContainerOf(node))].some(hasFinally);
}

// transforms/assert-never/decide/table.ts
var DOES_NOT_COMPILE = "its call or its import does not compile";
var TAKES_UNDEFINED = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Void | TypeFlags.Undefined;
function rewrite(facts, subject) {
  const { site, check, narrowing, context } = facts;
  const { snapshot, settings } = context;
  if (settings.fixes === false) return withoutFix(site.node, NO_FIXES);
  const doubt = once(() => subject.doubt ?? doubtAbout(subject.node, site, snapshot));
  const noThrow = () => {
    if (settings.defaults === "preserve") return "--defaults preserve adds no throw";
    const isDisputed = settings.defaults === "throw" && disputesDeadCode(site, snapshot);
    return doubt() ?? (isDisputed ? "your compiler may find dead code around `finally`" : void 0);
  };
  const current = {
    ...facts,
    subject,
    fixes: new FixBuilder(site, subject, closingOf(site, narrowing, snapshot), context),
    wordings: wordingsFor(subject.text),
    noSatisfies: lackOfSatisfies(snapshot, site.file),
    doubt,
    noThrow
  };
  if (!site.branch) return missingDefault(current);
  const work = statementsWithoutBreak(site.branch);
  const lastThrow = asPlainThrow(work.at(-1), snapshot.checker(site.file));
  if (check) return inlineCheck(current, work, lastThrow);
  return lastThrow && work.length === 1 ? onlyThrow(current, lastThrow) : fallback(current, work);
}
function isLikelyToThrow({ branch, arms }, { settings }) {
  if (settings.defaults !== "auto") return settings.defaults === "throw";
  return branch ? statementsWithoutBreak(branch).some((first, index) => index === 0 && isThrowStatement(first)) : returnsValue(arms);
}
function missingDefault(current) {
  const { site, fixes, wordings, noSatisfies, context } = current;
  const guard = () => ({ ...fixes.guard(wordings.guardAdded), ifItCompiles: noSatisfies });
  const result = enclosingFunction(site.node)?.type;
  const isBlind = isSwitchStatement(site.node) && result !== void 0 && isTypeReferenceNode(result) && context.snapshot.checker(site.file).getTypeFromTypeNode(result).isErrorType();
  const noThrow = current.noThrow();
  if (noThrow !== void 0) {
    return isBlind ? withoutFix(site.node, unresolved([result], context)) : { node: site.node, fixes: [guard()], whenRejected: () => needsThrow(noThrow) };
  }
  const throwing = throwingFixes(current, wordings.throwAdded);
  if (isBlind || mustReturnValue(current)) return offer(current, throwing);
  return offer(current, context.settings.defaults === "throw" ? [...throwing, guard()] : [guard(), ...throwing]);
}
function onlyThrow(current, thrown) {
  const { fixes, wordings, context } = current;
  const calls = context.settings.defaults === "preserve" ? [] : callsInPlaceOf(current, thrown, []);
  const why = calls.length > 0 ? DOES_NOT_COMPILE : "the throw has to stay as it is, for its message or for a linter";
  const note = context.settings.defaults === "preserve" ? void 0 : current.helpers.noteOnPassingOver(current.site, why);
  return offer(current, [...calls, ...current.noSatisfies ? [] : [{ ...fixes.guard(wordings.guardAdded), note }]]);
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
  if (isListedByComplete(current, work)) return withoutFix(site.node, ALREADY_CHECKED);
  const isCheckThenThrow = thrown && first && (work.length === 1 || work.length === 2 && isPureCheck(first));
  const fixes = isCheckThenThrow ? callsInPlaceOf(current, thrown, declaredNames(first)) : mayReplace(current, work) ? throwingFixes(current, wordings.fallbackReplaced, !work.some(isThrowStatement)) : [];
  return fixes.length > 0 ? { node: site.node, fixes, whenRejected: () => ALREADY_CHECKED } : withoutFix(site.node, ALREADY_CHECKED);
}
function isListedByComplete({ site, context }, work) {
  const previous = clauseBeforeDefault(site);
  const isBareGuard = work.length === 1 && work.every((node) => isExpressionStatement(node) && isPureCheck(node));
  return Boolean(context.settings.complete) && isBareGuard && previous !== void 0 && statementsWithoutBreak(previous).length === 0;
}
function offer({ site, noSatisfies }, fixes) {
  return { node: site.node, fixes, verdict: noSatisfies };
}
function throwingFixes({ site, helpers, fixes, noSatisfies }, wording, orSelfContained = true) {
  const calls = helpers.for(site).flatMap((helper) => fixes.helperCalls(helper, wording));
  const note = helpers.noteOnPassingOver(site, calls.length > 0 ? DOES_NOT_COMPILE : "linters have to see a throw");
  return !noSatisfies && orSelfContained ? [...calls, { ...fixes.selfContainedThrow(wording), note }] : calls;
}
function callsInPlaceOf(current, thrown, aliases) {
  const { site, subject, check, helpers, fixes, wordings, doubt, context } = current;
  if (isUnderDirective(thrown.statement)) return [];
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
  const holdsRegionComment = (node) => directivesBetween(node.getSourceFile(), node === work[0] ? node.getStart() : node.pos, node.end).some(
    ({ kind }) => kind === "region"
  );
  return context.settings.defaults === "throw" && noThrow() === void 0 && !work.some((node) => holdsRegionComment(node) || isHoisted(node) || ownNodes(node).some(isHoisted));
}
function isPureCheck(statement) {
  return (isVariableStatement(statement) || isExpressionStatement(statement)) && ![...descendants(statement)].some(isCallLikeExpression);
}
function mustReturnValue({ site, narrowing, context }) {
  const owner = enclosingFunction(site.node);
  if (!owner || owner.body !== site.node.parent || nextStatement(site.node) || narrowing.fallsIntoDefault) return false;
  if (isIfStatement(site.node) || !returnsValue(site.arms)) return false;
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
var DEFAULT_LIMIT = 10;
var NEW_MEMBER = "--complete leaves it, because the change adds a member that it would have to name.";
function completeOrLeave(facts, verdict) {
  const { site, check, narrowing, context } = facts;
  const { complete, keepProblems } = context.settings;
  const isProblem = verdict.status === "problem";
  const adding = (sentence) => isProblem ? verdict : { ...verdict, message: `${verdict.message} ${sentence}` };
  const members = check ? void 0 : finiteMembers(site, narrowing.subjects);
  if (!members || verdict === MAY_BE_UNDECLARED || complete && keepProblems && isProblem) {
    return withoutFix(site.node, verdict);
  }
  if (context.hasNewMember({ file: site.file, position: site.node.getStart() })) {
    return withoutFix(site.node, adding(NEW_MEMBER));
  }
  const obstacle = obstacleToCompleting(members, facts);
  if (obstacle !== void 0) return withoutFix(site.node, adding(obstacle));
  if (!complete) return withoutFix(site.node, { ...adding(COMPLETION.wouldClose), completable: true });
  return {
    ...completionOf(members, facts, verdict),
    verdict,
    whenRejected: ({ text }) => adding(COMPLETION.doesNotCompile(text))
  };
}
function obstacleToCompleting({ subject: tested, all, handled, missing, reachingDefault }, facts) {
  const { site, narrowing, context } = facts;
  const { snapshot, settings } = context;
  const { completeLimit = DEFAULT_LIMIT } = settings;
  if (completeLimit !== "all" && missing.length > Math.max(completeLimit, handled.length)) {
    return COMPLETION.tooMany(missing.length, completeLimit);
  }
  const lack = lackOfSatisfies(snapshot, site.file) ?? lackOfNarrowing(tested, site, context);
  if (lack) return COMPLETION.toolTooOld(lack);
  if (harmOfReading(tested, site, snapshot) === MAY_BE_UNDECLARED) return MAY_BE_UNDECLARED.message;
  if (needsConstant(tested, facts)) {
    if (all.length === 1) return COMPLETION.onlyMember;
    if (!hasRoomForConstant(site, tested)) return COMPLETION.noRoom;
  }
  const unnameable = unnameableAmong(reachingDefault, narrowing.checker, snapshot);
  return unnameable && COMPLETION.mustNotName(memberText(unnameable.member, narrowing.checker), unnameable.description);
}
function needsConstant(subject, { site, narrowing, context: { snapshot } }) {
  return harmOfReading(subject, site, snapshot) !== void 0 || mayChangeBeforeDefault(subject, site, narrowing, snapshot);
}
function completionOf({ subject: tested, reachingDefault }, facts, verdict) {
  const { site, narrowing, constants, context } = facts;
  const subject = needsConstant(tested, facts) ? constants.holding(tested, site) : subjectAt(tested);
  if (reachingDefault.length === 0) return rewrite(facts, subject);
  const { labels, mayBeCases, typeLists } = spellMembers(reachingDefault, narrowing.checker, tested, site, context);
  const fixesFor = (named) => new FixBuilder(site, named, closingOf(site, narrowing, context.snapshot), context);
  const gap = { subject: tested.getText(), labels, looksForgotten: verdict.status === "problem" };
  const landing = defaultBodyOf(site);
  const guarded = mayBeCases && (!landing || hasIdleDefault(site)) ? [...narrowedObjects(facts), subject] : [];
  const listings = guarded.map((named) => fixesFor(named).guard(casesListed(gap), labels));
  const pins = typeLists.map((types) => fixesFor(subject).pin(defaultPinned(gap), landing, types));
  const members = gap.looksForgotten ? verdict.members : void 0;
  return { node: site.node, fixes: [...listings, ...pins].map((fix) => ({ ...fix, members })) };
}
function narrowedObjects(facts) {
  return facts.narrowing.subjects.slice(0, -1).filter(({ subject, type, rest }) => rest !== type && !needsConstant(subject, facts)).map(({ subject }) => subjectAt(subject));
}
function hasIdleDefault(site) {
  const { node, branch } = site;
  const isLast = isSwitchStatement(node) && node.caseBlock.clauses.at(-1) === branch;
  return branch !== void 0 && isLast && statementsWithoutBreak(branch).length === 0 && visiblyEnds(clauseBeforeDefault(site));
}
function remediesFor({ site, narrowing, context }) {
  const { snapshot } = context;
  const members = partlyHandled(narrowing.subjects, narrowing.checker);
  if (!members) return [];
  const { subject, missing } = members;
  const { labels, typeLists } = spellMembers(missing, narrowing.checker, subject, site, context);
  const fixes = new FixBuilder(site, subjectAt(subject), closingOf(site, narrowing, snapshot), context);
  const takesCases = site.conditions.length === 0;
  const takesPin = !harmOfReading(subject, site, snapshot) && !lackOfSatisfies(snapshot, site.file);
  return [
    ...takesCases ? [fixes.unwrittenCases(casesAdded(labels), labels)] : [],
    ...takesPin ? typeLists.map((types) => fixes.pin(throwMeant(labels, site), site.branch, types)) : []
  ];
}

// transforms/assert-never/decide/gaps.ts
var READS_WELL = /^[\w$."| -]{1,120}$/;
var SAYS_IMPOSSIBLE = /\b(?:unknown|unexpected|unhandled|unrecogni[sz]ed|unreachable|impossible|exhaustive\w*|invariant|absurd|never|bug|not (?:handled|reached)|(?:should|can)(?: ?not|n?'t) (?:happen|get here|reach|be reached))\b/;
var SAYS_REFUSED = /\b(?:expected|must|only|invalid|unsupported|not (?:supported|allowed))\b/;
function verdictOnGap(facts) {
  const { site, check, context } = facts;
  const checker = context.snapshot.checker(site.file);
  const ending = check?.cast ?? throwForRest(site, checker);
  const gap = ending && missingCases(facts);
  if (!ending || !gap) {
    return looksNarrower(site, context.snapshot) ? NARROWED_IN_COMPONENT : notExhaustive(describeGap(facts));
  }
  if (hasOpaqueTest(site, checker)) return OPAQUE_TEST;
  if (check) return castHides(gap);
  const { members, handled } = gap;
  const isMostlyHandled = handled > members.length || members.length <= 2;
  const isAbsence2 = members.every((member) => member === "undefined" || member === "null");
  return isMostlyHandled && !isAbsence2 && treatsAsImpossible(ending) ? forgotten(gap, pinFor(gap, facts), site) : refused(gap, site);
}
function missingCases({
  site: { tests, conditions },
  narrowing: { subjects, checker }
}) {
  const isConjunction = (node) => isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken;
  const comparesValues = tests.some(({ kind }) => kind === "value");
  const couldBeFinished = ({ all, missing }) => missing.every((member) => isUnit(member) || !comparesValues && all.includes(member));
  const found = partlyHandled(subjects.filter(couldBeFinished), checker);
  if (!found || conditions.flatMap(ownNodes).some(isConjunction)) return void 0;
  const members = found.missing.map((member) => memberText(member, checker));
  return { subject: found.subject.getText(), members, handled: found.handled.length };
}
function looksNarrower({ file, subjects }, snapshot) {
  return componentVariablesIn(subjects, snapshot).some((name) => !hasDeclaredType(name, snapshot.checker(file)));
}
function describeGap({ site, narrowing }) {
  const finite = finiteMembers(site, narrowing.subjects);
  if (finite) {
    return `\`${subjectAt(finite.subject).text}\` has cases for ${finite.handled.length} of its ${plural(finite.all.length, "member")}.`;
  }
  const { subject, all } = narrowing.subjects.at(-1) ?? {};
  const open = all?.find((member) => !isUnit(member));
  const name = `\`${subject ? subjectAt(subject).text : ""}\``;
  if (site.conditions.length > 0 || !open) return `The tests do not cover the type of ${name}.`;
  return `${name} has an open type (\`${narrowing.checker.typeToString(open)}\`), which its ${plural(site.arms.length, "case")} cannot cover.`;
}
function pinFor({ subject, members }, { site, narrowing, context }) {
  const { snapshot } = context;
  const canBeRead = narrowing.subjects.every((found) => !harmOfReading(found.subject, site, snapshot));
  if (!canBeRead || !READS_WELL.test(members.join(" | ")) || lackOfSatisfies(snapshot, site.file)) return void 0;
  return `${claim(subject, members, site.file, context.style(site.file))(void 0, "\n")};`;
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
function hasOpaqueTest(site, checker) {
  const { conditions, tests } = site;
  if (conditions.length === 0) return !checker.getTypeAtLocation(labelsOf(site)).every(isUnit);
  return tests.some(({ kind, node: test }) => {
    if (isCallExpression(test)) return !checker.getTypePredicateOfSignature(checker.getResolvedSignature(test));
    const operator = isBinaryExpression(test) ? test.operatorToken.kind : SyntaxKind.InKeyword;
    return kind === "guess" && operator !== SyntaxKind.InKeyword && operator !== SyntaxKind.InstanceOfKeyword;
  });
}
var MOST_VARIANTS = 3;
function impossibleField({ site, narrowing, context }) {
  const { checker } = narrowing;
  const [first] = narrowing.subjects;
  if (!first) return void 0;
  const { subject, type, rest, missing } = first;
  if (!rest || rest === type || !type?.isUnionType() || !tagOf(site, subject)) return void 0;
  if (missing.length > MOST_VARIANTS || harmOfReading(subject, site, context.snapshot)) return void 0;
  const fields = rest.getProperties().filter(
    ({ name, flags }) => /^[a-z][\w$]*$/i.test(name) && flags & SymbolFlags.Property && !(flags & SymbolFlags.Optional)
  );
  const types = fields.length > 0 ? checker.getTypeOfSymbol(fields) : [];
  const field = fields.find((_, index) => isNever(types[index]));
  const whole = subjectAt(subject);
  return field && { ...whole, text: `${whole.text}.${field.name}`, doubt: "only a field says that the variant cannot exist" };
}

// transforms/assert-never/decide/decide.ts
function verdictFromSyntax({ branch, subjects }, check, { settings }) {
  if (check?.kind === "pin") return ALREADY_PINNED;
  const mayBecomeHelper = settings.defaults === "throw" && check?.kind === "inline" && branch;
  if (check && !check.cast && !mayBecomeHelper) return ALREADY_CHECKED;
  return subjects.length > 0 ? void 0 : NO_SUBJECT;
}
function hasNoDefaultComment({ node, branch }) {
  if (!isSwitchStatement(node) || branch) return false;
  return /\/[/*]\s*no default\b/i.test(node.getSourceFile().text.slice(node.caseBlock.clauses.end, node.end));
}
function decide(facts) {
  const { site, check, narrowing, context } = facts;
  const { snapshot } = context;
  const { node } = site;
  const { exhausted } = narrowing;
  if (hasNoDefaultComment(site)) return withoutFix(node, NO_DEFAULT_COMMENT);
  if (!narrowing.isReachable) return { ...withoutFix(node, UNREACHABLE), isProvisional: true };
  if (sharesDefault(site, narrowing.fallsIntoDefault)) {
    return completeOrLeave(facts, sharedDefault(exhausted ? void 0 : describeGap(facts)));
  }
  if (!exhausted) return decideOnGap(facts);
  if (!check && doubtsPresenceOf(exhausted, facts)) return withoutFix(node, PRESENCE_TEST);
  if (!check && detectsFeature(exhausted, facts)) return withoutFix(node, FEATURE_TEST);
  if (awaitsValueFromOutside(exhausted, snapshot)) return withoutFix(node, NARROWED_IN_COMPONENT);
  const lack = lackOfNarrowing(exhausted, site, context);
  if (lack) return withoutFix(node, lack);
  const harm = harmOfReading(exhausted, site, snapshot);
  if (harm) return completeOrLeave(facts, harm);
  return check?.cast ? withoutCast(check.cast, check.reference, facts) : rewrite(facts, subjectAt(exhausted));
}
function decideOnGap(facts) {
  const { site, check, narrowing, context } = facts;
  if (narrowing.isUnresolved) return withoutFix(site.node, unresolved(site.subjects, context));
  if (check && !check.cast) return withoutFix(site.node, ALREADY_CHECKED);
  const field = check ? void 0 : impossibleField(facts);
  if (field) return rewrite(facts, field);
  const verdict = verdictOnGap(facts);
  const hasRemedies = context.settings.wantsRemedies && verdict.reason === "missing-members";
  return { ...completeOrLeave(facts, verdict), ...hasRemedies && { remedies: remediesFor(facts) } };
}
var RULES_AGAINST_CASTS = ["no-unsafe-type-assertion", "consistent-type-assertions", "no-unnecessary-type-assertion"];
function hasOtherCastOnLine(cast) {
  const tree = cast.getSourceFile();
  const line = lineStart(tree.text, cast.getStart());
  return nodesOfKind(tree, isAssertionExpression).some(
    (other) => !contains(rangeOf(cast), rangeOf(other)) && lineStart(tree.text, other.getStart()) === line
  );
}
function withoutCast(cast, reference, { site: { node, file } }) {
  const [outer, inner] = [rangeOf(cast), rangeOf(reference)];
  const edits = [
    { file, start: outer.start, end: inner.start, text: "" },
    { file, start: inner.end, end: outer.end, text: "" }
  ].filter(({ start, end }) => start < end);
  const suppressions = hasOtherCastOnLine(cast) ? [] : withoutSuppressionsOf(RULES_AGAINST_CASTS, cast);
  const fix = { ...wordingsFor(reference.getText()).castRemoved, edits: [...suppressions, ...edits], isLocal: true };
  return { node, fixes: [fix], whenRejected: () => CAST_NEEDED };
}

// src/modules/import-order.ts
import { isBuiltin } from "node:module";
function rankOf({ specifier, isAlias }) {
  if (specifier.startsWith(".")) return 100 - specifier.split("../").length;
  if (isAlias || /^(?:[@~]\/|[#$~]|src\/)/.test(specifier)) return 2;
  return isBuiltin(specifier) ? 0 : 1;
}
function compareNames(one, other) {
  const at = one.split("").findIndex((letter, index) => letter !== other[index]);
  return at < 0 ? -1 : one.charAt(at).localeCompare(other.charAt(at), "en", { caseFirst: "upper" });
}
function placeAmong(lines, added) {
  const groupOf = (line) => Math.min(rankOf(line), 3);
  const precedes = (one, other) => (rankOf(one) - rankOf(other) || compareNames(one.specifier, other.specifier)) <= 0;
  const alike = lines.filter((line) => groupOf(line) === groupOf(added));
  const peers = alike.length > 0 ? alike : lines;
  const isSorted = alike.filter((line, index) => !precedes(alike[index - 1] ?? line, line)).length * 4 < alike.length;
  const previous = peers.findLast((line) => precedes(line, added) || alike.length > 1 && !isSorted);
  const borders = lines.filter((line, index) => groupOf(line) !== groupOf(lines[index - 1] ?? line));
  const standsApart = alike.length === 0 && borders.length > 0 && borders.every(({ opensBlock: opensBlock2 }) => opensBlock2);
  return { neighbour: previous ?? peers[0], side: previous ? "after" : "before", standsApart };
}

// src/modules/add-import.ts
var FILE_COMMENT = /^\/\/\/|^\/\*!|copyright|licen[cs]e|SPDX|@(?:file|fileoverview|module|packageDocumentation|preserve|flow|jsx\w*|ts-(?:no)?check|format|prettier|(?:jest|vitest)-environment)\b|lint-(?:disable|env)(?!-)|ignore-(?:all|file)\b/i;
function addImport(tree, specifier, { exported, local }, style, covered, isAlias) {
  const imports = [...tree.statements].filter(isImportDeclaration);
  const member = exported === local ? local : `${exported} as ${local}`;
  const existing = importsIn(tree).filter((found) => found.specifier === specifier && !found.isTypeOnly).flatMap(({ statement: statement2 }) => statement2 && isImportDeclaration(statement2) ? statement2 : []);
  const braces = existing.map(({ importClause }) => importClause?.namedBindings).find((bindings) => bindings && isNamedImports(bindings) && bindings.elements.length > 0);
  if (exported !== "default" && braces && isNamedImports(braces)) {
    const isCovered = covered.some((range) => contains(range, rangeOf(braces)));
    return { ...addMember(braces, member, isCovered ? { ...style, width: Infinity } : style), adds: "import" };
  }
  const clause = exported === "default" ? local : `{${style.bracePadding}${member}${style.bracePadding}}`;
  const last = imports.at(-1);
  const semicolon = last ? tree.text[last.end - 1] === ";" ? ";" : "" : style.semicolon;
  const statement = `import ${clause} from ${quoted(specifier, style)}${semicolon}`;
  return { ...addStatement(tree, statement, specifier, style, covered, isAlias), adds: "import" };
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
  if (index < elements.length) return insertion(file, startWithComments(neighbour), `${member},${gap}`);
  const hasComma = gap !== " " && text[neighbour.end] === ",";
  return hasComma ? insertion(file, afterTrailingComments(text, neighbour.end + 1), `${gap}${member},`) : insertion(file, neighbour.end, `,${gap}${member}`);
}
function addStatement(tree, statement, specifier, style, covered, isAlias) {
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
    const start2 = startBelowHeader(code[0] ?? tree.endOfFileToken, covered);
    return startsLine(text, start2) ? insertion(file, lineStart(text, start2), indentAt(text, start2) + statement + newline + newline) : insertion(file, start2, `${statement.replace(/;?$/, ";")} `);
  }
  const named = imports.filter(({ bindings }) => bindings.length > 0);
  const values = named.filter(({ isTypeOnly }) => !isTypeOnly);
  const hasTypeBlock = named.some(({ isTypeOnly, node }) => isTypeOnly && opensBlock(node) && node !== named[0]?.node);
  const lines = (hasTypeBlock || values.length === 0 && !style.sortsImports ? values : named).map((found) => ({
    ...found,
    isAlias: isAlias(found.specifier),
    opensBlock: opensBlock(found.node)
  }));
  const twin = imports.findLast((found) => found.specifier === specifier && !found.isTypeOnly);
  const place = twin || lines.length === 0 ? void 0 : placeAmong(lines, { specifier, isAlias: isAlias(specifier) });
  const { side = "after", standsApart = false } = place ?? {};
  const neighbour = (place?.neighbour ?? twin ?? imports.at(-1))?.node ?? tree;
  const index = imports.findIndex(({ node }) => node === neighbour);
  const start = neighbour.getStart();
  const gap = (standsApart ? newline : "") + newline + indentAt(text, start);
  if (side === "before" && startsLine(text, start) && !/\S/.test(text.slice(neighbour.pos, start))) {
    return insertion(file, start, statement + gap);
  }
  if (side === "before" && index === 0 && startsLine(text, start)) {
    return insertion(file, startBelowHeader(neighbour, covered), statement + gap);
  }
  const end = afterTrailingComments(
    text,
    (side === "before" ? imports[index - 1]?.node ?? neighbour : neighbour).end
  );
  const endsLine = /^(?:[\r\n]|$)/.test(text.charAt(end));
  return insertion(file, end, gap + (endsLine ? statement : statement.replace(/;?$/, ";")));
}
var opensBlock = (node) => /\n[ \t]*\r?\n/.test(node.getSourceFile().text.slice(node.pos, node.getStart()));
function startBelowHeader(first, covered) {
  const { text } = first.getSourceFile();
  const comments = getLeadingCommentRanges(text, first.pos) ?? [];
  const speaksOfFile = ({ pos, end }) => (
    // An import has nothing to document.
    isImportDeclaration(first) && text.startsWith("/**", pos) || FILE_COMMENT.test(text.slice(pos, end)) || /^[ \t]*\r?\n[ \t]*\r?\n/.test(text.slice(end, end + 80))
  );
  const isDirective = ({ end }) => covered.some(({ start }) => start === end);
  const headerEnd = comments.findLastIndex((comment) => speaksOfFile(comment) && !isDirective(comment));
  return comments[headerEnd + 1]?.pos ?? first.getStart();
}

// src/modules/importing.ts
import path4 from "node:path";

// src/modules/inert.ts
var PURE_CALLEE = /^(?:Symbol|Map|Set|WeakMap|RegExp|Object\.freeze)$/;
function isInert(module, modules, snapshot, around = []) {
  if (isDeclarationPath(module) || isStandIn(module) || around.includes(module)) return false;
  const runsOnLoad = (node) => {
    const isInstanceField = isPropertyDeclaration(node.parent) && !hasModifier(node.parent, SyntaxKind.StaticKeyword);
    const isBody = isFunctionLikeDeclaration(node.parent) && node.parent.body === node;
    return !isErased(node) && !isAnyImportSyntax(node) && !isBody && !isInstanceField && !isParameterDeclaration(node);
  };
  const tree = snapshot.tree(module);
  const isInertTarget = (target) => target !== void 0 && isInert(target, modules, snapshot, [...around, module]);
  return ![...descendants(tree, runsOnLoad)].some(
    (node) => node !== tree && runsOnLoad(node) && mayHaveEffect(node, snapshot)
  ) && modules.loadsOf(module).every((found) => isInertTarget(modules.targetOf(found)));
}
function mayHaveEffect(node, snapshot) {
  if (isExpressionStatement(node)) return !/^.use strict.;?$/.test(node.getText());
  if (isCallOrNewExpression(node)) return !PURE_CALLEE.test(node.expression.getText());
  if (isIdentifier(node) && isValuePosition(node)) {
    const declarations = snapshot.checker(fileOf(node)).getSymbolAtLocation(node)?.declarations ?? [];
    const isOfLanguage = declarations.some(({ path: path7 }) => /\/lib\.es[\w.]+$/.test(path7));
    return declarations.some(
      (handle) => handle.kind === SyntaxKind.GetAccessor || !isOfLanguage && isAmbient(handle.resolve())
    );
  }
  if (isBinaryExpression(node)) return isAssigned(node.left);
  return isCallLikeExpression(node) || isAwaitExpression(node) || isThrowStatement(node) || isIterationStatement(node, false);
}

// src/modules/spelling.ts
import path3 from "node:path";
var EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx)$/;
var RUNS_SOURCE = /\b(?:node|deno)\b(?![^&|;]*(?:--import|--loader|--require|-r)\b)[^&|;]*\.[cm]?ts\b/;
var MOST_MODELS = 20;
var Spelling = class {
  #snapshot;
  #modules;
  #shipping;
  /**
   * The extension that a project's relative imports have. Test runners find files that Node does not, so tests do not
   * count.
   */
  #extensionOfProject = memoize((project) => {
    const model = project.rootFiles.find(
      (file) => isSourcePath(file) && !isDeclarationPath(file) && !this.#shipping.isForDevelopment(file) && this.#snapshot.text(file).includes("./") && this.#extensionIn(file) !== void 0
    );
    return model && this.#extensionIn(model);
  });
  constructor(snapshot, modules, shipping) {
    this.#snapshot = snapshot;
    this.#modules = modules;
    this.#shipping = shipping;
  }
  /** The ways for `file` to name `module`, the most familiar first. */
  specifiersFor(module, file) {
    const modules = this.#modules;
    const existing = this.#snapshot.isNew(module) && !this.#snapshot.texts.has(module) ? void 0 : modules.loadOf(module, file);
    if (existing) return [existing.specifier];
    const ending = this.#endingFor(module, file);
    const stem = ending ? module.replace(EXTENSION, "") : module.replace(EXTENSION, "").replace(/\/index$/, "");
    const folder = relativePath(path3.dirname(file), path3.dirname(stem)) || ".";
    const relative = `${folder}/${path3.basename(stem)}${ending}`.replace(/^(?!\.\.?\/)/, "./");
    const own = this.#modelsIn(file, module, file);
    const models = own.length > 0 ? own : this.#modelsNear(file, module);
    const aliases = models.flatMap((found) => {
      if (found.specifier.startsWith(".")) return [];
      const target = modules.targetOf(found);
      return target === module ? found.specifier : throughAlias(found.specifier, target, stem) ?? [];
    });
    const relatives = models.filter(({ specifier }) => specifier.startsWith("."));
    return aliases.length > relatives.length ? [...aliases.slice(0, 1), relative] : [relative];
  }
  /** The imports of `user` that go the way from `file` to `module`: into the same folder, and upward or not alike. */
  #modelsIn(user, module, file) {
    const common = commonDirectory([module, file]) ?? "";
    const folder = ancestors(path3.dirname(module)).find((around) => path3.dirname(around) === common) ?? common;
    const goesUp = (from, to) => !isWithin(path3.dirname(from), to);
    if (folder !== common && isWithin(folder, user)) return [];
    return this.#modules.importsOf(user).filter((found) => {
      const target = this.#modules.targetOf(found);
      if (target === void 0 || !isWithin(folder, target) || goesUp(user, target) !== goesUp(file, module)) {
        return false;
      }
      return found.specifier.startsWith(".") || this.#modules.usageOf(found) !== "types";
    });
  }
  /** Those of the nearest files. An alias is known to load only in code that is built and run as its user is. */
  #modelsNear(file, module) {
    const [snapshot, shipping] = [this.#snapshot, this.#shipping];
    const isPeer = (other) => shipping.topFolderOf(other) === shipping.topFolderOf(file) && !isDeclarationPath(other) && !shipping.isForDevelopment(other) && snapshot.homeOf(other) === snapshot.homeOf(file);
    const peers = snapshot.filesOfPackage(snapshot.packageOf(file)).filter(isPeer);
    const nearestFirst = ancestors(file).flatMap((around) => peers.filter((peer) => isWithin(around, peer)));
    const models = [];
    for (const peer of new Set(nearestFirst)) {
      if (models.length < MOST_MODELS) models.push(...this.#modelsIn(peer, module, file));
    }
    return models;
  }
  /** The extension of a file's first relative import of code. */
  #extensionIn(file) {
    const relative = this.#modules.importsOf(file).filter(({ specifier }) => specifier.startsWith("."));
    const model = relative.find((found) => isCode(found, this.#modules) && this.#modules.usageOf(found) !== "types");
    return model && (EXTENSION.exec(model.specifier)?.[0] ?? "");
  }
  /** As in the file's relative imports, else in the project's, else as whatever runs the code needs it. */
  #endingFor(module, file) {
    const own = path3.extname(module);
    const emitted = own.replace(/ts$/, "js").replace("tsx", "js");
    const isForDeno = this.#snapshot.projectsOf(file).some((holder) => isDenoConfig(holder.file));
    const usual = this.#extensionIn(file) ?? (isForDeno ? ".ts" : this.#extensionOfProject(this.#snapshot.homeOf(file)));
    if (usual !== void 0) return /ts/.test(usual) ? own : usual || /^\.[cm]/.test(own) ? emitted : "";
    const options = this.#snapshot.optionsOf(file);
    const { manifest = {} } = this.#snapshot.packageOf(file) ?? {};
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
  shipping;
  #context;
  #snapshot;
  constructor(snapshot, root, context) {
    this.#snapshot = snapshot;
    this.#context = context;
    this.modules = new Modules(snapshot);
    this.shipping = new Shipping(snapshot, this.modules, root);
    this.spelling = new Spelling(snapshot, this.modules, this.shipping);
  }
  /** A script would lose its globals, and a linked file resolves its imports from somewhere else. */
  canTakeImports(file) {
    const { group } = this.#snapshot;
    return group.namesOf(file).length === 1 && group.realFile(file) === file && this.modules.isModuleAtRunTime(file);
  }
  isMocked(source, file) {
    const mocks = this.#context.mocksOf(file);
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
  /** For a module that is yet to be created. A project takes it in by its config, or as it does the files beside it. */
  mayImportNew(module, file) {
    const { files, projectsOf } = this.#snapshot;
    const neighbours = files.filter((other) => path4.dirname(other) === path4.dirname(module));
    const takesItIn = (project) => project.wouldList(module) || neighbours.some((other) => projectsOf(other).includes(project));
    return this.shipping.shipsWith(module, file) && this.#isWithinReach(module, file, takesItIn);
  }
  /** The compiler lays out its output from the folder that holds all sources. A new one outside it shifts every file. */
  wouldMoveOutput(module, file) {
    const snapshot = this.#snapshot;
    const { group } = snapshot;
    if (isDeclarationPath(module)) return false;
    return snapshot.projectsOf(file).some((project) => {
      const { noEmit, rootDir } = snapshot.options(project);
      const isHeld = group.programOf(project).members.length === 1 && group.projectsOf(module).includes(project);
      if (noEmit || isHeld || group.lists(project, module) || !group.lists(project, file)) return false;
      const root = rootDir ?? commonDirectory(project.rootFiles.filter((source) => !isDeclarationPath(source)));
      return root === void 0 || !isWithin(root, module);
    });
  }
  #obstacleToLoading(source, file) {
    if (!("file" in source)) {
      return this.shipping.dependencyShipsWith(source.specifier, source.user, file) ? void 0 : "unsafe";
    }
    const { file: module } = source;
    if (!this.shipping.shipsWith(module, file)) return "unsafe";
    const isWithinReach = this.#isWithinReach(
      module,
      file,
      (project) => this.#snapshot.projectsOf(module).includes(project)
    );
    if (!isWithinReach || this.#isBehindBarrel(module, file) || this.modules.leadsTo(module, file)) {
      return "out-of-reach";
    }
    return isInert(module, this.modules, this.#snapshot) ? void 0 : "unsafe";
  }
  /** A folder that the package enters only through its `index.ts` often has a lint rule against any other way in. */
  #isBehindBarrel(module, file) {
    const isOutside = (other) => !isWithin(path4.dirname(module), other);
    const importers = this.#snapshot.isNew(module) ? [] : this.#context.importersOf(module);
    return isOutside(file) && !importers.some(isOutside) && importers.some((other) => /\/index\.\w+$/.test(other));
  }
  #isWithinReach(module, file, holdsModule) {
    const { group } = this.#snapshot;
    const isInEveryProject = this.#snapshot.projectsOf(file).every((project, index) => holdsModule(project) || index > 0 && !group.lists(project, file));
    const isEsmPackage = group.host.packages.of(file)?.manifest["type"] === "module";
    const isEsm = (name) => /\.m[jt]s$/.test(name) || isEsmPackage && !/\.c[jt]s$/.test(name);
    const canLoadIt = (isJavaScript(module) || !isJavaScript(file)) && (isEsm(file) || !isEsm(module));
    return isInEveryProject && canLoadIt && !this.wouldMoveOutput(module, file);
  }
};

// transforms/assert-never/helper/declared.ts
var NEVER_AS_WHOLE_TYPE = /never(?=\s*[,)>=}/])(?<=(?:[(/\n]\s*[^\s(:]*\s*:|[{/\n]|extends)\s*never)/;
var known = /* @__PURE__ */ new WeakMap();
function possibleHelpersIn(file, snapshot) {
  if (!NEVER_AS_WHOLE_TYPE.test(snapshot.text(file))) return [];
  const tree = snapshot.tree(file);
  const names = known.get(tree) ?? possibleHelpersAmong(topLevelDeclarations(tree));
  known.set(tree, names);
  return names;
}
function possibleHelpersAmong(declarations) {
  const helperTypes = declarations.filter((node) => isTypeAliasDeclaration(node) || isInterfaceDeclaration(node)).filter((node) => (isTypeAliasDeclaration(node) ? [node.type] : [...node.members]).some(takesNever)).map(({ name }) => name.text);
  const isHelperType = (type) => takesNever(type) || !!type && isTypeReferenceNode(type) && helperTypes.includes(type.typeName.getText());
  return declarations.flatMap((node) => {
    if (isExportAssignment(node)) return takesNever(node.expression) ? "default" : [];
    if (isFunctionDeclaration(node)) return takesNever(node) ? node.name?.text ?? "default" : [];
    const isConstant = isVariableDeclaration(node) && (takesNever(node.initializer) || isHelperType(node.type));
    return isConstant ? node.name.getText() : [];
  });
}
function topLevelDeclarations({ statements }) {
  return [...statements].flatMap((statement) => {
    if (isVariableStatement(statement)) return [...statement.declarationList.declarations];
    const body = isModuleDeclaration(statement) && isStringLiteral(statement.name) ? statement.body : void 0;
    return body && isModuleBlock(body) ? topLevelDeclarations(body) : [statement];
  });
}
function takesNever(node) {
  if (!node) return false;
  if (isTypeLiteralNode(node)) return node.members.some(takesNever);
  if (!isFunctionLike(node)) return false;
  const [first] = node.parameters;
  if (!first || !isParameterDeclaration(first)) return false;
  if (!first.type) return hasSignatureInComment(node);
  const constraints = [...node.typeParameters ?? []].map(({ constraint }) => constraint);
  return [first.type, ...constraints].some((type) => type?.kind === SyntaxKind.NeverKeyword);
}
function hasSignatureInComment(node) {
  const { text, fileName } = node.getSourceFile();
  return isJavaScript(fileName) && text.slice(node.pos, node.getStart()).includes("never");
}

// transforms/assert-never/helper/new-text.ts
var NEW_HELPER = {
  takesMessage: true,
  keepsMessage: true,
  shows: "primitives"
};
var BODY = [
  "	// An object may hold secrets, so its contents stay out of the message.",
  '	const isObject = typeof value === "object" || typeof value === "function";',
  '	const shown = isObject ? "an object" : String(value);',
  "	throw new Error(message ?? `Unexpected value: ${shown}`);"
];
var EARLIER_BODY = [
  "const tags = [].map((key: string) => {",
  "const own = Object.getOwnPropertyDescriptor(Object(value), key);",
  "const tag: unknown = own?.value ?? {};",
  'return Object(tag) === tag ? "" : `, ${key}: ${String(tag)}`;',
  "});",
  'const text = Object(value) === value ? "an object" : String(value);',
  'throw new Error(message ?? `Unexpected value: ${text}${tags.join("")}`);'
];
function helperText(file, head, licence, style) {
  const isTyped = !isJavaScript(file);
  const lines = [
    ...licence === void 0 ? [] : [...licence.split("\n"), ""],
    "// Fails to compile until every case is handled, and throws if reached.",
    ...isTyped ? [] : ["/** @param {never} value @param {string} [message] @returns {never} */"],
    ...isTyped ? typedSignature(head, style) : [`${head}(value, message) {`],
    ...BODY.map((line) => line.replace("	", style.indent).replaceAll('"', style.quote).replace(/;$/, style.semicolon)),
    "}",
    ""
  ];
  return lines.join(style.newline);
}
function typedSignature(head, style) {
  const flat = `${head}(value: never, message?: string): never {`;
  if (fits(flat, style)) return [flat];
  const { indent, trailingComma } = style;
  return [`${head}(`, `${indent}value: never,`, `${indent}message?: string${trailingComma}`, "): never {"];
}
function isCreatedHelper(body) {
  const essence = (code) => code.replace(/\/\/.*|: (?:string|unknown)/g, "").replace(/\[.*?\]|[\s;,'"()]/gs, "");
  return [BODY, EARLIER_BODY].some((lines) => essence(body.getText()) === essence(`{${lines.join("\n")}}`));
}

// transforms/assert-never/helper/shape.ts
var NAMES_A_MESSAGE = /message|msg|reason|text|desc|detail/i;
function bestNamedFirst(items, nameOf) {
  const rank = (item) => Number(/never|unreach|exhaust|impossible|absurd/i.test(nameOf(item)));
  return items.toSorted((one, other) => rank(other) - rank(one));
}
function helperShape(type, checker, snapshot) {
  const signature = type?.getCallSignatures().find(
    (found) => found.parameters.length > Number(found.hasRestParameter) && demandsNever(checker.getParameterType(found, 0))
  );
  if (!signature || !demandsNever(signature.getReturnType())) return void 0;
  const declaration = snapshot.resolve(signature.declaration);
  const code = declaration && implementationOf(declaration);
  const implementation = code && hasFunctionBody(code) ? code : void 0;
  if (implementation ? !alwaysThrows(implementation, snapshot) : code && onlyReturnsInOutput(code, snapshot)) {
    return void 0;
  }
  const declaredIn = declaration && fileOf(declaration);
  const constantIn = implementation && isVariableDeclaration(implementation.parent) ? fileOf(implementation) : void 0;
  const place = { declaredIn, implementation, constantIn };
  if (implementation?.body && isCreatedHelper(implementation.body)) return { ...NEW_HELPER, ...place };
  const second = signature.getParameters()[1];
  const takesMessage = second !== void 0 && NAMES_A_MESSAGE.test(second.name) && checker.isTypeAssignableTo(checker.getStringType(), checker.getParameterType(signature, 1));
  const keepsMessage = takesMessage && implementation !== void 0 && throwsJust(second.name, implementation, checker);
  return { takesMessage, keepsMessage, shows: ignoresValue(implementation) ? "nothing" : "all", ...place };
}
function shapeOfSymbol(symbol, checker, snapshot) {
  return helperShape(symbol && checker.getTypeOfSymbol(symbol), checker, snapshot);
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
function alwaysThrows(helper, snapshot) {
  const saysNever = (call2) => isNever(declaredResultOf(snapshot.checker(fileOf(call2)), call2));
  const { links, unproved } = chainOfEndings(helper, snapshot, saysNever);
  const isReplaced = (link) => replacementOf(link, { snapshot, importersOf: () => [] }) !== void 0;
  return unproved.length === 0 && !links.some(isReplaced);
}
function onlyReturnsInOutput(declaration, { group }) {
  const output = fileOf(declaration).replace(/\.d\.([cm]?)ts$/, ".$1js");
  const text = isJavaScript(output) ? readTextIfPossible(output) : void 0;
  if (text === void 0) return false;
  const nameOf = (node) => namesOf(declarationAround(node) ?? node)[0];
  const functions = nodesOfKind(group.host.api.createSourceFile(output, text).sourceFile, hasFunctionBody);
  const body = functions.find((found) => nameOf(found) === nameOf(declaration))?.body;
  return body !== void 0 && ![...descendants(body)].some((node) => isThrowStatement(node) || isCall(node));
}

// transforms/assert-never/helper/existing.ts
function existingHelpers(snapshot, modules) {
  const sourcesOf = (owner) => snapshot.filesOfPackage(owner).filter((file) => !isDeclarationPath(file) && !isStandIn(file));
  const own = memoize(
    (owner) => bestNamedFirst(
      sourcesOf(owner).flatMap((file) => helpersExportedBy(file, snapshot)),
      ({ name }) => name
    )
  );
  const imported = memoize((owner) => helpersImportedBy(sourcesOf(owner), snapshot, modules));
  return function* (owner) {
    yield* own(owner);
    yield* imported(owner);
  };
}
function helpersExportedBy(file, snapshot) {
  const declared = possibleHelpersIn(file, snapshot);
  if (declared.length === 0) return [];
  const checker = snapshot.checker(file);
  const module = checker.getSymbolOfSourceFile(file);
  return (module ? checker.getExportsOfModule(module) : []).filter(({ declarations }) => declarations.some(({ path: path7 }) => snapshot.group.fileAt(path7) === file)).flatMap((symbol) => {
    const { name: exported } = symbol;
    const shape = shapeOfSymbol(symbol, checker, snapshot);
    const name = exported === "default" ? declared.find((found) => found !== "default") ?? "assertNever" : exported;
    return shape ? { ...shape, module: { file }, exported, name } : [];
  });
}
function helpersImportedBy(sources, snapshot, modules) {
  const isOwn = new Set(sources);
  const others = [...snapshot.files, ...snapshot.group.dependencyFiles].filter((file) => !isOwn.has(file));
  const names = [...new Set(others.flatMap((file) => possibleHelpersIn(file, snapshot)))].filter(
    (name) => name !== "default"
  );
  return sources.filter((file) => names.some((name) => snapshot.text(file).includes(name))).flatMap(
    (user) => modules.importsOf(user).flatMap(
      (found) => found.bindings.flatMap(({ imported: exported, name }) => {
        if (!name || found.specifier.startsWith(".") || exported !== "default" && !names.includes(exported)) {
          return [];
        }
        const checker = snapshot.checker(user);
        const shape = helperShape(checker.getTypeAtLocation(name), checker, snapshot);
        if (!shape || isOwn.has(shape.declaredIn ?? "") || !modules.loads(found)) return [];
        return { ...shape, module: { specifier: found.specifier, user }, exported, name: name.text };
      })
    )
  );
}
function throughLoadedModule(helper, users, file, snapshot, importing) {
  const { modules } = importing;
  const exportsHelper = memoize((library) => {
    const checker = snapshot.checker(library);
    const module = checker.getSymbolOfSourceFile(library);
    const shape = shapeOfSymbol(module && checker.getMemberInModuleExports(module, helper.exported), checker, snapshot);
    return shape !== void 0 && shape.declaredIn === helper.declaredIn;
  });
  for (const user of importing.isMocked(helper.module, file) ? [] : users) {
    for (const found of modules.importsOf(user)) {
      const library = modules.targetOf(found);
      if (library === void 0 || users.includes(library) || !exportsHelper(library) || !modules.takesValues(found)) {
        continue;
      }
      const byName = { specifier: found.specifier, user };
      if (importing.obstacleTo(byName, file) || importing.isMocked({ file: library }, file)) continue;
      return { ...helper, module: found.specifier.startsWith(".") ? { file: library } : byName };
    }
  }
  return void 0;
}

// transforms/assert-never/helper/in-scope.ts
function helperInScope(snapshot, importing) {
  const candidatesIn = memoize((file) => calleesWorthALook(file, snapshot, importing.modules));
  return ({ file, node }) => {
    const checker = snapshot.checker(file);
    for (const callee of candidatesIn(file)) {
      const [type] = snapshot.group.host.api.batch(typeOfCallee(callee, node, checker));
      const shape = helperShape(type, checker, snapshot);
      if (!shape || lineage(node).some((around) => around === shape.implementation)) continue;
      if (isThereAtRunTime(callee.replace(/\..*/, ""), node, snapshot, importing)) {
        return { ...shape, callee, edits: [] };
      }
    }
    return void 0;
  };
}
function calleesWorthALook(file, snapshot, modules) {
  const tree = snapshot.tree(file);
  const imported = modules.importsOf(file).flatMap(({ bindings }) => bindings.flatMap(({ name }) => name?.text ?? []));
  const constants = topLevelDeclarations(tree).filter(isVariableDeclaration).filter(({ type }) => type);
  const callees = [
    .../* @__PURE__ */ new Set([...imported, ...constants.map(({ name }) => name.getText()), ...calleesOfLastResort(tree)])
  ];
  const answers = snapshot.group.host.api.batch(
    ...callees.map((callee) => mayBeHelper(callee, tree, snapshot.checker(file)))
  );
  const declared = nodesWithText(tree, /never/g, isFunctionLikeDeclaration).filter(takesNever).flatMap(
    (node) => getNameOfDeclaration(isVariableDeclaration(node.parent) ? node.parent : node)?.getText() ?? []
  );
  return bestNamedFirst([.../* @__PURE__ */ new Set([...callees.filter((_, index) => answers[index]), ...declared])], String);
}
function isThereAtRunTime(name, place, snapshot, importing) {
  const file = fileOf(place);
  const symbol = snapshot.checker(file).resolveName(name, SymbolFlags.Value, place);
  const isGlobal = !symbol?.declarations.some(({ path: path7 }) => snapshot.group.fileAt(path7) === file);
  if (isGlobal) return identifiersNamed(snapshot.tree(file), name).some(isValuePosition);
  const bindsIt = (binding) => binding.name?.text === name;
  const found = importing.modules.importsOf(file).find(({ bindings }) => bindings.some(bindsIt));
  if (!found) return true;
  if (found.isTypeOnly || found.bindings.find(bindsIt)?.isTypeOnly) return false;
  const target = importing.modules.targetOf(found);
  return !importing.obstacleTo(target ? { file: target } : { specifier: found.specifier, user: file }, file);
}
function calleesOfLastResort(tree) {
  const branches = [
    ...nodesOfKind(tree, isDefaultClause),
    ...nodesOfKind(tree, isIfStatement).flatMap(({ elseStatement }) => elseStatement ?? []),
    ...nodesOfKind(tree, isSwitchStatement).flatMap((node) => nextStatement(node) ?? [])
  ];
  return branches.flatMap(statementsOf).flatMap((statement) => {
    const hasValue = isExpressionStatement(statement) || isReturnStatement(statement) || isThrowStatement(statement);
    const call2 = hasValue ? statement.expression : void 0;
    return call2 && isCallExpression(call2) && isReference(call2.expression) ? pathOf(call2.expression) : [];
  });
}
function* typeOfCallee(callee, place, checker) {
  const [root = "", ...properties] = callee.split(".");
  const symbol = yield* checker.resolveName.gen(root, SymbolFlags.Value, place);
  let type = symbol && (yield* checker.getTypeOfSymbol.gen(symbol));
  for (const property of properties) type = type && (yield* checker.getTypeOfPropertyOfType.gen(type, property));
  return type;
}
function* mayBeHelper(callee, place, checker) {
  const type = yield* typeOfCallee(callee, place, checker);
  for (const signature of type ? yield* type.getCallSignatures.gen() : []) {
    if (signature.parameters.length === 0) continue;
    const first = yield* checker.getParameterType.gen(signature, 0);
    const demanded = first.isTypeParameter() ? yield* first.getConstraint.gen() : first;
    if (demanded && demanded.flags & TypeFlags.Never) return true;
  }
  return false;
}

// transforms/assert-never/helper/named.ts
import fs from "node:fs";

// transforms/assert-never/helper/new-file.ts
import path5 from "node:path";
var FUNCTION_HEAD = /\bfunction \w+( ?)\(/g;
function newHelper(target, exported, user, context) {
  const name = exported === "default" ? "assertNever" : exported;
  const models = neighbourTexts(target, user, context);
  const gap = commonest(models.flatMap((model) => [...model.matchAll(FUNCTION_HEAD)].map(([, space]) => space))) ?? "";
  const head = `export ${exported === "default" ? "default " : ""}function ${name}${gap}`;
  const text = helperText(target, head, licenceOf(models), context.style(user));
  const creation = { ...insertion(target, 0, text), adds: "file" };
  return { ...NEW_HELPER, module: { file: target }, exported, name, creation, declaredIn: target };
}
function neighbourTexts(target, user, { snapshot }) {
  const isNeighbour = (file) => path5.dirname(file) === path5.dirname(target) && !isDeclarationPath(file) && !isStandIn(file);
  const neighbours = snapshot.files.filter(isNeighbour);
  return (neighbours.length > 0 ? neighbours : [user]).map((file) => snapshot.text(file));
}
function licenceOf(models) {
  const licences = models.flatMap((text) => licenceIn(text) ?? []);
  const formOf = (licence) => licence.replace(/\d{4}(?:\s*[-–,]\s*\d{4})*/g, "");
  const form = 2 * licences.length > models.length ? commonest(licences.map(formOf)) : void 0;
  const alike = licences.filter((licence) => formOf(licence) === form);
  return alike.length > 1 || models.length === 1 ? alike.sort().at(-1) : void 0;
}
function licenceIn(text) {
  const header = text.slice(0, skipTrivia(text, 0)).replace(/\r\n?/g, "\n");
  const comments = header.match(/\/\*[^]*?\*\/|\/\/(?!\/ *<).*(?:\n\/\/(?!\/ *<).*)*/g) ?? [];
  return comments.find((comment) => /copyright|licen[cs]e|SPDX|©/i.test(comment));
}

// transforms/assert-never/helper/named.ts
var MODULE_ENDINGS = ["", ".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", "/index.ts", "/index.js"];
var MAY_NOT_SHIP = "nothing shows that its folder is built and shipped with the file";
function namedHelper(file, context) {
  const { snapshot, settings } = context;
  const { helper: option = "" } = settings;
  const hash = option.lastIndexOf("#");
  const [location, exported] = [option.slice(0, hash), option.slice(hash + 1)];
  const stem = resolvePath(settings.helperDirectory, location);
  const found = [stem.replace(/\.([cm]?)js$/, ".$1ts"), ...MODULE_ENDINGS.map((ending) => stem + ending)].find(
    (name) => snapshot.texts.has(name) || isFile(name)
  );
  const target = found && isFile(found) ? realPath(found) : found;
  const specifier = target ? target.replace(/\.([cm]?)tsx?$/, ".$1js") : location;
  const text = `${snapshot.text(file)}
import { ${exported} as $helper } from ${JSON.stringify(specifier)};`;
  const probed = snapshot.withTexts(new Map([...snapshot.texts, [file, text]]));
  try {
    const checker = probed.checker(file);
    const type = checker.getTypeAtPosition(file, text.lastIndexOf("$helper"));
    const shape = helperShape(type, checker, probed);
    const isMissing = !target && !checker.getSymbolAtPosition(file, text.length - 2);
    if (isMissing && looksLikePath(location, settings.helperDirectory)) {
      const created = fileToCreate(stem, file);
      const obstacle = obstacleToCreating(created, context);
      if (obstacle === void 0) return newHelper(created, exported, file, context);
      throw new UsageError(`--helper ${option}: the file does not exist, and cannot be created: ${obstacle}.`);
    }
    if (!shape) {
      const unresolved2 = target ? `${relativePath(settings.root, target)} has no such export` : `it cannot be imported in ${relativePath(settings.root, file)}`;
      const cause = type?.isErrorType() === false ? "it is not a function (value: never) => never that always throws" : unresolved2;
      throw new UsageError(`--helper ${option}: ${cause}.`);
    }
    const name = exported === "default" ? "assertNever" : exported;
    return { ...shape, module: target ? { file: target } : { specifier, user: file }, exported, name };
  } finally {
    probed.dispose();
  }
}
function namedInScope({ name, declaredIn }, { file, node }, { snapshot }) {
  const checker = snapshot.checker(file);
  const shape = shapeOfSymbol(checker.resolveName(name, SymbolFlags.Value, node), checker, snapshot);
  return shape && shape.declaredIn === declaredIn ? { ...shape, callee: name, edits: [] } : void 0;
}
function looksLikePath(location, directory) {
  const [first = ""] = location.split("/");
  const isInFolder = location.includes("/") && fs.existsSync(resolvePath(directory, first));
  return isInFolder || /\.[cm]?tsx?$/.test(location);
}
function fileToCreate(stem, user) {
  if (!isSourcePath(stem)) return stem + (isJavaScript(user) ? ".js" : ".ts");
  return isJavaScript(user) ? stem : stem.replace(/\.([cm]?)js(x?)$/, ".$1ts$2");
}
function obstacleToCreating(file, { obstacleToCreating: obstacleInRun, settings }) {
  if (isDeclarationPath(file)) return "a declaration file can hold no code";
  const inTheWay = ancestors(file).find(isFile);
  return inTheWay ? `${relativePath(settings.root, inTheWay)} is no folder` : obstacleInRun(file);
}
function wayToNamed(named, file, { snapshot, mayCreate }, importing) {
  const { module, creation } = named;
  if (creation && !mayCreate(creation.file)) return "its file does not exist, and this run cannot create it";
  if (creation) return importing.mayImportNew(creation.file, file) ? named : MAY_NOT_SHIP;
  if (!("file" in module)) return named;
  const [home] = snapshot.projectsOf(module.file);
  const isOtherPackage = snapshot.packageOf(module.file) !== snapshot.packageOf(file);
  if (!home) {
    if (importing.wouldMoveOutput(module.file, file)) return "importing it would move the project's output";
    return isOtherPackage || importing.shipping.shipsWith(module.file, file) ? named : MAY_NOT_SHIP;
  }
  const isLibrary = isOtherPackage || home !== snapshot.homeOf(file);
  const peers = snapshot.filesOfPackage(snapshot.packageOf(file)).filter((other) => snapshot.homeOf(other) === snapshot.homeOf(file));
  const users = isLibrary && !importing.modules.leadsTo(module.file, file) ? [file, ...peers] : [];
  const viaLibrary = throughLoadedModule(named, users, file, snapshot, importing);
  if (viaLibrary) return viaLibrary;
  const obstacle = importing.obstacleTo(module, file);
  if (!obstacle) return named;
  if (isOtherPackage) return "the package does not import that library yet, or tests mock it";
  if (!importing.shipping.shipsWith(module.file, file)) return MAY_NOT_SHIP;
  return obstacle === "unsafe" ? "its module loads others, runs code or is mocked" : "its module is in another project, lies behind a barrel, or would close a cycle";
}

// transforms/assert-never/helper/own-module.ts
var WORKLET_LIBRARY = /reanimated|worklets|gesture-handler|vision-camera/;
var HOISTED_CALL = /\b(?:mock|mockModule|unstable_mockModule|doMock|setMock|hoisted)$/;
var PLATFORM_PATH = /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//;
function runsInOwnModule(node, snapshot) {
  const around = lineage(node);
  const mayBeWorklet = node.getSourceFile().imports.some((literal) => WORKLET_LIBRARY.test(literal.getText()));
  const staysInModule = (owner) => {
    if (isClassLikeDeclaration(owner.parent)) return true;
    return !mayBeWorklet && (readsOuterVariable(owner, snapshot.checker(fileOf(owner))) || isOnlyCalled(owner, snapshot));
  };
  const isHoisted = (call2) => isCallExpression(call2) && HOISTED_CALL.test(call2.expression.getText());
  return !around.some((one) => hasWorkletDirective(one) || isHoisted(one)) && around.filter(isFunctionLikeDeclaration).every(staysInModule);
}
function hasWorkletDirective(node) {
  if (!isSourceFile(node) && !isBlock(node)) return false;
  for (const statement of node.statements) {
    if (!isExpressionStatement(statement) || !isStringLiteral(statement.expression)) break;
    if (statement.expression.text === "worklet") return true;
  }
  return false;
}
function isOnlyCalled(owner, snapshot) {
  const outside = findAncestor(
    owner.parent,
    (around) => !isObjectLiteralExpression(around) && !isPropertyAssignment(around)
  );
  const holder = outside && isVariableDeclaration(outside) ? outside : owner;
  if (isObjectLiteralElementLike(holder)) return false;
  const name = isExpression(holder) ? void 0 : referableNameOf(holder);
  const uses = name ? referencesTo(name, snapshot).filter((use) => use !== name && isValuePosition(use)) : [owner];
  return uses.every((use) => {
    const value = isPropertyAccessExpression(use.parent) && use.parent.name.text !== "toString" ? use.parent : use;
    const parent = findAncestor(value.parent, (around) => !isParenthesizedExpression(around)) ?? value;
    if (!isCallOrNewExpression(parent)) {
      const isImportOrExport = isImportOrExportSpecifier(parent) || isImportClause(parent) || isExportAssignment(parent);
      return isImportOrExport || isJsxOpeningLikeElement(parent) || isJsxClosingElement(parent);
    }
    if (withoutParentheses(parent.expression) === value) return true;
    const { path: path7 = "" } = snapshot.checker(fileOf(use)).getResolvedSignature(parent).declaration ?? {};
    return PLATFORM_PATH.test(path7) && !/String/.test(parent.expression.getText());
  });
}
function readsOuterVariable(owner, checker) {
  const { path: path7 } = owner.getSourceFile();
  const isOutside = (declaration) => declaration !== void 0 && !isAmbient(declaration) && (declaration.end <= owner.pos || declaration.pos >= owner.end);
  const names = [...descendants(owner, (node) => !isTypeNode(node))].filter(isIdentifier).filter((name) => !isPropertyName(name) && !isBeingDeclared(name));
  return uniqueBy(names, ({ text }) => text).some((name) => {
    const symbol = checker.getResolvedSymbol(name);
    if (!symbol?.declarations.some((handle) => handle.path === path7 && isOutside(handle.resolve()))) return false;
    const { flags } = targetOfAlias(symbol, checker) ?? symbol;
    return !(flags & SymbolFlags.ConstEnum);
  });
}
function isBeingDeclared(name) {
  const { parent } = name;
  return "name" in parent && parent.name === name && !isShorthandPropertyAssignment(parent);
}

// transforms/assert-never/helper/placement.ts
import fs2 from "node:fs";
import path6 from "node:path";
var FILE_NAMES = { camel: "assertNever", kebab: "assert-never", snake: "assert_never", pascal: "AssertNever" };
var ENDINGS = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".d.ts", ""];
var UTILITY_FOLDERS = ["utils", "util", "utilities", "helpers", "lib"];
var ROUTE_FOLDER = /(?:^|\/)(?:pages|routes|api)(?:\/|$)/;
function helperPathFor(users, context, importing) {
  const places = users.flatMap((user) => importing.shipping.topFoldersOpenTo(user).map((top) => ({ user, top })));
  const kindOf = ({ user, top }) => [top, path6.extname(user), context.snapshot.homeOf(user).file].join("\0");
  const targets = uniqueBy(places, kindOf).flatMap(({ user, top }) => pathIn(top, user, context, importing) ?? []);
  const reachOf = memoize((target) => users.filter((user) => importing.mayImportNew(target, user)).length);
  const isAmongUtilities = (target) => Number(UTILITY_FOLDERS.includes(path6.basename(path6.dirname(target))));
  return targets.filter((target) => reachOf(target) > 0).sort((one, other) => reachOf(other) - reachOf(one) || isAmongUtilities(other) - isAmongUtilities(one))[0];
}
function pathIn(top, user, context, importing) {
  const { snapshot } = context;
  const { shipping, modules } = importing;
  const project = snapshot.homeOf(user);
  const owner = snapshot.packageOf(user);
  const home = owner?.directory ?? context.settings.root;
  const shipped = snapshot.filesOfPackage(owner).filter((file) => !isDeclarationPath(file) && !shipping.isForDevelopment(file));
  const sources = shipped.filter(
    (file) => shipping.topFolderOf(file) === top && snapshot.projectsOf(file).includes(project)
  );
  const common = commonDirectory(sources);
  if (common === void 0) return void 0;
  const holdsModules = (directory2, counts = (_file, _importer) => true) => !ROUTE_FOLDER.test(relativePath(home, directory2)) && sources.filter((file) => path6.dirname(file) === directory2).some(
    (file) => context.importersOf(file).some(
      (importer) => counts(file, importer) && !shipping.isForDevelopment(importer) && modules.loadOf(file, importer)
    )
  );
  const bypassesIndex = (file, importer) => !path6.basename(file).startsWith("index.") && !isWithin(path6.dirname(file), importer);
  const utilities = UTILITY_FOLDERS.flatMap(
    (name) => path6.basename(common) === name ? common : ["", "common/", "shared/"].map((between) => `${common}/${between}${name}`)
  ).find((directory2) => shipping.topFolderOf(`${directory2}/_`) === top && holdsModules(directory2, bypassesIndex));
  const isSourceRoot = top === `${home}/src` || sources.length === shipped.length && top === home;
  const takesModules = isSourceRoot && common === top || holdsModules(common);
  const directory = utilities ?? (takesModules ? common : isSourceRoot ? top : void 0);
  if (directory === void 0) return void 0;
  const isTaken = Object.values(FILE_NAMES).flatMap((name) => ENDINGS.map((ending) => `${directory}/${name}${ending}`)).some((sibling) => fs2.existsSync(sibling) || snapshot.texts.has(sibling));
  const target = `${directory}/${fileNameAmong(directory, shipped)}${path6.extname(user).replace(/x$/, "")}`;
  return !isTaken && context.mayCreate(target) ? target : void 0;
}
function fileNameAmong(directory, sources) {
  const neighbours = sources.filter((source) => path6.dirname(source) === directory);
  for (const files of [neighbours, sources]) {
    const stems = files.map((file) => path6.basename(file).split(".")[0] ?? "").filter((stem) => stem !== "index");
    if (stems.length > 1 && stems.every((stem) => /^[A-Z]/.test(stem))) return FILE_NAMES.pascal;
    const name = commonest(stems.flatMap((stem) => fileNameLike(stem) ?? []));
    if (name) return name;
  }
  return FILE_NAMES.camel;
}
function fileNameLike(stem) {
  if (/^[a-z][a-z\d]*-/.test(stem)) return FILE_NAMES.kebab;
  if (/^[a-z][a-z\d]*_/.test(stem)) return FILE_NAMES.snake;
  return /^[a-z][a-z\d]*[A-Z]/.test(stem) ? FILE_NAMES.camel : void 0;
}

// transforms/assert-never/helper/choice.ts
var Helpers = class {
  #context;
  #likelyUsers;
  #importing;
  #inScope;
  #inPackage;
  #created = /* @__PURE__ */ new Map();
  #named = /* @__PURE__ */ new Map();
  /** `likelyUsers` are the files that are expected to call a helper. They decide where a new one goes. */
  constructor(context, likelyUsers) {
    this.#context = context;
    this.#likelyUsers = likelyUsers;
    this.#importing = new Importing(context.snapshot, context.settings.root, context);
    this.#inScope = helperInScope(context.snapshot, this.#importing);
    this.#inPackage = existingHelpers(context.snapshot, this.#importing.modules);
  }
  /** The ways to call one, best first. None means that the fix has to be self-contained. */
  for = memoize((site) => {
    const { helper: option } = this.#context.settings;
    if (option === "none" || !runsInOwnModule(site.node, this.#context.snapshot)) return [];
    const inScope = option === void 0 ? this.#inScope(site) : namedInScope(this.#namedFor(site.file), site, this.#context);
    if (inScope) return [inScope];
    const source = this.#sourceFor(site.file);
    return typeof source === "object" ? importedHelper(source, site, this.#context, this.#importing) : [];
  });
  /** For a fix that makes do without a helper: a note on why, if the user has named one. */
  noteOnPassingOver(site, whyElse) {
    const { settings, snapshot } = this.#context;
    if (settings.helper === void 0 || settings.helper === "none") return void 0;
    const source = runsInOwnModule(site.node, snapshot) ? this.#sourceFor(site.file) : "the function may run outside its module";
    const why = this.for(site).length > 0 ? whyElse : typeof source === "string" ? source : "its name is taken";
    return `The helper ${settings.helper} is not used where ${why}`;
  }
  /** The helper that a file can import. Where the user has named one, a text says why the file cannot. */
  #sourceFor = memoize((file) => {
    const importing = this.#importing;
    if (!importing.canTakeImports(file)) return "the file is a script or a link, and can take no import";
    if (this.#context.settings.helper !== void 0) {
      return wayToNamed(this.#namedFor(file), file, this.#context, importing);
    }
    const existing = this.#existingFor(file);
    if (existing !== "none") return existing;
    const owner = this.#context.snapshot.packageOf(file);
    const created = this.#created.get(owner) ?? this.#create(file);
    if (created) this.#created.set(owner, created);
    return created?.creation && importing.mayImportNew(created.creation.file, file) ? created : void 0;
  });
  /** Undefined where the package has a helper that only this file cannot reach, since a second one would be clutter. */
  #existingFor = memoize((file) => {
    const { snapshot } = this.#context;
    let isOutOfReach = false;
    for (const source of this.#inPackage(snapshot.packageOf(file))) {
      const obstacle = this.#importing.obstacleTo(source.module, file);
      const way = obstacle ? throughLoadedModule(source, [file], file, snapshot, this.#importing) : source;
      if (way) return way;
      isOutOfReach ||= obstacle === "out-of-reach" || "file" in source.module && snapshot.isNew(source.module.file);
    }
    return isOutOfReach ? void 0 : "none";
  });
  #create(file) {
    const [context, importing] = [this.#context, this.#importing];
    const users = this.#likelyUsers.filter((user) => context.snapshot.packageOf(user) === context.snapshot.packageOf(file)).filter((user) => importing.canTakeImports(user) && this.#existingFor(user) === "none");
    const target = helperPathFor(users, context, importing) ?? helperPathFor([file], context, importing);
    return target === void 0 ? void 0 : newHelper(target, "assertNever", file, context);
  }
  #namedFor(file) {
    const project = this.#context.snapshot.homeOf(file);
    const named = this.#named.get(project) ?? namedHelper(file, this.#context);
    this.#named.set(project, named);
    return named;
  }
};
function importedHelper(source, site, context, { modules, spelling }) {
  const { module, exported, creation } = source;
  const { file } = site;
  const { snapshot } = context;
  const loaded = modules.loadsOf(file).filter((found) => !found.statement || !isExportDeclaration(found.statement));
  const namespace = loaded.filter(
    (found) => "file" in module ? modules.targetOf(found) === module.file : found.specifier === module.specifier
  ).flatMap(({ bindings }) => bindings).find(({ imported }) => imported === WHOLE_MODULE)?.name;
  if (namespace) return [{ ...source, callee: `${namespace.text}.${exported}`, edits: [] }];
  const local = freeName(source.name, site, snapshot);
  if (local === void 0) return [];
  const [tree, style] = [snapshot.tree(file), context.style(file)];
  const covered = directivesIn(tree).flatMap(({ kind, covers }) => kind === "region" ? [] : covers);
  const specifiers = "file" in module ? spelling.specifiersFor(module.file, file) : [module.specifier];
  const isAlias = (specifier) => {
    const found = modules.importsOf(file).find((other) => other.specifier === specifier);
    const target = found ? modules.targetOf(found) : "file" in module ? module.file : void 0;
    return !style.sortsImports && target !== void 0 && snapshot.packageOf(target) === snapshot.packageOf(file);
  };
  return specifiers.map((specifier) => {
    const edit = addImport(tree, specifier, { exported, local }, style, covered, isAlias);
    return { ...source, callee: local, edits: creation ? [edit, creation] : [edit] };
  });
}
function freeName(name, { file, node }, snapshot) {
  const isFree = (candidate) => identifiersNamed(snapshot.tree(file), candidate).length === 0 || !snapshot.checker(file).resolveName(candidate, ANY_MEANING, node);
  return [name, "assertUnreachable", `${name}Helper`].find(isFree);
}

// transforms/assert-never.ts
var assertNever = {
  name: "assert-never",
  propose
};
function propose(context) {
  const { snapshot } = context;
  const found = findSites(context).map((site) => {
    const check = existingCheck(site, snapshot.checker(site.file));
    return { site, check, verdict: verdictFromSyntax(site, check, context) };
  });
  const decided = found.filter(({ verdict }) => verdict);
  const open = found.filter(({ verdict }) => !verdict).map(({ site }) => site);
  const coverages = coverageOfChecked(decided, snapshot);
  return withProbes(open, snapshot, (narrowings) => {
    const callers = open.filter((site) => narrowings.get(site)?.exhausted && isLikelyToThrow(site, context));
    const helpers = new Helpers(context, [...new Set(callers.map(({ file }) => file))]);
    const constants = new Constants(context);
    return found.flatMap(({ site, check, verdict }) => {
      const { node, branch } = site;
      const last = branch && branch.end > node.end ? branch : void 0;
      const narrowing = narrowings.get(site);
      if (!narrowing) return verdict ? { ...withoutFix(node, verdict), last, coverage: coverages.get(site) } : [];
      if (lacksElse(site) && !narrowing.exhausted) return [];
      const proposal = decide({ site, check, narrowing, helpers, constants, context });
      return { ...proposal, last, coverage: coverageOfProbed(site, check, narrowing, snapshot) };
    });
  });
}
function findSites({ snapshot, filesToSearch, needsSearch }) {
  const files = filesToSearch.filter((file) => MAY_HAVE_SITES.test(snapshot.text(file)));
  snapshot.prepareTrees(files);
  return files.flatMap((file) => sitesIn(snapshot.tree(file))).filter((site) => !lacksElse(site) || mayTakeElse(site)).filter(({ file, node }) => needsSearch({ file, position: node.getStart() }));
}
var assert_never_default = asJscodeshiftTransform(assertNever);

export {
  assertNever,
  assert_never_default
};
