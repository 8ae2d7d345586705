import type { Hit } from "../../../src/compiler/declarations.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { indentAt, lineStart } from "../../../src/text/lines.ts";
import { wordPositions } from "../../../src/text/words.ts";

// These only choose the trees to fetch. Any doubt counts as a yes.

/** `switch (`, `else if`, and either with a comment between its words. */
const SWITCH_OR_CHAIN = /\bswitch\s*[(/]|\belse(?:\s+if\b|\s*\/[/*])/;
/** A `throw` that follows another statement, and so opens no block, arm or clause. */
const LATE_THROW = /throw\b(?<!(?:[{:]|\belse)\s*throw|\) throw|[\w$]throw)/;
/** An arm in the usual layout, with the line that closes it. No `else` follows there, unless it is `} else if`. */
const ARM_WITHOUT_FINAL_ELSE =
  /([ \t]*)\} else if \(.*\{\r?\n(?:\1[ \t].*\r?\n|\r?\n)+\1\}(?: else if |\r?\n(?!\s*(?:else\b|\/)))/y;

/** The keywords of the switches, of the chains that may end in `else`, and of the throws that may follow early returns. */
export function findKeywords({ snapshot, find }: Context): Hit[] {
  return [
    ...find(SWITCH_OR_CHAIN).filter(({ file, position }) => !lacksFinalElse(snapshot.code(file), position)),
    ...find(LATE_THROW).filter(({ file, position }) => mayFollowTwoIfs(snapshot.code(file), position)),
  ];
}

function lacksFinalElse(code: string, position: number): boolean {
  ARM_WITHOUT_FINAL_ELSE.lastIndex = lineStart(code, position);
  return (
    position === ARM_WITHOUT_FINAL_ELSE.lastIndex + indentAt(code, position).length + "} ".length &&
    ARM_WITHOUT_FINAL_ELSE.test(code)
  );
}

/** Counts upward, to the line that opens the block. */
function mayFollowTwoIfs(code: string, position: number): boolean {
  const depth = indentAt(code, position).length;
  let count = 0;
  for (let end = position; end > 0 && count < 2; end = lineStart(code, end) - 1) {
    const line = code.slice(lineStart(code, end), end);
    if (line.trimEnd().endsWith("{") && indentAt(code, end).length < depth) break;
    count += wordPositions(line, "if").length;
  }
  return count >= 2;
}
