#!/usr/bin/env node
import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  write
} from "./chunks/2ZCUOZR7.js";
import "./chunks/OX2PTT2D.js";
import "./chunks/LFSS4VC4.js";
import {
  UsageError,
  __commonJS,
  __toESM,
  describeError,
  encode,
  findConfigFile,
  groupBy,
  locator,
  memoize,
  plural,
  printable,
  readConfig,
  realPath,
  relativePath,
  repositoryRoot,
  resolvePath
} from "./chunks/COTLLIZY.js";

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

// src/report/json.ts
function formatJson({ findings, summary, errors, notes }, written = []) {
  return `${JSON.stringify({ version: 1, findings, summary: { ...summary, written, errors, notes } }, void 0, 2)}
`;
}

// node_modules/diff/libesm/diff/base.js
var Diff = class {
  diff(oldStr, newStr, options = {}) {
    let callback;
    if (typeof options === "function") {
      callback = options;
      options = {};
    } else if ("callback" in options) {
      callback = options.callback;
    }
    const oldString = this.castInput(oldStr, options);
    const newString = this.castInput(newStr, options);
    const oldTokens = this.removeEmpty(this.tokenize(oldString, options));
    const newTokens = this.removeEmpty(this.tokenize(newString, options));
    return this.diffWithOptionsObj(oldTokens, newTokens, options, callback);
  }
  diffWithOptionsObj(oldTokens, newTokens, options, callback) {
    var _a;
    const done = (value) => {
      value = this.postProcess(value, options);
      if (callback) {
        setTimeout(function() {
          callback(value);
        }, 0);
        return void 0;
      } else {
        return value;
      }
    };
    const newLen = newTokens.length, oldLen = oldTokens.length;
    let editLength = 1;
    let maxEditLength = newLen + oldLen;
    if (options.maxEditLength != null) {
      maxEditLength = Math.min(maxEditLength, options.maxEditLength);
    }
    const maxExecutionTime = (_a = options.timeout) !== null && _a !== void 0 ? _a : Infinity;
    const abortAfterTimestamp = Date.now() + maxExecutionTime;
    const bestPath = [{ oldPos: -1, lastComponent: void 0 }];
    let newPos = this.extractCommon(bestPath[0], newTokens, oldTokens, 0, options);
    if (bestPath[0].oldPos + 1 >= oldLen && newPos + 1 >= newLen) {
      return done(this.buildValues(bestPath[0].lastComponent, newTokens, oldTokens));
    }
    let minDiagonalToConsider = -Infinity, maxDiagonalToConsider = Infinity;
    const execEditLength = () => {
      for (let diagonalPath = Math.max(minDiagonalToConsider, -editLength); diagonalPath <= Math.min(maxDiagonalToConsider, editLength); diagonalPath += 2) {
        let basePath;
        const removePath = bestPath[diagonalPath - 1], addPath = bestPath[diagonalPath + 1];
        if (removePath) {
          bestPath[diagonalPath - 1] = void 0;
        }
        let canAdd = false;
        if (addPath) {
          const addPathNewPos = addPath.oldPos - diagonalPath;
          canAdd = addPath && 0 <= addPathNewPos && addPathNewPos < newLen;
        }
        const canRemove = removePath && removePath.oldPos + 1 < oldLen;
        if (!canAdd && !canRemove) {
          bestPath[diagonalPath] = void 0;
          continue;
        }
        if (!canRemove || canAdd && removePath.oldPos < addPath.oldPos) {
          basePath = this.addToPath(addPath, true, false, 0, options);
        } else {
          basePath = this.addToPath(removePath, false, true, 1, options);
        }
        newPos = this.extractCommon(basePath, newTokens, oldTokens, diagonalPath, options);
        if (basePath.oldPos + 1 >= oldLen && newPos + 1 >= newLen) {
          return done(this.buildValues(basePath.lastComponent, newTokens, oldTokens)) || true;
        } else {
          bestPath[diagonalPath] = basePath;
          if (basePath.oldPos + 1 >= oldLen) {
            maxDiagonalToConsider = Math.min(maxDiagonalToConsider, diagonalPath - 1);
          }
          if (newPos + 1 >= newLen) {
            minDiagonalToConsider = Math.max(minDiagonalToConsider, diagonalPath + 1);
          }
        }
      }
      editLength++;
    };
    if (callback) {
      (function exec() {
        setTimeout(function() {
          if (editLength > maxEditLength || Date.now() > abortAfterTimestamp) {
            return callback(void 0);
          }
          if (!execEditLength()) {
            exec();
          }
        }, 0);
      })();
    } else {
      while (editLength <= maxEditLength && Date.now() <= abortAfterTimestamp) {
        const ret = execEditLength();
        if (ret) {
          return ret;
        }
      }
    }
  }
  addToPath(path, added, removed, oldPosInc, options) {
    const last = path.lastComponent;
    if (last && !options.oneChangePerToken && last.added === added && last.removed === removed) {
      return {
        oldPos: path.oldPos + oldPosInc,
        lastComponent: { count: last.count + 1, added, removed, previousComponent: last.previousComponent }
      };
    } else {
      return {
        oldPos: path.oldPos + oldPosInc,
        lastComponent: { count: 1, added, removed, previousComponent: last }
      };
    }
  }
  extractCommon(basePath, newTokens, oldTokens, diagonalPath, options) {
    const newLen = newTokens.length, oldLen = oldTokens.length;
    let oldPos = basePath.oldPos, newPos = oldPos - diagonalPath, commonCount = 0;
    while (newPos + 1 < newLen && oldPos + 1 < oldLen && this.equals(oldTokens[oldPos + 1], newTokens[newPos + 1], options)) {
      newPos++;
      oldPos++;
      commonCount++;
      if (options.oneChangePerToken) {
        basePath.lastComponent = { count: 1, previousComponent: basePath.lastComponent, added: false, removed: false };
      }
    }
    if (commonCount && !options.oneChangePerToken) {
      basePath.lastComponent = { count: commonCount, previousComponent: basePath.lastComponent, added: false, removed: false };
    }
    basePath.oldPos = oldPos;
    return newPos;
  }
  equals(left, right, options) {
    if (options.comparator) {
      return options.comparator(left, right);
    } else {
      return left === right || !!options.ignoreCase && left.toLowerCase() === right.toLowerCase();
    }
  }
  removeEmpty(array) {
    const ret = [];
    for (let i = 0; i < array.length; i++) {
      if (array[i]) {
        ret.push(array[i]);
      }
    }
    return ret;
  }
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  castInput(value, options) {
    return value;
  }
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  tokenize(value, options) {
    return Array.from(value);
  }
  join(chars) {
    return chars.join("");
  }
  postProcess(changeObjects, options) {
    return changeObjects;
  }
  get useLongestToken() {
    return false;
  }
  buildValues(lastComponent, newTokens, oldTokens) {
    const components = [];
    let nextComponent;
    while (lastComponent) {
      components.push(lastComponent);
      nextComponent = lastComponent.previousComponent;
      delete lastComponent.previousComponent;
      lastComponent = nextComponent;
    }
    components.reverse();
    const componentLen = components.length;
    let componentPos = 0, newPos = 0, oldPos = 0;
    for (; componentPos < componentLen; componentPos++) {
      const component = components[componentPos];
      if (!component.removed) {
        if (!component.added && this.useLongestToken) {
          let value = newTokens.slice(newPos, newPos + component.count);
          value = value.map(function(value2, i) {
            const oldValue = oldTokens[oldPos + i];
            return oldValue.length > value2.length ? oldValue : value2;
          });
          component.value = this.join(value);
        } else {
          component.value = this.join(newTokens.slice(newPos, newPos + component.count));
        }
        newPos += component.count;
        if (!component.added) {
          oldPos += component.count;
        }
      } else {
        component.value = this.join(oldTokens.slice(oldPos, oldPos + component.count));
        oldPos += component.count;
      }
    }
    return components;
  }
};

