#!/usr/bin/env node
import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  missingFolders,
  obstacleToWriting,
  removeEmptyFolders,
  withSessionForWriting,
  write,
  writeChanges
} from "./chunks/YVDG2MAQ.js";
import {
  COMPILER_VERSION,
  VERSION
} from "./chunks/WTJW54E5.js";
import "./chunks/ZKOWCEQ3.js";
import "./chunks/GTJONBRH.js";
import "./chunks/7EC5JHSW.js";
import "./chunks/VOAUK5ZC.js";
import "./chunks/2B77ZYZ2.js";
import {
  LineMap,
  Packages,
  UsageError,
  __commonJS,
  __toESM,
  ancestorsInRepository,
  applyEdits,
  describeCause,
  describeError,
  encode,
  findConfigFile,
  groupBy,
  isComponentPath,
  isDependencyPath,
  isFile,
  isParenthesizedExpression,
  isParenthesizedTypeNode,
  listSome,
  locator,
  memoize,
  objectOrEmpty,
  orphaned,
  plural,
  printable,
  readConfig,
  readTextIfPossible,
  realPath,
  relativePath,
  repositoryRoot,
  resolvePath,
  resolveSettings,
  shellCommand,
  splitComponent,
  standInFor,
  startCompiler,
  stringOrUndefined,
  structuredPatch,
  summarize
} from "./chunks/5XG3J76U.js";

// node_modules/picocolors/picocolors.js
var require_picocolors = __commonJS({
  "node_modules/picocolors/picocolors.js"(exports, module) {
    var p = process || {};
    var argv = p.argv || [];
    var env = p.env || {};
    var isColorSupported = !(!!env.NO_COLOR || argv.includes("--no-color")) && (!!env.FORCE_COLOR || argv.includes("--color") || p.platform === "win32" || (p.stdout || {}).isTTY && env.TERM !== "dumb" || !!env.CI);
    var formatter = (open, close, replace = open) => (input) => {
      let string = "" + input, index = string.indexOf(close, open.length);
      return ~index ? open + replaceClose(string, close, replace, index) + close : open + string + close;
    };
    var replaceClose = (string, close, replace, index) => {
      let result = "", cursor = 0;
      do {
        result += string.substring(cursor, index) + replace;
        cursor = index + close.length;
        index = string.indexOf(close, cursor);
      } while (~index);
      return result + string.substring(cursor);
    };
    var createColors = (enabled = isColorSupported) => {
      let f = enabled ? formatter : () => String;
      return {
        isColorSupported: enabled,
        reset: f("\x1B[0m", "\x1B[0m"),
        bold: f("\x1B[1m", "\x1B[22m", "\x1B[22m\x1B[1m"),
        dim: f("\x1B[2m", "\x1B[22m", "\x1B[22m\x1B[2m"),
        italic: f("\x1B[3m", "\x1B[23m"),
        underline: f("\x1B[4m", "\x1B[24m"),
        inverse: f("\x1B[7m", "\x1B[27m"),
        hidden: f("\x1B[8m", "\x1B[28m"),
        strikethrough: f("\x1B[9m", "\x1B[29m"),
        black: f("\x1B[30m", "\x1B[39m"),
        red: f("\x1B[31m", "\x1B[39m"),
        green: f("\x1B[32m", "\x1B[39m"),
        yellow: f("\x1B[33m", "\x1B[39m"),
        blue: f("\x1B[34m", "\x1B[39m"),
        magenta: f("\x1B[35m", "\x1B[39m"),
        cyan: f("\x1B[36m", "\x1B[39m"),
        white: f("\x1B[37m", "\x1B[39m"),
        gray: f("\x1B[90m", "\x1B[39m"),
        bgBlack: f("\x1B[40m", "\x1B[49m"),
        bgRed: f("\x1B[41m", "\x1B[49m"),
        bgGreen: f("\x1B[42m", "\x1B[49m"),
        bgYellow: f("\x1B[43m", "\x1B[49m"),
        bgBlue: f("\x1B[44m", "\x1B[49m"),
        bgMagenta: f("\x1B[45m", "\x1B[49m"),
        bgCyan: f("\x1B[46m", "\x1B[49m"),
        bgWhite: f("\x1B[47m", "\x1B[49m"),
        blackBright: f("\x1B[90m", "\x1B[39m"),
        redBright: f("\x1B[91m", "\x1B[39m"),
        greenBright: f("\x1B[92m", "\x1B[39m"),
        yellowBright: f("\x1B[93m", "\x1B[39m"),
        blueBright: f("\x1B[94m", "\x1B[39m"),
        magentaBright: f("\x1B[95m", "\x1B[39m"),
        cyanBright: f("\x1B[96m", "\x1B[39m"),
        whiteBright: f("\x1B[97m", "\x1B[39m"),
        bgBlackBright: f("\x1B[100m", "\x1B[49m"),
        bgRedBright: f("\x1B[101m", "\x1B[49m"),
        bgGreenBright: f("\x1B[102m", "\x1B[49m"),
        bgYellowBright: f("\x1B[103m", "\x1B[49m"),
        bgBlueBright: f("\x1B[104m", "\x1B[49m"),
        bgMagentaBright: f("\x1B[105m", "\x1B[49m"),
        bgCyanBright: f("\x1B[106m", "\x1B[49m"),
        bgWhiteBright: f("\x1B[107m", "\x1B[49m")
      };
    };
    module.exports = createColors();
    module.exports.createColors = createColors;
  }
});

// src/cli/run.ts
import path2 from "node:path";

// src/engine/result/subset.ts
function changesFor({ changes, summary }, fixes) {
  if (fixes.length === summary.fixes) return changes;
  const editsByFile = groupBy(
    fixes.flatMap(({ edits = [] }) => edits),
    ({ file }) => file
  );
  return changes.flatMap((change) => {
    const edits = editsByFile.get(change.file);
    return edits ? { ...change, after: applyEdits(change.before ?? "", edits) } : [];
  });
}
function keepOnly(result, kept, verdictOn) {
  const isKept = new Set(kept);
  const findings = result.findings.map((finding) => {
    if (finding.status !== "fix" || isKept.has(finding)) return finding;
    const { transform, file, line, column, endLine, label } = finding;
    return { transform, file, line, column, endLine, label, ...verdictOn(finding) };
  });
  const changes = changesFor(result, kept);
  const { filesExamined, switches, provedBy } = result.summary;
  const checkedAfter = switches.checkedBefore + kept.filter(({ closesSwitch }) => closesSwitch).length;
  const facts = { switches: { ...switches, checkedAfter }, provedBy };
  return { ...result, findings, changes, summary: summarize(findings, changes.length, filesExamined, facts) };
}
function failsRun(finding, failOn, { comparison }) {
  if (finding.status === "fix") return failOn === "fix" || failOn === "any";
  const counts = finding.status === "problem" && (!comparison || finding.causedByChange === true);
  return counts && (failOn === "problem" || failOn === "any");
}

// src/report/json.ts
function formatJson({ findings, hints, summary, errors, notes, comparison }, written = []) {
  const all = { ...summary, written, errors, notes, ...comparison };
  return `${JSON.stringify({ version: 1, findings, hints, summary: all }, void 0, 2)}
`;
}

// src/report/coverage.ts
function describeCoverage({ finite, checkedBefore, checkedAfter }) {
  if (finite === 0) return void 0;
  const now = `The compiler checks ${checkedBefore} of ${plural(finite, "switch", "switches")} over unions and enums`;
  return checkedAfter > checkedBefore ? `${now}; ${checkedAfter} after these fixes.` : `${now}.`;
}
function claimOfProof({ provedBy }) {
  const versions = provedBy.length > 0 ? provedBy : [COMPILER_VERSION];
  const named = [versions.slice(0, -1).join(", "), versions.at(-1)].filter(Boolean).join(" and ");
  return `TypeScript ${named} ${versions.length > 1 ? "find" : "finds"} no new error with these fixes`;
}
function pinsForgottenCase({ status, members }) {
  return status === "fix" && members !== void 0;
}

