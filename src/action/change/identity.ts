import { groupBy } from "../../basics/collections.ts";
import type { Finding } from "../../index.ts";

/** Tells the findings of a file apart without their lines, which shift. Posted markers depend on this form. */
export function identify(findings: readonly Finding[]): (finding: Finding) => string {
  const keys = new Map<Finding, string>();
  for (const namesakes of groupBy(findings, ({ file, transform, label }) =>
    [file, transform, label].join("\0"),
  ).values()) {
    namesakes.forEach((finding, index) => keys.set(finding, `${finding.transform}|${finding.label}|${index}`));
  }
  return (finding) => keys.get(finding) ?? "";
}
