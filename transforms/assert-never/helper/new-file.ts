import fs from "node:fs";
import path from "node:path";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { commonDirectory, isDeclarationPath, isJavaScript, isSourcePath, isWithin } from "../../../src/files/paths.ts";
import { filesBelow } from "../../../src/files/walk.ts";
import { fits, quoted, type Style } from "../../../src/text/style.ts";

export const HELPER_NAME = "assertNever";

export const isTestPath = (file: string): boolean =>
  /(?:^|\/)(?:__tests__|__mocks__|tests?|specs?|e2e|fixtures)\/|[.-](?:test|spec|stories|bench)\.\w+$/.test(file);

/** Frameworks make a route of every file in these. */
const ROUTE_DIRECTORY = /\/(?:pages|routes|api)$/;

/** Where the package's new helper goes: among its sources, so that no output moves. */
export function helperPathFor(file: string, context: Context): string | undefined {
  const { snapshot } = context;
  const { packages } = snapshot.group.host;
  const owner = packages.of(file);
  const sources = (snapshot.projectsOf(file)[0]?.rootFiles ?? []).filter(
    (source) => !isDeclarationPath(source) && packages.of(source) === owner,
  );
  const src = `${owner?.directory ?? context.settings.root}/src`;
  const inSrc = sources.filter((source) => isWithin(src, source));
  // The one helper of a package is not for its scripts and configs to place.
  const isCode = (other: string): boolean => isSourcePath(other) && !isDeclarationPath(other);
  if (inSrc.length === 0 && filesBelow(src, () => false).some(isCode)) return undefined;
  const directory = commonDirectory(inSrc.length > 0 ? inSrc : [...sources, file]);
  if (directory === undefined || ROUTE_DIRECTORY.test(directory)) return undefined;

  const extension = path.extname(file).replace(/x$/, "");
  const isTaken = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".d.ts", ""].some((ending) => {
    const sibling = `${directory}/${HELPER_NAME}${ending}`;
    return fs.existsSync(sibling) || snapshot.texts.has(sibling);
  });
  const target = `${directory}/${HELPER_NAME}${extension}`;
  return !isTaken && context.mayCreate(target) ? target : undefined;
}

/** It needs no library newer than ES5, and no value can make it fail in another way. */
export function helperText(file: string, style: Style): string {
  const { semicolon: end, indent: step } = style;
  const isScript = isJavaScript(file);
  const signature = (head: string, parameters: string[], tail: string): string[] => {
    const flat = `${head}(${parameters.join(", ")})${tail} {`;
    if (fits(flat, style)) return [flat];
    return [
      `${head}(`,
      `${parameters.map((parameter) => step + parameter).join(`,${style.newline}`)}${style.trailingComma}`,
      `)${tail} {`,
    ];
  };
  const summary = "Fails to compile until every case is handled, and throws if reached.";
  const lines = [
    ...(isScript
      ? [
          "/**",
          ` * ${summary}`,
          " * @param {never} value",
          " * @param {string} [message]",
          " * @returns {never}",
          " */",
        ]
      : [`/** ${summary} */`]),
    ...(isScript
      ? signature(`export function ${HELPER_NAME}`, ["value", "message"], "")
      : signature(`export function ${HELPER_NAME}`, ["value: never", "message?: string"], ": never")),
    `${step}throw new Error(message ?? \`Unexpected value: \${show(value)}\`)${end}`,
    "}",
    "",
    ...(isScript
      ? ["/** @param {unknown} value */", "function show(value) {"]
      : ["function show(value: unknown): string {"]),
    `${step}try {`,
    `${step}${step}const text = String(value)${end}`,
    `${step}${step}if (text !== ${quoted("[object Object]", style)}) return text${end}`,
    `${step}${step}return JSON.stringify(value)${end}`,
    `${step}} catch {`,
    `${step}${step}return typeof value${end}`,
    `${step}}`,
    "}",
    "",
  ];
  return lines.join(style.newline);
}
