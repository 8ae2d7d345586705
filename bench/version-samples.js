// Small functions that test a finite type in every way we could think of. Each stands on one line.

const STRINGS = 'enum E { A = "a", B = "b", C = "c" }';
const MEMBERS = ["E.A", "E.B", "E.C"];
const LITERALS = ['"a"', '"b"', '"c"'];

/** Each declares the types `A`, `B` and `C`, and gives a case label for each. `T` is their union unless it is given. */
const TYPES = {
  literals: { types: LITERALS, labels: LITERALS },
  numbers: { types: ["-1", "0", "1"], labels: ["-1", "0", "+1"] },
  bigints: { types: ["1n", "2n", "-3n"], labels: ["1n", "2n", "-3n"] },
  booleans: { types: ["true", "false", "null"], labels: ["true", "false", "null"] },
  absent: { types: ['"a"', "null", "undefined"], labels: ['"a"', "null", "void 0"] },
  templates: { types: LITERALS, labels: ["`a`", '("b")', '"c" as const'] },
  "computed templates": { code: 'const b = "b";', types: LITERALS, labels: ['"a"', "`${b}`", '"c"'] },
  constants: { code: 'const a = "a", b = "b", c = "c";', types: LITERALS, labels: ["a", "b", "c"] },
  "constant object": { code: 'const E = { A: "a", B: "b", C: "c" } as const;', types: LITERALS, labels: MEMBERS },
  symbols: {
    code: "const a = Symbol(), b = Symbol(), c = Symbol();",
    types: ["typeof a", "typeof b", "typeof c"],
    labels: ["a", "b", "c"],
  },
  brands: { types: LITERALS.map((type) => `${type} & { brand?: 1 }`), labels: LITERALS },
  "string enum": { code: STRINGS, whole: "E", types: MEMBERS, labels: MEMBERS },
  "string enum, literal cases": { code: STRINGS, whole: "E", types: MEMBERS, labels: LITERALS },
  "string enum, mixed cases": { code: STRINGS, whole: "E", types: MEMBERS, labels: ["E.A", '"b"', "E.C"] },
  "literals, enum cases": { code: STRINGS, types: LITERALS, labels: MEMBERS },
  "enum as template": { code: STRINGS, whole: "`${E}`", types: LITERALS, labels: MEMBERS },
  "enum beside literals": { code: STRINGS, types: ["E.A", '"b"', "E.C"], labels: LITERALS },
  "enum and its literals": { code: STRINGS, whole: "E | `${E}`", types: MEMBERS, labels: MEMBERS },
  "enum and its literals, literal cases": { code: STRINGS, whole: "E | `${E}`", types: MEMBERS, labels: LITERALS },
  "numeric enum": { code: "enum E { A, B, C }", whole: "E", types: MEMBERS, labels: MEMBERS },
  "numeric enum, literal cases": { code: "enum E { A, B, C }", whole: "E", types: MEMBERS, labels: ["0", "1", "2"] },
  "numbers, enum cases": { code: "enum E { A, B, C }", types: ["0", "1", "2"], labels: MEMBERS },
  "computed enum": { code: "enum E { A = 1, B = A + 1, C = 3 }", whole: "E", types: MEMBERS, labels: MEMBERS },
  "enum of run-time values": {
    code: 'enum E { A = "a".length, B = "bb".length, C = 3 }',
    whole: "E",
    types: MEMBERS,
    labels: MEMBERS,
  },
  "enum of constants": {
    code: "const a = 1; enum F { B = 2 } enum E { A = a, B = F.B, C = 3 }",
    whole: "E",
    types: MEMBERS,
    labels: MEMBERS,
  },
  "ambient enum": { code: "declare enum E { A, B, C }", whole: "E", types: MEMBERS, labels: MEMBERS },
  "enum with an alias": {
    code: "enum E { A, B, C, D = A }",
    whole: "E",
    types: MEMBERS,
    labels: ["E.D", "E.B", "E.C"],
  },
};

const SHARED = `type U = { kind: A; a: 1 } | { kind: B; b: 1 } | { kind: C; c: 1 };
declare function get(): T;
declare function getTagged(): U;
declare function log(): void;
const KEY = "kind";
const isText = (value: T | string[]) => Array.isArray(value);
class Box { static [Symbol.hasInstance](value: unknown): value is string[] { return false; } }`;

