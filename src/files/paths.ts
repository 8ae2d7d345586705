import fs from "node:fs";
import path from "node:path";

// Inside the program every path is absolute and has forward slashes, as the compiler spells them.

function toPosix(file: string): string {
  return file.replaceAll(path.sep, "/");
}

export function resolvePath(...parts: string[]): string {
  return toPosix(path.resolve(...parts));
}

export function relativePath(from: string, to: string): string {
  return toPosix(path.relative(from, to));
}

export function realPath(file: string): string {
  return toPosix(fs.realpathSync.native(file));
}

/** Some paths exist and lead to no file, such as `/dev/stdout` when that is a pipe. */
export function realPathIfPossible(file: string): string | undefined {
  try {
    return fs.existsSync(file) ? realPath(file) : undefined;
  } catch {
    return undefined;
  }
}

export function isWithin(directory: string, file: string): boolean {
  return file === directory || file.startsWith(directory.endsWith("/") ? directory : `${directory}/`);
}

/** The directory itself, then each parent up to the root. */
export function ancestors(directory: string): string[] {
  const parent = path.dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestors(parent)];
}

export function commonDirectory(files: readonly string[]): string | undefined {
  const [first] = files;
  if (first === undefined) return undefined;
  return ancestors(path.dirname(first)).find((directory) => files.every((file) => isWithin(directory, file)));
}

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

export function repositoryRoot(directory: string): string | undefined {
  return ancestors(directory).find((candidate) => fs.existsSync(`${candidate}/.git`));
}

/** Like `ancestors`, but stops at the root of the repository. */
export function ancestorsInRepository(directory: string): string[] {
  const root = repositoryRoot(directory);
  return ancestors(directory).filter((candidate) => root === undefined || isWithin(root, candidate));
}

export const isSourcePath = (file: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/.test(file);
export const isJavaScript = (file: string): boolean => /\.([cm]?js|jsx)$/.test(file);
export const isDeclarationPath = (file: string): boolean => /\.d\.([cm]?ts|[^./]+\.ts)$/.test(file);
export const isDependencyPath = (file: string): boolean => file.includes("/node_modules/");

/** A folder of inputs for tests or generators, such as `tests/__fixtures__/` or `template-react/`. */
const FIXTURE_FOLDER = /(?:^|\/)(?:[^/]*[-_.])?(?:fixtures?|testfixtures|testdata|templates?)(?:[-_.][^/]*)?\//i;
/** A folder of code that shows how to use a package, such as `examples/` or `demo-app/`. */
const EXAMPLE_FOLDER = /(?:^|\/)(?:[^/]*[-_.])?(?:examples?|samples?|demos?|playgrounds?|starters?)(?:[-_.][^/]*)?\//i;

/** Such files are often broken on purpose, or never installed. The path is relative to the root. */
export const isSamplePath = (file: string): boolean => FIXTURE_FOLDER.test(file) || EXAMPLE_FOLDER.test(file);
