import fs from "node:fs";
import path from "node:path";
import * as ts from "typescript/ast";
import { isObject, objectOrEmpty, stringsIn } from "../../src/basics/json.ts";
import { namesOf } from "../../src/compiler/declarations.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { declaredNames, fileOf, lineage } from "../../src/compiler/syntax.ts";
import { skipped, type Context, type Verdict } from "../../src/engine/propose/transform.ts";
import { isDeclarationPath, isDependencyPath, isSourcePath } from "../../src/files/paths.ts";
import { importsIn, type Import } from "../../src/modules/imports.ts";
import { Modules } from "../../src/modules/loading.ts";
import { FOR_DEVELOPMENT } from "../../src/modules/shipping.ts";
import type { Packages } from "../../src/projects/packages.ts";
import { hasWord } from "../../src/text/words.ts";

// A bundler may put another file in a module's place. The compiler sees only one of them.

/** The conditions of `exports` that choose a format of the same code. Any other chooses a platform. */
const FORMAT_CONDITIONS = new Set(["types", "import", "require", "module", "module-sync", "source", "default"]);

/** What may stand in for a function when the code is bundled, such as `camera.ios.ts`. Undefined if nothing does. */
export function replacementOf(
  owner: ts.Node,
  { snapshot, importersOf }: Pick<Context, "snapshot" | "importersOf">,
): string | undefined {
  const statement = lineage(owner).at(-2);
  const names = statement ? [...declaredNames(statement), ...namesOf(statement)] : [];
  const modules = new Modules(snapshot);
  // The set grows while it is walked, by the barrels that pass the function on.
  const files = new Set(isDependencyPath(fileOf(owner)) ? [] : [fileOf(owner)]);
  for (const file of files) {
    const replacement = variantOf(file, names, snapshot) ?? replacementByManifest(file, snapshot.group.host.packages);
    if (replacement !== undefined) return replacement;
    const passesOn = (found: Import): boolean =>
      found.statement !== undefined && ts.isExportDeclaration(found.statement) && modules.targetOf(found) === file;
    for (const importer of importersOf(file)) if (modules.importsOf(importer).some(passesOn)) files.add(importer);
  }
  return undefined;
}

const stemOf = (file: string): string => path.basename(file).split(".")[0] ?? "";

/** A neighbour whose name differs only by a suffix, and which offers one of the names without taking it from the file. */
function variantOf(file: string, names: readonly string[], { group }: Snapshot): string | undefined {
  const folder = path.dirname(file);
  const withoutExtension = (name: string): string => path.parse(name).name;
  return (fs.existsSync(folder) ? fs.readdirSync(folder) : []).find((name) => {
    if (stemOf(name) !== stemOf(file) || withoutExtension(name) === withoutExtension(file)) return false;
    if (
      !isSourcePath(name) ||
      isDeclarationPath(name) ||
      FOR_DEVELOPMENT.test(name) ||
      FOR_DEVELOPMENT.test(path.basename(file))
    ) {
      return false;
    }
    const { text } = group.source(`${folder}/${name}`);
    const tree = group.host.api.createSourceFile(`${folder}/${name}`, text).sourceFile;
    const imports = importsIn(tree).filter(({ isTypeOnly }) => !isTypeOnly);
    const isOwn = ({ specifier }: Import): boolean =>
      specifier.replace(/\.[cm]?[jt]sx?$/, "") === `./${withoutExtension(file)}`;
    const takenIn = imports.filter(isOwn).flatMap(({ bindings }) => bindings.map(({ imported }) => imported));
    const passesAllOn = imports.some((found) => !isOwn(found) && found.bindings.some((binding) => !binding.name));
    return passesAllOn || names.some((offered) => hasWord(text, offered) && !takenIn.includes(offered));
  });
}

/** package.json mostly names output, so a path counts as the file's if no alternative to it ends more like the file. */
function replacementByManifest(file: string, packages: Packages): string | undefined {
  const { browser, "react-native": native, main = "index", exports, imports } = packages.of(file)?.manifest ?? {};
  const pairs = [browser, native].flatMap((field) =>
    typeof field === "string" ? [[main, field]] : Object.entries(objectOrEmpty(field)),
  );
  const partsOf = (name: unknown): string[] =>
    String(name)
      .replace(/(?:\.d)?\.[cm]?[jt]sx?$/, "")
      .split("/")
      .reverse();
  const likeness = (target: unknown): number =>
    [...partsOf(target), ""].findIndex((part, index) => part !== partsOf(file)[index]);
  for (const alternatives of [...pairs, ...platformChoicesIn([exports, imports])]) {
    const other = alternatives.find((target) => likeness(target) < Math.max(...alternatives.map(likeness)));
    if (other !== undefined) return typeof other === "string" ? other : "an empty module";
  }
  return undefined;
}

function platformChoicesIn(value: unknown): unknown[][] {
  if (typeof value !== "object" || value === null) return [];
  const isChoice =
    isObject(value) && Object.keys(value).some((key) => !FORMAT_CONDITIONS.has(key) && !/^[.#]|source/.test(key));
  return isChoice
    ? [stringsIn(value).filter((target) => !isDeclarationPath(target))]
    : Object.values(value).flatMap(platformChoicesIn);
}

export function replacedBy(replacement: string): Verdict {
  return skipped(
    "platform-file",
    `A bundler may put ${replacement} in the place of the function's file, and there it may return.`,
  );
}