// node_modules/diff/libesm/diff/line.js
var LineDiff = class extends Diff {
  constructor() {
    super(...arguments);
    this.tokenize = tokenize;
  }
  equals(left, right, options) {
    if (options.ignoreWhitespace) {
      if (!options.newlineIsToken || !left.includes("\n")) {
        left = left.trim();
      }
      if (!options.newlineIsToken || !right.includes("\n")) {
        right = right.trim();
      }
    } else if (options.ignoreNewlineAtEof && !options.newlineIsToken) {
      if (left.endsWith("\n")) {
        left = left.slice(0, -1);
      }
      if (right.endsWith("\n")) {
        right = right.slice(0, -1);
      }
    }
    return super.equals(left, right, options);
  }
};
var lineDiff = new LineDiff();
function diffLines(oldStr, newStr, options) {
  return lineDiff.diff(oldStr, newStr, options);
}
function tokenize(value, options) {
  if (options.stripTrailingCr) {
    value = value.replace(/\r\n/g, "\n");
  }
  const retLines = [], linesAndNewlines = value.split(/(\n|\r\n)/);
  if (!linesAndNewlines[linesAndNewlines.length - 1]) {
    linesAndNewlines.pop();
  }
  for (let i = 0; i < linesAndNewlines.length; i++) {
    const line = linesAndNewlines[i];
    if (i % 2 && !options.newlineIsToken) {
      retLines[retLines.length - 1] += line;
    } else {
      retLines.push(line);
    }
  }
  return retLines;
}

