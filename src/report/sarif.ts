import { pathToFileURL } from "node:url";
import { groupBy, memoize } from "../basics/collections.ts";
import type { MemberOrigin } from "../engine/result/hint.ts";
import type { Finding, Result, Status } from "../engine/result/result.ts";
import { relativePath, repositoryRoot, resolvePath } from "../files/paths.ts";
import type { TransformName } from "../options/schema.ts";
import { locator, type Location } from "../text/lines.ts";
import { VERSION } from "../version.ts";

const LEVELS: Record<Status, string> = { problem: "error", fix: "warning", withheld: "note", skipped: "none" };
const RULES: Record<TransformName, string> = {
  "never-return": "A function that cannot return should be declared to return never.",
  "assert-never": "An exhaustive switch should make the compiler catch the next case.",
  prune: "Code that only quiets the compiler after a call that never returns should go.",
};

/** SARIF 2.1.0. Paths are relative to the repository's root, where code scanning looks for them. */
export function formatSarif(result: Result, withSkipped: boolean): string {
  const { root, findings, hints, changes, errors, notes, comparison } = result;
  const top = repositoryRoot(root) ?? root;
  const artifact = (file: string): object => ({
    uri: relativePath(top, resolvePath(root, file)).split("/").map(encodeURIComponent).join("/"),
    uriBaseId: "SRCROOT",
  });
  const locationOf = ({ file, line, column }: { file: string } & Location): object => ({
    physicalLocation: { artifactLocation: artifact(file), region: { startLine: line, startColumn: column } },
  });
  const originals = new Map(changes.map(({ file, before }) => [file, before]));
  const locatorOf = memoize((file: string) => locator(originals.get(file) ?? ""));

  const fixOf = ({ message, edits = [] }: Finding): object => ({
    description: { text: escapeBrackets(message) },
    artifactChanges: [...groupBy(edits, ({ file }) => file)].map(([file, own]) => ({
      artifactLocation: artifact(file),
      replacements: own.map(({ start, end, text }) => {
        const [from, to] = [locatorOf(file)(start), locatorOf(file)(end)];
        return {
          deletedRegion: { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column },
          insertedContent: { text },
        };
      }),
    })),
  });

  const relatedTo = (addedAt: readonly MemberOrigin[]): object | false =>
    addedAt.length > 0 && {
      relatedLocations: addedAt.map((origin, id) => ({
        id,
        ...locationOf(origin),
        message: { text: escapeBrackets(`${origin.member} is added here.`) },
      })),
    };
  const ofHints = hints.map((hint) => ({
    ruleId: "assert-never",
    level: "note",
    message: { text: escapeBrackets(hint.message) },
    locations: [locationOf(hint)],
    ...relatedTo(hint.addedAt),
    properties: { status: "hint", reason: hint.kind },
  }));
  const results = findings
    .filter(({ status }) => withSkipped || status !== "skipped")
    .map((finding) => {
      const { transform, status, reason, message, addedAt = [], causedByChange } = finding;
      return {
        ruleId: transform,
        level: LEVELS[status],
        ...(status === "skipped" && { kind: "informational" }),
        message: { text: escapeBrackets(message) },
        locations: [locationOf(finding)],
        ...relatedTo(addedAt),
        ...(status === "fix" && { fixes: [fixOf(finding)] }),
        properties: { status, reason, causedByChange },
      };
    });
  const notifications = [
    ...[...errors, ...(comparison?.unjudged ?? [])].map(({ file, message }) => ({
      level: "error",
      message: { text: escapeBrackets(`${file}: ${message}`) },
    })),
    ...notes.map((note) => ({ level: "note", message: { text: escapeBrackets(note) } })),
  ];
  const rules = Object.entries(RULES).map(([id, text]) => ({ id, shortDescription: { text } }));
  const run = {
    tool: { driver: { name: "never-codemod", version: VERSION, rules } },
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${top}/`).href } },
    columnKind: "utf16CodeUnits",
    invocations: [{ executionSuccessful: errors.length === 0, toolExecutionNotifications: notifications }],
    results: [...results, ...ofHints],
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}

/** In a SARIF message, `[text](target)` would be a link. */
function escapeBrackets(text: string): string {
  return text.replace(/\[([^\]]*)\](?=\()/g, "\\[$1\\]");
}
