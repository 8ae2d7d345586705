import { isBuiltin } from "node:module";

/** One of the imports at the top of a file. */
export interface Entry {
  specifier: string;
  isTypeOnly: boolean;
  /** Whether it is there for its effect alone, so that sorters leave it where it is. */
  isBare: boolean;
  /** Whether a blank line stands before it. */
  opensBlock: boolean;
}

export interface Placement {
  /** The import beside which the new one goes. */
  index: number;
  side: "before" | "after";
  /** Whether a blank line goes between the two. */
  standsApart: boolean;
}

export interface Habits {
  projectSorts: boolean;
  /** Whether a name that looks like a package's, such as `@shared/date`, is grouped with the project's own modules. */
  isAlias: (specifier: string) => boolean;
}

const [BUILTIN, PACKAGE, ALIAS, PARENT, SIBLING] = [0, 1, 2, 3, 4];

/** Sorters agree on these kinds, and mostly on their order. */
function kindOf(specifier: string, isAlias: (specifier: string) => boolean): number {
  if (specifier.startsWith(".")) return specifier.startsWith("..") ? PARENT : SIBLING;
  if (/^(?:[@~]\/|[#$~]|src\/)/.test(specifier) || isAlias(specifier)) return ALIAS;
  return isBuiltin(specifier) ? BUILTIN : PACKAGE;
}

type Order = (one: string, other: string) => boolean;

const stepsUp = (specifier: string): number => specifier.split("../").length;
const byCharacter: Order = (one, other) => one <= other;
const byLetter: Order = (one, other) => one.toLowerCase() <= other.toLowerCase();

/** Biome's alphabet, as far as paths use it. */
const ALPHABET = "_-.@/#~$0123456789AaBbCcDdEeFfGgHhIiJjKkLlMmNnOoPpQqRrSsTtUuVvWwXxYyZz";
const likeBiome: Order = (one, other) => {
  const at = one.split("").findIndex((character, index) => character !== other[index]);
  return at < 0 || (at < other.length && ALPHABET.indexOf(one.charAt(at)) <= ALPHABET.indexOf(other.charAt(at)));
};

const farthestFirst =
  (order: Order): Order =>
  (one, other) =>
    stepsUp(one) === stepsUp(other) ? order(one, other) : stepsUp(one) > stepsUp(other);

/** The orders that sorters use within a kind. A file's own is the one that it breaks least, and Biome's wins a tie. */
const ORDERS: Order[] = [
  farthestFirst(likeBiome),
  farthestFirst(byLetter),
  byCharacter,
  (one, other) => (stepsUp(one) === stepsUp(other) ? byLetter(one, other) : stepsUp(one) < stepsUp(other)),
];

/** Where a new import of values belongs: among its own kind, and in order unless the file plainly keeps none. */
export function placeAmong(entries: readonly Entry[], specifier: string, { projectSorts, isAlias }: Habits): Placement {
  const all = entries.map((entry, index) => ({ ...entry, index, kind: kindOf(entry.specifier, isAlias) }));
  const named = all.filter(({ isBare }) => !isBare);
  const values = named.filter(({ isTypeOnly }) => !isTypeOnly);
  // Some files keep their imports of types in a block of their own.
  const hasTypeBlock = named.some((entry, index) => {
    const previous = named[index - 1];
    return previous && previous.isTypeOnly !== entry.isTypeOnly && (entry.opensBlock || entry.kind < previous.kind);
  });
  const peers = hasTypeBlock ? values : named;
  const pairs = peers.flatMap((entry, index) => {
    const previous = peers[index - 1];
    return previous ? [{ previous, entry }] : [];
  });
  const alike = pairs.filter(({ previous, entry }) => previous.kind === entry.kind && !entry.opensBlock);
  const breaches = (order: Order): number =>
    alike.filter(({ previous, entry }) => !order(previous.specifier, entry.specifier)).length;
  const order = ORDERS.reduce((best, other) => (breaches(other) < breaches(best) ? other : best));
  // Only a sorter would put the first import of a value above those of types.
  const isSorted = alike.length > 0 ? breaches(order) * 4 <= alike.length : projectSorts || values.length > 0;

  const kind = kindOf(specifier, isAlias);
  const sameKind = peers.filter((entry) => entry.kind === kind);
  const previous = sameKind.findLast((entry) => !isSorted || order(entry.specifier, specifier));
  if (previous) return { index: previous.index, side: "after", standsApart: false };
  if (sameKind[0]) return { index: sameKind[0].index, side: "before", standsApart: false };

  const isApartFrom = (other: number): boolean => {
    const areBothRelative = Math.min(kind, other) >= PARENT;
    const borders = pairs.filter(
      (pair) =>
        pair.previous.kind !== pair.entry.kind &&
        Math.min(pair.previous.kind, pair.entry.kind) >= PARENT === areBothRelative,
    );
    return borders.length > 0 && borders.every(({ entry }) => entry.opensBlock);
  };
  const next = peers.find((entry) => entry.kind > kind);
  const last = peers.at(-1) ?? all.at(-1);
  return next
    ? { index: next.index, side: "before", standsApart: isApartFrom(next.kind) }
    : { index: last?.index ?? 0, side: "after", standsApart: isApartFrom(last?.kind ?? kind) };
}
