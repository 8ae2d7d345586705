import type { Session } from "../../analysis.ts";
import type { Finding } from "../../engine/result/result.ts";

type Fixes = readonly Finding[];
export type Prove = Session["prove"];

function halves(fixes: Fixes): [Fixes, Fixes] {
  const middle = Math.ceil(fixes.length / 2);
  return [fixes.slice(0, middle), fixes.slice(middle)];
}

/** Those of the further fixes that compile on top of a proved set. */
export async function provableOn(proved: Fixes, further: Fixes, prove: Prove): Promise<Fixes> {
  if (further.length === 0) return [];
  const refused = await prove([...proved, ...further]);
  if (refused.size === 0) return further;
  const rest = further.filter((fix) => !refused.has(fix));
  if (rest.length < further.length) return provableOn(proved, rest, prove);

  // The compiler blames a fix that has to stay, so one of the further ones clashes with it.
  if (further.length === 1) return [];
  const [first, second] = halves(further);
  const taken = await provableOn(proved, first, prove);
  return [...taken, ...(await provableOn([...proved, ...taken], second, prove))];
}

/** About half of a batch, such that it compiles without the rest. Undefined if the batch cannot be split. */
export async function provablePart(proved: Fixes, batch: Fixes, prove: Prove): Promise<Fixes | undefined> {
  if (batch.length < 2) return undefined;
  for (const part of partsOf(batch)) {
    const provable = await provableOn(proved, part, prove);
    if (provable.length > 0) return provable;
  }
  return undefined;
}

function* partsOf(batch: Fixes): Generator<Fixes> {
  yield* halves(batch);
  // Each half may need something of the other.
  for (const fix of batch) yield batch.filter((other) => other !== fix);
}
