import fs from "node:fs";
import { describeError } from "../basics/errors.ts";
import { type Component, pathOnDisk, splitComponent } from "./components.ts";
import { decode, type DecodedText } from "./encoding.ts";
import { isNestedTooDeeply, MAX_FILE_BYTES, MAX_NESTING } from "./limits.ts";
import { isDependencyPath } from "./paths.ts";

export interface Source extends DecodedText {
  /** Why the file cannot be handled. Its text is then a stand-in. */
  refusal?: string;
  /** Whether the compiler would see another text if it read the file itself. */
  needsOverlay: boolean;
  /** If the text is only the scripts of a component. */
  component?: Component;
}

/** Reads a file from the disk, unless the caller has given its bytes. */
export function readSource(name: string, contents: ReadonlyMap<string, Buffer>): Source {
  const file = contents.has(name) ? name : pathOnDisk(name);
  const source = readFile(file, contents.get(file));
  if (file === name || source.refusal) return source;
  const { code, component } = splitComponent(file, source.text);
  return { ...source, text: code, component, needsOverlay: true };
}

function readFile(file: string, given: Buffer | undefined): Source {
  const refuse = (refusal: string): Source => ({ text: "export {};\n", encoding: "utf8", refusal, needsOverlay: true });
  const hasLimits = !isDependencyPath(file);
  try {
    if (hasLimits && (given?.length ?? fs.statSync(file).size) > MAX_FILE_BYTES) {
      return refuse(`is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
    }
    const bytes = given ?? fs.readFileSync(file);
    const { text, encoding } = decode(bytes);
    if (hasLimits && isNestedTooDeeply(bytes, text)) {
      return refuse(`is nested deeper than the limit of ${MAX_NESTING} levels`);
    }
    return { text, encoding, needsOverlay: given !== undefined || (encoding !== "utf8" && encoding !== "utf8-bom") };
  } catch (error) {
    return refuse(`cannot be read: ${describeError(error)}`);
  }
}
