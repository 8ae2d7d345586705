import type { FileError } from "./basics/errors.js";
import type { Finding, Result } from "./engine/result/result.js";
import type { Options } from "./options/options.js";
export interface Session {
    result: Result;
    /** Compiles just these fixes together, without the others. Gives those that fail, each with its error. */
    prove: (fixes: readonly Finding[]) => Promise<Map<Finding, string>>;
}
/** Analyses, and keeps the compiler running while `use` has further questions. Writes nothing. */
export declare function withSession<Value>(options: Options, use: (session: Session) => Value | Promise<Value>): Promise<Value>;
/** Like `withSession`, but a file that cannot be written becomes an error, and the rest is proved without it. */
export declare function withSessionForWriting<Value>(options: Options, use: (session: Session) => Value | Promise<Value>, unwritable?: readonly FileError[]): Promise<Value>;
