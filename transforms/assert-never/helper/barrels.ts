import path from "node:path";
import * as ts from "typescript/ast";
import { memoize } from "../../../src/basics/collections.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import { isWithin } from "../../../src/files/paths.ts";
import type { Importing } from "../../../src/modules/importing.ts";
import type { Import } from "../../../src/modules/imports.ts";
import type { HelperSource } from "./existing.ts";
import { helperBoundTo } from "./shape.ts";

/**
 * A package that takes its helper only through a barrel, such as `utils/index.ts`, often has a lint rule against
 * importing what lies behind that barrel. A new import goes the way of the others.
 */
export class Barrels {
  readonly #snapshot: Snapshot;
  readonly #importing: Importing;

  constructor(snapshot: Snapshot, importing: Importing) {
    this.#snapshot = snapshot;
    this.#importing = importing;
  }

  /** The modules from which `file` may take a helper: the barrels that its package uses, or else the helper's own. */
  waysTo(helper: HelperSource, file: string): HelperSource[] {
    const { module } = helper;
    const importing = this.#importing;
    if (!("file" in module) || isBeside(module.file, file) || importing.modules.loadOf(module.file, file)) {
      return [helper];
    }
    const barrels = [...this.#barrelsOf(helper)].filter((barrel) => !isBeside(barrel, file));
    if (barrels.length === 0) return [helper];
    // A barrel passes on the mock of a module behind it.
    if (importing.isMocked(module, file)) return [];
    return barrels.map((barrel) => ({ ...helper, module: { file: barrel }, exported: helper.name }));
  }

  /** None if a file from another folder imports the helper's own module. */
  readonly #barrelsOf = memoize(({ module, name }: HelperSource): Set<string> => {
    const snapshot = this.#snapshot;
    const { modules } = this.#importing;
    const barrels = new Set<string>();
    if (!("file" in module)) return barrels;
    for (const user of snapshot.filesOfPackage(snapshot.group.host.packages.of(module.file))) {
      if (isBeside(module.file, user) || !snapshot.text(user).includes(name)) continue;
      for (const found of modules.importsOf(user)) {
        const target = found.statement && ts.isImportDeclaration(found.statement) && modules.targetOf(found);
        if (target === module.file) return new Set();
        if (target && !barrels.has(target) && this.#takes(found, name, module.file)) barrels.add(target);
      }
    }
    return barrels;
  });

  /** Whether an import loads the helper of that name and file. */
  #takes(found: Import, name: string, declaredIn: string): boolean {
    const local = found.bindings.find(({ imported }) => imported === name)?.name;
    return (
      local !== undefined &&
      this.#importing.modules.loads(found) &&
      helperBoundTo(local, this.#snapshot)?.declaredIn === declaredIn
    );
  }
}

/** Whether a file lies in a module's folder, or below it. */
const isBeside = (module: string, file: string): boolean => isWithin(path.dirname(module), file);
