import * as ts from "typescript/ast";
import type { Checker, Signature } from "typescript/sync";
import { declarationAround, nameNodeOf, namesOf, nodesAt, search } from "../../src/compiler/declarations.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { fileOf } from "../../src/compiler/syntax.ts";
import { isAssertion, isNeverOrPromiseOfIt } from "../../src/compiler/types.ts";
import { isDependencyPath, isJavaScript } from "../../src/files/paths.ts";
import { anyWord } from "../../src/text/words.ts";

/** What a name may stand for: a function that never returns, an assertion, or something that makes or types one. */
type Role = "never" | "assertion" | "source";

// These only choose the places to look at. The tree says what stands there, and the checker what it is.

/** `): never`, `) => Promise<never>`, `) /* why *\/: never`, `@returns {never}`. It looks back from the rarer word. */
const resultPattern = (type: string): RegExp =>
  new RegExp(
    String.raw`${type}\b(?<=(?:[)/]\s*(?::|=>)(?:\s|/\*.*\*/)*|@(?:returns?|type)\s*\{)(?:Promise\s*<\s*|\()?${type})`,
  );
const NEVER_RESULT = resultPattern("never");
/** `): asserts condition`, but not `): asserts value is string`. */
const ASSERTS_RESULT = /asserts [\w$]+\b(?! is\b)/;
/** `type Bottom = never` */
const ALIAS_OF_NEVER = /never(?<=\btype \w+ = never)/;
/** `fail as die` */
const renamed = (name: string): string => String.raw`${name}(?=\s+as\s)`;
/** `die = fail`, `die: typeof util.fail`, `[fail, …]`, `[…, fail]`, `export default fail`, `{ fail: die } =` */
const passedOn = (name: string): string =>
  String.raw`${name}(?:(?<=(?:[=:[]|typeof|default)\s*(?:[\w$]+\.)*[\w$]+)(?![(.])|(?=\s*\]|\s*:[^=;\n]*\}\s*=))`;
/** `die = makeFail(…)` */
const made = (name: string): string => String.raw`${name}(?<=[=:]\s*(?:[\w$]+\.)*[\w$]+)(?=[(<])`;
/** `import die from` */
const DEFAULT_IMPORT = /\bimport\s+(?!type\b)[\w$]+\s*(?:,|from\b|=)/;

/** Every object has this method, and some library declares one that throws. */
const TOO_COMMON = "toString";

/** The names under which a call may end a path. Each round reads only the files that have changed. */
export class EndingNames {
  /** `process.exit` is listed so that missing Node types are noticed. */
  readonly #names: Record<Role, Set<string>> = { never: new Set(["exit"]), assertion: new Set(), source: new Set() };
  readonly #followed = new Set<string>();
  readonly #declaringDependencies = new Set<string>();
  readonly #readTexts = new Map<string, string>();

  get never(): Set<string> {
    return this.#names.never;
  }

  get assertions(): ReadonlySet<string> {
    return this.#names.assertion;
  }

  update(snapshot: Snapshot): this {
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
      ...search(snapshot, withNever, NEVER_RESULT),
      ...aliases.flatMap((alias) => search(snapshot, holding(alias), resultPattern(alias))),
    ];
    for (const node of nodesAt(snapshot, results)) this.#addDeclared(node, "never");
    for (const node of nodesAt(snapshot, search(snapshot, holding("asserts "), ASSERTS_RESULT))) {
      this.#addDeclared(node, "assertion");
    }
    while (this.#followFreshNames(snapshot));
    return this;
  }

  #add(declaration: ts.Node | undefined, role: Role): void {
    for (const name of declaration ? namesOf(declaration) : []) if (name !== TOO_COMMON) this.#names[role].add(name);
  }

  /** Takes a place that may be a function's result type, or its doc comment. */
  #addDeclared(node: ts.Node, role: Role): void {
    const signature = ts.findAncestor(node, ts.isFunctionLike);
    const isResult = signature?.type !== undefined && signature.type.pos <= node.pos && node.end <= signature.type.end;
    if (!isResult && !isJavaScript(fileOf(node))) return;
    if (isDependencyPath(fileOf(node))) this.#declaringDependencies.add(fileOf(node));
    const own = declarationAround(isResult ? signature : node);
    const isType = own && (ts.isTypeAliasDeclaration(own) || ts.isInterfaceDeclaration(own));
    this.#add(own, isType ? "source" : role);
    // A function that holds one, in its body or its result type, may hand it out.
    const maker = role === "never" && signature ? ts.findAncestor(signature.parent, ts.isFunctionLike) : undefined;
    if (maker) this.#add(declarationAround(maker), "source");
  }

  /** Adds what takes over one of the names that have not been followed yet. Tells whether there were any. */
  #followFreshNames(snapshot: Snapshot): boolean {
    const takeFresh = (role: Role): string[] =>
      [...this.#names[role]].filter(
        (name) => !this.#followed.has(`${role} ${name}`) && this.#followed.add(`${role} ${name}`),
      );
    const [callables, sources] = [[...takeFresh("never"), ...takeFresh("assertion")], takeFresh("source")];
    const fresh = [...callables, ...sources];
    if (fresh.length === 0) return false;

    const { files, group } = snapshot;
    const word = anyWord(fresh.filter((name) => name !== "default"));
    const own = new RegExp([renamed(word), passedOn(word), made(anyWord(sources))].join("|"));
    // A dependency's declarations rename in their exports, and in the file that declares the name.
    const mentions = nodesAt(snapshot, [
      ...search(snapshot, [...files, ...this.#declaringDependencies], own),
      ...search(
        snapshot,
        group.dependencyFiles.filter((file) => snapshot.text(file).includes(" as ")),
        new RegExp(renamed(word)),
      ),
    ]).filter(ts.isIdentifier);
    const defaults = fresh.includes("default") ? defaultImports(snapshot) : [];
    const holders = [...mentions, ...defaults].flatMap((node) => holderOf(node) ?? []);
    for (const holder of new Set(holders)) {
      const role = roleOf(holder, snapshot.checker(fileOf(holder)));
      if (role) this.#add(holder, role);
    }
    return true;
  }
}

function defaultImports(snapshot: Snapshot): ts.Node[] {
  const hits = search(snapshot, snapshot.files, DEFAULT_IMPORT);
  return nodesAt(snapshot, hits).flatMap((node) =>
    ts.isImportDeclaration(node)
      ? (node.importClause?.name ?? [])
      : ts.isImportEqualsDeclaration(node)
        ? node.name
        : [],
  );
}

/** The declaration that takes its value or type from a mention. */
function holderOf(mention: ts.Node): ts.Node | undefined {
  const holder = declarationAround(mention.parent);
  return holder && !ts.isFunctionLike(holder) && !ts.isClassLikeDeclaration(holder) ? holder : undefined;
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
