import * as ts from "typescript/ast";
import { append } from "../../basics/collections.ts";
import { ownerNameOf } from "../../compiler/syntax.ts";
import { pathOf } from "../../switches/references.ts";
import { labelsOf, type Site } from "../../switches/sites.ts";

/** What a site is known by when it has moved, or its names have changed. */
interface SiteTraits {
  site: Site;
  /** The function around it. */
  owner: string;
  subject: string;
  /** The last word of each value that it tests for, so that `Kind.Open` is still `"open"`. */
  values: ReadonlySet<string>;
  /** The words of the code in its branches. */
  code: ReadonlySet<string>;
}

/** Words that the branches of most switches have, whatever they do. */
const COMMON_WORDS = new Set(["return", "break", "const", "this", "throw", "new", "await", "if", "else"]);

/**
 * Pairs the sites of the changed files with what they were before, the most alike first. Each has at most one
 * counterpart, so a copy of an old switch is a new one.
 */
export function pairSites(present: readonly Site[], past: readonly Site[]): Map<Site, Site> {
  const byClue = new Map<string, SiteTraits[]>();
  for (const traits of past.map(siteTraitsOf)) for (const clue of cluesOf(traits)) append(byClue, clue, traits);
  const pairs = present.map(siteTraitsOf).flatMap((now) => {
    const candidates = new Set(cluesOf(now).flatMap((clue) => byClue.get(clue) ?? []));
    return [...candidates].map((before) => ({ now: now.site, before: before.site, likeness: likenessOf(now, before) }));
  });

  const counterparts = new Map<Site, Site>();
  const taken = new Set<Site>();
  for (const { now, before, likeness } of pairs.sort((one, other) => other.likeness - one.likeness)) {
    if (likeness === 0 || counterparts.has(now) || taken.has(before)) continue;
    counterparts.set(now, before);
    taken.add(before);
  }
  return counterparts;
}

/** Sites that share none of these are never alike, and need not be weighed. */
const cluesOf = ({ site, owner, values }: SiteTraits): string[] => [`${site.file}|${owner}`, ...values];

/** 0 for two sites that have too little in common to be one. */
function likenessOf(now: SiteTraits, before: SiteTraits): number {
  const [values, code] = [overlap(now.values, before.values), overlap(now.code, before.code)];
  const sameFile = now.site.file === before.site.file;
  const sameOwner = now.owner === before.owner && (sameFile || now.owner !== "");
  const sameSubject = now.subject === before.subject;
  const hasStayed = sameFile && sameOwner && (sameSubject || values > 0);
  const hasMoved = values > 0 && (sameOwner || code >= 0.5);
  const isRenamed = sameFile && sameSubject && values === 1;
  if (!hasStayed && !hasMoved && !isRenamed) return 0;
  return 2 * Number(sameOwner) + Number(sameFile) + Number(sameSubject) / 2 + values + 2 * code;
}

/** From 0 for sets with nothing in common to 1 for equal ones. */
function overlap(one: ReadonlySet<string>, other: ReadonlySet<string>): number {
  const shared = [...one].filter((item) => other.has(item)).length;
  return one.size + other.size === 0 ? 1 : (2 * shared) / (one.size + other.size);
}

function siteTraitsOf(site: Site): SiteTraits {
  const { node, arms, tests, subjects } = site;
  const paths = subjects.map(pathOf);
  const tested = [...labelsOf(site), ...tests.map((test) => test.node)].filter((one) => !paths.includes(pathOf(one)));
  const subjectWords = new Set(paths.flatMap(wordsIn));
  const isTelling = (word: string): boolean => !subjectWords.has(word) && !COMMON_WORDS.has(word);
  const bodies = arms.flatMap((arm) => (ts.isCaseClause(arm) ? [...arm.statements] : arm));
  return {
    site,
    owner: ownerNameOf(node),
    subject: paths.at(-1) ?? "",
    values: new Set(tested.flatMap((value) => wordsIn(value.getText()).findLast(isTelling)?.toLowerCase() ?? [])),
    code: new Set(bodies.flatMap((body) => wordsIn(body.getText())).filter(isTelling)),
  };
}

const wordsIn = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];
