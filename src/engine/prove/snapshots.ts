import type { Group } from "../../compiler/group.ts";
import { Snapshot } from "../../compiler/snapshot.ts";
import type { EditedText } from "../../text/edits.ts";
import { render, type PlacedFix } from "./placed-fix.ts";

/** The code with some fixes made, in memory. It is valid until a snapshot with other fixes is asked for. */
export interface EditedCode {
  fixes: readonly PlacedFix[];
  group: Group;
  /** The texts of the files that are edited or created. */
  texts: ReadonlyMap<string, string>;
  /** A file's new text and the way between old and new positions, if it is edited. */
  edited(file: string): EditedText | undefined;
  snapshot(): Snapshot;
}

/** Lays changes over a group's files. Each snapshot is made from the last, so only what differs is parsed again. */
export class Snapshots {
  /** The code as it was found. */
  readonly base: Snapshot;
  readonly original: EditedCode;
  #latest: Snapshot;
  #rendered = new Map<string, EditedText>();

  constructor(group: Group) {
    this.base = new Snapshot(group);
    this.#latest = this.base;
    this.original = { fixes: [], group, texts: new Map(), edited: () => undefined, snapshot: () => this.base };
  }

  with(fixes: readonly PlacedFix[]): EditedCode {
    if (fixes.length === 0) return this.original;
    const { group } = this.base;
    const rendered = render(group, fixes, this.#rendered);
    this.#rendered = rendered;
    const byName = new Map(
      [...rendered].flatMap(([file, edited]) => group.namesOf(file).map((name) => [name, edited] as const)),
    );
    const texts = new Map([...byName].map(([file, { text }]) => [file, text]));
    let snapshot: Snapshot | undefined;
    return {
      fixes,
      group,
      texts,
      edited: (file) => byName.get(file),
      snapshot: () => (snapshot = snapshot === this.#latest ? snapshot : this.#snapshotOf(texts)),
    };
  }

  dispose(): void {
    for (const snapshot of new Set([this.#latest, this.base])) snapshot.dispose();
  }

  #snapshotOf(texts: ReadonlyMap<string, string>): Snapshot {
    const previous = this.#latest;

    const isSame =
      texts.size === previous.texts.size && [...texts].every(([file, text]) => previous.texts.get(file) === text);
    if (!isSame) {
      this.#latest = previous.withTexts(texts);
      if (previous !== this.base) previous.dispose();
    }
    return this.#latest;
  }
}
