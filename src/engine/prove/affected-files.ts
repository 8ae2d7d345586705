import * as ts from "typescript/ast";
import { memoize, once } from "../../basics/collections.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { isDependencyPath } from "../../files/paths.ts";
import { type ImportSite, importSitesIn } from "../../modules/importers.ts";
import { importsIn, WHOLE_MODULE } from "../../modules/imports.ts";
import { anyWord, NAME, positionsOf } from "../../text/words.ts";
import { type Leak, leakOf } from "./affected-exports.ts";
import type { Change } from "./change.ts";

export interface Trace {
  files: Set<string>;
  /** By file, the positions at which a changed type is used. */
  uses: Map<string, Set<number>>;
  /** Whether it has come to where any file can see it, so that not all of its uses are known. */
  isGlobal: boolean;
}

/** Finds the files whose errors a change can alter, in the code as it was found. */
export class Reach {
  readonly #base: Snapshot;
  readonly #importSites = once(() => importSitesIn(this.#base));

  readonly #importsIn = memoize((file: string) => importsIn(this.#base.tree(file)));

  constructor(base: Snapshot) {
    this.#base = base;
  }

  sitesImporting(file: string): ImportSite[] {
    return this.#importSites()(file);
  }

  importersOf(file: string): string[] {
    return [...new Set(this.sitesImporting(file).map((site) => site.file))];
  }

  of(changes: readonly Change[]): Set<string> {
    return this.trace(changes).files;
  }

  trace(changes: readonly Change[]): Trace {
    const { group } = this.#base;
    const uses = new Map<string, Set<number>>();
    const reached = new Set(changes.flatMap(({ edits }) => edits.flatMap(({ file }) => group.namesOf(file))));
    /** By file: where changed types enter it, and what it passes on with `export *`. */
    const inflows = new Map<string, { positions: Set<number>; passed: Set<string> }>();
    let isGlobal = false;
    const pending = new Set<string>();
    const enter = (file: string, positions: readonly number[], passed: Iterable<string> = []): void => {
      const inflow = inflows.get(file) ?? { positions: new Set(), passed: new Set() };
      const known = inflow.positions.size + inflow.passed.size;
      for (const position of positions) inflow.positions.add(position);
      for (const name of passed) inflow.passed.add(name);
      inflows.set(file, inflow);
      if (inflow.positions.size + inflow.passed.size > known) pending.add(file);
    };

    for (const { file, position, isLocal } of changes) {
      if (!isLocal) for (const name of group.namesOf(file)) enter(name, [position]);
    }
    for (const file of pending) {
      pending.delete(file);
      reached.add(file);
      const { positions: entries = [], passed = [] } = inflows.get(file) ?? {};
      const positions = new Set(entries);
      uses.set(file, positions);
      const own =
        positions.size > 0 ? leakOf(this.#base.tree(file), this.#base.typedCode(file), positions) : new Set<string>();
      isGlobal ||= own === "globals";
      const leak = typeof own === "string" ? "exports" : new Set([...own, ...passed]);
      if (leak !== "exports" && leak.size === 0) continue;
      const sites = this.#importSites()(file);
      // What a dependency takes in, it may hand back to any file.
      const ownSites = sites.filter((site) => !isDependencyPath(site.file));
      isGlobal ||= ownSites.length < sites.length;
      for (const site of ownSites) enter(site.file, ...this.#inflowAt(site, leak));
    }
    return { files: isGlobal ? new Set([...reached, ...group.files]) : reached, uses, isGlobal };
  }

  /** Where a leak enters a file by one import, and what `export *` passes on. Any doubt takes in the whole module. */
  #inflowAt({ file, position }: ImportSite, leak: Exclude<Leak, "globals">): [number[], Iterable<string>?] {
    const tree = this.#base.tree(file);
    const found = this.#importsIn(file).find(({ literal }) => literal.pos <= position && position < literal.end);
    // A default import of CommonJS is its whole module.
    if (!found?.statement || leak === "exports" || found.bindings.some(({ imported }) => imported === "default")) {
      return [[position]];
    }
    const { statement, bindings } = found;
    const whole = bindings.find(({ imported }) => imported === WHOLE_MODULE);
    if (!whole) return [bindings.flatMap(({ imported, name }) => (name && leak.has(imported) ? name.getStart() : []))];
    if (!whole.name) return tree.statements.some(ts.isNamespaceExportDeclaration) ? [[position]] : [[], leak];
    if (!ts.isImportDeclaration(statement)) return [[position]];

    // Of a namespace, only the uses count that do not pick some other member: `all.other`.
    const picksOther = String.raw`\s*\.\s*(?!${anyWord([...leak, "default"])})${NAME}`;
    const uses = positionsOf(this.#base.typedCode(file), `${anyWord([whole.name.text])}(?!${picksOther})`);
    return [uses.filter((use) => use < statement.pos || use >= statement.end)];
  }
}
