import { once } from "../../basics/collections.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import { isDependencyPath, isJavaScript } from "../../files/paths.ts";
import { type ImportSite, importSitesIn } from "../../modules/importers.ts";
import { anyWord, NAME, positionsOf } from "../../text/words.ts";
import { type Leak, leakOf } from "./affected-exports.ts";
import type { Change } from "./change.ts";

const PLAIN_CLAUSE = new RegExp(
  String.raw`\b(import|export)\s*(?:type\s*)?(?:(\{[^{}/\\]*\})|\*\s*(?:as\s+(${NAME}))?)\s*from\s*["'][^"']*$`,
);

/** Finds the files whose errors a change can alter, in the code as it was found. */
export class Reach {
  readonly #base: Snapshot;
  readonly #importSites = once(() => importSitesIn(this.#base));

  constructor(base: Snapshot) {
    this.#base = base;
  }

  of(changes: readonly Change[]): Set<string> {
    const { group } = this.#base;
    const reached = new Set(changes.flatMap(({ edits }) => edits.flatMap(({ file }) => group.namesOf(file))));
    /** By file: where changed types enter it, and what it passes on with `export *`. */
    const inflows = new Map<string, { positions: Set<number>; passed: Set<string> }>();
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
      const { positions = [], passed = [] } = inflows.get(file) ?? {};
      const own =
        [...positions].length > 0 ? leakOf(this.#base.tree(file), this.#code(file), positions) : new Set<string>();
      if (own === "globals") return new Set([...reached, ...group.files]);
      const leak = own === "exports" ? own : new Set([...own, ...passed]);
      if (leak !== "exports" && leak.size === 0) continue;
      const sites = this.#importSites()(file);
      // What a dependency takes in, it may hand back to any file.
      if (sites.some((site) => isDependencyPath(site.file))) return new Set([...reached, ...group.files]);
      for (const site of sites) enter(site.file, ...this.#inflowAt(site, leak));
    }
    return reached;
  }

  /** In JavaScript, comments hold types. */
  #code(file: string): string {
    return isJavaScript(file) ? this.#base.text(file) : this.#base.code(file);
  }

  /** Reads the plain forms of import from the text. Any other form takes in the whole module. */
  #inflowAt({ file, position }: ImportSite, leak: Exclude<Leak, "globals">): [number[], Iterable<string>?] {
    const code = this.#code(file);
    const start = Math.max(code.lastIndexOf("import", position), code.lastIndexOf("export", position), 0);
    const [clause, keyword, named, namespace] = PLAIN_CLAUSE.exec(code.slice(start, position)) ?? [];
    if (clause === undefined || leak === "exports") return [[position]];
    if (named) {
      return [positionsOf(clause.slice(0, clause.indexOf("}")), anyWord(leak)).map((offset) => start + offset)];
    }
    if (namespace === undefined) return /\bexport\s+as\s+namespace\b/.test(code) ? [[position]] : [[], leak];
    if (keyword === "export") return [[position]];

    const harmless = String.raw`\s*\.\s*(?!${anyWord(leak)})${NAME}`;
    const uses = positionsOf(code, `${anyWord([namespace])}(?!${harmless})`);
    const endOfImport = position + 2;
    return [uses.filter((use) => use < start || use > endOfImport)];
  }
}
