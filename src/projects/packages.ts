import fs from "node:fs";
import path from "node:path";
import { memoize } from "../basics/collections.ts";
import { objectOrEmpty, stringOrUndefined, type JsonObject } from "../basics/json.ts";
import { readTextIfPossible } from "../files/encoding.ts";
import { ancestors, ancestorsInRepository, isDependencyPath, isFile, realPath } from "../files/paths.ts";
import { denoConfigIn } from "./deno.ts";

export interface Package {
  directory: string;
  manifest: JsonObject;
}

/** A TypeScript version as one number: 4.9 is 409, 5.10 is 510. */
export type Version = number;

export const version = (major: number, minor = 0): Version => major * 100 + minor;

const ASSUMED_VERSION = version(5, 9);

export const PLUG_AND_PLAY =
  "Yarn Plug'n'Play keeps packages where the compiler cannot read them. Install once with `nodeLinker: node-modules`";

export function dependenciesOf({ manifest }: Package): JsonObject {
  const fields = ["peerDependencies", "optionalDependencies", "dependencies", "devDependencies"];
  return Object.fromEntries(fields.flatMap((field) => Object.entries(objectOrEmpty(manifest[field]))));
}

/** What the package.json files say. */
export class Packages {
  readonly at = memoize((directory: string): Package | undefined => {
    const text = readTextIfPossible(`${directory}/package.json`);
    // Code for Deno is shipped apart from the package around it.
    if (text === undefined) {
      return denoConfigIn(directory).length > 0 ? { directory, manifest: { type: "module" } } : undefined;
    }
    try {
      return { directory, manifest: objectOrEmpty(JSON.parse(text)) };
    } catch {
      return { directory, manifest: {} };
    }
  });

  readonly #nearest = memoize((directory: string): Package | undefined => {
    const parent = path.dirname(directory);
    return this.at(directory) ?? (parent === directory ? undefined : this.#nearest(parent));
  });

  readonly #exists = memoize(fs.existsSync);
  readonly #realPath = memoize(realPath);
  readonly #storesAbove = memoize((directory: string) =>
    ancestors(directory)
      .map((folder) => `${folder}/node_modules`)
      .filter(this.#exists),
  );

  of(file: string): Package | undefined {
    return this.#nearest(path.dirname(file));
  }

  /** The package that a name stands for in a directory, with links resolved. */
  installed(name: string, directory: string): Package | undefined {
    const location = this.#storesAbove(directory)
      .map((store) => `${store}/${name}`)
      .find((candidate) => this.#exists(`${candidate}/package.json`));
    return location === undefined ? undefined : this.at(this.#realPath(location));
  }

  /** Whether an install has been run for it: most of what it depends on is there. */
  isInstalled(owner: Package): boolean {
    const names = Object.keys(dependenciesOf(owner));
    return names.filter((name) => this.installed(name, owner.directory)).length * 2 >= names.length;
  }

  /** The user's own packages that an install has linked to this one's dependencies. */
  linkedInto(user: Package): Package[] {
    return Object.keys(dependenciesOf(user))
      .flatMap((name) => this.installed(name, user.directory) ?? [])
      .filter(({ directory }) => !isDependencyPath(directory));
  }

  /** The version of a tool that the package.json files above a file ask for: the installed one, else the least. */
  declaredVersion(name: string, file: string): Version | undefined {
    const owner = ancestors(path.dirname(file))
      .flatMap((folder) => this.at(folder) ?? [])
      .find((found) => name in dependenciesOf(found));
    const installed = owner && this.installed(name, owner.directory)?.manifest["version"];
    return owner && parseVersion(stringOrUndefined(installed ?? dependenciesOf(owner)[name]));
  }

  usesPlugAndPlay(file: string): boolean {
    return ancestors(path.dirname(file)).some((folder) => isFile(`${folder}/.pnp.cjs`) || isFile(`${folder}/.pnp.js`));
  }

  /** The root of the npm, yarn or pnpm workspace that a directory is part of. */
  workspaceRoot(directory: string): string | undefined {
    return ancestorsInRepository(directory).find(
      (folder) => this.at(folder)?.manifest["workspaces"] !== undefined || isFile(`${folder}/pnpm-workspace.yaml`),
    );
  }

  /** The version of the user's compiler: the installed one, else the one that their package.json asks for. */
  typeScriptVersion(directory: string): Version {
    const installed = stringOrUndefined(this.installedTypeScript(directory)?.manifest["version"]);
    return parseVersion(installed) ?? parseVersion(this.#wantedTypeScript(directory)) ?? ASSUMED_VERSION;
  }

  installedTypeScript(directory: string): Package | undefined {
    const installed = this.installed("typescript", directory);
    const isNative = (parseVersion(stringOrUndefined(installed?.manifest["version"])) ?? 0) >= version(7);
    // A version 7 that nobody asked for is our own dependency, hoisted.
    return isNative && this.#wantedTypeScript(directory) === undefined ? undefined : installed;
  }

  #wantedTypeScript(directory: string): string | undefined {
    return ancestors(directory)
      .flatMap((folder) => this.at(folder) ?? [])
      .map((found) => stringOrUndefined(dependenciesOf(found)["typescript"]))
      .find((range) => range !== undefined);
  }
}

function parseVersion(range: string | undefined): Version | undefined {
  const [, major, minor] = /^(?:npm:.+@)?[\s^~>=v]*(\d+)(?:\.(\d+))?/.exec(range ?? "") ?? [];
  return major === undefined ? undefined : version(Number(major), Number(minor ?? 0));
}

/** `@scope/name/deep` belongs to `@scope/name`. */
export function packageNameOf(specifier: string): string {
  return specifier
    .split("/")
    .slice(0, specifier.startsWith("@") ? 2 : 1)
    .join("/");
}
