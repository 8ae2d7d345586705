import { createHash } from "node:crypto";
import { groupBy } from "../basics/collections.ts";
import type { Finding, Result } from "../index.ts";

// Posted reviews keep their markers for good, so every later release has to read this format:
//   <!-- never-codemod:1 JOB FILE.FINDING,FILE.FINDING -->
// Each part is a short hash. Only a marker at the very end of a text counts, where no quoted code can be.

const MARKER = /<!-- never-codemod:1 (\w+) ([\w.,]*) -->\s*$/;

/** Keeps a review's body within GitHub's limit. */
const MOST_IDS = 1500;

const hash = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 10);

/** Tells the findings of a file apart without their lines, which shift. */
export function identify(findings: readonly Finding[]): (finding: Finding) => string {
  const keys = new Map<Finding, string>();
  for (const namesakes of groupBy(findings, ({ file, transform, label }) =>
    [file, transform, label].join("\0"),
  ).values()) {
    namesakes.forEach((finding, index) => keys.set(finding, `${finding.transform}|${finding.label}|${index}`));
  }
  return (finding) => keys.get(finding) ?? "";
}

/** Writes and reads the hidden marks by which one job knows what it has said. */
export class Markers {
  readonly #job: string;
  readonly #keyOf: (finding: Finding) => string;
  readonly #fileId: (file: string) => string;
  readonly #presentFiles: ReadonlySet<string>;

  constructor(name: string, { findings, files }: Result, pathInRepository: (file: string) => string) {
    this.#job = hash(name);
    this.#keyOf = identify(findings);
    this.#fileId = (file) => hash(pathInRepository(file));
    this.#presentFiles = new Set(files.map(this.#fileId));
  }

  write(findings: readonly Finding[]): string {
    return `<!-- never-codemod:1 ${this.#job} ${findings
      .slice(0, MOST_IDS)
      .map((finding) => this.#idOf(finding).join("."))
      .join(",")} -->`;
  }

  /** Undefined for a text that another job wrote. */
  read(text: string): string[] | undefined {
    const [, job, ids] = MARKER.exec(text) ?? [];
    return job === this.#job ? ids?.split(",") : undefined;
  }

  /** A test of whether a finding is one of these ids. An id whose file is gone may have been renamed. */
  matcher(ids: readonly string[]): (finding: Finding) => boolean {
    const known = new Set(
      ids.map((id) => (this.#presentFiles.has(id.split(".")[0] ?? "") ? id : id.replace(/^\w*/, ""))),
    );
    return (finding) => {
      const [file, own] = this.#idOf(finding);
      return known.has(`${file}.${own}`) || known.has(`.${own}`);
    };
  }

  namesFile(ids: readonly string[], file: string): boolean {
    return ids.some((id) => id.startsWith(this.#fileId(file)));
  }

  /** A problem is news again when its members change. */
  #idOf(finding: Finding): [string, string] {
    return [this.#fileId(finding.file), hash([this.#keyOf(finding), ...(finding.members ?? [])].join("|"))];
  }
}
