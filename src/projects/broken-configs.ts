import path from "node:path";
import { parse } from "jsonc-parser";
import type { FileError } from "../basics/errors.ts";
import { objectOrEmpty, stringsIn } from "../basics/json.ts";
import { readTextIfPossible } from "../files/encoding.ts";
import { packageNameOf, PLUG_AND_PLAY, type Packages } from "./packages.ts";

/** A config that cannot be read. */
export interface BrokenConfig extends FileError {
  /** Whether the user has named it, or another config refers to it. */
  isRequired: boolean;
  /** Whether it lies outside the run, and was wanted only to verify the code that it holds. */
  isCheckOnly: boolean;
  /** Whether it extends a package that is not installed. */
  lacksPackage: boolean;
}

/** What frameworks generate for a config to extend, and the command that does it. */
const GENERATORS = {
  ".svelte-kit/": "svelte-kit sync",
  "$app/": "svelte-kit sync",
  ".nuxt/": "nuxt prepare",
  ".wxt/": "wxt prepare",
  ".nitro/": "nitro prepare",
  ".quasar/": "quasar prepare",
};

/** The command that would create a missing file or module, if its name tells. */
export function generatorOf(missing: string): string | undefined {
  return Object.entries(GENERATORS).find(([folder]) => missing.includes(folder))?.[1];
}

/** Adds what to do about a config's fault, where the cause is known. */
export function explainFault(
  file: string,
  fault: string,
  packages: Packages,
): Pick<BrokenConfig, "message" | "lacksPackage"> {
  const json = objectOrEmpty(parse(readTextIfPossible(file) ?? ""));
  const bases = stringsIn(json["extends"]).filter((base) => !base.startsWith(".") && !path.isAbsolute(base));
  const owner = packages.of(file);
  const generator = generatorOf(`${file} ${fault}`);
  const lacksPackage = !generator && bases.some((base) => !packages.installed(packageNameOf(base), path.dirname(file)));
  if (packages.usesPlugAndPlay(file) && lacksPackage) return { message: `${fault}. ${PLUG_AND_PLAY}`, lacksPackage };
  const steps = [
    ...(lacksPackage || (generator && owner && !packages.isInstalled(owner)) ? ["your package manager's install"] : []),
    ...(generator ? [`\`${generator}\``] : []),
  ];
  return { message: steps.length > 0 ? `${fault}. Run ${steps.join(", then ")} there` : fault, lacksPackage };
}
