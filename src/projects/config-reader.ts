import path from "node:path";
import type { API } from "typescript/sync";
import type { FileError } from "../basics/errors.ts";
import { isSamplePath, isWithin, relativePath } from "../files/paths.ts";
import { isDenoConfig, makesDenoProject } from "./deno.ts";
import { BadConfig, checkingKey, readTsconfig, type Tsconfig } from "./tsconfig.ts";

export const isMainConfig = (file: string): boolean => /\/[tj]sconfig\.json$/.test(file);
const isExtraConfig = (file: string): boolean => /\/tsconfig\.[^/]+\.json$/.test(file);

/** Decides which configs are projects. Reads each once, and collects the broken ones. */
export class ConfigReader {
  readonly errors: FileError[] = [];
  /** The configs that were asked for by name, or by a reference from one that is no sample. */
  readonly required = new Set<string>();
  readonly #known = new Map<string, Tsconfig | undefined>();
  /** The folders that have a project of their own. */
  #folders: readonly string[] = [];
  readonly #api: API;
  readonly #root: string;

  constructor(api: API, root: string) {
    this.#api = api;
    this.#root = root;
  }

  withReferences(files: readonly string[]): Tsconfig[] {
    const reached = new Set(files);
    for (const file of reached) {
      for (const reference of this.#read(file)?.references ?? []) {
        reached.add(reference);
        if (this.required.has(file) || !isSamplePath(relativePath(this.#root, file))) this.required.add(reference);
      }
    }
    return [...reached].flatMap((file) => this.#read(file) ?? []);
  }

  /** The main configs, their references, and each extra one that none extends and that brings further files. */
  projectsAmong(files: readonly string[]): Tsconfig[] {
    const ofDeno = files.filter((file) => isDenoConfig(file) && makesDenoProject(file));
    this.#folders = [...files.filter(isMainConfig), ...ofDeno].map((file) => path.dirname(file));
    const projects = new Set(this.withReferences([...files.filter(isMainConfig), ...ofDeno]));
    const extras = files.filter(isExtraConfig).flatMap((file) => this.#read(file) ?? []);
    const extended = new Set([...projects, ...extras].flatMap((config) => config.extended));
    const covered = new Set([...projects].flatMap((config) => config.rootFiles));
    for (const extra of extras) {
      if (extended.has(extra.file) || extra.rootFiles.every((file) => covered.has(file))) continue;
      for (const config of this.withReferences([extra.file])) {
        projects.add(config);
        for (const file of config.rootFiles) covered.add(file);
      }
    }
    return [...projects];
  }

  /** The configs that were read and bring no further files, but check those of the projects under other options. */
  otherViewsOf(projects: readonly Tsconfig[]): Tsconfig[] {
    const known = [...this.#known.values()].filter((config) => config !== undefined);
    const extended = new Set(known.flatMap((config) => config.extended));
    const views = [...projects];
    for (const config of known.filter((other) => !projects.includes(other))) {
      // A base takes in every file below it only because it names none.
      const isBase = extended.has(config.file) && !("include" in config.json || "files" in config.json);
      const key = checkingKey(config.options);
      const covered = new Set(views.flatMap((view) => (checkingKey(view.options) === key ? view.rootFiles : [])));
      if (!isBase && config.rootFiles.some((file) => !covered.has(file))) views.push(config);
    }
    return views.slice(projects.length);
  }

  #read(file: string): Tsconfig | undefined {
    if (!this.#known.has(file)) {
      this.#known.set(file, undefined);
      const nested = this.#folders.filter((folder) => isWithin(`${path.dirname(file)}/`, folder));
      try {
        this.#known.set(file, readTsconfig(this.#api, file, this.#root, nested));
      } catch (error) {
        if (!(error instanceof BadConfig)) throw error;
        this.errors.push({ file, message: error.message });
      }
    }
    return this.#known.get(file);
  }
}
