import { TypeFlags, type Checker, type Type, type Symbol as TypeScriptSymbol } from "typescript/sync";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";

/** Relay puts these in a union to stand for whatever the server may add. Its lint rules forbid naming them. */
const PLACEHOLDERS = new Set(["%future added value", "%other"]);

/** A member that new code must not name, and what it is. */
export function unnameableAmong(
  members: readonly Type[],
  checker: Checker,
  snapshot: Snapshot,
): { member: Type; description: string } | undefined {
  const placeholder = members.find((member) => member.isStringLiteralType() && PLACEHOLDERS.has(member.value));
  if (placeholder) return { member: placeholder, description: "a placeholder for future values" };

  const { api } = snapshot.group.host;
  const named = members.filter(({ flags }) => flags & TypeFlags.EnumLike);
  const symbols = api.batch(...named.map((member) => member.getSymbol.gen())).filter((symbol) => symbol !== undefined);
  const [deprecated] = deprecatedAmong(symbols, checker, snapshot);
  const member = deprecated && named.find((candidate) => candidate.getSymbol() === deprecated);
  return member && { member, description: "deprecated" };
}

export function deprecatedAmong(
  symbols: readonly TypeScriptSymbol[],
  checker: Checker,
  snapshot: Snapshot,
): TypeScriptSymbol[] {
  const tags = snapshot.group.host.api.batch(...symbols.map((symbol) => checker.getJsDocTagsOfSymbol.gen(symbol)));
  return symbols.filter((_, index) => tags[index]?.some(({ name }) => name === "deprecated"));
}
