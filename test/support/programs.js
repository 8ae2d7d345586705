import fc from "fast-check";

/** Each `/*+ … *\/` holds one more member, which a test can let in. */
export const TYPES = `export type K = "a" | "b" | "c" /*+ | "new" */;
export type S = { kind: "x"; n: number } | { kind: "y" } /*+ | { kind: "new" } */;
export enum E { One, Two, Three /*+ , New */ }
export type V = string | number /*+ | symbol */;
`;

export const GLOBALS = `declare function log(value: unknown): void;
declare function flag(): boolean;
declare function exit(): never;
declare function pick<T>(kind: string): T;
`;

export const VALUES = {
  K: { valid: ["a", "b", "c"], invalid: ["z"] },
  S: { valid: [{ kind: "x", n: 1 }, { kind: "y" }], invalid: [{ kind: "z" }] },
  E: { valid: [0, 1, 2], invalid: [9] },
  V: { valid: ["text", 1], invalid: [true] },
  "{ k: K }": { valid: [{ k: "a" }, { k: "b" }, { k: "c" }], invalid: [{ k: "z" }] },
};

const SUBJECTS = [
  { type: "K", test: (name) => name, labels: ['"a"', '"b"', '"c"'] },
  { type: "S", test: (name) => `${name}.kind`, labels: ['"x"', '"y"'] },
  { type: "E", test: (name) => name, labels: ["E.One", "E.Two", "E.Three"] },
  { type: "V", test: (name) => `typeof ${name}`, labels: ['"string"', '"number"'] },
  { type: "{ k: K }", test: (name) => `${name}.k`, labels: ['"a"', '"b"', '"c"'] },
];

const node = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const rarely = fc.nat(6).map((number) => number === 0);

const { block } = fc.letrec((tie) => {
  const simple = fc.oneof(...["log", "assign", "call", "log", "assign"].map((kind) => node(kind, { n: fc.nat(9) })));
  const ending = fc.constantFrom(
    undefined,
    undefined,
    "return",
    "return",
    "return",
    "throw",
    "throw",
    "other-throw",
    "exit",
    "break",
    "break",
    "continue",
  );
  const site = {
    subject: fc.constantFrom(...SUBJECTS),
    isPartial: rarely,
    arms: fc.array(tie("block"), { minLength: 3, maxLength: 3 }),
  };
  return {
    block: fc.record({ statements: fc.array(tie("statement"), { maxLength: 2 }), ending, hasBraces: rarely }),
    statement: fc.oneof(
      { maxDepth: 2, depthIdentifier: "statement" },
      { weight: 6, arbitrary: simple },
      {
        weight: 5,
        arbitrary: node("switch", {
          ...site,
          branch: fc.option(tie("block"), { freq: 2 }),
          isDefaultFirst: rarely,
          isOnTrue: rarely,
        }),
      },
      { weight: 2, arbitrary: node("chain", { ...site, branch: tie("block") }) },
      node("if", { yes: tie("block"), no: fc.option(tie("block")) }),
      node("try", { body: tie("block"), other: tie("block"), word: fc.constantFrom("catch", "finally") }),
      node("iife", { body: tie("block") }),
      node("loop", { body: tie("block"), isEndless: fc.boolean() }),
    ),
  };
});

const functions = fc.record({
  body: block,
  form: fc.constantFrom("declaration", "declaration", "arrow"),
  type: fc.constantFrom("", "", ": void", ": void", ": number", ": number | undefined", ": any"),
  returnsValues: fc.boolean(),
});

const layout = fc.record({
  newline: fc.constantFrom("\n", "\n", "\r\n"),
  indent: fc.constantFrom("  ", "\t", "    ", ""),
  semicolon: fc.constantFrom(";", ";", ""),
  gaps: fc.array(fc.constantFrom("line", "line", "line", "space", "blank", "comment", "inline-comment"), {
    minLength: 1,
    maxLength: 7,
  }),
});

/** The text of a module whose exported functions take their inputs from `pick` and `flag`. */
export const programs = fc.record({ list: fc.array(functions, { minLength: 1, maxLength: 3 }), layout }).map(render);