// node_modules/diff/libesm/patch/create.js
function structuredPatch(oldFileName, newFileName, oldStr, newStr, oldHeader, newHeader, options) {
  let optionsObj;
  if (!options) {
    optionsObj = {};
  } else if (typeof options === "function") {
    optionsObj = { callback: options };
  } else {
    optionsObj = options;
  }
  if (typeof optionsObj.context === "undefined") {
    optionsObj.context = 4;
  }
  const context = optionsObj.context;
  if (optionsObj.newlineIsToken) {
    throw new Error("newlineIsToken may not be used with patch-generation functions, only with diffing functions");
  }
  if (!optionsObj.callback) {
    return diffLinesResultToPatch(diffLines(oldStr, newStr, optionsObj));
  } else {
    const { callback } = optionsObj;
    diffLines(oldStr, newStr, Object.assign(Object.assign({}, optionsObj), { callback: (diff) => {
      const patch = diffLinesResultToPatch(diff);
      callback(patch);
    } }));
  }
  function diffLinesResultToPatch(diff) {
    if (!diff) {
      return;
    }
    diff.push({ value: "", lines: [] });
    function contextLines(lines) {
      return lines.map(function(entry) {
        return " " + entry;
      });
    }
    const hunks = [];
    let oldRangeStart = 0, newRangeStart = 0, curRange = [], oldLine = 1, newLine = 1;
    for (let i = 0; i < diff.length; i++) {
      const current = diff[i], lines = current.lines || splitLines(current.value);
      current.lines = lines;
      if (current.added || current.removed) {
        if (!oldRangeStart) {
          const prev = diff[i - 1];
          oldRangeStart = oldLine;
          newRangeStart = newLine;
          if (prev) {
            curRange = context > 0 ? contextLines(prev.lines.slice(-context)) : [];
            oldRangeStart -= curRange.length;
            newRangeStart -= curRange.length;
          }
        }
        for (const line of lines) {
          curRange.push((current.added ? "+" : "-") + line);
        }
        if (current.added) {
          newLine += lines.length;
        } else {
          oldLine += lines.length;
        }
      } else {
        if (oldRangeStart) {
          if (lines.length <= context * 2 && i < diff.length - 2) {
            for (const line of contextLines(lines)) {
              curRange.push(line);
            }
          } else {
            const contextSize = Math.min(lines.length, context);
            for (const line of contextLines(lines.slice(0, contextSize))) {
              curRange.push(line);
            }
            const hunk = {
              oldStart: oldRangeStart,
              oldLines: oldLine - oldRangeStart + contextSize,
              newStart: newRangeStart,
              newLines: newLine - newRangeStart + contextSize,
              lines: curRange
            };
            hunks.push(hunk);
            oldRangeStart = 0;
            newRangeStart = 0;
            curRange = [];
          }
        }
        oldLine += lines.length;
        newLine += lines.length;
      }
    }
    for (const hunk of hunks) {
      for (let i = 0; i < hunk.lines.length; i++) {
        if (hunk.lines[i].endsWith("\n")) {
          hunk.lines[i] = hunk.lines[i].slice(0, -1);
        } else {
          hunk.lines.splice(i + 1, 0, "\\ No newline at end of file");
          i++;
        }
      }
    }
    return {
      oldFileName,
      newFileName,
      oldHeader,
      newHeader,
      hunks
    };
  }
}
function splitLines(text) {
  const hasTrailingNl = text.endsWith("\n");
  const result = text.split("\n").map((line) => line + "\n");
  if (hasTrailingNl) {
    result.pop();
  } else {
    result.push(result.pop().slice(0, -1));
  }
  return result;
}

