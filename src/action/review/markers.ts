import { createHash } from "node:crypto";
import type { Author, FindingData, Remark } from "./review.ts";

// Posted reviews keep their markers for good, so every later release has to read both formats:
//   <!-- never-codemod:2 JOB SCOPE suggested=IDS mentioned=IDS -->   with ids of the form FILE.KEY.CODE
//   <!-- never-codemod:1 JOB IDS -->                                 with ids of the form FILE.KEY
// Each part is a short hash. Only a marker at the very end of a text counts, where no quoted code can be.
// A comment that we have edited also has a stamp at its very start:
//   <!-- never-codemod:withdrawn -->   its suggestion was taken out
//   <!-- never-codemod:accepted -->    its thread was resolved by accepting the suggestion

const VERSION_2 = /<!-- never-codemod:2 (\w+) (\w+) suggested=([\w.,]*) mentioned=([\w.,]*) -->\s*$/;
const VERSION_1 = /<!-- never-codemod:1 (\w+) ([\w.,]*) -->\s*$/;
/** Version 1 has the fixes that were only listed at the end of its ids, and their number in its text. */
const VERSION_1_LISTED = /^\*\*(\d+) fix(?:es)?\*\* could not be posted/m;

const STAMPS = ["withdrawn", "accepted"] as const;
export type Stamp = (typeof STAMPS)[number];

export interface Id {
  file: string;
  key: string;
  code: string | undefined;
}

export interface Marker {
  /** Undefined in version 1. */
  scope: string | undefined;
  suggested: Id[];
  /** Named in the body only. */
  mentioned: Id[];
}

export const hash = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 10);

/** The marker of any job at the end of a text, as it is written there. */
export const markerIn = (text: string): string | undefined =>
  (VERSION_2.exec(text) ?? VERSION_1.exec(text))?.[0].trim();

export const stamped = (stamp: Stamp, body: string): string => `<!-- never-codemod:${stamp} -->\n${body}`;

export const stampOf = (body: string): Stamp | undefined =>
  STAMPS.find((stamp) => body.startsWith(stamped(stamp, "").trim()));

/** Writes and reads the hidden marks by which the jobs of one name know what they have said. */
export class Markers {
  /** Tells apart jobs of one name that look at different things. */
  readonly scope: string;
  readonly #job: string;

  constructor({ name, directory, config: { paths, project, exclude, only, fixes } }: Author) {
    this.#job = hash(name);
    this.scope = hash(
      JSON.stringify([directory, paths, project, exclude, only, ...(fixes === false ? ["no fixes"] : [])]),
    );
  }

  /** `most` keeps the text within GitHub's limit. */
  write(suggested: readonly Remark[], mentioned: readonly Remark[], most: number): string {
    const ids = [...suggested, ...mentioned]
      .slice(0, most)
      .map(({ path, key, code }) => `${hash(path)}.${key}.${code}`);
    const [first, second] = [ids.slice(0, suggested.length).join(), ids.slice(suggested.length).join()];
    return `<!-- never-codemod:2 ${this.#job} ${this.scope} suggested=${first} mentioned=${second} -->`;
  }

  /** Undefined for a text that no job of this name wrote. */
  read(text: string): Marker | undefined {
    const [, job, scope, suggested, mentioned] = VERSION_2.exec(text) ?? [];
    if (job === this.#job) return { scope, suggested: idsIn(suggested), mentioned: idsIn(mentioned) };

    const [, oldJob, all] = VERSION_1.exec(text) ?? [];
    if (oldJob !== this.#job) return undefined;
    const ids = idsIn(all);
    const end = Math.max(0, ids.length - Number(VERSION_1_LISTED.exec(text)?.[1] ?? 0));
    return { scope: undefined, suggested: ids.slice(0, end), mentioned: ids.slice(end) };
  }
}

function idsIn(list = ""): Id[] {
  return list.split(",").flatMap((id) => {
    const [file, key, code] = id.split(".");
    return file && key ? [{ file, key, code }] : [];
  });
}

/** The marker with the present ids of the entries that it stands for, so that they are known after a further edit. */
export function withIds(marker: string, entries: readonly (readonly [Id, readonly FindingData[]])[]): string {
  const present = new Map(
    entries.map(([{ file, key, code }, found]) => [
      `${file}.${key}.${code}`,
      found.map((one) => `${hash(one.path)}.${one.key}.${one.code}`),
    ]),
  );
  return marker.replace(/(?<=mentioned=)[\w.,]*/, (ids) =>
    [...new Set(ids.split(",").flatMap((id) => present.get(id) ?? id))].join(),
  );
}
