import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  descendants,
  enclosingFunction,
  fileOf,
  flowContainerOf,
  isClassLikeDeclaration,
  isConstructorDeclaration,
  isFunctionLikeDeclaration,
  isIdentifier,
  isJavaScript,
  isThisExpression,
  isTypeQueryNode,
  resultsAround
} from "./5XG3J76U.js";

// transforms/shared/reach.ts
function reachKeepingResult(statement, snapshot) {
  const sealed = sealedFunctionAround(statement);
  const isInferred = [enclosingFunction(statement), sealed].some((around) => around && !around.type);
  const canHideChange = (node) => isClassLikeDeclaration(node) || isTypeQueryNode(node);
  return {
    isLocal: sealed !== void 0 && (sealed.type !== void 0 || ![...descendants(sealed)].some(canHideChange)),
    keepsReturnType: isInferred ? resultsAround(snapshot.checker(fileOf(statement)), statement) : void 0
  };
}
function reachChangingResult(statement) {
  return { isLocal: sealedFunctionAround(statement)?.type !== void 0 };
}
function sealedFunctionAround(statement) {
  const container = flowContainerOf(statement);
  if (!isFunctionLikeDeclaration(container) || isConstructorDeclaration(container)) return void 0;
  const canHoldProperties = (node) => isThisExpression(node) || isIdentifier(node) && node.text === "exports";
  return isJavaScript(fileOf(statement)) && [...descendants(container)].some(canHoldProperties) ? void 0 : container;
}

export {
  reachKeepingResult,
  reachChangingResult,
  sealedFunctionAround
};
