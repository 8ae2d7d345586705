import path from "node:path";
import * as ts from "typescript/ast";
import { append, groupBy, memoize, once } from "../basics/collections.ts";
import type { Program } from "../compiler/opening.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { packageNameOf } from "../projects/packages.ts";
import { resolveImports } from "./imports.ts";

/** One place where a file names a module. */
export interface ImportSite {
  file: string;
  specifier: ts.StringLiteralLikeNode;
}

interface ResolvedImports {
  byTarget: ReadonlyMap<string, readonly ImportSite[]>;
  unresolved: readonly ImportSite[];
}

/** Finds the places that import a file, among the imports that the compiler has found and resolved. */
export class Importers {
  readonly #snapshot: Snapshot;
  readonly #candidatesFor: ((file: string) => ReadonlySet<string>) | undefined;

  /** Without `candidatesFor`, the trees of all files are fetched. */
  constructor(snapshot: Snapshot, candidatesFor?: (file: string) => ReadonlySet<string>) {
    this.#snapshot = snapshot;
    this.#candidatesFor = candidatesFor;
  }

  readonly sitesOf = memoize((file: string): ImportSite[] => {
    const candidates = this.#candidatesFor?.(file);
    const programs = this.#snapshot.group
      .programsOf(file)
      .map((program) => (candidates ? this.#importsAmong(candidates, program) : this.#importsOf(program)));
    // What our compiler cannot resolve, an older one may: by the file's name, or by that of its package.
    const moduleName = moduleNameOf(moduleNameOf(file) === "index" ? path.dirname(file) : file);
    const packageName = this.#snapshot.packageOf(file)?.manifest["name"];
    const sites = [
      ...programs.flatMap(({ byTarget }) => byTarget.get(file) ?? []),
      ...programs.flatMap(({ unresolved }) =>
        unresolved.filter(({ specifier }) => moduleNameOf(specifier.text) === moduleName),
      ),
      ...(typeof packageName === "string" && !candidates ? this.#unresolvedImportsOf(packageName) : []),
    ];
    return [...new Set(sites)];
  });

  filesOf(file: string): string[] {
    return [...new Set(this.sitesOf(file).map((site) => site.file))];
  }

  readonly #sitesIn = memoize((file: string): ImportSite[] => {
    const { imports, moduleAugmentations } = this.#snapshot.tree(file);
    return [...imports, ...moduleAugmentations]
      .filter(ts.isStringLiteralLikeNode)
      .filter(({ pos }) => pos >= 0)
      .map((specifier) => ({ file, specifier }));
  });

  readonly #importsOf = memoize((program: Program) => this.#importsAmong(this.#possibleImporters(), program));

  #importsAmong(candidates: ReadonlySet<string>, program: Program): ResolvedImports {
    const { group } = this.#snapshot;
    const isCheckedHere = (file: string): boolean => group.programsToCheck(file).includes(program);
    const files = [...candidates].filter(isCheckedHere);
    const alike = [...groupBy(files.flatMap(this.#sitesIn), resolutionKey).values()];
    const { checker } = this.#snapshot.project(program.members[0]);
    const modules = resolveImports(
      alike.flatMap(([first]) => first?.specifier ?? []),
      checker,
      this.#snapshot,
    );
    const byTarget = new Map<string, ImportSite[]>();
    alike.forEach((sites, index) => {
      for (const target of modules[index] ?? []) for (const site of sites) append(byTarget, target, site);
    });
    return { byTarget, unresolved: alike.filter((_, index) => !modules[index]).flat() };
  }

  /** A dependency can import the user's code only by the name of one of their packages, or by a path out of its own. */
  readonly #possibleImporters = once((): ReadonlySet<string> => {
    const { files, dependencyFiles, host } = this.#snapshot.group;
    const names = new Set(files.map((file) => host.packages.of(file)?.manifest["name"]));
    const mayLeadHome = (file: string): boolean =>
      [...this.#snapshot.text(file).matchAll(QUOTED_START)].some(([, start]) => start === "../.." || names.has(start));
    return new Set([...files, ...dependencyFiles.filter(mayLeadHome)]);
  });

  readonly #unresolvedImportsOf = memoize((packageName: string): ImportSite[] => {
    const snapshot = this.#snapshot;
    const sites = snapshot.group.files
      .filter((file) => snapshot.text(file).includes(packageName))
      .flatMap(this.#sitesIn)
      .filter(({ specifier }) => packageNameOf(specifier.text) === packageName);
    const modules = snapshot.group.host.api.batch(
      ...sites.map(({ file, specifier }) => snapshot.program(file).getResolvedModuleFromModuleSpecifier.gen(specifier)),
    );
    return sites.filter((_, index) => !modules[index]);
  });
}

/** What a quoted text begins with, if that could be the name of a package or a path two folders up. */
const QUOTED_START = /["'](\.\.\/\.\.|(?:@[\w.-]+\/)?[\w.-]+)(?=["'/])/g;

export const moduleNameOf = (name: string): string | undefined =>
  path.posix.basename(name).split(".")[0]?.toLowerCase();

/** Imports that agree in this resolve alike, so one question serves for all of them. */
function resolutionKey({ file, specifier }: ImportSite): string {
  const { parent } = specifier;
  const form = ts.isCallExpression(parent) ? parent.expression.kind : parent.kind;
  // `with { "resolution-mode": "require" }` can pick another file.
  const holder = ts.isLiteralTypeNode(parent) ? parent.parent : parent;
  const isOneOfAKind = "attributes" in holder && holder.attributes !== undefined;
  return [
    isOneOfAKind ? `${file}:${specifier.pos}` : path.dirname(file),
    path.extname(file),
    form,
    specifier.text,
  ].join("\0");
}
