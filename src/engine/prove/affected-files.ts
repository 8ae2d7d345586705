import * as ts from "typescript/ast";
import { memoize } from "../../basics/collections.ts";
import { identifiersNamed } from "../../compiler/node-index.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { nodeAt } from "../../compiler/syntax.ts";
import { isDependencyPath, isJavaScript } from "../../files/paths.ts";
import { Importers, type ImportSite } from "../../modules/importers.ts";
import { importsIn, WHOLE_MODULE } from "../../modules/imports.ts";
import { AffectedFile, type AffectedExports } from "./affected-exports.ts";
import { fixKey, type PlacedFix } from "./placed-fix.ts";

export interface Trace {
  /** The files whose errors the fixes can alter. */
  files: ReadonlySet<string>;
  /** The files that a changed type has been followed through. */
  followed: ReadonlyMap<string, AffectedFile>;
  /** Whether a changed type has become global, so that not all of its uses are known. */
  isGlobal: boolean;
}

/** What an import takes of a module's changed exports. */
interface Imported {
  references: readonly ts.Node[];
  /** The names that `export *` passes on. */
  passedOn?: Iterable<string>;
}

/** Finds what fixes can affect, by following their types through the code as it was found. */
export class AffectedCode {
  readonly importers: Importers;
  readonly #base: Snapshot;
  readonly #importsIn = memoize((file: string) => importsIn(this.#base.tree(file)));
  /** The last trace of fixes that are not local. Most sets of fixes differ only in local ones. */
  #latest: { key: string; trace: Trace } | undefined;

  constructor(base: Snapshot, importers = new Importers(base)) {
    this.#base = base;
    this.importers = importers;
  }

  editedFiles(fixes: readonly PlacedFix[]): Set<string> {
    return new Set(fixes.flatMap(({ edits }) => edits.flatMap(({ file }) => this.#base.group.namesOf(file))));
  }

  trace(fixes: readonly PlacedFix[]): Trace {
    const nonLocal = fixes.filter(({ isLocal }) => !isLocal);
    const key = nonLocal.map(fixKey).join("\n");
    const trace = this.#latest?.key === key ? this.#latest.trace : this.#followFixes(nonLocal);
    if (nonLocal.length > 0) this.#latest = { key, trace };
    return { ...trace, files: new Set([...this.editedFiles(fixes), ...trace.files]) };
  }

  #followFixes(fixes: readonly PlacedFix[]): Trace {
    return this.follow((enter) => {
      for (const { file, position } of fixes) {
        for (const name of this.#base.group.namesOf(file)) {
          enter(name).addEdited(nodeAt(this.#base.tree(name), position));
        }
      }
    });
  }

  /** `start` says what has changed in each file that it enters. */
  follow(start: (enter: (file: string) => AffectedFile) => void): Trace {
    const { group } = this.#base;
    const followed = new Map<string, AffectedFile>();
    const passedOn = memoize((_file: string) => new Set<string>());
    const pending = new Set<string>();
    const enter = (file: string): AffectedFile => {
      const affected = followed.get(file) ?? new AffectedFile(this.#base.tree(file));
      followed.set(file, affected);
      pending.add(file);
      return affected;
    };
    start(enter);

    /** Any file of a program that holds one of these can see a changed type. */
    const globalSources = new Set<string>();
    /** How many of each file's exports its importers have been told of. */
    const toldOf = new Map<string, number>();
    for (const file of pending) {
      pending.delete(file);
      const own = followed.get(file)?.exports ?? new Set();
      if (own === "globals") globalSources.add(file);
      const exports = typeof own === "string" ? "all" : new Set([...own, ...passedOn(file)]);
      const count = exports === "all" ? Infinity : exports.size;
      if (count === (toldOf.get(file) ?? 0)) continue;
      toldOf.set(file, count);

      for (const site of this.importers.sitesOf(file)) {
        // What a dependency takes in, it may hand back to any file.
        if (isDependencyPath(site.file)) globalSources.add(site.file);
        else {
          const { references, passedOn: names } = this.#importedAt(site, exports);
          if (references.length > 0 || names) enter(site.file).addReferences(references);
          for (const name of names ?? []) passedOn(site.file).add(name);
        }
      }
    }

    const programs = new Set([...globalSources].flatMap((file) => group.programsOf(file)));
    const seeingGlobals = group.files.filter((file) => group.programsOf(file).some((program) => programs.has(program)));
    return { files: new Set([...followed.keys(), ...seeingGlobals]), followed, isGlobal: programs.size > 0 };
  }

  /** Any doubt takes in the whole module, for which its specifier stands. */
  #importedAt({ file, specifier }: ImportSite, exports: Exclude<AffectedExports, "globals">): Imported {
    const tree = this.#base.tree(file);
    const everything = { references: [specifier] };
    const { statement, bindings = [] } = this.#importsIn(file).find(({ literal }) => literal === specifier) ?? {};
    if (statement && bindings.length === 0) return { references: [] };
    if (!statement || exports === "all") return everything;
    // A default import of CommonJS is its whole module.
    const isTaken = (imported: string): boolean => imported === "default" || exports.has(imported);
    const whole = bindings.find(({ imported }) => imported === WHOLE_MODULE);
    const named = bindings.flatMap(({ imported, name }) => (name && isTaken(imported) ? name : []));
    if (!whole) return { references: named };
    if (!whole.name) {
      return tree.statements.some(ts.isNamespaceExportDeclaration) ? everything : { references: [], passedOn: exports };
    }
    // In JavaScript, comments can refer to the namespace too.
    if (!ts.isImportDeclaration(statement) || isJavaScript(file)) return everything;

    // Of a namespace, only the references count that do not pick some other member, as `all.other` does.
    const picksOther = (reference: ts.Node): boolean => {
      const { parent } = reference;
      const member = ts.isPropertyAccessExpression(parent) ? parent.name : ts.isQualifiedName(parent) && parent.right;
      return member !== false && !isTaken(member.text);
    };
    const references = identifiersNamed(tree, whole.name.text).filter(
      (reference) => reference !== whole.name && !picksOther(reference),
    );
    return { references: [...named, ...references] };
  }
}
