import { isFile, isSourcePath, relativePath } from "./paths.ts";

export const isComponentPath = (file: string): boolean => /\.(?:vue|svelte|astro)$/.test(file);

/** A Vue, Svelte or Astro file, as far as the compiler is not shown it. */
export interface Component {
  text: string;
  /** Where its scripts lie. No edit may stray outside. */
  scripts: readonly { start: number; end: number }[];
  /** All but the scripts. */
  markup: string;
}

/** Attributes, whose values may hold a `>`, as in `generics="T extends Box<string>"`. */
const ATTRIBUTES = String.raw`(?:[^>"']|"[^"]*"|'[^']*')*`;
/** A script, or something in which a `<script>` is mere markup: a comment, Vue's template, Svelte's head. */
const BLOCK = new RegExp(
  [
    String.raw`<!--[^]*?-->`,
    String.raw`^<template\b.*</template>|^<template\b[^]*?^</template>`,
    String.raw`<svelte:head>[^]*?</svelte:head>`,
    String.raw`(<script(?=[\s>])${ATTRIBUTES}(?<!/)>)([^]*?)</script\s*>`,
  ].join("|"),
  "gm",
);
/** Astro's script, between two lines of `---`. */
const FRONTMATTER = /^((?:\s|<!--[^]*?-->)*---)([^]*?[\r\n])[ \t]*---[ \t]*(?:[\r\n]|$)/;

/** What importers get for the component itself: a value of type `any`. */
const DEFAULT_EXPORT = "\nexport default Object()\n";

function scriptsIn(file: string, text: string): { tag: string; start: number; end: number }[] {
  const blocks = file.endsWith(".astro") ? [FRONTMATTER.exec(text)] : [...text.matchAll(BLOCK)];
  return blocks.flatMap((block) => {
    const [, tag, script = ""] = block ?? [];
    const start = (block?.index ?? 0) + (tag?.length ?? 0);
    return tag === undefined || /\btype\s*=\s*["'][^"']*json/.test(tag)
      ? []
      : { tag, start, end: start + script.length };
  });
}

/** The name under which the compiler is shown a component. `./App.vue` resolves to `App.vue.ts` by itself. */
export function standInFor(file: string, text: string): string {
  const tags = scriptsIn(file, text).map(({ tag }) => tag);
  const languages = tags.map((tag) => /\blang\s*=\s*["']?(\w+)/.exec(tag)?.[1]?.replace("typescript", "ts"));
  const isTyped = tags.length === 0 || file.endsWith(".astro");
  const language = ["tsx", "ts", "jsx"].find((known) => languages.includes(known)) ?? (isTyped ? "ts" : "js");
  // Svelte has real modules named `counter.svelte.ts`.
  return `${file}.${isFile(`${file}.${language}`) ? `${language[0]}sx` : language}`;
}

/** The component for which a name stands in. Any other name is its own. */
export function pathOnDisk(file: string): string {
  const [, component] = /^(.*\.(?:vue|svelte|astro))\.[jt]sx?$/.exec(file) ?? [];
  return component !== undefined && !isFile(file) ? component : file;
}

export const isStandIn = (file: string): boolean => pathOnDisk(file) !== file;

/** The scripts as one module. All else is blanked, so that every position stays as it is. */
export function splitComponent(file: string, text: string): { code: string; component: Component } {
  const scripts = scriptsIn(file, text);
  const blank = (part: string): string => part.replace(/[^\r\n]/g, " ");
  let [code, markup, cursor] = ["", "", 0];
  for (const { start, end } of scripts) {
    const [gap, script] = [text.slice(cursor, start), text.slice(start, end)];
    // A tag that shares its line with code must not pass for indentation, or for the end of the line.
    const opensInline = /^[ \t]*\S|^\s*[([`]/.test(script);
    const closesInline = /\S[ \t]*$/.test(script);
    code += (opensInline ? blank(gap).replace(/ ( *)$/, ";$1") : blank(gap)) + script + (closesInline ? ";" : "");
    markup += gap;
    cursor = end + Number(closesInline);
  }
  const hasDefault = /\bexport\s+default\b/.test(code);
  code += blank(text.slice(cursor)) + (hasDefault ? "" : DEFAULT_EXPORT);
  return { code, component: { text, scripts, markup: markup + text.slice(cursor) } };
}

export const isAnalysedPath = (file: string): boolean => isSourcePath(file) || isComponentPath(file);

/** How a file is named to the user. */
export const shownPath = (root: string, file: string): string => relativePath(root, pathOnDisk(file));