// src/report/markdown-text.ts
var ZERO_WIDTH_SPACE = "\u200B";
function backticksAround(text, least) {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run2) => Math.max(most, run2.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}
function codeSpan(text) {
  const ticks = backticksAround(text, 1);
  const padding = ticks.length > 1 ? " " : "";
  return ticks + padding + printable(text) + padding + ticks;
}
function escape(text) {
  return printable(text).replace(/[\\`*_[\]|~$]/g, "\\$&").replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/@|(?<!&)#|:(?=[\w/])|www(?=\.)/g, `$&${ZERO_WIDTH_SPACE}`);
}
function prose(message) {
  return message.split(/(?<!`)`([^`]+)`(?!`)/).map((part, index) => index % 2 === 1 ? codeSpan(part) : escape(part)).join("");
}
function within(limit, blocks, rest) {
  let size = 0;
  const kept = blocks.filter((block) => (size += Buffer.byteLength(block) + 2) <= limit);
  return kept.length < blocks.length ? [...kept, rest(blocks.length - kept.length)] : kept;
}

// src/report/markdown.ts
var LISTS_LIMIT = 6e4;
var RESERVED = 2e3;
function formatMarkdown(result, withSkipped) {
  const { fixes, filesChanged, filesExamined, problems } = result.summary;
  const headline = fixes === 0 ? `never-codemod found ${result.problemsOnly ? plural(problems, "problem") : `nothing to change in ${plural(filesExamined, "file")}`}.` : `**${plural(fixes, "fix", "fixes")} in ${plural(filesChanged, "file")}**, by never-codemod. ${claimOfProof(result.summary)}. Line numbers are from before the change.`;
  const sections = sectionsOf(result, withSkipped).filter(({ count }) => count > 0);
  let left = LISTS_LIMIT;
  const blocks = sections.flatMap(({ heading, count, lead, entries }, index) => {
    const share = left - RESERVED * (sections.length - index - 1);
    const limit = index === 0 && sections.length > 1 ? share - Math.min(share / 2, sizeOf(sections[1])) : share;
    const list = within(limit, entries, (rest) => `- and ${rest} more, which \`--format json\` lists`).join("\n");
    left -= Buffer.byteLength(list);
    return [`### ${heading} (${count})`, ...lead ? [lead] : [], list];
  });
  const coverage = describeCoverage(result.summary.switches);
  return `${[headline, ...coverage === void 0 ? [] : [coverage], ...blocks].join("\n\n")}
`;
}
function sizeOf(section) {
  return Buffer.byteLength(section?.entries.join("\n\n") ?? "");
}
function sectionsOf({ root, findings, hints, changes, errors, notes, comparison }, withSkipped) {
  const top = repositoryRoot(root) ?? root;
  const pathOf = (file) => relativePath(top, resolvePath(root, file));
  const counted = (entries) => ({ count: entries.length, entries });
  const listOf = (isWanted) => counted(
    findings.filter(isWanted).map(({ file, line, message }) => `- ${codeSpan(`${pathOf(file)}:${line}`)}: ${prose(message)}`)
  );
  const quiet = findings.filter(({ status, changesBehavior }) => status === "fix" && !changesBehavior);
  return [
    {
      heading: "Behaviour changes",
      lead: "Check that each is wanted. Data from outside the program can hold values that its type does not allow.",
      ...listOf(({ status, changesBehavior }) => status === "fix" && changesBehavior)
    },
    {
      heading: "Problems",
      lead: "These compile, but look like mistakes. They are not fixed here.",
      ...listOf(({ status }) => status === "problem")
    },
    {
      heading: "Hints",
      lead: "These places may lack a member on purpose.",
      ...counted(hints.map(({ file, line, message }) => `- ${codeSpan(`${pathOf(file)}:${line}`)}: ${prose(message)}`))
    },
    {
      heading: "Pinned, but possibly forgotten",
      lead: "These members have no case and reach a throw. The fix declares that deliberate, so check that it is.",
      ...listOf(pinsForgottenCase)
    },
    {
      heading: "Files that could not be handled",
      ...counted(
        [...errors, ...comparison?.unjudged ?? []].map(
          ({ file, message }) => `- ${codeSpan(pathOf(file))}: ${prose(message)}`
        )
      )
    },
    { heading: "Notes", ...counted(notes.map((note) => `- ${prose(note)}`)) },
    {
      heading: "New files",
      ...counted(changes.filter(({ before }) => before === void 0).map(({ file }) => `- ${codeSpan(pathOf(file))}`))
    },
    {
      heading: "Fixes that keep behaviour",
      count: quiet.length,
      entries: Array.from(
        groupBy(quiet, ({ file }) => file),
        ([file, own]) => `- ${codeSpan(pathOf(file))}: ${tally(own)}`
      )
    },
    { heading: "Withheld", ...listOf(({ status }) => status === "withheld") },
    { heading: "Skipped", ...listOf(({ status }) => withSkipped && status === "skipped") }
  ];
}
function tally(fixes) {
  const byReason = groupBy(fixes, ({ reason }) => reason);
  return Array.from(byReason, ([reason, { length }]) => `${length} ${codeSpan(reason)}`).join(", ");
}

