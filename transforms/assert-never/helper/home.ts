import * as ts from "typescript/ast";
import { type Checker, SymbolFlags } from "typescript/sync";
import { memoize } from "../../../src/basics/collections.ts";
import { nameNodeOf, namesOf, nodesAt, search } from "../../../src/compiler/declarations.ts";
import {
  descendants,
  enclosingFunction,
  fileOf,
  isAmbient,
  isPropertyName,
  isValuePosition,
  lineage,
} from "../../../src/compiler/syntax.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { isDeclarationPath, isDependencyPath } from "../../../src/files/paths.ts";
import { anyWord, wordPositions } from "../../../src/text/words.ts";

/** Libraries that turn callbacks into worklets by themselves. */
const MAKES_WORKLETS = /reanimated|worklets|gesture-handler|vision-camera/;
/** What test runners lift above the imports: `jest.mock(…)`, `vi.hoisted(…)`. */
const HOISTS = /(?:^|[._])(?:mock|mockModule|doMock|setMock|hoisted)$/;
/** The declarations of the language, the DOM and Node, whose functions call a callback where it stands. */
const PLATFORM = /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//;
/** How many hands a function is followed through. */
const MOST_STEPS = 4;

/**
 * Tells whether the code at a place runs in its own module, and so can call a helper. It does not if a
 * function around it is a worklet, a mock's factory, or is sent away as text, as `page.evaluate` does.
 */
export function homeTest({ snapshot, importersOf }: Context): (node: ts.Node) => boolean {
  const checkerOf = (node: ts.Node): Checker => snapshot.checker(fileOf(node));

  /** A function that reads a variable from outside would fail as text already. */
  const needsItsScope = (owner: ts.FunctionLikeDeclaration): boolean => {
    const checker = checkerOf(owner);
    const isOutside = (declaration: ts.Node | undefined): boolean =>
      declaration !== undefined &&
      !isAmbient(declaration) &&
      (declaration.end <= owner.pos || declaration.pos >= owner.end);
    const seen = new Set<string>();
    for (const name of descendants(owner, (node) => !ts.isTypeNode(node))) {
      if (!ts.isIdentifier(name) || isPropertyName(name) || seen.has(name.text)) continue;
      seen.add(name.text);
      const symbol = nameNodeOf(name.parent) === name ? undefined : checker.getResolvedSymbol(name);
      if (
        !symbol?.declarations.some(
          (handle) => handle.path === owner.getSourceFile().path && isOutside(handle.resolve()),
        )
      ) {
        continue;
      }
      const { flags } = symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      if (!(flags & SymbolFlags.ConstEnum)) return true;
    }
    return false;
  };

  /** The mentions of a declared name that do not call it, in its file and in those that may import it. */
  const handovers = (declaration: ts.Node, name: string): ts.Node[] => {
    const file = fileOf(declaration);
    const mentions = (other: string): boolean => wordPositions(snapshot.code(other), name).length > 0;
    const isTopLevel = !enclosingFunction(declaration);
    const files = new Set([file]);
    for (const module of isTopLevel ? files : []) {
      for (const importer of importersOf(module)) {
        if (mentions(importer) || snapshot.code(importer).includes("export *")) files.add(importer);
      }
    }
    const scope = isTopLevel ? undefined : enclosingFunction(declaration);
    const handedOver = new RegExp(`${anyWord([name])}(?!\\s*[(<])`);
    return nodesAt(snapshot, search(snapshot, [...files], handedOver))
      .filter((node) => ts.isIdentifier(node) && node.parent !== declaration && isValuePosition(node))
      .filter((node) => !scope || (scope.pos <= node.pos && node.end <= scope.end))
      .flatMap((node) => {
        const isOfModule = ts.isPropertyAccessExpression(node.parent) && fileOf(node) !== file;
        return !isPropertyName(node) ? node : isOfModule ? node.parent : [];
      });
  };

  /** Follows a value to whatever takes it, and tells whether all of those are known to leave it a function. */
  const staysHome = (value: ts.Node, steps: number, isScoped: boolean): boolean => {
    const { parent } = value;
    const isKeptBy = (declaration: ts.Node): boolean =>
      namesOf(declaration)
        .slice(0, 1)
        .every((name) => handovers(declaration, name).every((use) => steps > 0 && staysHome(use, steps - 1, isScoped)));
    if (ts.isFunctionDeclaration(value)) return isKeptBy(value);
    if (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name)) return isKeptBy(parent);
    if (ts.isImportSpecifier(parent) && parent.propertyName === value) return isKeptBy(parent);
    if (isWrapper(parent)) return staysHome(parent, steps, isScoped);
    if (
      ts.isTemplateSpan(parent) ||
      (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.PlusToken)
    ) {
      return false;
    }
    if (ts.isPropertyAccessExpression(parent)) return parent.name.text !== "toString";
    if (!ts.isCallOrNewExpression(parent) || parent.expression === value) return true;

    const callee = parent.expression.getText();
    if (HOISTS.test(callee) || callee === "String" || callee.endsWith("toString.call")) return false;
    const handle = checkerOf(parent).getResolvedSignature(parent).declaration;
    if (isScoped) return !MAKES_WORKLETS.test(handle?.path ?? "");
    if (!handle || isDeclarationPath(handle.path)) return PLATFORM.test(handle?.path ?? "");
    const taker = snapshot.resolve(handle);
    const index = [...(parent.arguments ?? [])].findIndex((argument) => argument === value);
    const parameter = taker && ts.isFunctionLikeDeclaration(taker) && taker.body ? taker.parameters[index] : undefined;
    if (parameter) return ts.isIdentifier(parameter.name) && isKeptBy(parameter);
    // A constant of the project's own may have its type written apart from its function.
    const holder = taker && ts.findAncestor(taker, ts.isVariableDeclaration);
    return (
      holder?.initializer !== undefined &&
      !isDependencyPath(handle.path) &&
      !ts.isMethodSignatureDeclaration(taker ?? holder)
    );
  };

  const runsAtHome = memoize((owner: ts.FunctionLikeDeclaration): boolean => {
    const [first] = owner.body && ts.isBlock(owner.body) ? owner.body.statements : [];
    if (
      first &&
      ts.isExpressionStatement(first) &&
      ts.isStringLiteral(first.expression) &&
      first.expression.text === "worklet"
    ) {
      return false;
    }
    if (ts.isClassLikeDeclaration(owner.parent)) return true;
    const isScoped = needsItsScope(owner);
    // Only worklets and mocks are still to be feared then, and the file has to name them.
    if (
      isScoped &&
      !MAKES_WORKLETS.test(snapshot.code(fileOf(owner))) &&
      !/mock|hoisted/i.test(snapshot.code(fileOf(owner)))
    ) {
      return true;
    }
    return staysHome(owner, MOST_STEPS, isScoped);
  });
  return (node) => lineage(node).filter(ts.isFunctionLikeDeclaration).every(runsAtHome);
}

/** What carries a function along to whoever takes the whole, as in `executeScript({ func })`. */
function isWrapper(node: ts.Node): boolean {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node)
  );
}
