import type { FileError } from "../basics/errors.js";
/** `latin1` stands for every legacy code page: one character for each byte, so all bytes survive. */
export type Encoding = "utf8" | "utf8-bom" | "utf16le" | "utf16be" | "latin1";
export interface FileChange {
    /** Relative to the working directory. */
    file: string;
    /** Undefined for a new file. */
    before: string | undefined;
    after: string;
    encoding: Encoding;
}
export interface WriteOutcome {
    written: string[];
    errors: FileError[];
}