// src/report/patch.ts
function hunksBetween(before, after) {
  return structuredPatch("", "", before, after, "", "", { context: 3 }).hunks;
}
function hunkHeader({ oldStart, oldLines, newStart, newLines }) {
  return `@@ -${oldLines === 0 ? oldStart - 1 : oldStart},${oldLines} +${newStart},${newLines} @@`;
}
function formatPatch({ root, changes }) {
  const top = repositoryRoot(root) ?? root;
  const lines = changes.flatMap(({ file, before, after, encoding }) => {
    const bytesOf = (text) => encode({ text, encoding }).toString("latin1");
    const name = relativePath(top, resolvePath(root, file));
    const [from, to] = [gitName(`a/${name}`), gitName(`b/${name}`)];
    return [
      `diff --git ${from} ${to}`,
      ...before === void 0 ? ["new file mode 100644", "--- /dev/null"] : [`--- ${from}`],
      `+++ ${to}`,
      ...hunksBetween(before === void 0 ? "" : bytesOf(before), bytesOf(after)).flatMap((hunk) => [
        hunkHeader(hunk),
        ...hunk.lines
      ])
    ];
  });
  return Buffer.from(lines.map((line) => `${line}
`).join(""), "latin1");
}
function gitName(name) {
  if (/^[\w./@+-]+$/.test(name)) return name;
  const escaped = Buffer.from(name).toString("latin1").replace(/[^ -~]|["\\]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return `"${escaped}"`;
}

// src/report/checklist.ts
var MOST_HINTS = 8;
function checklistOf({ findings, hints }, colors, isFull) {
  const problems = findings.filter(({ causedByChange, members }) => causedByChange && members);
  const groups = groupBy([...problems, ...hints], (entry) => headingOf(entry));
  return Array.from(groups, ([heading, entries]) => {
    const most = isFull ? Infinity : entries.filter((entry) => "status" in entry).length + MOST_HINTS;
    const lines = entries.slice(0, most).map((entry) => {
      const { file, line, column, members = [], addedAt = [], message } = entry;
      const text = message.replace(` ${describeCause(members.length, addedAt)}`, "");
      const level = "status" in entry ? colors.red("problem") : colors.yellow("hint   ");
      return `  [ ] ${level}  ${printable(`${file}:${line}:${column}  ${text}`)}`;
    });
    const rest = entries.length - lines.length;
    const ending = rest > 0 ? [`      and ${plural(rest, "more hint")}, which --explain lists`] : [];
    return [colors.bold(printable(heading)), ...lines, ...ending];
  });
}
function headingOf(entry) {
  const { members = [], addedAt: [origin] = [] } = entry;
  if ("kind" in entry && entry.kind === "removed-case") return "This change removes cases:";
  return `This change adds ${listSome(members, 8)}${origin ? ` at ${origin.file}:${origin.line}` : ""}:`;
}

// src/report/pretty.ts
function formatPretty(result, options) {
  const { colors, explain, written } = options;
  const list = (title, isListed) => {
    const lines = result.findings.filter(isListed).map((finding) => describeFinding(finding, colors));
    return lines.length > 0 ? [colors.bold(title), ...lines] : [];
  };
  const changing = groupBy(
    result.findings.filter(({ changesBehavior }) => changesBehavior),
    ({ file }) => file
  );
  const sections = [
    ...written ? [written.map((file) => `${colors.green("wrote")} ${printable(file)}`)] : result.changes.map((change) => diffOf(change, changing.get(change.file) ?? [], colors)),
    list("Skipped", ({ status }) => explain && status === "skipped"),
    list(colors.yellow("Withheld"), ({ status }) => status === "withheld"),
    list(colors.yellow("Pinned, but possibly forgotten"), pinsForgottenCase),
    list(
      result.comparison ? "Problems that this change does not cause" : colors.red("Problems"),
      ({ status, causedByChange }) => status === "problem" && !causedByChange
    ),
    list(
      colors.red("Problems that this change causes"),
      ({ causedByChange, members }) => causedByChange === true && !members
    ),
    ...checklistOf(result, colors, explain),
    [
      ...result.problemsOnly ? [] : summaryOf(result, options),
      ...answerOfCheck(result).map(colors.bold),
      ...result.notes.map((note) => `${colors.yellow("Note:")} ${printable(note)}`),
      ...nextSteps(result, options)
    ]
  ];
  return `${sections.filter((lines) => lines.length > 0).map((lines) => lines.join("\n")).join("\n\n")}
`;
}
function diffOf({ file, before, after }, changing, colors) {
  const locate = locator(before ?? "");
  const marksOf = ({ oldStart, oldLines }) => changing.flatMap(({ edits = [], label, message }) => {
    const { line } = locate(edits.find(({ adds }) => !adds)?.start ?? 0);
    const mark = `! ${label} changes behaviour: ${message.slice(message.lastIndexOf(". ") + 1).trim()}`;
    return oldStart <= line && line < oldStart + oldLines ? colors.yellow(printable(mark)) : [];
  });
  const paint = (line) => line.startsWith("+") ? colors.green(line) : line.startsWith("-") ? colors.red(line) : line;
  const withLineFeeds = (text) => text.replace(/\r\n?/g, "\n");
  return [
    colors.bold(printable(file)) + (before === void 0 ? " (new file)" : ""),
    ...hunksBetween(withLineFeeds(before ?? ""), withLineFeeds(after)).flatMap((hunk) => [
      colors.cyan(hunkHeader(hunk)),
      ...marksOf(hunk),
      ...hunk.lines.map((line) => paint(printable(line)))
    ])
  ];
}
function describeFinding(finding, colors) {
  const { file, line, column, status, message, reason, completable } = finding;
  const advice = status === "problem" && completable ? " --complete does that for you." : "";
  const [first, ...rest] = (message + advice).split("\n");
  const head = `  ${printable(`${file}:${line}:${column}  ${first}`)} ${colors.dim(reason)}`;
  return [head, ...quotedLines(rest)].join("\n");
}
function quotedLines(lines) {
  return lines.map((line) => `    | ${printable(line)}`);
}
function summaryOf({ summary, findings }, { colors, explain, written }) {
  const { fixes, filesChanged, filesExamined, withheld, problems, skipped, fallbacksKept, completable } = summary;
  const count = `${plural(fixes, "fix", "fixes")} in ${plural(filesChanged, "file")}`;
  const isWritten = written?.length === filesChanged;
  const headline = fixes === 0 ? `Nothing to change in ${plural(filesExamined, "file")}` : isWritten ? `Applied ${count}` : `${count}, not written`;
  const changing = findings.filter(({ changesBehavior }) => changesBehavior).length;
  const pinned = findings.filter(pinsForgottenCase).length;
  const lines = [
    colors.bold(`${headline}. ${withheld} withheld, ${plural(problems, "problem")}, ${skipped} skipped.`),
    describeCoverage(summary.switches),
    withheld > 0 && "Withheld: a fix that was not made, because it would break a check.",
    problems > 0 && "Problem: a case that looks forgotten, or code that never runs. Only you can fix it.",
    pinned > 0 && `--complete declares ${plural(pinned, "throw")} deliberate where a case looks forgotten. See above.`,
    changing > 0 && `${plural(changing, "fix changes", "fixes change")} what happens to a value outside its type${written ? "" : ", marked with ! above"}.`,
    fallbacksKept > 0 && `${plural(fallbacksKept, "fallback")} kept behind a guard. --defaults throw replaces fallbacks with a throw.`,
    completable > 0 && `--complete would close ${plural(completable, "more switch", "more switches")}.`,
    skipped > 0 && !explain && "--explain lists what was skipped, and why."
  ];
  return lines.filter((line) => typeof line === "string");
}
function answerOfCheck({ findings, hints, summary, errors, comparison, problemsOnly }) {
  if (!comparison) {
    return problemsOnly ? [`${plural(summary.problems, "problem")} in ${plural(summary.filesExamined, "file")}.`] : [];
  }
  const caused = findings.filter(({ causedByChange }) => causedByChange).length;
  const { unjudged, uncompared, filesCompared } = comparison;
  const verdict = caused > 0 ? `This change causes ${plural(caused, "problem")}.` : unjudged.length + errors.length > 0 ? "Part of this change could not be judged. The rest causes no problem." : uncompared.length > 0 ? "Part of this change was not compared. The rest causes no problem." : "This change causes no problem.";
  const scope = filesCompared > 0 ? `Compared: ${plural(filesCompared, "changed file")}, and the code that uses ${filesCompared === 1 ? "it" : "them"}.` : "";
  return [
    [verdict, hints.length > 0 ? `It has ${plural(hints.length, "hint")}, and hints fail nobody.` : "", scope].filter(Boolean).join(" ")
  ];
}
function nextSteps({ summary }, { colors, written, writeCommand, check }) {
  if (summary.fixes === 0) return [];
  if (!written) return [`${claimOfProof(summary)}.`, `To apply: ${colors.bold(printable(writeCommand))}`];
  return written.length === summary.filesChanged ? [closingLine(claimOfProof(summary), check)] : [];
}
function closingLine(proved, { command = "COMMAND", hasPassed }) {
  return hasPassed ? `${proved}, and \`${printable(command)}\` passes.` : `${proved}. Your own checks have not run: run them now, or next time add --verify "${command}".`;
}

// src/report/sarif.ts
import { pathToFileURL } from "node:url";
var LEVELS = { problem: "error", fix: "warning", withheld: "note", skipped: "none" };
var RULES = {
  "never-return": "A function that cannot return should be declared to return never.",
  "assert-never": "An exhaustive switch should make the compiler catch the next case.",
  prune: "Code that only quiets the compiler after a call that never returns should go."
};
function formatSarif(result, withSkipped) {
  const { root, findings, hints, changes, errors, notes, comparison } = result;
  const top = repositoryRoot(root) ?? root;
  const artifact = (file) => ({
    uri: relativePath(top, resolvePath(root, file)).split("/").map(encodeURIComponent).join("/"),
    uriBaseId: "SRCROOT"
  });
  const locationOf = ({ file, line, column }) => ({
    physicalLocation: { artifactLocation: artifact(file), region: { startLine: line, startColumn: column } }
  });
  const originals = new Map(changes.map(({ file, before }) => [file, before]));
  const locatorOf = memoize((file) => locator(originals.get(file) ?? ""));
  const fixOf = ({ message, edits = [] }) => ({
    description: { text: escapeBrackets(message) },
    artifactChanges: [...groupBy(edits, ({ file }) => file)].map(([file, own]) => ({
      artifactLocation: artifact(file),
      replacements: own.map(({ start, end, text }) => {
        const [from, to] = [locatorOf(file)(start), locatorOf(file)(end)];
        return {
          deletedRegion: { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column },
          insertedContent: { text }
        };
      })
    }))
  });
  const relatedTo = (addedAt) => addedAt.length > 0 && {
    relatedLocations: addedAt.map((origin, id) => ({
      id,
      ...locationOf(origin),
      message: { text: escapeBrackets(`${origin.member} is added here.`) }
    }))
  };
  const ofHints = hints.map((hint) => ({
    ruleId: "assert-never",
    level: "note",
    message: { text: escapeBrackets(hint.message) },
    locations: [locationOf(hint)],
    ...relatedTo(hint.addedAt),
    properties: { status: "hint", reason: hint.kind }
  }));
  const results = findings.filter(({ status }) => withSkipped || status !== "skipped").map((finding) => {
    const { transform, status, reason, message, addedAt = [], causedByChange } = finding;
    return {
      ruleId: transform,
      level: LEVELS[status],
      ...status === "skipped" && { kind: "informational" },
      message: { text: escapeBrackets(message) },
      locations: [locationOf(finding)],
      ...relatedTo(addedAt),
      ...status === "fix" && { fixes: [fixOf(finding)] },
      properties: { status, reason, causedByChange }
    };
  });
  const notifications = [
    ...[...errors, ...comparison?.unjudged ?? []].map(({ file, message }) => ({
      level: "error",
      message: { text: escapeBrackets(`${file}: ${message}`) }
    })),
    ...notes.map((note) => ({ level: "note", message: { text: escapeBrackets(note) } }))
  ];
  const rules = Object.entries(RULES).map(([id, text]) => ({ id, shortDescription: { text } }));
  const run2 = {
    tool: { driver: { name: "never-codemod", version: VERSION, rules } },
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${top}/`).href } },
    columnKind: "utf16CodeUnits",
    invocations: [{ executionSuccessful: errors.length === 0, toolExecutionNotifications: notifications }],
    results: [...results, ...ofHints]
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run2] }, void 0, 2)}
`;
}
function escapeBrackets(text) {
  return text.replace(/\[([^\]]*)\](?=\()/g, "\\[$1\\]");
}

// src/cli/arguments.ts
import { parseArgs } from "node:util";

// node_modules/fastest-levenshtein/esm/mod.js
var peq = new Uint32Array(65536);
var myers_32 = (a, b) => {
  const n = a.length;
  const m = b.length;
  const lst = 1 << n - 1;
  let pv = -1;
  let mv = 0;
  let sc = n;
  let i = n;
  while (i--) {
    peq[a.charCodeAt(i)] |= 1 << i;
  }
  for (i = 0; i < m; i++) {
    let eq = peq[b.charCodeAt(i)];
    const xv = eq | mv;
    eq |= (eq & pv) + pv ^ pv;
    mv |= ~(eq | pv);
    pv &= eq;
    if (mv & lst) {
      sc++;
    }
    if (pv & lst) {
      sc--;
    }
    mv = mv << 1 | 1;
    pv = pv << 1 | ~(xv | mv);
    mv &= xv;
  }
  i = n;
  while (i--) {
    peq[a.charCodeAt(i)] = 0;
  }
  return sc;
};
var myers_x = (b, a) => {
  const n = a.length;
  const m = b.length;
  const mhc = [];
  const phc = [];
  const hsize = Math.ceil(n / 32);
  const vsize = Math.ceil(m / 32);
  for (let i = 0; i < hsize; i++) {
    phc[i] = -1;
    mhc[i] = 0;
  }
  let j = 0;
  for (; j < vsize - 1; j++) {
    let mv2 = 0;
    let pv2 = -1;
    const start2 = j * 32;
    const vlen2 = Math.min(32, m) + start2;
    for (let k = start2; k < vlen2; k++) {
      peq[b.charCodeAt(k)] |= 1 << k;
    }
    for (let i = 0; i < n; i++) {
      const eq = peq[a.charCodeAt(i)];
      const pb = phc[i / 32 | 0] >>> i & 1;
      const mb = mhc[i / 32 | 0] >>> i & 1;
      const xv = eq | mv2;
      const xh = ((eq | mb) & pv2) + pv2 ^ pv2 | eq | mb;
      let ph = mv2 | ~(xh | pv2);
      let mh = pv2 & xh;
      if (ph >>> 31 ^ pb) {
        phc[i / 32 | 0] ^= 1 << i;
      }
      if (mh >>> 31 ^ mb) {
        mhc[i / 32 | 0] ^= 1 << i;
      }
      ph = ph << 1 | pb;
      mh = mh << 1 | mb;
      pv2 = mh | ~(xv | ph);
      mv2 = ph & xv;
    }
    for (let k = start2; k < vlen2; k++) {
      peq[b.charCodeAt(k)] = 0;
    }
  }
  let mv = 0;
  let pv = -1;
  const start = j * 32;
  const vlen = Math.min(32, m - start) + start;
  for (let k = start; k < vlen; k++) {
    peq[b.charCodeAt(k)] |= 1 << k;
  }
  let score = m;
  for (let i = 0; i < n; i++) {
    const eq = peq[a.charCodeAt(i)];
    const pb = phc[i / 32 | 0] >>> i & 1;
    const mb = mhc[i / 32 | 0] >>> i & 1;
    const xv = eq | mv;
    const xh = ((eq | mb) & pv) + pv ^ pv | eq | mb;
    let ph = mv | ~(xh | pv);
    let mh = pv & xh;
    score += ph >>> m - 1 & 1;
    score -= mh >>> m - 1 & 1;
    if (ph >>> 31 ^ pb) {
      phc[i / 32 | 0] ^= 1 << i;
    }
    if (mh >>> 31 ^ mb) {
      mhc[i / 32 | 0] ^= 1 << i;
    }
    ph = ph << 1 | pb;
    mh = mh << 1 | mb;
    pv = mh | ~(xv | ph);
    mv = ph & xv;
  }
  for (let k = start; k < vlen; k++) {
    peq[b.charCodeAt(k)] = 0;
  }
  return score;
};
var distance = (a, b) => {
  if (a.length < b.length) {
    const tmp = b;
    b = a;
    a = tmp;
  }
  if (b.length === 0) {
    return a.length;
  }
  if (a.length <= 32) {
    return myers_32(a, b);
  }
  return myers_x(a, b);
};
var closest = (str, arr) => {
  let min_distance = Infinity;
  let min_index = 0;
  for (let i = 0; i < arr.length; i++) {
    const dist = distance(str, arr[i]);
    if (dist < min_distance) {
      min_distance = dist;
      min_index = i;
    }
  }
  return arr[min_index];
};

// src/cli/verify/command.ts
import { spawn } from "node:child_process";
import { once } from "node:events";
import os2 from "node:os";
import { setTimeout as delay } from "node:timers/promises";

// src/cli/terminal.ts
var import_picocolors = __toESM(require_picocolors(), 1);
import os from "node:os";
var CLEAR_LINE = "\r\x1B[2K";
var INTERRUPTS = ["SIGHUP", "SIGINT", "SIGTERM"];
function colorsFor(stream) {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && TERM !== "dumb";
  return import_picocolors.default.createColors(!NO_COLOR && Boolean(isWanted));
}
function showProgress(activity) {
  const { stderr } = process;
  if (!stderr.isTTY || process.env["TERM"] === "dumb") return;
  stderr.write(CLEAR_LINE + (activity === void 0 ? "" : `${activity}\u2026`.slice(0, (stderr.columns || 80) - 1)));
}
function printStep(step) {
  showProgress();
  process.stderr.write(`${colorsFor(process.stderr).dim(step)}
`);
}
function printError(message) {
  process.stderr.write(`${colorsFor(process.stderr).red("error:")} ${printable(message)}
`);
}
function printWarning(message) {
  process.stderr.write(`${colorsFor(process.stderr).yellow("warning:")} ${printable(message)}
`);
}
function tolerateClosedPipes() {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error) => {
      if (error.code === "EPIPE" || stream === process.stderr) return;
      printError(`The output could not be written: ${error.message}`);
      process.exitCode = 2;
    });
  }
}
function finishDespiteSignals() {
  let code;
  for (const signal of INTERRUPTS) process.on(signal, () => void (code ??= 128 + os.constants.signals[signal]));
  process.once("exit", () => void (process.exitCode = code ?? process.exitCode));
}

