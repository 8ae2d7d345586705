import path from "node:path";
import { SyntaxKind } from "typescript/ast";
import { readTextIfPossible } from "../../files/encoding.ts";
import { isSamplePath, isSourcePath, isWithin, relativePath, resolvePath } from "../../files/paths.ts";
import { tokensIn } from "../../files/tokens.ts";
import type { BrokenConfig } from "../../projects/broken-configs.ts";
import type { Package, Packages } from "../../projects/packages.ts";

interface Surroundings {
  root: string;
  paths: readonly string[];
  /** Everything below the root. */
  files: readonly string[];
  edited: readonly string[];
  packages: Packages;
}

/** Tells the broken configs that fail a run from those that only get a note. */
export function concernsUser({
  root,
  paths,
  files,
  edited,
  packages,
}: Surroundings): (config: BrokenConfig) => boolean {
  const editedPackages = new Set(edited.flatMap((file) => packages.of(file) ?? []));
  const mayCallEditedCode = (owner: Package): boolean => {
    const reached = new Set([owner]);
    for (const user of reached) for (const used of packages.linkedInto(user)) reached.add(used);
    if ([...reached].some((used) => editedPackages.has(used))) return true;
    // An import by a relative path needs no entry in package.json.
    const sources = files.filter((file) => isSourcePath(file) && packages.of(file) === owner);
    return sources.flatMap(pathsUpwardIn).some((target) => {
      const used = packages.of(target);
      return used !== undefined && editedPackages.has(used);
    });
  };

  return ({ file, isRequired, lacksPackage }) => {
    const directory = path.dirname(file);
    if (isWithin(directory, root) || paths.some((named) => isWithin(directory, named))) return true;
    const owner = packages.of(file);
    // A package that nobody installs has no part in the build, whatever its own configs refer to.
    const isUninstalled = lacksPackage && owner && !isWithin(owner.directory, root) && !packages.isInstalled(owner);
    if (isRequired && !isUninstalled) return true;
    if (isSamplePath(relativePath(root, file))) return false;
    return !owner || isWithin(owner.directory, root)
      ? !lacksPackage
      : packages.isInstalled(owner) && mayCallEditedCode(owner);
  };
}

/** Tells the broken configs that keep a change from being judged. `edited` are the files of that change. */
export function concernsChange(run: Surroundings): (config: BrokenConfig) => boolean {
  const mayUseIt = concernsUser(run);
  const holdsIt = ({ file }: BrokenConfig): boolean =>
    !isSamplePath(relativePath(run.root, file)) && run.edited.some((edited) => isWithin(path.dirname(file), edited));
  return (config) => holdsIt(config) || mayUseIt(config);
}

/** Without a config the compiler cannot resolve a file's imports, so any string that leads upward counts as one. */
function pathsUpwardIn(file: string): string[] {
  const text = readTextIfPossible(file) ?? "";
  const tokens = text.includes("../") ? [...tokensIn(text)] : [];
  return tokens
    .filter(({ kind, start }) => kind === SyntaxKind.StringLiteral && text.startsWith("../", start + 1))
    .map(({ start, end }) => resolvePath(path.dirname(file), text.slice(start + 1, end - 1)));
}
