import { memoize } from "../basics/collections.ts";
import { isSourcePath, realPath } from "../files/paths.ts";
import { readSource, type Source } from "../files/sources.ts";
import { searchableCode } from "../text/words.ts";

/** `declare global`, `declare module "x"`, `export as namespace X` */
const AUGMENTS = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;
/** An import or export at the start of a line. */
const MODULE_STATEMENT = /^(?:import\b(?!\s*[(.])|export\b)/m;
/** One that cannot stand in a namespace: `import … from "x"`, `export {`, `export =`. */
const TOP_LEVEL_STATEMENT = /^(?:import\b[^;]*?["']|export\s*(?:[{*=]|default\b))/m;
const NAMESPACE = /^(?:declare\s+)?(?:namespace|module)\b/m;

/** The texts of a run's files, each read once. */
export class Sources {
  readonly given: ReadonlyMap<string, Buffer>;
  readonly read = memoize((file: string): Source => readSource(file, this.given));
  readonly code = memoize((file: string): string => searchableCode(this.read(file).text));

  /** Whether a file can change the meaning of files that do not import it. Any doubt counts as a yes. */
  readonly isGlobal = memoize((file: string): boolean => {
    if (!isSourcePath(file)) return false;
    const code = this.code(file);
    const isModule = (NAMESPACE.test(code) ? TOP_LEVEL_STATEMENT : MODULE_STATEMENT).test(code);
    return !isModule || AUGMENTS.test(code);
  });

  /** With links resolved. */
  readonly realFile = memoize((file: string): string => {
    const { refusal, component } = this.read(file);
    return this.given.has(file) || refusal || component ? file : realPath(file);
  });

  constructor(given: ReadonlyMap<string, Buffer>) {
    this.given = given;
  }
}
