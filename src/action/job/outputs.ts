import * as core from "@actions/core";
import type { Publication } from "../review/publish.ts";
import { info } from "./log.ts";

const DEFAULTS = { fixes: 0, problems: 0, withheld: 0, suggestions: 0, "review-url": "", patch: "", "review-file": "" };

export function setOutputs(publication?: Publication, others: Partial<typeof DEFAULTS> = {}): void {
  const posted = publication?.kind === "posted" ? publication : undefined;
  if (posted) info(`Posted ${posted.url}`);
  const review = posted && { suggestions: posted.review.suggestions.length, "review-url": posted.url };
  for (const [name, value] of Object.entries({ ...DEFAULTS, ...review, ...others })) core.setOutput(name, value);
}
