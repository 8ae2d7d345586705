import type { Edit } from "../text/edits.js";
import type { Config } from "./schema.js";
/** The options of the library. They override the config file. Paths are relative to `cwd`. */
export interface Options extends Config {
    cwd?: string;
    /** Bytes to analyse in place of those on the disk, by path. */
    contents?: ReadonlyMap<string, Uint8Array>;
    /**
     * A change to compare, for a caller that has no git: by path, the earlier bytes of each changed file, or undefined
     * for a file that the change adds.
     */
    base?: ReadonlyMap<string, Uint8Array | undefined>;
    /** Judge what is staged in git, against the parents of the commit to come. `paths` then narrow only the fixes. */
    staged?: boolean;
    /** Whether a fix may create a helper file. Default: true. */
    createFiles?: boolean;
    /** Whether a forgotten case stays a problem although `complete` could pin it. Default: false. */
    keepProblems?: boolean;
    /** Fix only the functions and switches whose lines pass this test. Problems are reported everywhere. */
    shouldFix?: (file: string, line: number, endLine: number) => boolean;
    /** Whether a fix that needs an import may be made with these edits. If not, it is self-contained. */
    mayImport?: (edits: readonly Edit[]) => boolean;
    /** The native compiler's executable, or a function that gives it when it is needed. Default: the installed one. */
    compiler?: string | (() => string);
    /**
     * The directory of a `typescript` package to load in place of the installed one, given that one's version.
     * If it throws, the result is proved by the native compiler alone, and a note gives the error's message.
     */
    locateTypeScript?: (version: string) => string;
    onProgress?: (activity: string) => void;
}
