import fs from "node:fs";
import path from "node:path";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { commonDirectory, isDeclarationPath, isJavaScript, isSourcePath, isWithin } from "../../../src/files/paths.ts";
import { filesBelow } from "../../../src/files/walk.ts";
import type { Modules } from "../../../src/modules/loading.ts";
import { fits, quoted, type Style } from "../../../src/text/style.ts";

const HELPER_NAME = "assertNever";

export const NEW_HELPER = {
  exported: HELPER_NAME,
  name: HELPER_NAME,
  takesMessage: true,
  keepsMessage: true,
  shows: "tag",
} as const;

/** Frameworks make a route of every file in these. */
const ROUTE_DIRECTORY = /\/(?:pages|routes|api)$/;

/** Where the package's new helper goes: among its sources, so that no output moves. */
export function helperPathFor(file: string, context: Context, modules: Modules): string | undefined {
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
  const common = commonDirectory(inSrc.length > 0 ? inSrc : [...sources, file]);
  if (common === undefined) return undefined;
  // A framework may load every file of a folder such as `migrations`, unless code imports one of them.
  const isImported = (source: string): boolean =>
    context.importersOf(source).some((importer) => modules.loadOf(source, importer));
  const holdsModules =
    isWithin(common, src) ||
    (!ROUTE_DIRECTORY.test(common) && sources.some((source) => path.dirname(source) === common && isImported(source)));
  // Without `rootDir`, a file above the others would move all output.
  const { noEmit, rootDir } = snapshot.optionsOf(file);
  const mayStepUp = inSrc.length > 0 && (rootDir === undefined ? noEmit : isWithin(rootDir, src));
  const directory = holdsModules ? common : mayStepUp ? src : undefined;
  if (directory === undefined) return undefined;

  const extension = path.extname(file).replace(/x$/, "");
  const isTaken = [".ts", ".tsx", ".mts", ".cts", ".js", ".mjs", ".d.ts", ""].some((ending) => {
    const sibling = `${directory}/${HELPER_NAME}${ending}`;
    return fs.existsSync(sibling) || snapshot.texts.has(sibling);
  });
  const target = `${directory}/${HELPER_NAME}${extension}`;
  return !isTaken && context.mayCreate(target) ? target : undefined;
}

/** It needs no library newer than ES5, shows no more of an object than its tags, and cannot fail in another way. */
export function helperText(file: string, tags: readonly string[], style: Style): string {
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
  const keys = [...new Set(["kind", "type", ...tags])].sort().map((tag) => quoted(tag, style));
  const flatKeys = `const TAGS = [${keys.join(", ")}]${end}`;
  const lines = [
    "/** The properties that tell objects apart. Errors show nothing else of one. */",
    ...(fits(flatKeys, style)
      ? [flatKeys]
      : ["const TAGS = [", step + keys.join(`,${style.newline}${step}`) + style.trailingListComma, `]${end}`]),
    "",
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
    `${step}if (Object(value) !== value) return String(value)${end}`,
    `${step}let text = ${quoted("an object", style)}${end}`,
    `${step}TAGS.forEach((key${isScript ? "" : ": string"}) => {`,
    `${step}${step}try {`,
    `${step.repeat(3)}const tag = ${isScript ? "Object(value)" : "(value as Record<string, unknown>)"}[key]${end}`,
    `${step.repeat(3)}if (tag === undefined || Object(tag) === tag) return${end}`,
    `${step.repeat(3)}text += \`, \${key}: \${String(tag)}\`${end}`,
    `${step}${step}} catch {`,
    `${step.repeat(3)}// A getter has thrown, which must not hide the real error.`,
    `${step}${step}}`,
    `${step}})${end}`,
    `${step}return text${end}`,
    "}",
    "",
  ];
  return lines.join(style.newline);
}
