import fs from "node:fs";
import { memoize } from "../../basics/collections.ts";
import { resolvePath } from "../../files/paths.ts";
import type { Finding, Result } from "../../index.ts";
import { prose } from "../../report/markdown-text.ts";
import { identify } from "../change/identity.ts";
import { linesOf } from "../change/line-map.ts";
import type { Locate } from "../change/places.ts";
import { hash } from "./markers.ts";
import type { Remark } from "./review.ts";
import { messageOf } from "./wording.ts";

/** Restates the findings of a result in the terms of a review. */
export function remarker({ root, findings }: Result, locate: Locate): (finding: Finding) => Remark {
  const keyOf = identify(findings);
  const linesIn = memoize((file: string) => linesOf(fs.readFileSync(resolvePath(root, file))));
  return memoize((finding: Finding) => {
    const { file, line, endLine, transform, reason, label, members = [], changesBehavior = false } = finding;
    const code = linesIn(file).slice(line - 1, endLine);
    return {
      ...locate(finding),
      // A problem is news again when its members change.
      key: hash([keyOf(finding), ...members].join("|")),
      code: hash(code.join("").replace(/\s/g, "")),
      transform,
      reason,
      label,
      members: [...members],
      changesBehavior,
      markdown: prose(messageOf(finding)),
    };
  });
}
