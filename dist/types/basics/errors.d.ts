/** A fault in the call or its environment. Its message is written for users, so it needs no stack. */
export declare class UsageError extends Error {
    name: string;
}
/** The compiler and we have read different versions of a file. */
export declare class ChangedWhileReading extends UsageError {
}
/** A file that could not be handled. The other files still are. */
export interface FileError {
    file: string;
    message: string;
}
export declare function describeError(error: unknown): string;