// src/cli/verify/output-tail.ts
import { stripVTControlCharacters } from "node:util";
var MOST_LINES = 20;
var LONGEST_LINE = 200;
var REMEMBERED = 1 << 18;
var SYSTEM_COMMAND = /\u001b\][^\u0007\u001b\n]*(?:\u0007|\u001b\\)/g;
var OutputTail = class {
  #raw = "";
  add(chunk) {
    this.#raw = (this.#raw + chunk).slice(-REMEMBERED);
  }
  get text() {
    return stripVTControlCharacters(this.#raw.replace(SYSTEM_COMMAND, "")).split("\n").map((line) => line.trimEnd()).filter((line) => line !== "").slice(-MOST_LINES).map((line) => shortened(printable(line.slice(line.lastIndexOf("\r") + 1)))).join("\n");
  }
};
function shortened(line) {
  const characters = Array.from(line);
  if (characters.length <= LONGEST_LINE) return line;
  return [...characters.slice(0, LONGEST_LINE / 2), "\u2026", ...characters.slice(-LONGEST_LINE / 2)].join("");
}

// src/cli/verify/process-tree.ts
import { spawnSync } from "node:child_process";
import fs from "node:fs";
var IS_WINDOWS = process.platform === "win32";
function signallerOf(shell) {
  const { pid } = shell;
  const isRunning = () => shell.exitCode === null && shell.signalCode === null;
  if (pid === void 0) return () => {
  };
  if (IS_WINDOWS) {
    return () => {
      if (isRunning()) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    };
  }
  const targets = [-pid, ...isRunning() ? descendantsOf(pid) : []];
  return (signal) => {
    for (const target of targets) {
      try {
        process.kill(target, signal);
      } catch {
      }
    }
  };
}
function descendantsOf(root) {
  const childrenOf = groupBy(
    process.platform === "linux" ? processesInProc() : processesOfPs(),
    ({ parent }) => parent
  );
  const reached = /* @__PURE__ */ new Set([root]);
  for (const parent of reached) for (const { pid } of childrenOf.get(parent) ?? []) reached.add(pid);
  return [...reached].slice(1);
}
function processesInProc() {
  const names = fs.existsSync("/proc") ? fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name)) : [];
  return names.flatMap((name) => {
    try {
      const parent = /^PPid:\s*(\d+)/m.exec(fs.readFileSync(`/proc/${name}/status`, "utf8"))?.[1];
      return { pid: Number(name), parent: Number(parent) };
    } catch {
      return [];
    }
  });
}
function processesOfPs() {
  const { stdout, error } = spawnSync("/bin/ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" });
  const rows = error ? [] : [...stdout.matchAll(/(\d+) +(\d+)/g)];
  return rows.map(([, pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

// src/cli/verify/command.ts
var GRACE_MS = 2e3;
var LONGEST_TIMER_MS = 2 ** 31 - 1;
var OUT_OF_TIME = "out of time";
var CANNOT_START = IS_WINDOWS ? [] : [126, 127];
var FATAL = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGILL", "SIGABRT", "SIGBUS", "SIGKILL", "SIGSEGV", "SIGTERM"];
async function runCommand(command, timeLimit) {
  const interrupted = new AbortController();
  const timer = timeLimit === void 0 ? void 0 : setTimeout(() => interrupted.abort(OUT_OF_TIME), Math.min(timeLimit * 1e3, LONGEST_TIMER_MS));
  const listeners = INTERRUPTS.map((signal) => ({ signal, listener: () => interrupted.abort(signal) }));
  for (const { signal, listener } of listeners) process.on(signal, listener);
  const tail = new OutputTail();
  try {
    const child = spawn(command, { shell: true, detached: !IS_WINDOWS, stdio: ["ignore", "pipe", "pipe"] });
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (chunk) => tail.add(chunk));
    }
    const closed = new Promise((resolve) => child.once("close", resolve));
    await Promise.race([once(child, "exit"), once(interrupted.signal, "abort")]);
    clearTimeout(timer);
    const signalAll = signallerOf(child);
    signalAll("SIGTERM");
    await Promise.race([closed, delay(GRACE_MS, void 0, { ref: false })]);
    signalAll("SIGKILL");
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    const interrupt = INTERRUPTS.find((signal) => signal === interrupted.signal.reason);
    if (interrupt) throw new Stopped(`Interrupted by ${interrupt}.`, "", 128 + os2.constants.signals[interrupt]);
    if (interrupted.signal.reason === OUT_OF_TIME) {
      const advice = "If it watches files, turn that off. If it needs longer, raise --verify-timeout.";
      throw new Stopped(`\`${command}\` did not end within ${timeLimit} s, and was stopped. ${advice}`, tail.text);
    }
    const crash = crashOf(child);
    if (crash) throw new Stopped(`\`${command}\` ${crash}.`, tail.text);
    return { passed: child.exitCode === 0, output: tail.text };
  } catch (error) {
    throw error instanceof Stopped ? error : new Stopped(`\`${command}\` could not start: ${describeError(error)}.`);
  } finally {
    clearTimeout(timer);
    for (const { signal, listener } of listeners) process.off(signal, listener);
  }
}
function crashOf({ exitCode, signalCode }) {
  if (exitCode !== null && CANNOT_START.includes(exitCode)) return `could not start (exit code ${exitCode})`;
  const signal = signalCode ?? FATAL.find((name) => exitCode === 128 + os2.constants.signals[name]);
  return signal && `was killed by ${signal}`;
}
var Stopped = class extends UsageError {
  /** The end of the command's output, where that explains it. */
  output;
  exitCode;
  constructor(message, output = "", exitCode = 2) {
    super(message);
    this.output = output;
    this.exitCode = exitCode;
  }
};
var FIRST_LINE_SECONDS = 5;
function readTimeLimit(text, command) {
  if (text === void 0) return void 0;
  if (command === void 0) throw new UsageError("--verify-timeout needs --verify, whose command it limits.");
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new UsageError(`--verify-timeout takes a number of seconds above 0, such as 300, not "${text}".`);
}
async function showWaiting(run2, timeLimit) {
  const start = performance.now();
  const limit = timeLimit === void 0 ? "no --verify-timeout" : `limit ${timeLimit} s`;
  let nextLine = FIRST_LINE_SECONDS;
  const timer = setInterval(() => {
    const seconds = Math.round((performance.now() - start) / 1e3);
    const status = `verify: waiting for the command (${seconds} s, ${limit})`;
    if (process.stderr.isTTY && process.env["TERM"] !== "dumb") showProgress(status);
    else if (seconds >= nextLine) {
      printStep(status);
      nextLine = 2 * seconds;
    }
  }, 1e3);
  try {
    return await run2;
  } finally {
    clearInterval(timer);
    showProgress();
  }
}

// src/cli/arguments.ts
var FLAGS = {
  write: { type: "boolean" },
  verify: { type: "string", multiple: true },
  "verify-timeout": { type: "string" },
  check: { type: "boolean" },
  "fail-on": { type: "string" },
  "no-fixes": { type: "boolean" },
  "no-hints": { type: "boolean" },
  only: { type: "string" },
  defaults: { type: "string" },
  "all-functions": { type: "boolean" },
  complete: { type: "boolean" },
  "complete-limit": { type: "string" },
  prune: { type: "boolean" },
  helper: { type: "string" },
  proof: { type: "string" },
  project: { type: "string", short: "p", multiple: true },
  since: { type: "string" },
  staged: { type: "boolean" },
  exclude: { type: "string", multiple: true },
  format: { type: "string" },
  explain: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" }
};
function parseArguments(args) {
  const { values, positionals } = parseFlags(args);
  const paths = positionals.length > 0 ? positionals : void 0;
  const action = values.help ? "help" : values.version ? "version" : values.write ? "write" : "preview";
  const [verify, another] = values.verify ?? [];
  if (verify !== void 0 && action === "preview") {
    throw new UsageError("--verify needs --write, because the command checks the files on the disk.");
  }
  if (verify?.trim() === "") throw new UsageError('--verify needs a command, such as "npm test".');
  if (another !== void 0) throw new UsageError("--verify takes one command. Join several with &&.");
  if (values["no-fixes"] && action === "write") throw new UsageError("--no-fixes leaves nothing for --write to do.");
  if (values.staged && action === "write") {
    throw new UsageError(
      "--staged cannot be used with --write, because it reads the index, and the files on the disk may differ. Use --since HEAD --write."
    );
  }
  if (values.staged && values.since !== void 0) {
    throw new UsageError("--staged and --since name different changes. Give one.");
  }
  const fixes = values["no-fixes"] ? false : values.write;
  return {
    action,
    staged: values.staged === true,
    verify,
    verifyTimeout: readTimeLimit(values["verify-timeout"], verify),
    config: readConfig(
      { ...values, paths, fixes, hints: values["no-hints"] ? false : void 0 },
      (name) => name === "paths" ? "A path" : `--${name}`
    )
  };
}
function parseFlags(args) {
  try {
    return parseArgs({ args: [...args], options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [sentence] = describeError(error).split(/\.\s/);
    throw new UsageError(`${sentence}. ${hintFor(args) ?? "See never-codemod --help."}`);
  }
}
var HABITS = [
  { names: ["dry-run", "dry", "dryrun", "preview", "diff"], hint: "Without --write, every run is a dry run." },
  { names: ["fix", "apply"], hint: "Did you mean --write?" }
];
function hintFor(args) {
  const { tokens } = parseArgs({ args: [...args], options: FLAGS, strict: false, tokens: true });
  const [name] = tokens.flatMap(
    (token) => token.kind === "option" && !Object.hasOwn(FLAGS, token.name) ? token.name : []
  );
  if (name === void 0) return void 0;
  const habit = HABITS.find(({ names }) => names.includes(name));
  const nearest = Object.keys(FLAGS).find((flag) => name.length > 2 && flag.startsWith(name)) ?? closest(name, Object.keys(FLAGS));
  const isNear = nearest.startsWith(name) || distance(name, nearest) <= Math.min(2, name.length / 2);
  return habit?.hint ?? (isNear ? `Did you mean --${nearest}?` : void 0);
}

// src/cli/help.ts
var HELP = `never-codemod: give functions that always throw the type never, and close
exhaustive switches with assertNever. The compiler proves every edit.
With --since or --staged, it also finds what a change leaves behind.

Usage
  never-codemod [paths...] [options]

Without --write it shows a diff and changes nothing.

Options
  --write               apply the fixes
  --verify COMMAND      with --write: withhold the fixes that make COMMAND fail
  --verify-timeout SECONDS
                        stop, and keep no fix, if a run of COMMAND takes longer
  --check               exit with 1 if there is a fix or a problem
  --fail-on WHAT        exit with 1 on: never (the default), problem, fix or any.
                        With --since, only the change's own problems count
  --no-fixes            look for problems alone, and prove nothing
  --no-hints            say nothing of lists and tables that lack a new member
  --only NAME           never-return, assert-never or prune
  --defaults MODE       auto      keep fallbacks behind a guard (the default)
                        throw     replace fallbacks with assertNever
                        preserve  add guards only, never a throw
  --all-functions       also rewrite placeholders and contract methods
  --complete            also close switches that leave out a few members
  --complete-limit N    how many members --complete may name: a number, or all
  --prune               also remove a return or throw after a failing call
  --helper MODULE#NAME  call this helper; "none" for self-contained fixes
  --proof MODE          full      your TypeScript confirms it (the default)
                        native    TypeScript 7 alone proves the result
  -p, --project FILE    use this tsconfig (repeatable)
  --since REF           compare with the merge base of a git ref, and look for
                        fixes in the changed files only
  --staged              compare what is staged with HEAD, for a commit hook
  --exclude GLOB        leave files out (repeatable)
  --format FORMAT       pretty (the default), patch, json, sarif or markdown
  --explain             list what was skipped and why, and every hint
  -h, --help            show this text
  -v, --version         show the version

Examples
  never-codemod                              preview the whole repository
  never-codemod src/api --write              fix one directory
  never-codemod --write --verify "npm test"  let your own check decide
  never-codemod --since origin/main --no-fixes --fail-on problem
  never-codemod --helper src/util.ts#unreachable --write
  never-codemod --format patch > never.patch

Options can also stand in never-codemod.config.json, or under "never-codemod"
in package.json. "// never-codemod-ignore" skips the next function or switch,
"// never-codemod-ignore-file" the file.

Exit codes
  0  done
  1  --check or --fail-on found something
  2  a wrong call, a file that could not be handled, a change that --fail-on
     could not judge, or a --verify command that fails before any edit,
     crashes or runs out of time
`;

// src/cli/verify/own-script.ts
var CHECKS = [
  /^(?:type[-:_]?check|(?:check|test|lint)[-:_]?(?:types?|ts|tsc)|(?:vue-)?tsc)$/i,
  /^check$/,
  /^test$/,
  /^(?:build|compile)$/,
  /^lint$/
];
var USELESS = /--watch(?:All)?(?![\w=])|\btsc\b[^&|;]*\s-w\b|no test specified/;
var LOCK_FILES = {
  npm: ["package-lock.json"],
  pnpm: ["pnpm-lock.yaml"],
  yarn: ["yarn.lock"],
  bun: ["bun.lock", "bun.lockb"]
};
function ownScript(root) {
  const packages = new Packages();
  const folders = ancestorsInRepository(root);
  const [nearest] = folders.flatMap((folder) => packages.at(folder) ?? []);
  const names = Object.entries(objectOrEmpty(nearest?.manifest["scripts"])).filter(([, script]) => typeof script === "string" && !USELESS.test(script)).map(([name2]) => name2);
  const [name] = CHECKS.flatMap((check) => names.filter((candidate) => check.test(candidate)));
  const [manager = "npm"] = folders.flatMap((folder) => {
    const declared = stringOrUndefined(packages.at(folder)?.manifest["packageManager"])?.split("@")[0];
    return Object.entries(LOCK_FILES).filter(([tool, files]) => declared ? declared === tool : files.some((file) => isFile(`${folder}/${file}`))).map(([tool]) => tool);
  });
  return name && `${manager} run ${name}`;
}

// src/cli/verify/search.ts
var MANY_GUILTY = 3;
var PATIENCE = 8;
var Search = class {
  kept = [];
  /** The fixes that made the command fail, each with the end of its output. */
  guilty = /* @__PURE__ */ new Map();
  /** Whether the command has both failed and passed on the same files. */
  isFlaky = false;
  #checks;
  #failuresInARow = 0;
  #patience = PATIENCE;
  constructor(checks) {
    this.#checks = checks;
  }
  /** Takes fixes that are proved together. Ends with the kept ones on the disk, and the command just passed. */
  async settle(fixes) {
    if (fixes.length === 0) return;
    for (let batch = fixes, size = fixes.length; batch.length > 0; batch = await this.#nextBatch(fixes, size)) {
      if ((await this.#tryToKeep(batch)).passed) size *= 2;
      else {
        await this.#findGuilty(batch);
        size = this.guilty.size < MANY_GUILTY ? fixes.length : this.kept.length / this.guilty.size + 1;
      }
      if (this.#failuresInARow >= this.#patience) {
        this.#patience *= 2;
        await this.#confirmKept();
      }
    }
    if (this.#failuresInARow > 0 || !this.#checks.isLastRunOnDisk()) await this.#confirmKept();
  }
  /** Empty when each fix that is left needs a guilty one. */
  async #nextBatch(fixes, size) {
    const { prove } = this.#checks;
    const undecided = without(fixes, [...this.kept, ...this.guilty.keys()]);
    let batch = await provableOn(this.kept, undecided, prove);
    for (let part; batch.length > size && (part = await provablePart(this.kept, batch, prove)); ) batch = part;
    return batch;
  }
  async #findGuilty(failing) {
    let suspects = failing;
    for (let part; part = await provablePart(this.kept, suspects, this.#checks.prove); ) {
      suspects = (await this.#tryToKeep(part)).passed ? without(suspects, part) : part;
    }
    const { passed, output } = await this.#tryToKeep(suspects);
    if (passed) this.isFlaky = true;
    else for (const fix of suspects) this.guilty.set(fix, output);
  }
  async #confirmKept() {
    if ((await this.#tryToKeep([])).passed) return;
    this.isFlaky = true;
    const { passed, output } = await this.#tryToKeep([]);
    if (!passed) throw new Stopped("The command now fails where it passed before, so it cannot judge a fix.", output);
  }
  async #tryToKeep(batch) {
    const fixes = [...this.kept, ...batch];
    const answer = await this.#checks.run(fixes);
    if (answer.passed) this.kept = fixes;
    this.#failuresInARow = answer.passed ? 0 : this.#failuresInARow + 1;
    return answer;
  }
};
function without(fixes, unwanted) {
  const isUnwanted = new Set(unwanted);
  return fixes.filter((fix) => !isUnwanted.has(fix));
}
function halves(fixes) {
  const middle = Math.ceil(fixes.length / 2);
  return [fixes.slice(0, middle), fixes.slice(middle)];
}
async function provableOn(proved, further, prove) {
  if (further.length === 0) return [];
  const refused = await prove([...proved, ...further]);
  if (refused.size === 0) return further;
  const rest = further.filter((fix) => !refused.has(fix));
  if (rest.length < further.length) return provableOn(proved, rest, prove);
  if (further.length === 1) return [];
  const [first, second] = halves(further);
  const taken = await provableOn(proved, first, prove);
  return [...taken, ...await provableOn([...proved, ...taken], second, prove)];
}
async function provablePart(proved, batch, prove) {
  if (batch.length < 2) return void 0;
  for (const part of subsetsOf(batch)) {
    const provable = await provableOn(proved, part, prove);
    if (provable.length > 0) return provable;
  }
  return void 0;
}
function* subsetsOf(batch) {
  yield* halves(batch);
  for (const fix of batch) yield batch.filter((other) => other !== fix);
}

// src/cli/verify/working-tree.ts
import fs2 from "node:fs";
import os3 from "node:os";
import path from "node:path";

// src/cli/verify/reformatted.ts
function isReformatted(root, { file, before = "", after }, text) {
  const linesTakenBy = (edited) => new LineMap(before.split("\n"), edited.split("\n")).differences().filter(Number.isInteger).length;
  if (linesTakenBy(text) > linesTakenBy(after) || withoutPunctuation(text) !== withoutPunctuation(after)) return false;
  const compiler = startCompiler(root, void 0);
  try {
    return outlineOf(compiler.api, file, text) === outlineOf(compiler.api, file, after);
  } finally {
    compiler.stop();
  }
}
var withoutPunctuation = (text) => text.replace(/[\s;,()'"]/g, "");
function outlineOf(api, file, text) {
  const parsed = isComponentPath(file) ? api.createSourceFile(standInFor(file, text), splitComponent(file, text).code) : api.createSourceFile(file, text);
  const parts = [];
  const visit = (node) => {
    if (isParenthesizedExpression(node)) return visit(node.expression);
    if (isParenthesizedTypeNode(node)) return visit(node.type);
    parts.push(node.kind, "text" in node && node.text);
    node.forEachChild(visit);
    parts.push(null);
  };
  parsed.sourceFile.forEachChild(visit);
  return JSON.stringify(parts);
}

// src/cli/verify/working-tree.ts
var WorkingTree = class {
  #result;
  #newFolders;
  #fixes = [];
  #written = [];
  /** The files that could not be put back as they were found. */
  leftovers = [];
  constructor(result) {
    this.#result = result;
    this.#newFolders = missingFolders(result.root, result.changes);
  }
  get written() {
    return this.#written.map(({ file }) => file);
  }
  /** Makes exactly these fixes. */
  write(fixes) {
    this.reset();
    const changes = new Map(changesFor(this.#result, fixes).map((change) => [change.file, change]));
    const { written, errors } = writeChanges(this.#result.root, [...changes.values()]);
    this.#fixes = fixes;
    this.#written = written.flatMap((file) => changes.get(file) ?? []);
    for (const { file, message } of errors) throw new Stopped(`${file}: ${message}.`);
  }
  /** Restores the files, and throws unless all are then as they were analysed. */
  reset() {
    this.restore();
    if (this.leftovers.length > 0) throw new Stopped("No more fixes can be tried.");
    for (const change of this.#result.changes) {
      const obstacle = obstacleToWriting(this.#result.root, change);
      if (obstacle) throw new Stopped(`${change.file}: cannot be written: ${obstacle}.`);
    }
  }
  /** Takes back all that it can. New files go last, so that no import is ever left without its file. */
  restore() {
    for (const change of this.#written.splice(0).reverse()) {
      const obstacle = this.#takeBack(change);
      if (obstacle === void 0) continue;
      this.leftovers.push({ file: change.file, message: `is left as it is: it ${obstacle}.${saveOriginal(change)}` });
    }
    removeEmptyFolders(this.#newFolders);
  }
  /** After a pass: the files that have changed since we wrote them. Throws if the fixes are gone from one. */
  changedSinceWriting() {
    return this.#written.flatMap((change) => {
      const text = readTextIfPossible(this.#pathOf(change));
      if (text === void 0 || text === change.before) {
        throw new Stopped(`${change.file} lost its fixes while the command ran, so they are not verified.`);
      }
      return text === change.after ? [] : change.file;
    });
  }
  /** Gives the reason if it cannot. */
  #takeBack(change) {
    const { file, before, after, encoding } = change;
    const target = this.#pathOf(change);
    if (!fs2.existsSync(target)) return before === void 0 ? void 0 : "was deleted while the command ran";
    try {
      const bytes = fs2.readFileSync(target);
      const holds = (text2) => text2 !== void 0 && bytes.equals(encode({ text: text2, encoding }));
      if (holds(before)) return void 0;
      const text = holds(after) ? after : readTextIfPossible(target);
      if (text === void 0 || !holds(text) || text !== after && !isReformatted(this.#result.root, change, text)) {
        return "was changed while the command ran, and may hold fixes that are not verified";
      }
      if (before !== void 0) {
        const [error] = writeChanges(this.#result.root, [{ file, before: text, after: before, encoding }]).errors;
        return error?.message;
      }
      if (this.#isNeededByLeftover(file)) return "is imported by a file that could not be restored";
      fs2.rmSync(target);
      return void 0;
    } catch (error) {
      return `cannot be restored: ${describeError(error)}`;
    }
  }
  #isNeededByLeftover(newFile) {
    const left = new Set(this.leftovers.map(({ file }) => file));
    return this.#fixes.some(({ file, edits }) => left.has(file) && edits?.some((edit) => edit.file === newFile));
  }
  #pathOf({ file }) {
    return path.resolve(this.#result.root, file);
  }
};
function saveOriginal({ file, before, encoding }) {
  if (before === void 0) return "";
  try {
    const copy = path.join(fs2.mkdtempSync(path.join(os3.tmpdir(), "never-codemod-")), path.basename(file));
    fs2.writeFileSync(copy, encode({ text: before, encoding }));
    return ` A copy from before the fixes is ${copy}`;
  } catch (error) {
    return ` No copy from before the fixes could be saved: ${describeError(error)}.`;
  }
}

// src/cli/verify/write-verified.ts
var FLAKY = "The --verify command both failed and passed on the same files, so its verdicts may be chance.";
async function writeVerified(options, command, timeLimit) {
  resolveSettings(options);
  let runs = 0;
  const run2 = async (state) => {
    printStep(`verify: run ${++runs}, ${state}`);
    const answer = await showWaiting(runCommand(command, timeLimit), timeLimit);
    printStep(`verify: run ${runs} ${answer.passed ? "passed" : "failed"}`);
    return answer;
  };
  const { passed, output } = await run2("before any edit");
  if (!passed) throw new Stopped(`\`${command}\` fails before any edit, so no file was written.`, output);
  return withSessionForWriting(options, (session) => writeWhatPasses(session, command, run2));
}
async function writeWhatPasses(session, command, run2) {
  const { result } = session;
  const fixes = result.findings.filter(({ status }) => status === "fix");
  const inOrder = (some) => {
    const isChosen = new Set(some);
    return fixes.filter((fix) => isChosen.has(fix));
  };
  const tree = new WorkingTree(result);
  const search = new Search({
    prove(some) {
      tree.reset();
      return session.prove(inOrder(some));
    },
    run(some) {
      tree.write(inOrder(some));
      return run2(`with ${some.length} of ${plural(fixes.length, "fix", "fixes")}`);
    },
    isLastRunOnDisk: () => tree.written.length > 0
  });
  finishDespiteSignals();
  try {
    await search.settle(fixes);
    const notes = [...result.notes];
    const changed = tree.changedSinceWriting();
    if (changed.length > 0) notes.push(`Changed while the command ran, and left so: ${listSome(changed, 3)}.`);
    if (search.isFlaky) notes.push(FLAKY);
    const verdictOn = (fix) => {
      const verdict = failed(command, search.guilty.get(fix));
      return search.guilty.has(fix) ? verdict : orphaned(verdict);
    };
    return { result: keepOnly({ ...result, notes }, inOrder(search.kept), verdictOn), written: tree.written };
  } catch (error) {
    tree.restore();
    for (const { file, message } of tree.leftovers) printError(`${file}: ${message}`);
    if (!(error instanceof Stopped)) throw error;
    const state = tree.leftovers.length > 0 ? "The fixes in all other files were taken back." : "No fix was kept.";
    throw new Stopped(`${error.message} ${state}`, error.output, error.exitCode);
  }
}
function failed(command, output) {
  const evidence = output ? `.
${output}` : ", and prints nothing.";
  const message = `The fix is withheld, because \`${command}\` fails with it${evidence}`;
  return { status: "withheld", reason: "verify-failed", message };
}

// src/cli/run.ts
async function run(args) {
  tolerateClosedPipes();
  try {
    return await execute(args);
  } catch (error) {
    if (error instanceof UsageError) printError(error.message);
    else printError(`This is a bug in never-codemod, and no file was written: ${String(error)}`);
    if (error instanceof Stopped && error.output) {
      process.stderr.write(["The command's output ends:", ...quotedLines(error.output.split("\n")), ""].join("\n"));
    }
    if (process.env["NEVER_CODEMOD_DEBUG"]) console.error(error);
    return error instanceof Stopped ? error.exitCode : 2;
  }
}
async function execute(args) {
  const call = parseArguments(args);
  const { action, config, verify } = call;
  if (action === "help" || action === "version") {
    process.stdout.write(action === "help" ? HELP : `${VERSION}
`);
    return 0;
  }
  const output = { ...findConfigFile(realPath(".")).config, ...config };
  const { failOn = "never" } = output;
  const { result, written } = await perform(call, output.check === true || failOn !== "never");
  const { errors, findings, notes } = result;
  process.stdout.write(format(result, output, written, args, verify));
  if (output.format === "patch") {
    const withheld = verify === void 0 ? [] : findings.filter(({ status }) => status === "withheld");
    for (const fix of withheld) process.stderr.write(`Withheld:${describeFinding(fix, colorsFor(process.stderr))}
`);
    for (const note of notes) process.stderr.write(`Note: ${printable(note)}
`);
  }
  for (const { file, message } of errors) printError(`${file}: ${message}`);
  const unjudged = result.comparison?.unjudged ?? [];
  for (const { file, message } of unjudged) (failOn === "never" ? printWarning : printError)(`${file}: ${message}`);
  if (errors.length > 0 || unjudged.length > 0 && failOn !== "never") return 2;
  if (findings.some((finding) => failsRun(finding, failOn, result))) return 1;
  return output.check && result.summary.fixes + result.summary.problems > 0 ? 1 : 0;
}
async function perform({ action, config, staged, verify, verifyTimeout }, keepProblems) {
  const options = { ...config, staged, keepProblems, onProgress: showProgress };
  try {
    if (action !== "write") return { result: await analyze(options) };
    if (verify !== void 0) return await writeVerified(options, verify, verifyTimeout);
    const result = await analyzeForWriting(options);
    finishDespiteSignals();
    const { written, errors } = await write(result);
    return { result: { ...result, errors: [...result.errors, ...errors] }, written };
  } finally {
    showProgress();
  }
}
function format(result, config, written, args, verify) {
  const { format: name = "pretty", explain = false } = config;
  switch (name) {
    case "patch":
      return formatPatch(result);
    case "json":
      return formatJson(result, written);
    case "sarif":
      return formatSarif(result, explain);
    case "markdown":
      return formatMarkdown(result, explain);
    case "pretty": {
      const kept = args.filter((argument) => argument !== "--check" && argument !== "--explain").flatMap((argument) => argument === "--staged" ? ["--since", "HEAD"] : argument);
      const writeCommand = shellCommand([...ownCommand(), "--write", ...kept]);
      const check = { command: verify ?? ownScript(result.root), hasPassed: verify !== void 0 };
      return formatPretty(result, { colors: colorsFor(process.stdout), explain, written, writeCommand, check });
    }
    default:
      throw new Error(`Unexpected value: ${String(name)}`);
  }
}
function ownCommand() {
  const script = resolvePath(process.argv[1] ?? "");
  const isInstalledHere = isDependencyPath(script) && !script.includes("/_npx/");
  if (isInstalledHere && process.env["npm_command"] !== void 0) return ["npx", "--no", "--", "never-codemod"];
  const relative = relativePath(path2.resolve(), script);
  return ["node", relative.length < script.length ? relative : script];
}

// src/cli/main.ts
process.exitCode = await run(process.argv.slice(2));
