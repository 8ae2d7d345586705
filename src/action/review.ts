import { memoize } from "../basics/collections.ts";
import { type Edit, type Finding, type Options, type Result, withSession } from "../index.ts";
import { Anchors } from "./anchor.ts";
import type { GitHub } from "./github.ts";
import type { Inputs } from "./inputs.ts";
import { Markers } from "./markers.ts";
import { problemsCausedBy } from "./new-problems.ts";
import type { Places } from "./places.ts";
import { notPosted, type Publication, publish, resolveStaleThreads } from "./publish.ts";
import type { PullFiles } from "./pull-files.ts";
import { planSuggestions } from "./suggestions.ts";

/** Beyond this, a suggestion that reaches from an import to a switch is more noise than help. */
const MOST_LINES_WITH_IMPORT = 40;

export interface Report {
  result: Result;
  /** The findings that concern this run. */
  findings: Finding[];
  waiting: readonly Finding[];
  publication: Publication;
}

export async function reviewPullRequest(
  github: GitHub,
  pull: PullFiles,
  inputs: Inputs,
  base: Options,
  places: Places,
): Promise<Report> {
  const pullFile = (file: string) => pull.files.get(places.absolute(file));
  const anchorsOf = memoize((file: string) => {
    const found = pullFile(file);
    return found && new Anchors(found);
  });
  const isTouched = (file: string, first: number, last: number): boolean =>
    pullFile(file)?.diff.touches({ first, last }) ?? false;
  const fitsOneSuggestion = (edits: readonly Edit[]): boolean => {
    const replacement = anchorsOf(edits[0]?.file ?? "")?.place(edits);
    return replacement !== undefined && replacement.lines.length <= MOST_LINES_WITH_IMPORT;
  };
  const options = {
    ...base,
    contents: pull.contents,
    createFiles: false,
    shouldFix: isTouched,
    mayImport: fitsOneSuggestion,
  };

  // Without knowing what was said before, nothing may be posted.
  const earlier = await github.ownReviews().then((reviews) => reviews.map(({ body }) => body), notPosted);
  const { result, markers, isNew, plan } = await withSession(options, async (session) => {
    const markers = new Markers(inputs.name, session.result, (file) => places.inRepository(file));
    const said = Array.isArray(earlier) ? earlier.flatMap((body) => markers.read(body) ?? []) : [];
    const wasSaid = markers.matcher(said);
    const fixes = session.result.findings.filter((finding) => finding.status === "fix" && !wasSaid(finding));
    const plan = await planSuggestions(fixes, anchorsOf, session, inputs.maxSuggestions);
    return { result: session.result, markers, plan, isNew: (finding: Finding) => !wasSaid(finding) };
  });

  const touched = new Set(result.findings.filter(({ file, line, endLine }) => isTouched(file, line, endLine)));
  const elsewhere = result.findings.filter((finding) => finding.status === "problem" && !touched.has(finding));
  const findings = [...(await problemsCausedBy(pull, elsewhere, result, options, places.repository)), ...touched];
  if (!Array.isArray(earlier)) return { result, findings, waiting: plan.waiting, publication: earlier };

  const problems = findings.filter((finding) => finding.status === "problem" && isNew(finding));
  const voice = { name: inputs.name, config: inputs.config, places, markers };
  const publication = await publish(github, { ...plan, problems }, voice).catch(notPosted);
  const hasHistory = earlier.some((body) => markers.read(body));
  if (hasHistory && (publication.kind === "posted" || publication.kind === "nothing-new")) {
    await resolveStaleThreads(
      github,
      markers,
      findings.filter(({ status }) => status === "fix"),
      result,
    );
  }
  return { result, findings, waiting: plan.waiting, publication };
}
