import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { isJavaScript } from "../../src/text/paths.ts";
import {
  aliasesOfNever,
  defaultImportsIn,
  namesDocumentedWith,
  namesReturningNever,
  openingParenthesis,
} from "../../src/text/signatures.ts";
import { anyWord, NAME, wordPositions } from "../../src/text/words.ts";

/** A pattern for what follows the name in a call. */
export const CALL = String.raw`(?=\s*[(<])`;

const IS_CALL = new RegExp(`^${CALL}`);
const ALIAS = new RegExp(String.raw`^\s+as\s+(${NAME})\s*[,}]`);

/** The names under which a function that returns `never` may be called. */
export function neverNames(snapshot: Snapshot): Set<string> {
  // `process.exit` is listed so that missing Node types are noticed.
  const names = new Set(["exit"]);
  let hasDefaultExport = false;
  const files = [...snapshot.files, ...snapshot.group.dependencyFiles];
  const withNever = new Set(files.filter((file) => snapshot.text(file).includes("never")));
  const aliases = [
    ...new Set(snapshot.files.flatMap((file) => (withNever.has(file) ? aliasesOfNever(snapshot.code(file)) : []))),
  ];
  for (const file of files) {
    const text = snapshot.text(file);
    const used = aliases.filter((alias) => text.includes(alias));
    if (!withNever.has(file) && used.length === 0) continue;
    const own = isJavaScript(file)
      ? namesDocumentedWith(text, /@(?:returns?|type)\s*\{[^}]*\bnever\b/)
      : [undefined, ...used].flatMap((alias) => namesReturningNever(snapshot.code(file), alias));
    for (const name of own) if (name !== "toString") names.add(name);
    if (own.length === 0) continue;
    const exported = String.raw`\bexport\s*(?:default|=)\s*(?:async\s+)?(?:function\s*)?${anyWord(own)}`;
    hasDefaultExport ||= new RegExp(exported).test(text);
  }

  // `import { fail as die }`, `const die = fail`, `die: typeof fail`, and `die: Fail` for a type with a call signature.
  const known = new RegExp(String.raw`${anyWord(names)}(?:\s+as\s+(${NAME})(?=\s*[,}])|(?![(.]))`, "g");
  const holder = new RegExp(String.raw`(?:\bconst (${NAME}) ?=|(${NAME})\??:)\s*(typeof\s+)?(?:${NAME}\.)*$`);
  for (const code of snapshot.files.map((file) => snapshot.code(file))) {
    for (const { 0: name, 1: renamed, index } of code.matchAll(known)) {
      const [, copy, typed, query] = holder.exec(code.slice(Math.max(0, index - 80), index)) ?? [];
      const alias = renamed ?? copy ?? (query || /^[A-Z]/.test(name) ? typed : undefined);
      if (alias !== undefined) names.add(alias);
    }
  }
  const hasDefault = hasDefaultExport || names.has("default");
  for (const file of hasDefault ? snapshot.files : []) {
    for (const name of defaultImportsIn(snapshot.code(file))) names.add(name);
  }
  return names;
}

/** Where a file calls a name, or an alias under which it imports that name. */
export function callsTo(name: string, code: string): number[] {
  const mentions = wordPositions(code, name);
  const after = (position: number, word: string): string =>
    code.slice(position + word.length, position + word.length + 80);
  const aliases = mentions.flatMap((position) => ALIAS.exec(after(position, name))?.[1] ?? []);
  return [name, ...new Set(aliases)].flatMap((word) =>
    (word === name ? mentions : wordPositions(code, word)).filter((position) => IS_CALL.test(after(position, word))),
  );
}

/** What stands before a name in a callee, such as `this.log.`. */
export function qualifierAt(code: string, position: number): string {
  let start = position;
  while (/[\w$.#]/.test(code.charAt(start - 1))) start--;
  return code.slice(start, position);
}

/** Only a statement or a result can end a path, so not an argument or an operand. */
export function canEndPath(code: string, position: number): boolean {
  const start = position - qualifierAt(code, position).length;
  const before = code.slice(Math.max(0, start - 120), start);
  // Without semicolons, a line may well end in `i++` or `x!`.
  const leadsOperand = /(?:(?:[=,[&|]|[^+]\+|[\w$]\(|\b(?:yield\*?|function|new))\s*|!)$/;
  return !leadsOperand.test(before) || /\/\/.*\s*$/.test(before);
}

/** A function that never returns has an ending besides those that open the body of an `if`. */
export function opensIfBody(code: string, position: number): boolean {
  const start = position - qualifierAt(code, position).length;
  const [tail] = /\)\s*(?:\{\s*)?(?:return )?$/.exec(code.slice(Math.max(0, start - 60), start)) ?? [];
  if (tail === undefined) return false;
  const condition = openingParenthesis(code, start - tail.length);
  return /(?<![\w$.])if ?$/.test(code.slice(Math.max(0, condition - 4), condition));
}
