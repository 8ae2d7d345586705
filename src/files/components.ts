import { SyntaxKind } from "typescript/ast";
import { once } from "../basics/collections.ts";
import { ancestors, isFile, isSourcePath, relativePath } from "./paths.ts";
import { scriptBlocksIn, type ScriptBlock } from "./script-blocks.ts";
import { isComment, tokensIn } from "./tokens.ts";

export const isComponentPath = (file: string): boolean => /\.(?:vue|svelte|astro)$/.test(file);

/** A Vue, Svelte or Astro file. The compiler is shown only its scripts, as a module called its stand-in. */
export interface Component {
  /** The whole file. */
  text: string;
  /** No edit may stray outside these. */
  scripts: readonly Script[];
  /** The text without the scripts: template, styles and comments. Nothing checks it. */
  markup: string;
  /** The names that the markup may use: all of its words, and `count` for Svelte's `$count`. */
  namesInMarkup: ReadonlySet<string>;
}

export interface Script {
  start: number;
  end: number;
  /** Whether it may hold types. A plain script may not, even where its neighbour makes the stand-in TypeScript. */
  isTyped: boolean;
}

const isTyped = ({ language }: ScriptBlock): boolean => language === "ts" || language === "tsx";

/** What importers get for the component itself: a value of type `any`. */
const DEFAULT_EXPORT = "\nexport default Object()\n";

/** The name under which the compiler is shown a component. `./App.vue` resolves to `App.vue.ts` by itself. */
export function standInFor(file: string, text: string): string {
  const languages = scriptBlocksIn(file, text).map(({ language }) => language);
  const extension =
    ["tsx", "ts", "jsx"].find((known) => languages.includes(known)) ?? (languages.length > 0 ? "js" : "ts");
  // Svelte has real modules named `counter.svelte.ts`.
  return `${file}.${isFile(`${file}.${extension}`) ? `${extension[0]}sx` : extension}`;
}

/** The component for which a name stands in. Any other name is its own. */
export function pathOnDisk(file: string): string {
  const [, component] = /^(.*\.(?:vue|svelte|astro))\.[jt]sx?$/.exec(file) ?? [];
  return component !== undefined && !isFile(file) ? component : file;
}

export const isStandIn = (file: string): boolean => pathOnDisk(file) !== file;

export function splitComponent(file: string, text: string): { code: string; component: Component } {
  const blocks = scriptBlocksIn(file, text);
  const code = withOnlyScripts(text, blocks);
  const markup = [0, ...blocks.map(({ end }) => end)]
    .map((start, index) => text.slice(start, blocks[index]?.start))
    .join("");
  const scripts = blocks.map((block) => ({ start: block.start, end: block.end, isTyped: isTyped(block) }));
  return {
    code:
      code +
      (hasDefaultExport(code) ? "" : DEFAULT_EXPORT) +
      (file.endsWith(".vue") && blocks.some(isTyped) ? macrosFor(file, code) : ""),
    component: { text, scripts, markup, namesInMarkup: namesIn(markup) },
  };
}

/** What Vue's macros give, for a checkout without Vue. */
const VUE_MACROS = {
  defineProps: "<Props>(runtime?: unknown) => Props",
  withDefaults: "<Props>(props: Props, defaults: unknown) => Props",
  defineModel: "<Value>(...options: unknown[]) => { value: Value | undefined }",
};

/** Vue's compiler provides these with no import. Its types declare them only once some file imports it. */
function macrosFor(file: string, code: string): string {
  const isInstalled = once(() => ancestors(file).some((folder) => isFile(`${folder}/node_modules/vue/package.json`)));
  return Object.entries(VUE_MACROS)
    .filter(
      ([name]) =>
        code.includes(name) && !new RegExp(`\\b(?:import\\b[^"']*|function\\s+|const\\s+)${name}\\b`).test(code),
    )
    .map(([name, type]) => `\ndeclare const ${name}: ${isInstalled() ? `typeof import("vue").${name}` : type};\n`)
    .join("");
}

/** Blanks all but the scripts, so that every position stays as it is. */
function withOnlyScripts(text: string, blocks: readonly ScriptBlock[]): string {
  const blank = (part: string): string => part.replace(/[^\r\n]/g, " ");
  let code = "";
  for (const { start, end } of blocks) {
    const gap = blank(text.slice(code.length, start));
    const script = text.slice(start, end);
    // A tag that shares its line with code leaves a `;`, so that it passes neither for indentation nor for a line's end.
    const opensInline = /^[ \t]*\S|^\s*[([`]/.test(script);
    const closesInline = /\S[ \t]*$/.test(script);
    code += (opensInline ? gap.replace(/ ( *)$/, ";$1") : gap) + script + (closesInline ? ";" : "");
  }
  return code + blank(text.slice(code.length));
}

/** `export default …`, or `export { options as default }`. */
function hasDefaultExport(code: string): boolean {
  if (!code.includes("default")) return false;
  const kinds = [...tokensIn(code)].filter((token) => !isComment(token)).map(({ kind }) => kind);
  return kinds.some(
    (kind, index) =>
      (kind === SyntaxKind.ExportKeyword || kind === SyntaxKind.AsKeyword) &&
      kinds[index + 1] === SyntaxKind.DefaultKeyword,
  );
}

/** Every word of a text that could be an identifier, with and without a leading `$`. */
export function namesIn(text: string): Set<string> {
  const words = text.match(/[\p{ID_Continue}$]+/gu) ?? [];
  return new Set(words.flatMap((word) => (word.startsWith("$") ? [word, word.slice(1)] : word)));
}

export const isAnalysedPath = (file: string): boolean => isSourcePath(file) || isComponentPath(file);

/** How a file is named to the user. */
export const shownPath = (root: string, file: string): string => relativePath(root, pathOnDisk(file));
