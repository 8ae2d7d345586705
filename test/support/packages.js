import fc from "fast-check";

/** What the generated modules see of their driver. */
export const GLOBALS = "declare function effect(what: string): number;\n";

const TYPES = `export type K = "a" | "b" | "c";
export type S = { kind: "x"; n: number } | { kind: "y" };
export enum Count { One, Two }
export enum Flag { Read = 1, Write = 2 }
export const isBig = (s: S): s is Extract<S, { kind: "x" }> => s.kind === "x" && s.n > 1;
export const all: Flag = Flag.Read | Flag.Write;
`;
const STATE = `import type { K } from "./types.js";
export let mode: K = "a";
export const box: { k: K } = { k: "a" };
export function set(k: K): void { mode = k; box.k = k; }
effect("state");
`;

const KS = '["a", "b", "c"]';
const SHAPES = '[{ kind: "x", n: 1 }, { kind: "x", n: 2 }, { kind: "y" }]';
const site = (type, inputs, tested, labels, before = "") => ({ type, inputs, tested, labels, before });
/** In each, the compiler finds the labels complete, but in many a valid input passes them by. */
const SITES = [
  site("K", KS, "v", ['"a"', '"b"', '"c"']),
  site("K", KS, "v", ['"a"', '"b"']),
  site("K", KS, "v", ['"b"', '"c"'], 'if (v === "a") return 7; set(v);'),
  site("S", SHAPES, "v.kind", ['"x"', '"y"']),
  site("S", SHAPES, "v.kind", ['"y"'], "if (isBig(v)) return 7;"),
  site("S", SHAPES, "kind", ['"y"'], "if (isBig(v)) return 7; const { kind } = v;"),
  site("K", KS, "mode", ['"b"', '"c"'], 'set(v); if (mode === "a") return 7; set("a");'),
  site("K", KS, "box.k", ['"b"', '"c"'], 'set(v); if (box.k === "a") return 7; set("a");'),
  site("K", KS, "copy", ['"b"', '"c"'], 'set(v); if (box.k === "a") return 7; set("a"); const copy = box.k;'),
  site("K", KS, "v", ['"b"', '"c"'], 'const reset = () => { v = "a"; }; if (v === "a") return 7; reset();'),
  site("K", KS, "pass(v)", ['"a"', '"b"', '"c"']),
  site("Count", "[Count.One, Count.Two]", "v", ["Count.One", "Count.Two"]),
  site("Flag", "[Flag.Read, Flag.Write, all]", "v", ["Flag.Read", "Flag.Write"]),
  site("string | number", '["text", 1]', "typeof v", ['"string"', '"number"']),
  site("string | object", '["text", {}, () => 1]', "typeof v", ['"string"', '"object"']),
];
const BRANCHES = [
  undefined,
  undefined,
  "return 0;",
  'return effect("fallback");',
  'throw new Error("Unknown " + effect("thrown"));',
  'throw new Error("Unknown");',
  'throw new RangeError("range");',
];

const HELPERS = [
  "",
  "export function bottom(value: never): never { throw new TypeError(String(value)); }",
  "export function bottom(value: never, message?: string): never { throw new Error(message ?? String(value)); }",
  'export const bottom = (value: never, message?: string): never => { throw new TypeError("Bug: " + message + value); };',
];
/** What stands beside the helper. Most of it must not run any earlier than it did. */
const COMPANY = [
  "export const one = 1;",
  'export const one = effect("util");',
  'export class A { static one = effect("field"); } export const one = 1;',
  'class Pool { constructor() { effect("pool"); } } export const pool = new Pool(), one = 1;',
  'import "./state.js"; export const one = 1;',
  'import { name } from "./a.js"; export const one = name.length;',
  'export enum Late { One = effect("enum") } export const one = 1;',
];

const functions = fc.record({
  site: fc.constantFrom(...SITES),
  branch: fc.constantFrom(...BRANCHES),
  form: fc.constantFrom("switch", "switch", "chain", "returns"),
  isSent: fc.nat(5).map((number) => number === 0),
});
const modules = fc.record({ list: fc.array(functions, { minLength: 1, maxLength: 3 }), usesUtil: fc.boolean() });

/** The files of a package. Its `main.ts` exports `calls`, which run every function on every valid input. */
export const packages = fc
  .record({
    type: fc.constantFrom("module", "commonjs"),
    helper: fc.constantFrom(...HELPERS),
    company: fc.constantFrom(...COMPANY),
    a: modules,
    b: modules,
    order: fc.shuffledSubarray(["a", "b", "util"], { minLength: 3 }),
    loadsUtil: fc.boolean(),
  })
  .map(({ type, helper, company, a, b, order, loadsUtil }) => ({
    "package.json": JSON.stringify({ type }),
    "types.ts": TYPES,
    "state.ts": STATE,
    "util.ts": `${company}\n${helper}\n`,
    "a.ts": moduleText("a", { ...a, usesUtil: a.usesUtil && !company.includes("./a.js") }),
    "b.ts": moduleText("b", b),
    "main.ts": `${order
      .map((name) =>
        name !== "util"
          ? `import { calls as ${name} } from "./${name}.js";\n`
          : loadsUtil
            ? 'import "./util.js";\n'
            : "",
      )
      .join("")}export const calls = [...a, ...b];\n`,
  }));

function moduleText(name, { list, usesUtil }) {
  const calls = list.map(({ site: { type, inputs }, isSent }, index) => {
    // A function that is sent as text loses its module.
    const callee = isSent && list[index].site === SITES[0] ? `(0, eval)(\`(\${f${index}})\`)` : `f${index}`;
    return `...(${inputs} as (${type})[]).map((input) => () => ${callee}(input))`;
  });
  return `import { all, Count, Flag, isBig, type K, type S } from "./types.js";
import { box, mode, set } from "./state.js";
${usesUtil ? 'import { one } from "./util.js";\neffect("uses " + one);' : ""}
export const name = "${name}" + effect("${name}");
const pass = (k: K): K => (effect("pass"), k);
${list.map(functionText).join("\n")}
export const calls: (() => unknown)[] = [${calls.join(", ")}];
`;
}

function functionText({ site: { type, tested, labels, before }, branch, form }, index) {
  const tests = labels.map((label, place) => `if (${tested} === ${label}) { return ${place + 1}; }`);
  const isSwitch = form === "switch" || branch === undefined || tested.includes("(");
  const body = isSwitch
    ? `switch (${tested}) {\n${labels.map((label, place) => `    case ${label}: return ${place + 1};\n`).join("")}${branch ? `    default: ${branch}\n` : ""}  }`
    : form === "chain"
      ? `${tests.join(" else ")} else { ${branch} }`
      : `${tests.join("\n  ")}\n  ${branch}`;
  return `function f${index}(v: ${type}) {\n  ${before}\n  ${body}\n}`;
}
