import * as ts from "typescript/ast";
import type { Checker, Symbol, Type } from "typescript/sync";
import { declarationAround, namesOf } from "../../../src/compiler/declarations.ts";
import { hasFunctionBody, nodesOfKind } from "../../../src/compiler/node-index.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { descendants, fileOf, withoutParentheses } from "../../../src/compiler/syntax.ts";
import { declaredResultOf, demandsNever, isNever } from "../../../src/compiler/types.ts";
import { readTextIfPossible } from "../../../src/files/encoding.ts";
import { isJavaScript } from "../../../src/files/paths.ts";
import type { Edit } from "../../../src/text/edits.ts";
import { isCall, type Call } from "../../never-return/endings.ts";
import { replacementOf } from "../../shared/replaced-files.ts";
import { chainOfEndings, implementationOf } from "../../shared/true-never.ts";
import { asPlainThrow } from "../write/plain-throw.ts";
import { isCreatedHelper, NEW_HELPER } from "./new-text.ts";

/** What a helper's error is made of, as far as its code shows. */
export interface Traits {
  /** Whether it has a parameter for a message. */
  takesMessage: boolean;
  /** Whether, given a message, it throws `new Error(message)` and does nothing else. */
  keepsMessage: boolean;
  /** How much of the value its error may hold. */
  shows: "nothing" | "primitives" | "all";
  /** The file that declares it as a constant, which needs a type once it is called as a statement. */
  constantIn?: string;
}

/** One way to call a helper from a site. */
export interface Helper extends Traits {
  callee: string;
  /** The import, and the new file, that the call needs. */
  edits: readonly Edit[];
}

/** A second parameter of type `string` may as well be a label or a code. Only its name can tell. */
const NAMES_A_MESSAGE = /message|msg|reason|text|desc|detail/i;

export interface HelperShape extends Traits {
  declaredIn: string | undefined;
  /** Undefined if only a declaration is at hand. */
  implementation: ts.FunctionLikeDeclaration | undefined;
}

/** Of several helpers, one whose name says what it is for reads best. */
export function bestNamedFirst<Item>(items: readonly Item[], nameOf: (item: Item) => string): Item[] {
  const rank = (item: Item): number => Number(/never|unreach|exhaust|impossible|absurd/i.test(nameOf(item)));
  return items.toSorted((one, other) => rank(other) - rank(one));
}

/** Recognises `(value: never, …) => never` and `<T extends never>(value: T) => never`, whatever its name. */
export function helperShape(type: Type | undefined, checker: Checker, snapshot: Snapshot): HelperShape | undefined {
  const signature = type
    ?.getCallSignatures()
    .find(
      (found) =>
        found.parameters.length > Number(found.hasRestParameter) && demandsNever(checker.getParameterType(found, 0)),
    );
  if (!signature || !demandsNever(signature.getReturnType())) return undefined;
  const declaration = snapshot.resolve(signature.declaration);
  const code = declaration && implementationOf(declaration);
  const implementation = code && hasFunctionBody(code) ? code : undefined;
  if (implementation ? !alwaysThrows(implementation, snapshot) : code && onlyReturnsInOutput(code, snapshot)) {
    return undefined;
  }
  const declaredIn = declaration && fileOf(declaration);
  const constantIn =
    implementation && ts.isVariableDeclaration(implementation.parent) ? fileOf(implementation) : undefined;
  const place = { declaredIn, implementation, constantIn };
  if (implementation?.body && isCreatedHelper(implementation.body)) return { ...NEW_HELPER, ...place };

  const second = signature.getParameters()[1];
  const takesMessage =
    second !== undefined &&
    NAMES_A_MESSAGE.test(second.name) &&
    checker.isTypeAssignableTo(checker.getStringType(), checker.getParameterType(signature, 1));
  const keepsMessage = takesMessage && implementation !== undefined && throwsJust(second.name, implementation, checker);
  return { takesMessage, keepsMessage, shows: ignoresValue(implementation) ? "nothing" : "all", ...place };
}

export function shapeOfSymbol(
  symbol: Symbol | undefined,
  checker: Checker,
  snapshot: Snapshot,
): HelperShape | undefined {
  return helperShape(symbol && checker.getTypeOfSymbol(symbol), checker, snapshot);
}

function ignoresValue(implementation: ts.FunctionLikeDeclaration | undefined): boolean {
  const name = implementation?.parameters[0]?.name.getText();
  const code = [implementation?.body, ...(implementation?.parameters ?? []).map(({ initializer }) => initializer)];
  const mentions = code.flatMap((part) => (part ? [...descendants(part)] : []));
  return implementation !== undefined && !mentions.some((node) => ts.isIdentifier(node) && node.text === name);
}

/** `throw new Error(message)`, with `??`, `||` or `message ? … : …` for a call without one. */
function throwsJust(parameter: string, { body }: ts.FunctionLikeDeclaration, checker: Checker): boolean {
  const [only, ...others] = body && ts.isBlock(body) ? body.statements : [];
  const thrown = others.length === 0 ? asPlainThrow(only, checker)?.message : undefined;
  const message = thrown && withoutParentheses(thrown);
  const isParameter = (node: ts.Node | undefined): boolean => node?.getText() === parameter;
  if (message && ts.isConditionalExpression(message)) {
    return isParameter(message.condition) && isParameter(message.whenTrue);
  }
  const { QuestionQuestionToken, BarBarToken } = ts.SyntaxKind;
  const hasFallback =
    message &&
    ts.isBinaryExpression(message) &&
    [QuestionQuestionToken, BarBarToken].includes(message.operatorToken.kind);
  return isParameter(hasFallback ? message.left : message);
}

function alwaysThrows(helper: ts.Node, snapshot: Snapshot): boolean {
  const saysNever = (call: Call): boolean => isNever(declaredResultOf(snapshot.checker(fileOf(call)), call));
  const { links, unproved } = chainOfEndings(helper, snapshot, saysNever);
  const isReplaced = (link: ts.Node): boolean => replacementOf(link, { snapshot, importersOf: () => [] }) !== undefined;
  return unproved.length === 0 && !links.some(isReplaced);
}

/** A dependency's helper is taken at its word, unless the JavaScript beside its declaration neither throws nor calls. */
function onlyReturnsInOutput(declaration: ts.Node, { group }: Snapshot): boolean {
  const output = fileOf(declaration).replace(/\.d\.([cm]?)ts$/, ".$1js");
  const text = isJavaScript(output) ? readTextIfPossible(output) : undefined;
  if (text === undefined) return false;
  const nameOf = (node: ts.Node): string | undefined => namesOf(declarationAround(node) ?? node)[0];
  const functions = nodesOfKind(group.host.api.createSourceFile(output, text).sourceFile, hasFunctionBody);
  const body = functions.find((found) => nameOf(found) === nameOf(declaration))?.body;
  return body !== undefined && ![...descendants(body)].some((node) => ts.isThrowStatement(node) || isCall(node));
}
