import type { MessagePort } from "node:worker_threads";
import type { JsonObject } from "../../basics/json.ts";

/** One project, as the installed compiler is to read it. */
export interface ProjectRequest {
  /** The user's own tsconfig. */
  config: string;
  /** The config's content, for a directory that has none. */
  fallback: JsonObject;
  /** Root files beside those that the config lists: components, new files, and those of like projects. */
  rootFiles: readonly string[];
  /** What leads to the sources of workspace packages, whose build output would not show our edits. */
  paths: Record<string, string[]>;
  references: readonly string[];
}

export interface Request {
  project: ProjectRequest;
  /** Texts in place of those on the disk. */
  texts: [file: string, text: string][];
  /** Those of the texts that fixes have edited, as they were before. A new file has none. */
  originals: [file: string, text: string | undefined][];
  files: readonly string[];
}

/** The errors of the files that were checked. */
export interface Answer {
  errors: ReportedError[];
  /** Without the fixes, for the files that have errors with them. The project is loaded once for both. */
  errorsBefore: ReportedError[];
}

export interface ReportedError {
  file: string;
  position: number;
  length: number;
  code: number;
  text: string;
}

export type Response = Answer | { failure: string };

export interface RelayData {
  /** The directory of the `typescript` package. */
  directory: string;
  port: MessagePort;
  /** Memory that both threads see, with the two slots below. */
  shared: Int32Array;
}

export const RESPONSE_COUNT = 0;
export const PROCESS_ID = 1;
