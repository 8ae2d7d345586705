import type * as ts from "typescript/ast";
import { memoize, once } from "../../basics/collections.ts";
import { fileOf, rangeOf } from "../../compiler/syntax.ts";
import { isComponentPath, standInFor } from "../../files/components.ts";
import { isSourcePath } from "../../files/paths.ts";
import type { Settings } from "../../options/settings.ts";
import type { Sources } from "../../projects/source-cache.ts";
import { MAY_HAVE_SITES, sitesIn, type Site } from "../../switches/sites.ts";
import { contains, type Range } from "../../text/edits.ts";
import { LineMap, linesOf } from "../../text/line-map.ts";
import { lineStartsIn } from "../../text/lines.ts";
import { hasWord } from "../../text/words.ts";
import type { Transform } from "../propose/transform.ts";
import type { Selection } from "../select/selection.ts";
import type { Workspace } from "../workspace.ts";
import type { Base } from "./base.ts";
import { pairSites } from "./counterparts.ts";

export interface CheckJob {
  transforms: readonly Transform[];
  versions: Versions;
  workspace: Workspace;
  /** All that the user has selected, changed or not. */
  selection: Selection;
  settings: Settings;
}

/** Lines that the change writes, and the text that stood in their place. */
interface Hunk extends Range {
  replaced: string;
}

/** The changed files before and after the change, under the names by which the compiler knows them. */
export class Versions {
  readonly present: Sources;
  readonly past: Sources;
  /** The changed files that are there now, and those that were there before. A modified one is in both. */
  readonly presentFiles: ReadonlySet<string>;
  readonly pastFiles: ReadonlySet<string>;
  readonly addedFiles: readonly string[];
  readonly deletedFiles: readonly string[];

  readonly #workspace: Workspace;

  constructor(base: Base, workspace: Workspace) {
    const present = workspace.sources;
    this.#workspace = workspace;
    const earlier = new Map([...base.contents].flatMap(([file, bytes]) => (bytes ? [[file, bytes] as const] : [])));
    const existing = [...base.contents.keys()].filter((file) => present.exists(file));
    this.present = present;
    this.past = present.withContents(earlier);
    this.presentFiles = new Set(existing.map((file) => compilerName(file, present)));
    this.pastFiles = new Set([...earlier.keys()].map((file) => compilerName(file, this.past)));
    this.addedFiles = [...this.presentFiles].filter((file) => !this.pastFiles.has(file));
    this.deletedFiles = [...this.pastFiles].filter((file) => !this.presentFiles.has(file));
  }

  /** The same site before the change. A new site has none. */
  counterpartOf(site: Site): Site | undefined {
    return this.presentFiles.has(site.file) ? this.#counterparts().get(`${site.file}|${site.node.pos}`) : site;
  }

  /** All changed files take part, selected or not, so that no old site is taken for the past of two. */
  readonly #counterparts = once((): Map<string, Site> => {
    const sitesOf = (files: ReadonlySet<string>, sources: Sources): Site[] =>
      [...files].flatMap((file) => parseSites(file, sources, this.#workspace));
    const pairs = pairSites(sitesOf(this.presentFiles, this.present), sitesOf(this.pastFiles, this.past));
    return new Map([...pairs].map(([{ file, node }, counterpart]) => [`${file}|${node.pos}`, counterpart]));
  });

  /** Whether the change writes any line of a node. */
  touches(node: ts.Node): boolean {
    return this.#hunksIn(fileOf(node)).some(({ start, end }) => start <= node.end && node.getStart() < end);
  }

  /** Whether the change writes every line of a node, in place of nothing. */
  addsAllOf(node: ts.Node): boolean {
    return this.#hunksIn(fileOf(node)).some((hunk) => hunk.replaced === "" && contains(hunk, rangeOf(node)));
  }

  /** Whether a name or a literal is new, and does not merely stand on a line that has changed. */
  adds(token: ts.Node): boolean {
    const position = token.getStart();
    const hunk = this.#hunksIn(fileOf(token)).find(({ start, end }) => start <= position && position < end);
    if (!hunk) return false;
    const text = token.getText();
    const spellings = /^["'`]/.test(text) ? ['"', "'", "`"].map((quote) => quote + text.slice(1, -1) + quote) : [];
    return spellings.length > 0
      ? !spellings.some((spelling) => hunk.replaced.includes(spelling))
      : !hasWord(hunk.replaced, text);
  }

  readonly #hunksIn = memoize((file: string): Hunk[] => {
    if (!this.presentFiles.has(file)) return [];
    const before = this.pastFiles.has(file) ? this.past.read(file).text : "";
    const after = this.present.read(file).text;
    const [earlierLines, startOf] = [linesOf(before), lineStartsIn(after)];
    return new LineMap(linesOf(after), earlierLines).hunks().flatMap(({ own, other }) => {
      const replaced = earlierLines.slice(other.first - 1, other.last).join("\n");
      return own.first > own.last ? [] : { start: startOf(own.first), end: startOf(own.last + 1), replaced };
    });
  });
}

/** The sites of a file, with no project opened. */
export function parseSites(file: string, sources: Sources, workspace: Workspace): Site[] {
  const text = isSourcePath(file) ? sources.read(file).text : "";
  return MAY_HAVE_SITES.test(text) ? sitesIn(workspace.parse(file, text), { withOpenEnds: true }) : [];
}

function compilerName(file: string, sources: Sources): string {
  return isComponentPath(file) ? standInFor(file, sources.read(file).text) : file;
}
