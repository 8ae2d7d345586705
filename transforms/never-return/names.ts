import path from "node:path";
import * as ts from "typescript/ast";
import type { Checker, Signature } from "typescript/sync";
import { groupBy } from "../../src/basics/collections.ts";
import { declarationAround, type Hit, nameNodeOf, namesOf, nodesAt, search } from "../../src/compiler/declarations.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { fileOf } from "../../src/compiler/syntax.ts";
import { isAssertion, isNeverOrPromiseOfIt } from "../../src/compiler/types.ts";
import { isDependencyPath, isJavaScript, isWithin } from "../../src/files/paths.ts";
import { anyWord } from "../../src/text/words.ts";
import { qualifierAt } from "./call-sites.ts";
import { type Entry, mentionsAmong, NameTable, type Role, scopeOf } from "./name-table.ts";

// These only choose the places to look at. The tree says what stands there, and the checker what it is.

/** `): never`, `) => Promise<never>`, `) /* why *\/: never`, `@returns {never}`. It looks back from the rarer word. */
const resultPattern = (type: string): RegExp =>
  new RegExp(
    String.raw`${type}\b(?<=(?:[)/]\s*(?::|=>)(?:\s|/\*.*\*/)*|@(?:returns?|type)\s*\{)(?:Promise\s*<\s*|\()?${type})`,
  );
const NEVER_RESULT = resultPattern("never");
/** What leads the last branch of a conditional type, which has a space before its colon: `? (A) : `. */
const ENDS_CONDITIONAL = /\s\?\s[^;{}]*\)\s+:\s*$/;
/** `): asserts condition`, but not `): asserts value is string`. */
const ASSERTS_RESULT = /asserts [\w$]+\b(?! is\b)/;
/** `type Bottom = never` */
const ALIAS_OF_NEVER = /never(?<=\btype \w+ = never)/;
/** What follows a name that is given another: `fail as die`, `{ fail: die } =`, `[…, fail]`. */
const AFTER_PASSING = /^(?:\s+as\s|\s*\]|\s*:[^=;\n]*\}\s*=)/;
/** What leads one: `die = fail`, `die: typeof util.fail`, `[fail`, `export default fail`. */
const BEFORE_PASSING = /(?:[^=!<>]=|[:[]|typeof|default)\s*(?:[\w$]+\.)*$/;

/** Every object has this method, and some library declares one that throws. */
const TOO_COMMON = "toString";

/** Fills the table of names. Each round reads only the files that have changed. */
export class EndingNames {
  readonly table = new NameTable();
  readonly #resultCounts = new Map<string, number>();
  readonly #readTexts = new Map<string, string>();

  constructor() {
    // `process.exit` is listed so that missing Node types are noticed.
    this.table.add("exit", "never", "/process", "shared");
  }

  update(snapshot: Snapshot): NameTable {
    const isFirstRound = this.#readTexts.size === 0;
    const all = [...snapshot.files, ...snapshot.group.dependencyFiles];
    const unread = all.filter((file) => this.#readTexts.get(file) !== snapshot.text(file));
    for (const file of unread) this.#readTexts.set(file, snapshot.text(file));
    const holding = (word: string): string[] => unread.filter((file) => snapshot.text(file).includes(word));

    const withNever = holding("never");
    const aliases = nodesAt(
      snapshot,
      search(
        snapshot,
        withNever.filter((file) => !isDependencyPath(file)),
        ALIAS_OF_NEVER,
      ),
    ).flatMap(({ parent }) => (ts.isTypeAliasDeclaration(parent) ? parent.name.text : []));
    const results = [
      ...search(snapshot, withNever, NEVER_RESULT).filter(
        ({ file, position }) =>
          !ENDS_CONDITIONAL.test(snapshot.code(file).slice(Math.max(0, position - 400), position)),
      ),
      ...aliases.flatMap((alias) => search(snapshot, holding(alias), resultPattern(alias))),
    ];
    // A guard or a helper's call declares nothing, and is not worth a new tree.
    const grown = [...groupBy(results, ({ file }) => file)].filter(
      ([file, hits]) => hits.length !== this.#resultCounts.get(file),
    );
    for (const [file, hits] of grown) this.#resultCounts.set(file, hits.length);
    for (const node of nodesAt(
      snapshot,
      grown.flatMap(([, hits]) => hits),
    )) {
      this.#addDeclared(node, "never", snapshot);
    }
    for (const node of nodesAt(snapshot, search(snapshot, isFirstRound ? holding("asserts ") : [], ASSERTS_RESULT))) {
      this.#addDeclared(node, "assertion", snapshot);
    }

    for (let fresh; (fresh = this.table.takeFresh()).length > 0;) {
      const mentions = nodesAt(
        snapshot,
        fresh.flatMap((entry) => handoversOf(entry, snapshot)),
      );
      for (const holder of new Set(mentions.flatMap((mention) => holderOf(mention) ?? []))) {
        const role = roleOf(holder, snapshot.checker(fileOf(holder)));
        if (role) this.#add(holder, role, snapshot);
      }
    }
    return this.table;
  }

  #add(declaration: ts.Node, role: Role, snapshot: Snapshot): void {
    for (const name of namesOf(declaration).filter((other) => other !== TOO_COMMON)) {
      this.table.add(name, role, fileOf(declaration), scopeOf(declaration, name, snapshot));
    }
  }

  /** Takes a place that may be a function's result type, or its doc comment. */
  #addDeclared(node: ts.Node, role: Role, snapshot: Snapshot): void {
    const signature = ts.findAncestor(node, ts.isFunctionLike);
    const isResult = signature?.type !== undefined && signature.type.pos <= node.pos && node.end <= signature.type.end;
    const isConstructor =
      signature && (ts.isConstructSignatureDeclaration(signature) || ts.isConstructorTypeNode(signature));
    const own = isResult || isJavaScript(fileOf(node)) ? declarationAround(isResult ? signature : node) : undefined;
    if (!own || isConstructor) return;
    this.#add(own, ts.isTypeAliasDeclaration(own) || ts.isInterfaceDeclaration(own) ? "source" : role, snapshot);

    const maker = signature && ts.findAncestor(signature.parent, ts.isFunctionLike);
    const holder = maker && declarationAround(maker);
    if (holder && (holder === own || returnsOneOf(namesOf(own), maker))) this.#add(holder, "source", snapshot);
  }
}

