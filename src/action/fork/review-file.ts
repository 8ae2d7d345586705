import fs from "node:fs";
import { Ajv } from "ajv";
import { describeError, UsageError } from "../../basics/errors.ts";
import { objectOrEmpty } from "../../basics/json.ts";
import { readConfig } from "../../options/schema.ts";
import type { ChangeEvent } from "../github/event.ts";
import { keeping, mapEntries, type FindingData, type Review } from "../review/review.ts";
import type { StandingFixes } from "../review/standing-fixes.ts";
import {
  FILE_VERSION,
  LONGEST_NAME,
  MOST_BYTES,
  MOST_ENTRIES,
  MOST_MEMBERS,
  SCHEMA,
  type ReviewFile,
} from "./schema.ts";

const clipped = (name: string): string => name.slice(0, LONGEST_NAME);

/** A review as data, cut down to what the reader accepts. What is cut follows on a later run. */
export function reviewFileText(
  review: Review,
  standing: StandingFixes,
  isWhole: boolean,
  { headSha, pull }: ChangeEvent,
): string {
  const data = mapEntries(review, (remark): FindingData => {
    const { commit: _commit, markdown: _markdown, ...facts } = remark;
    return { ...facts, label: clipped(facts.label), members: facts.members.slice(0, MOST_MEMBERS).map(clipped) };
  });
  for (let most = MOST_ENTRIES; ; most = Math.floor(most / 2)) {
    const kept = keeping(data, "over-limit", ({ fixes }, index) => index < most && fixes.length <= most);
    const file: ReviewFile = {
      version: FILE_VERSION,
      head: headSha,
      base: pull?.baseBranch ?? "",
      ...kept,
      author: { ...kept.author, name: clipped(kept.author.name), baseSha: undefined },
      isWhole: isWhole && kept.listed.length <= most && kept.problems.length <= most,
      listed: kept.listed.slice(0, most),
      problems: kept.problems.slice(0, most),
      verdict: JSON.stringify(standing).length <= MOST_BYTES / 2 ? standing : undefined,
    };
    const text = `${JSON.stringify(file)}\n`;
    if (most === 0 || Buffer.byteLength(text) <= MOST_BYTES) return text;
  }
}

export function invalidFile(name: string, cause: string): UsageError {
  return new UsageError(`The review file ${name} ${cause.slice(0, 500)}.`);
}

/** A fork controls every byte of the file. `name` is how the workflow has spelt its location. */
export function readReviewFile(location: string, name: string): ReviewFile {
  const data = readUntrustedJson(location, name);
  const { version } = objectOrEmpty(data);
  if (typeof version === "number" && version !== FILE_VERSION) {
    throw invalidFile(name, `has version ${version}, and this release reads version ${FILE_VERSION}`);
  }
  const isValid = new Ajv().compile<ReviewFile>(SCHEMA);
  if (!isValid(data)) {
    const [fault] = isValid.errors ?? [];
    throw invalidFile(name, `is malformed: ${fault?.instancePath || "it"} ${fault?.message}`);
  }
  const config = readConfig(data.author.config, (key) => `In the review file ${name}, the option "${key}"`);
  return { ...data, author: { ...data.author, config } };
}

function readUntrustedJson(location: string, name: string): unknown {
  let text: string;
  try {
    const entry = fs.lstatSync(location);
    // A link could lead to any file of the runner.
    if (!entry.isFile()) throw new Error("it is not a plain file");
    if (entry.size > MOST_BYTES) throw new Error(`it is larger than the limit of ${MOST_BYTES / 2 ** 20} MiB`);
    text = fs.readFileSync(location, "utf8");
  } catch (error) {
    throw invalidFile(name, `cannot be read: ${describeError(error)}`);
  }
  try {
    return JSON.parse(text);
  } catch {
    throw invalidFile(name, "is not valid JSON");
  }
}
