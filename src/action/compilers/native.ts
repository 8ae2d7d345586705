import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../basics/errors.ts";
import { COMPILER_PACKAGE, executableIn, installedCompiler } from "../../compiler/process.ts";
import { isFile, isWithin, realPath } from "../../files/paths.ts";
import { downloadPackage, unpack } from "./npm.ts";

interface Pin {
  version: string;
  integrity: string;
}

/** The build takes these from our lockfile. */
declare const PINNED_COMPILERS: Record<string, Pin>;

/** The pinned native compiler, from a place that the pull request cannot write. `directory` is ours to fill. */
export function provideNativeCompiler(workspace: string, directory: string): string {
  const pin = PINNED_COMPILERS[COMPILER_PACKAGE];
  if (!pin) throw new UsageError(`TypeScript has no native compiler for ${process.platform} on ${process.arch}.`);
  const installed = installedCompiler();
  if (installed?.version === pin.version && !isWithin(workspace, realPath(installed.directory))) {
    return executableIn(installed.directory);
  }

  // The cache keeps the archive and not its contents, so that every run can check the hash.
  const toolCache = process.env["RUNNER_TOOL_CACHE"] || directory;
  const cached = path.join(toolCache, "never-codemod", pin.version, `${path.basename(COMPILER_PACKAGE)}.tgz`);
  const kept = isFile(cached) ? fs.readFileSync(cached) : undefined;
  const archive = kept && matches(kept, pin) ? kept : download(pin, workspace, directory);
  if (archive !== kept) keep(archive, cached);
  // The engine knows the compiler's own libraries by the package's name in their path.
  return executableIn(unpack(archive, path.join(directory, COMPILER_PACKAGE)));
}

function matches(archive: Buffer, { integrity }: Pin): boolean {
  return integrity === `sha512-${createHash("sha512").update(archive).digest("base64")}`;
}

function download(pin: Pin, workspace: string, directory: string): Buffer {
  const wanted = `${COMPILER_PACKAGE}@${pin.version}`;
  const archive = downloadPackage(wanted, workspace, directory);
  if (!matches(archive, pin)) {
    throw new UsageError(`The registry's ${wanted} does not match our integrity hash, so it was not used.`);
  }
  return archive;
}

function keep(archive: Buffer, file: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, archive);
  } catch {
    // A cache that cannot be written only costs the next run a download.
  }
}
