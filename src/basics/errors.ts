/** A fault in the call or its environment. Its message is written for users, so it needs no stack. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** The compiler and we have read different versions of a file. */
export class ChangedWhileReading extends UsageError {}

/** A file that could not be handled. The other files still are. */
export interface FileError {
  file: string;
  message: string;
}

const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is too large to write",
  EISDIR: "it is a directory",
  ENOENT: "no such file or directory",
  ENOSPC: "the disk is full",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const code = "code" in error ? String(error.code) : "";
  return SYSTEM_ERRORS[code] ?? error.message;
}
