import { memoize } from "../../../basics/collections.ts";
import type { Snapshot } from "../../../compiler/snapshot.ts";
import { descendants, fileOf, lineage } from "../../../compiler/syntax.ts";
import { isSourcePath } from "../../../files/paths.ts";
import { takesOnlyNever } from "../../../switches/existing-check.ts";
import { isReference } from "../../../switches/references.ts";
import { sitesIn } from "../../../switches/sites.ts";
import { armsOf, branchingOf, fallbackOf } from "../../../switches/value-tests.ts";
import { asWord, valueIn, wordsOf } from "../../../switches/values.ts";
import { describeHint, type Hint, type HintKind } from "../../result/hint.ts";
import type { Finding } from "../../result/result.ts";
import { isUnderIgnoreComment } from "../../select/exemptions.ts";
import { hasDecided, namedAnyway, namedByHelpers, type Tested } from "../decided.ts";
import { needsNoReport } from "../gaps.ts";
import { isAmong } from "../member.ts";
import { locate } from "../origins.ts";
import type { CheckJob } from "../versions.ts";
import { fateOfTests, namesOfPlace } from "./describe-place.ts";
import type { GrownUnion } from "./grown-unions.ts";
import { placesIn, type Place } from "./places.ts";
import { tieOf, type Tie } from "./ties.ts";

/** Looks for the places that spelled the members of some grown unions, and lack the new ones. */
export class HintSearch {
  readonly #unions: readonly GrownUnion[];
  readonly #problems: readonly Finding[];
  readonly #job: CheckJob;

  constructor(unions: readonly GrownUnion[], problems: readonly Finding[], job: CheckJob) {
    this.#unions = unions;
    this.#problems = problems;
    this.#job = job;
  }

  /** Whether a file is worth asking the compiler about. One without the members' names is not even parsed. */
  mayHaveHints(file: string): boolean {
    const { workspace } = this.#job;
    const { text } = workspace.sources.read(file);
    const unions = this.#unionsIn(text);
    const places = unions.length > 0 ? placesIn(workspace.parse(file, text), patternFor(unions)) : [];
    return places.some((place) => unions.some((union) => kindOf(place, union)));
  }