function render({ list, layout: { newline, indent, semicolon, gaps } }) {
  let text = `import { E, type K, type S, type V } from "./types"${semicolon}${newline}`;
  let [depth, count] = [0, 0];
  for (const piece of list.flatMap(piecesOfFunction)) {
    if (piece.startsWith("}")) depth--;
    const gap = gaps[count++ % gaps.length];
    const line = newline + indent.repeat(depth);
    const before = {
      line,
      space: " ",
      blank: newline + line,
      comment: ` // note ${count} 😀${line}`,
      "inline-comment": ` /* note ${count} */ `,
    }[gap];
    if (!semicolon && before.includes("\n")) text = text.replace(/;$/, "");
    text += before + piece;
    if (piece.endsWith("{")) depth++;
  }
  return text + newline;
}

function piecesOfFunction({ body, form, type, returnsValues }, index) {
  const subjects = [];
  const hasValues = type === "" || type === ": any" ? returnsValues : type !== ": void";
  // Each site has a subject of its own, so that no other site narrows it.
  const declare = (subject) => {
    const name = `v${subjects.length}`;
    subjects.push(`const ${name} = pick<${subject.type}>("${subject.type}");`);
    return subject.test(name);
  };

  const ofBlock = ({ statements, ending }, around) => {
    const last = {
      return: hasValues ? `return ${statements.length ? "r" : subjects.length};` : "return;",
      throw: `throw new Error("error ${subjects.length}");`,
      "other-throw": 'throw new RangeError("range");',
      exit: "exit();",
      break: around.canBreak && "break;",
      continue: around.isInLoop && "continue;",
    }[ending];
    return [...statements.flatMap((statement) => ofStatement(statement, around)), ...(last ? [last] : [])];
  };
  const braced = (head, inner, around) => [`${head} {`, ...ofBlock(inner, around), "}"];
  const bare = (head, inner, around) => {
    const pieces = ofBlock(inner, around);
    return !inner.hasBraces && pieces.length === 1 ? [head, ...pieces] : [`${head} {`, ...pieces, "}"];
  };

  function ofStatement(statement, around) {
    const { kind, n, subject, isPartial, arms, branch } = statement;
    if (kind === "log") return [`log(${n});`];
    if (kind === "assign") return [`r = ${n};`];
    if (kind === "call") return [index > 0 ? `f${n % index}();` : "log(0);"];
    if (kind === "if") {
      return [
        ...braced("if (flag())", statement.yes, around),
        ...(statement.no ? bare("else", statement.no, around) : []),
      ];
    }
    if (kind === "try") {
      return [...braced("try", statement.body, around), ...braced(statement.word, statement.other, around)];
    }
    // A leading word keeps the call apart from a line without a semicolon.
    if (kind === "iife") return ["void (() => {", ...ofBlock(statement.body, {}), "})();"];
    if (kind === "loop") {
      const [head, ...rest] = braced(`while (${statement.isEndless ? "true" : "flag()"})`, statement.body, {
        canBreak: true,
        isInLoop: true,
      });
      return [head, "flag();", ...rest];
    }

    const tested = declare(subject);
    const labels = subject.labels.slice(isPartial ? 1 : 0);
    if (kind === "chain") {
      const links = labels.flatMap((label, place) =>
        braced(`${place ? "else " : ""}if (${tested} === ${label})`, arms[place], around),
      );
      return [...links, ...bare("else", branch, around)];
    }
    const inside = { ...around, canBreak: true };
    const clause = (head, inner) => (inner.hasBraces ? braced(head, inner, inside) : [head, ...ofBlock(inner, inside)]);
    const cases = labels.flatMap((label, place) =>
      clause(`case ${statement.isOnTrue ? `${tested} === ` : ""}${label}:`, arms[place]),
    );
    const rest = branch ? clause("default:", branch) : [];
    return [
      `switch (${statement.isOnTrue ? "true" : tested}) {`,
      ...(statement.isDefaultFirst ? [...rest, ...cases] : [...cases, ...rest]),
      "}",
    ];
  }

  const pieces = ofBlock(body, {});
  const head = form === "arrow" ? `export const f${index} = ()${type} => {` : `export function f${index}()${type} {`;
  return [
    head,
    ...subjects,
    hasValues && returnsValues ? "let r: number;" : "let r = 0;",
    ...pieces,
    form === "arrow" ? "};" : "}",
  ];
}
