import { Parser } from "htmlparser2";

/** The text between the tags of one of a component's own scripts. */
export interface ScriptBlock {
  start: number;
  end: number;
  /** `js`, or what `lang` says. */
  language: string;
}

/** Astro's script lies between two lines of `---`, which only comments may precede. */
const FRONTMATTER = /^((?:\s|<!--[^]*?-->)*---)([^]*?[\r\n])[ \t]*---[ \t]*(?:[\r\n]|$)/;

/** The scripts that make up a component's module. A `<script>` inside markup is not one of them. */
export function scriptBlocksIn(file: string, text: string): ScriptBlock[] {
  if (file.endsWith(".astro")) {
    const [, fence, script = ""] = FRONTMATTER.exec(text) ?? [];
    return fence === undefined ? [] : [{ start: fence.length, end: fence.length + script.length, language: "ts" }];
  }
  const scripts = topLevelScriptsIn(text);
  return file.endsWith(".svelte") ? outsideSvelteBlocks(scripts, text) : scripts;
}

function topLevelScriptsIn(text: string): ScriptBlock[] {
  const openElements: { start: number; attributes: Record<string, string> }[] = [];
  let scripts: ScriptBlock[] = [];
  const parser: Parser = new Parser(
    {
      onopentag: (_, attributes) => void openElements.push({ start: parser.endIndex + 1, attributes }),
      onclosetag(name, isImplied) {
        const element = openElements.pop();
        // Markup is not quite HTML: `{a <b}` seems to open an element. Only one with an end tag holds anything.
        if (!element || isImplied) return;
        const { start, attributes } = element;
        scripts = scripts.filter((script) => script.start < start);
        if (name !== "script" || attributes["type"]?.includes("json")) return;
        const language = attributes["lang"]?.replace("typescript", "ts") ?? "js";
        scripts.push({ start, end: text.lastIndexOf("</", parser.endIndex), language });
      },
    },
    // `<Script>` is a component.
    { recognizeSelfClosing: true, lowerCaseTags: false, decodeEntities: false },
  );
  parser.end(text);
  return scripts;
}

/** Leaves out what stands in `{#if …}…{/if}` and its kin, or in an expression such as `{@html "<script>…"}`. */
function outsideSvelteBlocks(scripts: readonly ScriptBlock[], text: string): ScriptBlock[] {
  let markup = "";
  return scripts.filter(({ start }, index) => {
    markup += text.slice(scripts[index - 1]?.end ?? 0, text.lastIndexOf("<script", start)).replace(/<!--[^]*?-->/g, "");
    const count = (mark: RegExp): number => markup.match(mark)?.length ?? 0;
    return count(/\{\s*#\w/g) <= count(/\{\s*\/\w+\s*\}/g) && markup.lastIndexOf("{") <= markup.lastIndexOf("}");
  });
}
