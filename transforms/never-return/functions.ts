import * as ts from "typescript/ast";
import type { Hit } from "../../src/compiler/declarations.ts";
import { hasModifier, nodeAt } from "../../src/compiler/syntax.ts";
import type { Context } from "../../src/engine/propose/transform.ts";
import { positionsOf } from "../../src/text/words.ts";

export type Candidate = ts.FunctionLikeDeclaration | ts.MethodSignatureDeclaration;

export function functionsAt({ snapshot }: Context, hits: readonly Hit[]): Candidate[] {
  snapshot.prepareTrees(hits.map(({ file }) => file));
  return hits.flatMap(({ file, position }) => {
    const found = ts.findAncestor(nodeAt(snapshot.tree(file), position), ts.isFunctionLikeDeclaration);
    return found?.body && found.body.pos <= position ? found : [];
  });
}

/** The declarations without a body whose JSDoc says `@noreturn`. */
export function taggedNoReturn(context: Context): Candidate[] {
  const { snapshot } = context;
  return context.dueFiles.flatMap((file) =>
    positionsOf(snapshot.text(file), /@no[rR]eturn\b/).flatMap((position) => {
      const tagged = ts.findAncestor(nodeAt(snapshot.tree(file), position), isBodiless);
      return tagged && position < tagged.getStart() ? tagged : [];
    }),
  );
}

function isBodiless(node: ts.Node): node is Candidate {
  if (ts.isMethodSignatureDeclaration(node)) return true;
  return (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && node.body === undefined;
}

/** The variable or class property that a function expression initialises. */
export function holderOf(candidate: Candidate): ts.VariableDeclaration | ts.PropertyDeclaration | undefined {
  const { parent } = candidate;
  return ts.isVariableOrPropertyDeclaration(parent) && parent.initializer === candidate ? parent : undefined;
}

export function nameOf(candidate: Candidate): string | undefined {
  const name = ts.getNameOfDeclaration(holderOf(candidate) ?? candidate);
  return name && ts.isMemberName(name) ? name.text : undefined;
}

/** False for a function or variable that is local, or that its module does not export. */
export function isKnownOutsideFile(candidate: Candidate): boolean {
  const holder = holderOf(candidate);
  const statement = holder ? holder.parent.parent : candidate;
  if (!ts.isVariableStatement(statement) && !ts.isFunctionDeclaration(statement)) return true;
  if (ts.isBlock(statement.parent)) return false;
  const tree = candidate.getSourceFile();
  if (!tree.externalModuleIndicator || tree.isDeclarationFile || hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
    return true;
  }
  const name = nameOf(candidate) ?? "";
  return [...tree.statements].some((other) => ts.isExportDeclaration(other) && other.getText().includes(name));
}

export function isAsync(candidate: Candidate): boolean {
  return hasModifier(candidate, ts.SyntaxKind.AsyncKeyword);
}