function returnsOneOf(names: readonly string[], maker: ts.Node): boolean {
  const statements =
    ts.isFunctionLikeDeclaration(maker) && maker.body && ts.isBlock(maker.body) ? maker.body.statements : [];
  return statements.some(
    (statement) => ts.isReturnStatement(statement) && names.includes(statement.expression?.getText() ?? ""),
  );
}

/** The places at which something else may take over what a name stands for. */
function handoversOf(entry: Entry, snapshot: Snapshot): Hit[] {
  const { name, role, declaredIn } = entry;
  const declaring = [...declaredIn].filter(isDependencyPath);
  if (name === "default") return defaultImportsOf([...declaredIn], snapshot);
  // Other files of a dependency pass a name on only in their exports.
  const homes = declaring.flatMap((file) => snapshot.group.host.packages.of(file)?.directory ?? path.dirname(file));
  const isNeighbour = (file: string): boolean => homes.some((home) => isWithin(home, file));
  const renaming =
    homes.length > 0
      ? snapshot.group.dependencyFiles.filter(
          (file) => isNeighbour(file) && snapshot.text(file).includes(`${name} as `),
        )
      : [];
  return mentionsAmong(
    entry,
    entry.scope === "own files" ? [...declaredIn] : [...snapshot.files, ...new Set([...declaring, ...renaming])],
    snapshot,
  ).filter(({ file, position }) => {
    const code = snapshot.code(file);
    const after = code.slice(position + name.length, position + name.length + 80);
    // Words such as `exit` and `fail` are everywhere, but a dependency's are taken from something named after it.
    const qualifier = qualifierAt(code, position).split(".").at(-2)?.toLowerCase();
    if (
      qualifier &&
      declaring.length > 0 &&
      ![...declaredIn].some((declarer) => declarer.toLowerCase().includes(`/${qualifier}`))
    ) {
      return false;
    }
    const isUsed = role === "source" ? after.startsWith(".") : /^[(.]/.test(after);
    return (
      AFTER_PASSING.test(after) || (!isUsed && BEFORE_PASSING.test(code.slice(Math.max(0, position - 80), position)))
    );
  });
}

/** The default imports whose specifier names one of these files, its folder or its package. */
function defaultImportsOf(modules: readonly string[], snapshot: Snapshot): Hit[] {
  const hints = modules.flatMap((file) => [
    path.basename(file).split(".")[0] ?? "",
    path.basename(path.dirname(file)),
    path.basename(snapshot.group.host.packages.of(file)?.directory ?? file),
  ]);
  /** The name in `import die from "./die"`, or in `import die = require("./die")`. */
  const pattern = new RegExp(String.raw`(?<=\bimport )[\w$]+(?=\s*(?:,|from\b|=)[^"']*["'][^"']*${anyWord(hints)})`);
  const mayName = (file: string): boolean => hints.some((hint) => snapshot.code(file).includes(hint));
  return search(snapshot, snapshot.files.filter(mayName), pattern);
}

/** The declaration that takes its value or type from a mention. */
function holderOf(mention: ts.Node): ts.Node | undefined {
  if (ts.isSourceFile(mention)) return undefined;
  const { parent } = mention;
  const passesOn =
    ts.isQualifiedName(parent) ||
    ts.isTypeReferenceNode(parent) ||
    ts.isTypeQueryNode(parent) ||
    ts.isUnionTypeNode(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    (ts.isPropertyAccessExpression(parent) && parent.name === mention) ||
    (ts.isCallExpression(parent) && parent.expression === mention);
  if (passesOn) return holderOf(parent);
  if (ts.isFunctionLike(parent) || ts.isClassLikeDeclaration(parent)) return undefined;
  return namesOf(parent).length > 0 ? parent : undefined;
}

/** Asking the checker keeps common words from spreading. */
function roleOf(holder: ts.Node, checker: Checker): Role | undefined {
  if (ts.isTypeAliasDeclaration(holder)) return "source";
  const named = ts.isExportAssignment(holder) ? holder.expression : (nameNodeOf(holder) ?? holder);
  const type = checker.getTypeAtLocation(named);
  const signatures = (type.getCallSignatures().length > 0 ? type : (type.getNumberIndexType() ?? type))
    .getNonNullableType()
    .getCallSignatures();
  const isNeverFunction = (found: Signature): boolean => isNeverOrPromiseOfIt(found.getReturnType(), checker);
  if (signatures.some(isNeverFunction)) return "never";
  if (signatures.some((found) => isAssertion(found, checker))) return "assertion";
  return signatures.some((found) => found.getReturnType().getCallSignatures().some(isNeverFunction))
    ? "source"
    : undefined;
}
