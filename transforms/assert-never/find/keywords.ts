import { memoize } from "../../../src/basics/collections.ts";
import type { Hit } from "../../../src/compiler/declarations.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";

// These only choose the trees to fetch. Any doubt counts as a yes.

/** `switch (`, `else if`, and either with a comment between its words. */
const SWITCH_OR_CHAIN = /\bswitch\s*[(/]|\belse(?:\s+if\b|\s*\/[/*])/;
/** An `else` that ends a chain: `else {`, `else return`. */
const FINAL_ELSE = /\belse\b(?!\s+if\b)/;
/** A `throw` that follows another statement, and so opens no block, arm or clause. */
const LATE_THROW = /throw\b(?<!(?:[{:]|\belse)\s*throw|\) throw|[\w$]throw)/;

/** The keywords of the switches, of the chains that may end in `else`, and of the throws that may follow early returns. */
export function findKeywords({ snapshot, find }: Context): Hit[] {
  const hasFinalElse = memoize((file: string) => FINAL_ELSE.test(snapshot.code(file)));
  const keywords = find(SWITCH_OR_CHAIN).filter(
    ({ file, position }) => snapshot.code(file).startsWith("switch", position) || hasFinalElse(file),
  );
  return [...keywords, ...find(LATE_THROW)];
}
