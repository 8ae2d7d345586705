// Draws what the command prints for the example project, as docs/terminal.svg or the file named as the first argument.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.join(import.meta.dirname, "..");
const ARGS = ["dist/cli.js", "examples/shop"];
const COLUMNS = 100;
const [CHARACTER_WIDTH, LINE_HEIGHT, MARGIN] = [7.9, 18, 16];

const COLORS = { 31: "#ff7b72", 32: "#7ee787", 33: "#e3b341", 35: "#d2a8ff", 36: "#79c0ff" };
/** What each of the terminal's codes does to the style. */
const STYLES = {
  1: { "font-weight": "bold" },
  2: { "fill-opacity": "0.65" },
  22: { "font-weight": undefined, "fill-opacity": undefined },
  39: { fill: undefined },
  ...Object.fromEntries(Object.entries(COLORS).map(([code, fill]) => [code, { fill }])),
};

/** The lines that a terminal of that width would show, each as runs of text with a style. */
function linesOf(output) {
  const lines = [[]];
  let [style, column] = [{}, 0];
  for (const [, code, character] of output.matchAll(/\p{Cc}\[(\d+)m|([^])/gu)) {
    if (code) {
      style = { ...style, ...STYLES[code] };
      continue;
    }
    if (character === "\n" || column === COLUMNS) {
      lines.push([]);
      column = 0;
    }
    if (character === "\n") continue;
    if (lines.at(-1).at(-1)?.style !== style) lines.at(-1).push({ style, text: "" });
    lines.at(-1).at(-1).text += character;
    column++;
  }
  return lines;
}

function span({ style, text }) {
  const attributes = Object.entries(style).flatMap(([name, value]) => (value ? ` ${name}="${value}"` : []));
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<tspan${attributes.join("")}>${escaped}</tspan>`;
}

const env = { ...process.env, FORCE_COLOR: "1", NO_COLOR: "" };
const output = execFileSync(process.execPath, ARGS, { cwd: root, env, encoding: "utf8" });
const lines = linesOf(`$ node ${ARGS.join(" ")}\n${output.trimEnd()}`);
const [width, height] = [COLUMNS * CHARACTER_WIDTH + 2 * MARGIN, lines.length * LINE_HEIGHT + 2 * MARGIN];
const texts = lines.map(
  (runs, index) =>
    `<text xml:space="preserve" x="${MARGIN}" y="${MARGIN + (index + 0.75) * LINE_HEIGHT}">${runs.map(span).join("")}</text>`,
);
fs.writeFileSync(
  process.argv[2] ?? path.join(root, "docs/terminal.svg"),
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
<g fill="#e6edf3" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="13">
${texts.join("\n")}
</g>
</svg>
`,
);