  /** The unions of which a text has most old members' names. */
  #unionsIn(text: string): GrownUnion[] {
    const present = new Set([...new Set(text.match(/\w+(?:-\w+)*/g))].map(asWord));
    // A member such as "user.created" stands in the text as several words.
    const isPresent = (word: string): boolean => (word.match(/\w+/g) ?? []).every((part) => present.has(part));
    return this.#unions.filter(({ old }) =>
      isMost(old.filter(({ words }) => words.some(isPresent)).length, old.length),
    );
  }

  hintsIn(file: string, snapshot: Snapshot): Hint[] {
    const hints: Hint[] = [];
    const taken: Place[] = [];
    const unions = this.#unionsIn(snapshot.text(file));
    const places = placesIn(snapshot.tree(file), patternFor(unions)).filter(({ node }) => !isUnderIgnoreComment(node));
    // A function's tests are taken together only where no one switch or chain among them speaks for them.
    for (const place of places.toSorted(
      (one, other) => Number(one.kind === "tests") - Number(other.kind === "tests"),
    )) {
      if (taken.some((earlier) => speaksFor(earlier, place))) continue;
      for (const union of unions.filter((one) => kindOf(place, one, true))) {
        const tie = tieOf(place, union, snapshot, this.#job.versions);
        if (!tie || !kindOf(place, tie, true)) continue;
        taken.push(place);
        hints.push(...this.#hintAt(place, tie, union, snapshot));
        break;
      }
    }
    return hints;
  }

  #hintAt(place: Place, tie: Tie, union: GrownUnion, snapshot: Snapshot): Hint[] {
    const kind = kindOf(place, tie);
    const tested = testedAt(place);
    const named = tested
      ? new Set([...namedAnyway(tested), ...namedByHelpers(tested, tie.old, snapshot)])
      : wordsOf(place.spelled);
    const members = tie.added.filter((member) => !isAmong(member, named));
    if (!kind || members.length === 0 || this.#isReportedElsewhere(place, snapshot)) return [];
    if (this.#job.versions.presentFiles.has(fileOf(place.node))) {
      const before = this.#counterpartOf(place, tie, union);
      const earlier = before && testedAt(before);
      if (!before || (tested && earlier && hasDecided(tested, earlier, members))) return [];
    }

    const texts = members.map(({ text }) => text);
    const fate = place.kind === "branches" ? fateOfTests(place.tests) : undefined;
    const { label, name } = namesOfPlace(place);
    return [
      {
        ...locate(fileOf(place.node), place.node.getStart(), this.#job),
        label,
        kind,
        members: texts,
        message: describeHint(kind, name, texts, fate),
        fate,
        addedAt: union.addedAt.filter(({ member }) => texts.includes(member)),
      },
    ];
  }

  /** As a problem, or by the compiler. */
  #isReportedElsewhere({ node, tests, kind }: Place, snapshot: Snapshot): boolean {
    const [first] = tests;
    if (!first) return false;
    const file = fileOf(node);
    const site = sitesIn(snapshot.tree(file), { withOpenEnds: true }).find(
      (one) => one.node === node || one.tests.some((test) => test.node === first.node),
    );
    const at = site && locate(file, site.node.getStart(), this.#job);
    const isProblem = this.#problems.some(
      (one) => one.file === at?.file && one.line === at.line && one.column === at.column,
    );
    if (isProblem || (site && needsNoReport(site, snapshot))) return true;
    const { scope, key } = valueIn(first.value);
    return (kind === "tests" ? [scope] : fallbackOf(tests))
      .flatMap((part) => [...descendants(part)])
      .filter((use) => isReference(use) && `${key}.`.startsWith(`${valueIn(use).key}.`))
      .some((use) => takesOnlyNever(use, snapshot.checker(file)));
  }

  /** The same place before the change. One that the change writes has none, and is as its author means it. */
  #counterpartOf(place: Place, { old }: Tie, union: GrownUnion): Place | undefined {
    const { node, kind } = place;
    const had = old.filter((member) => isAmong(member, wordsOf(place.spelled)));
    const likeness = (other: Place): number =>
      2 * Number(namesOfPlace(other).label === namesOfPlace(place).label) +
      Number(fileOf(other.node) === fileOf(node) && !this.#job.versions.addsAllOf(node));
    return this.#placesBefore(union)
      .filter((other) => other.kind === kind && had.every((member) => isAmong(member, wordsOf(other.spelled))))
      .filter((other) => likeness(other) > 0)
      .sort((one, other) => likeness(other) - likeness(one))[0];
  }

  readonly #placesBefore = memoize((union: GrownUnion): Place[] => {
    const { versions, workspace } = this.#job;
    return [...versions.pastFiles]
      .filter((file) => isSourcePath(file) && this.#unionsBefore(file).includes(union))
      .flatMap((file) => placesIn(workspace.parse(file, versions.past.read(file).text), patternFor([union])));
  });

  readonly #unionsBefore = memoize((file: string) => this.#unionsIn(this.#job.versions.past.read(file).text));
}

/** Finds the members' words in a text, in any letter case and with any separators. */
function patternFor(unions: readonly GrownUnion[]): RegExp {
  const members = unions.flatMap(({ old, added }) => [...old, ...added]);
  const spellings = [...new Set(members.flatMap(({ words }) => words))].map((word) =>
    word
      .split("")
      .map((letter) => letter.replace(/[^a-z\d]/, "[^]"))
      .join("[_-]?"),
  );
  return new RegExp(`(?<![a-z\\d])(?:${spellings.map((one) => one || `""|''`).join("|")})(?![a-z\\d])`, "i");
}

const isMost = (count: number, of: number): boolean => count > 0 && (2 * count > of || count === of - 1);

/** The hint that a place would get, by how many of the old members it spells. */
function kindOf({ kind, spelled, tests }: Place, { old, added }: Tie, mayHaveAdded = false): HintKind | undefined {
  const words = wordsOf(spelled);
  if (!mayHaveAdded && added.every((member) => isAmong(member, words))) return undefined;
  const count = old.filter((member) => isAmong(member, words)).length;
  if (count === old.length) return kind;
  // A lone `else` or `?:` counts only if it stood for the last member.
  const isLone = armsOf(tests).length < 2;
  return kind === "branches" && isMost(count, old.length) && (!isLone || count === old.length - 1)
    ? "most-branches"
    : undefined;
}

/** One hint is enough for a node, for what is nested in a chain, and for a function's two-way choices on one value. */
function speaksFor(earlier: Place, place: Place): boolean {
  const [one, other] = [earlier, place].map(({ tests: [first] }) => first && valueIn(first.value).key);
  if (one === undefined || other === undefined) {
    return earlier.node === place.node || place.spelled.some((node) => earlier.spelled.includes(node));
  }
  return (
    one === other &&
    (place.kind === "tests" || armsOf(place.tests).length < 2 || lineage(place.node).includes(earlier.node))
  );
}

function testedAt({ kind, tests: [first] }: Place): Tested | undefined {
  return first && { value: first.value, branching: kind === "branches" ? branchingOf(first.node) : undefined };
}
