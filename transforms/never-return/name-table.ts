import * as ts from "typescript/ast";
import type { Hit } from "../../src/compiler/declarations.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { hasModifier, isAmbient } from "../../src/compiler/syntax.ts";
import { wordPositions } from "../../src/text/words.ts";

/** What a name may stand for: a function that never returns, an assertion, or something that makes or types one. */
export type Role = "never" | "assertion" | "source";

export interface Entry {
  name: string;
  role: Role;
  declaredIn: Set<string>;
  /** Where else it can be mentioned: nowhere, after a dot or an import, or anywhere. */
  scope: "own files" | "shared" | "global";
}

const WIDTH = { "own files": 0, shared: 1, global: 2 };

/** What follows a name between the braces of an import, an export, a pattern or a literal: `fail, other }`. */
const IN_BRACES = /^\s*(?:[,}]|as\s|:[^;\n]*\}\s*=)/;

/** The names under which a call may end a path, and where each can mean that. */
export class NameTable {
  readonly #entries = new Map<string, Entry>();
  /** Those that are new, or have come to mean more, since they were last taken. */
  readonly #fresh = new Set<Entry>();

  has(name: string, role: Role): boolean {
    return this.#entries.has(`${role} ${name}`);
  }

  withRole(role: Role): Entry[] {
    return [...this.#entries.values()].filter((entry) => entry.role === role);
  }

  add(name: string, role: Role, file: string, scope: Entry["scope"]): void {
    const entry = this.#entries.get(`${role} ${name}`) ?? { name, role, declaredIn: new Set(), scope };
    this.#entries.set(`${role} ${name}`, entry);
    if (!entry.declaredIn.has(file) || WIDTH[scope] > WIDTH[entry.scope]) this.#fresh.add(entry);
    entry.declaredIn.add(file);
    if (WIDTH[scope] > WIDTH[entry.scope]) entry.scope = scope;
  }

  takeFresh(): Entry[] {
    const fresh = [...this.#fresh];
    this.#fresh.clear();
    return fresh;
  }
}

/** The places in some files at which a word can mean the entry. */
export function mentionsAmong({ name, declaredIn, scope }: Entry, files: readonly string[], snapshot: Snapshot): Hit[] {
  return files.flatMap((file) => {
    const code = snapshot.code(file);
    const positions = wordPositions(code, name);
    const isBound =
      scope === "global" || declaredIn.has(file) || positions.some((position) => isTakenIn(code, position, name));
    return positions
      .filter((position) => isBound || code[position - 1] === ".")
      .map((position) => ({ file, position }));
  });
}

function isInBraces(code: string, position: number, name: string): boolean {
  const end = position + name.length;
  const opening = code.lastIndexOf("{", position);
  return IN_BRACES.test(code.slice(end, end + 80)) && opening >= 0 && !/[()};]/.test(code.slice(opening, position));
}

/** What follows the braces of an import or a pattern: `} from`, `} =`, `}: Options`, `}) =>`. */
const AFTER_BINDINGS = /^\}\s*(?:from\b|=|:|\)\s*(?:=>|[:{]))/;

function isTakenIn(code: string, position: number, name: string): boolean {
  const closing = code.indexOf("}", position);
  return isInBraces(code, position, name) && AFTER_BINDINGS.test(code.slice(closing, closing + 20));
}

export function scopeOf(declaration: ts.Node, name: string, snapshot: Snapshot): Entry["scope"] {
  if (hasModifier(declaration, ts.SyntaxKind.PrivateKeyword)) return "own files";
  // A callback's parameter often goes by the name that its type gives it.
  if (ts.isParameterDeclaration(declaration)) {
    return ts.isFunctionLikeDeclaration(declaration.parent) ? "own files" : "global";
  }
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  if (!ts.isStatement(statement)) return "shared";

  const tree = statement.getSourceFile();
  const isInScript = statement.parent === tree && !tree.externalModuleIndicator;
  const isInGlobalBlock = ts.isModuleBlock(statement.parent) && nameOfModule(statement.parent.parent) === "global";
  if (isInScript || isInGlobalBlock) return "global";
  const code = snapshot.code(tree.fileName);
  const isHandedOut = wordPositions(code, name).some((position) => isInBraces(code, position, name));
  return isHandedOut || isAmbient(statement) || hasModifier(statement, ts.SyntaxKind.ExportKeyword)
    ? "shared"
    : "own files";
}

const nameOfModule = (node: ts.Node): string | undefined => (ts.isModuleDeclaration(node) ? node.name.text : undefined);
