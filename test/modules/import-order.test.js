import { test } from "vitest";
import { expectRewrite } from "../support/rewrites.js";

const SIZE =
  'export function size(k: K): number { switch (k) { case "a": case "b": return 1;⟦→ default: return assertNever(k);⟧ } }\n';

/** A `+` stands for the new import, an empty string for a blank line, and `type ` for an import of types. */
test.each([
  [["zod", "+", "../b", "../c", "./a", "./z"]],
  [["zod", "../../far", "+", "../b", "./a"]],
  [["node:fs", "zod", "+", "./a", "./z"]],
  [["node:fs", "", "zod", "", "+", "./a"]],
  [["node:fs", "", "zod", "+ apart"]],
  [["zod", "+", "../b", "../c", "", "type zod/v4", "type ../a1"]],
  [["../z", "../b", "./a", "+"]],
  [["zod", "+", "../tides"]],
  [["../Avatar", "+"]],
  [["zod", "+", "../b", "../c", "bare ./styles.css"]],
])("%j", (entries) => {
  const NEW = 'import { assertNever } from "../assertNever";\n';
  const lines = entries.map((entry, index) => {
    const [kind, specifier = kind] = entry.split(" ");
    if (kind === "+") return `⟦→${specifier === "apart" ? "\n" : ""}${NEW}⟧`;
    if (kind === "bare") return `import "${specifier}";\n`;
    return entry ? `import ${kind === "type" ? "type " : ""}{ x${index} } from "${specifier}";\n` : "\n";
  });
  return expectRewrite({ "src/deep/size.ts": lines.join("") + SIZE });
});