/** A function's head and opening, the expression that it tests, and what closes it. */
const SUBJECTS = {
  parameter: ["(x: T) {", "x"],
  "non-null": ["(x: T) {", "x!"],
  satisfied: ["(x: T) {", "(x satisfies T)"],
  assigned: ["(x: T) {", "(x = get())"],
  property: ["(o: { x: T }) {", "o.x"],
  tag: ["(u: U) {", "u.kind"],
  "quoted tag": ["(u: U) {", 'u["kind"]'],
  "tag by constant": ["(u: U) {", "u[KEY]"],
  "parenthesised tag": ["(u: U) {", "(u.kind)"],
  "asserted tag": ["(u?: U) {", "u!.kind"],
  "optional tag": ["(u: U | undefined) { if (!u) return 0;", "u?.kind"],
  "nested tag": ["(o: { u: U }) {", "o.u.kind"],
  "tag of an intersection": ["(u: U & { more: 1 }) {", "u.kind"],
  "tag of a tuple": ["(...t: [A, 1] | [B, 2] | [C, 3]) {", "t[0]"],
  "destructured tag": ["({ kind }: U) {", "kind"],
  "aliased tag": ["(u: U) { const kind = u.kind;", "kind"],
  "variable key": ["(o: Record<string, T>, key: string) {", "o[key]"],
  generic: ["<G extends T>(x: G) {", "x"],
  "generic tag": ["<G extends U>(u: G) {", "u.kind"],
  "generic index": ["<G extends U>(x: G['kind']) {", "x"],
  call: ["() {", "get()"],
  "tag of a call": ["() {", "getTagged().kind"],
  "after typeof": ['(x: T | (() => void)) { if (typeof x === "function") return 0;', "x"],
  "after in": ['(u: U | { other: 1; kind: "z" }) { if ("other" in u) return 0;', "u.kind"],
  "after an inferred predicate": ["(x: T | string[]) { if (isText(x)) return 0;", "x"],
  "filtered by an inferred predicate": ['(all: (T | "z")[]) { const [x] = all.filter((one) => one !== "z");', "x"],
  "after hasInstance": ["(x: T | string[]) { if (x instanceof Box) return 0;", "x"],
  "after a comparison with true": ["(x: T | string[]) { if (Array.isArray(x) === true) return 0;", "x"],
  "after switch (true)": ['(x: T | "z") { switch (true) { case x === "z": return 0; }', "x"],
  "after a variable key": [
    '(o: Record<string, T | "z">, key: string) { if (o[key] === "z") return 0; const x = o[key];',
    "x",
  ],
  "after an alias": ['(x: T | "z") { const isZ = x === "z"; if (isZ) return 0;', "x"],
  "after a literal test of an enum": ['(x: T | Z) { if (x === "z") return 0;', "x"],
  "after a literal case of an enum": ['(x: T | Z) { switch (x) { case "z": return 0; }', "x"],
  "inside a literal case of an enum": [
    '(o: { is: Z.Z; x: T } | { is: "y"; x: "y" }) { switch (o.is) { case "z":',
    "o.x",
    "} }",
  ],
  "parameter of a callback": [
    '(all: (T | "z")[]) { return all.filter((one) => one !== "z").map((x) => {',
    "x",
    "}); }",
  ],
  "variable of a loop": ['(all: (T | "z")[]) { for (const x of all.filter((one) => one !== "z")) {', "x", "} }"],
  "in a closure": ['(y: T | "z") { let x = y; if (x === "z") return 0; return () => {', "x", "}; }"],
};

const cases = (labels) => labels.map((label) => `case ${label}: return 1;`).join(" ");
const tests = (subject, labels, operator) => labels.map((label) => `if (${subject} ${operator} ${label}) return 1;`);

const SHAPES = {
  "all cases and a fallback": (subject, labels) => `switch (${subject}) { ${cases(labels)} default: return 0; }`,
  "all cases": (subject, labels) => `switch (${subject}) { ${cases(labels)} }`,
  "two cases and a fallback": (subject, labels) =>
    `switch (${subject}) { ${cases(labels.slice(0, 2))} default: return 0; }`,
  "two cases": (subject, labels) => `switch (${subject}) { ${cases(labels.slice(1))} }`,
  chain: (subject, labels) => `${tests(subject, labels, "===").join(" else ")} else { return 0; }`,
  "loose early returns": (subject, labels) => `${tests(subject, labels, "==").join(" ")} throw new RangeError();`,
  "switch (true)": (subject, labels) =>
    `switch (true) { ${cases(labels.map((label) => `${subject} === ${label}`))} default: return 0; }`,
};

/** The files of a project. Each sample's line ends in a comment that says what it is made of. */
export function sampleFiles() {
  const files = Object.entries(TYPES).map(([type, { code = "", types, labels, whole = "A | B | C" }], index) => {
    const aliases = ["A", "B", "C"].map((name, position) => `type ${name} = ${types[position]};`);
    const samples = Object.entries(SUBJECTS).flatMap(([subject, [head, tested, tail = "}"]]) =>
      Object.entries(SHAPES).map(
        ([shape, write]) => `${head} ${write(tested, labels)} ${tail} // ${type} / ${subject} / ${shape}`,
      ),
    );
    const functions = samples.map((sample, number) => `export function f${number}${sample}`);
    const declarations = [code, ...aliases, `type T = ${whole};`, 'enum Z { Z = "z" }', SHARED];
    return [`src/${index}.ts`, `${[...declarations, ...functions].join("\n")}\n`];
  });
  return Object.fromEntries(files);
}
