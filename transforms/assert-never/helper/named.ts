import { UsageError } from "../../../src/basics/errors.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { isFile, realPath, relativePath, resolvePath } from "../../../src/files/paths.ts";
import type { HelperSource } from "./existing.ts";
import { helperShape, traitsOf } from "./shape.ts";

const ENDINGS = ["", ".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", "/index.ts", "/index.js"];

export interface NamedHelper extends HelperSource {
  declaredIn: string;
}

/** The helper that `--helper MODULE#NAME` names, as a file sees it. It is tried out by importing it in memory. */
export function namedHelper(option: string, file: string, { snapshot, settings }: Context): NamedHelper {
  const hash = option.lastIndexOf("#");
  const [location, exported] = [option.slice(0, hash), option.slice(hash + 1)];
  const stem = resolvePath(settings.helperDirectory, location);
  const found = [stem.replace(/\.([cm]?)js$/, ".$1ts"), ...ENDINGS.map((ending) => stem + ending)].find(isFile);
  const target = found && realPath(found);

  const specifier = target ? target.replace(/\.([cm]?)tsx?$/, ".$1js") : location;
  const text = `${snapshot.text(file)}\nimport { ${exported} as $helper } from ${JSON.stringify(specifier)};`;
  const probed = snapshot.withTexts(new Map([...snapshot.texts, [file, text]]));
  try {
    const checker = probed.checker(file);
    const type = checker.getTypeAtPosition(file, text.lastIndexOf("$helper"));
    const shape = helperShape(type, checker);
    if (!shape) {
      const cause =
        type?.isErrorType() === false
          ? "it is not a function (value: never) => never that always throws"
          : `it cannot be imported in ${relativePath(settings.root, file)}`;
      throw new UsageError(`--helper ${option}: ${cause}.`);
    }
    const name = exported === "default" ? "assertNever" : exported;
    const declaredIn = snapshot.group.fileAt(shape.signature.declaration?.path ?? "");
    return {
      ...traitsOf(shape),
      module: target ? { file: target } : { specifier, user: file },
      exported,
      name,
      declaredIn,
    };
  } finally {
    probed.dispose();
  }
}