// src/report/patch.ts
function hunksBetween(before, after) {
  return structuredPatch("", "", before, after, "", "", { context: 3 }).hunks;
}
function hunkHeader({ oldStart, oldLines, newStart, newLines }) {
  return `@@ -${oldLines === 0 ? oldStart - 1 : oldStart},${oldLines} +${newStart},${newLines} @@`;
}
function formatPatch2({ root, changes }) {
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

// src/report/pretty.ts
function formatPretty(result, options) {
  const { colors, explain, written } = options;
  const list = (status, title) => {
    const lines = result.findings.filter((finding) => finding.status === status).map((finding) => describe(finding, colors));
    return lines.length > 0 ? [title, ...new Set(lines)] : [];
  };
  const sections = [
    ...written ? [written.map((file) => `${colors.green("wrote")} ${printable(file)}`)] : result.changes.map((change) => diffOf(change, colors)),
    explain ? list("skipped", colors.bold("Skipped")) : [],
    list("withheld", colors.bold(colors.yellow("Withheld"))),
    list("problem", colors.bold(colors.red("Problems"))),
    summaryOf(result, options)
  ];
  return `${sections.filter((lines) => lines.length > 0).map((lines) => lines.join("\n")).join("\n\n")}
`;
}
function diffOf({ file, before, after }, colors) {
  const paint = (line) => line.startsWith("+") ? colors.green(line) : line.startsWith("-") ? colors.red(line) : line;
  const withLineFeeds = (text) => text.replace(/\r\n?/g, "\n");
  return [
    colors.bold(printable(file)) + (before === void 0 ? " (new file)" : ""),
    ...hunksBetween(withLineFeeds(before ?? ""), withLineFeeds(after)).flatMap((hunk) => [
      colors.cyan(hunkHeader(hunk)),
      ...hunk.lines.map((line) => paint(printable(line)))
    ])
  ];
}
function describe({ file, line, column, message, reason }, colors) {
  return `  ${printable(`${file}:${line}:${column}  ${message}`)} ${colors.dim(reason)}`;
}
function summaryOf({ summary, findings, notes }, { colors, explain, written, writeCommand }) {
  const { fixes, filesChanged, filesExamined, withheld, problems, skipped, fallbacksKept } = summary;
  const count = `${plural(fixes, "fix", "fixes")} in ${plural(filesChanged, "file")}`;
  const isWritten = written?.length === filesChanged;
  const headline = fixes === 0 ? `Nothing to change in ${plural(filesExamined, "file")}` : isWritten ? `Applied ${count}` : `${count}, not written`;
  const changing = findings.filter(({ changesBehavior }) => changesBehavior).length;
  const lines = [
    [true, colors.bold(`${headline}. ${withheld} withheld, ${plural(problems, "problem")}, ${skipped} skipped.`)],
    [changing > 0, `${plural(changing, "fix changes", "fixes change")} what happens to a value outside its type.`],
    [
      fallbacksKept > 0,
      `${plural(fallbacksKept, "fallback")} kept behind a guard. --defaults throw replaces fallbacks with a throw.`
    ],
    [skipped > 0 && !explain, "--explain lists what was skipped, and why."],
    ...notes.map((note) => [true, `${colors.yellow("Note:")} ${printable(note)}`]),
    [fixes > 0 && !written, `To apply: ${colors.bold(printable(writeCommand))}`],
    [fixes > 0 && isWritten, "The compiler finds no new error. Run your formatter and your tests, then commit."]
  ];
  return lines.filter(([isShown]) => isShown).map(([, line]) => line);
}

// src/report/sarif.ts
import { pathToFileURL } from "node:url";

// package.json
var package_default = {
  name: "never-codemod",
  version: "0.1.0",
  description: "Gives functions that always throw the type never, and closes exhaustive switches with assertNever. The compiler proves every edit.",
  keywords: [
    "typescript",
    "codemod",
    "never",
    "exhaustive",
    "assert-never",
    "jscodeshift"
  ],
  license: "MIT",
  type: "module",
  engines: {
    node: ">=20.19"
  },
  bin: {
    "never-codemod": "dist/cli.js"
  },
  types: "./dist/types/index.d.ts",
  exports: {
    ".": {
      types: "./dist/types/index.d.ts",
      default: "./dist/index.js"
    },
    "./dist/*": "./dist/*",
    "./package.json": "./package.json"
  },
  files: [
    "dist",
    "!dist/action"
  ],
  scripts: {
    build: "node scripts/build.js",
    test: "npm run build && vitest run",
    typecheck: "node node_modules/typescript/bin/tsc",
    lint: "oxlint --type-aware --deny-warnings",
    format: "prettier --write .",
    bench: "node bench/run.js"
  },
  dependencies: {
    typescript: "7.1.2"
  },
  peerDependencies: {
    jscodeshift: ">=17"
  },
  peerDependenciesMeta: {
    jscodeshift: {
      optional: true
    }
  },
  devDependencies: {
    "@action-validator/core": "^0.6.0",
    "@actions/core": "^3.0.1",
    "@actions/exec": "^3.0.0",
    "@actions/github": "^9.1.1",
    "@microsoft/jest-sarif": "^1.0.0-beta.0",
    "@types/node": "^20.19.43",
    "@types/picomatch": "^4.0.3",
    ajv: "^8.20.0",
    "ajv-draft-04": "^1.0.0",
    "ajv-formats": "^3.0.1",
    diff: "^9.0.0",
    esbuild: "^0.28.2",
    "fast-check": "^4.11.1",
    ignore: "^7.0.18",
    jscodeshift: "^17.4.1",
    "jsonc-parser": "^3.3.1",
    nanotar: "^0.3.0",
    oxlint: "^1.98.0",
    "oxlint-tsgolint": "^7.1.2000",
    picocolors: "^1.1.1",
    picomatch: "^4.0.7",
    prettier: "^3.10.3",
    "typescript-5": "npm:typescript@^5.9.3",
    vitest: "^4.1.12",
    yaml: "^2.9.1"
  }
};

// src/version.ts
var VERSION = package_default.version;

// src/report/sarif.ts
var LEVELS = { problem: "error", fix: "warning", withheld: "note", skipped: "none" };
var RULES = {
  "never-return": "A function that cannot return should be declared to return never.",
  "assert-never": "An exhaustive switch should make the compiler catch the next case."
};
function formatSarif({ root, findings, changes, errors, notes }, withSkipped) {
  const top = repositoryRoot(root) ?? root;
  const artifact = (file) => ({
    uri: relativePath(top, resolvePath(root, file)).split("/").map(encodeURIComponent).join("/"),
    uriBaseId: "SRCROOT"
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
  const results = findings.filter(({ status }) => withSkipped || status !== "skipped").map((finding) => {
    const { transform, status, reason, message, file, line, column } = finding;
    return {
      ruleId: transform,
      level: LEVELS[status],
      ...status === "skipped" && { kind: "informational" },
      message: { text: escapeBrackets(message) },
      locations: [
        { physicalLocation: { artifactLocation: artifact(file), region: { startLine: line, startColumn: column } } }
      ],
      ...status === "fix" && { fixes: [fixOf(finding)] },
      properties: { status, reason }
    };
  });
  const notifications = [
    ...errors.map(({ file, message }) => ({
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
    results
  };
  return `${JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run2] }, void 0, 2)}
`;
}
function escapeBrackets(text) {
  return text.replace(/\[([^\]]*)\](?=\()/g, "\\[$1\\]");
}

// src/text/shell.ts
function shellCommand(words) {
  return words.map((word) => /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`).join(" ");
}

// src/cli/arguments.ts
import { parseArgs } from "node:util";
var FLAGS = {
  write: { type: "boolean" },
  check: { type: "boolean" },
  only: { type: "string" },
  defaults: { type: "string" },
  "all-functions": { type: "boolean" },
  helper: { type: "string" },
  project: { type: "string", short: "p", multiple: true },
  since: { type: "string" },
  exclude: { type: "string", multiple: true },
  format: { type: "string" },
  explain: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" }
};
function parseArguments(args) {
  const { values, positionals } = parseFlags(args);
  const paths = positionals.length > 0 ? positionals : void 0;
  return {
    action: values.help ? "help" : values.version ? "version" : values.write ? "write" : "preview",
    config: readConfig({ ...values, paths }, (name) => name === "paths" ? "A path" : `--${name}`)
  };
}
function parseFlags(args) {
  try {
    return parseArgs({ args: [...args], options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [sentence] = describeError(error).split(/\.\s/);
    throw new UsageError(`${sentence}. See never-codemod --help.`);
  }
}

// src/cli/help.ts
var HELP = `never-codemod: give functions that always throw the type never, and close
exhaustive switches with assertNever. The compiler proves every edit.

Usage
  never-codemod [paths...] [options]

Without --write it shows a diff and changes nothing.

Options
  --write               apply the fixes
  --check               exit with 1 if there is a fix or a problem
  --only NAME           never-return or assert-never
  --defaults MODE       auto      keep fallbacks behind a guard (the default)
                        throw     replace fallbacks with assertNever
                        preserve  add guards only, never a throw
  --all-functions       also rewrite placeholders and contract methods
  --helper MODULE#NAME  call this helper; "none" for self-contained fixes
  -p, --project FILE    use this tsconfig (repeatable)
  --since REF           only files changed since a git ref
  --exclude GLOB        leave files out (repeatable)
  --format FORMAT       pretty (the default), patch, json or sarif
  --explain             list what was skipped, and why
  -h, --help            show this text
  -v, --version         show the version

Examples
  never-codemod                              preview the whole repository
  never-codemod src/api --write              fix one directory
  never-codemod --check --since origin/main  fail CI on a branch's files
  never-codemod --helper src/util.ts#unreachable --write
  never-codemod --format patch > never.patch

Options can also stand in never-codemod.config.json, or under "never-codemod"
in package.json. "// never-codemod-ignore" skips the next function or switch,
"// never-codemod-ignore-file" the file.

Exit codes
  0  done
  1  --check found a fix or a problem
  2  a wrong call, or a file that could not be handled
`;

// src/cli/terminal.ts
var import_picocolors = __toESM(require_picocolors(), 1);
var CLEAR_LINE = "\r\x1B[2K";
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
function printError(message) {
  process.stderr.write(`${colorsFor(process.stderr).red("error:")} ${printable(message)}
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
  for (const [signal, code] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 })) {
    process.once(signal, () => process.once("exit", () => void (process.exitCode = code)));
  }
}

// src/cli/run.ts
async function run(args) {
  tolerateClosedPipes();
  try {
    return await execute(args);
  } catch (error) {
    showProgress();
    if (error instanceof UsageError) printError(error.message);
    else printError(`This is a bug in never-codemod, and no file was written: ${String(error)}`);
    if (process.env["NEVER_CODEMOD_DEBUG"]) console.error(error);
    return 2;
  }
}
async function execute(args) {
  const { action, config } = parseArguments(args);
  if (action === "help" || action === "version") {
    process.stdout.write(action === "help" ? HELP : `${VERSION}
`);
    return 0;
  }
  const output = { ...findConfigFile(realPath(".")).config, ...config };
  const result = await (action === "write" ? analyzeForWriting : analyze)({ ...config, onProgress: showProgress });
  showProgress();
  if (action === "write") finishDespiteSignals();
  const outcome = action === "write" ? await write(result) : void 0;
  const errors = [...result.errors, ...outcome?.errors ?? []];
  process.stdout.write(format({ ...result, errors }, output, outcome?.written, args));
  if (output.format === "patch") for (const note of result.notes) process.stderr.write(`Note: ${printable(note)}
`);
  for (const { file, message } of errors) printError(`${file}: ${message}`);
  if (errors.length > 0) return 2;
  return output.check && result.summary.fixes + result.summary.problems > 0 ? 1 : 0;
}
function format(result, config, written, args) {
  const { format: name = "pretty", explain = false } = config;
  switch (name) {
    case "patch":
      return formatPatch2(result);
    case "json":
      return formatJson(result, written);
    case "sarif":
      return formatSarif(result, explain);
    case "pretty": {
      const kept = args.filter((argument) => argument !== "--check" && argument !== "--explain");
      const writeCommand = shellCommand(["never-codemod", "--write", ...kept]);
      return formatPretty(result, { colors: colorsFor(process.stdout), explain, written, writeCommand });
    }
    default:
      throw new Error(`Unexpected value: ${String(name)}`);
  }
}

// src/cli/main.ts
process.exitCode = await run(process.argv.slice(2));
