import type { Group } from "../../src/compiler/group.ts";
import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { isDependencyPath, isJavaScript } from "../../src/files/paths.ts";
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
const HOLDER = new RegExp(String.raw`(?:\bconst (${NAME}) ?=|(${NAME})\??:)\s*(typeof\s+)?(?:${NAME}\.)*$`);
const ALIAS = new RegExp(String.raw`^\s+as\s+(${NAME})\s*[,}]`);

/** By group, what earlier turns have found. A later one reads only the edited files. */
const earlier = new WeakMap<Group, { declared: Set<string>; all: Set<string> }>();

/** The names under which a function that returns `never` may be called. */
export function neverNames(snapshot: Snapshot): Set<string> {
  const { group, files, texts } = snapshot;
  const known = earlier.get(group);
  const { declared, all } = known ?? { declared: new Set<string>(), all: new Set<string>() };
  earlier.set(group, { declared, all });

  const found = declaredIn(known ? [...texts.keys()] : [...files, ...group.dependencyFiles], snapshot);
  // `process.exit` is listed so that missing Node types are noticed.
  const fresh = [...new Set(["exit", ...found])].filter((name) => name !== "toString" && !declared.has(name));
  for (const name of fresh) declared.add(name);
  const codes = fresh.length > 0 ? files.map((file) => snapshot.code(file)) : [];
  const others = otherNamesFor(fresh, codes);
  const hasDefault = [...found, ...others].includes("default");
  for (const name of [...fresh, ...others, ...(hasDefault ? codes.flatMap(defaultImportsIn) : [])]) all.add(name);
  return new Set(all);
}

/** With `default` among them if one is a default export. */
function declaredIn(files: readonly string[], snapshot: Snapshot): string[] {
  const withNever = new Set(files.filter((file) => snapshot.text(file).includes("never")));
  const own = [...withNever].filter((file) => !isDependencyPath(file));
  const aliases = [...new Set(own.flatMap((file) => aliasesOfNever(snapshot.code(file))))];
  return files.flatMap((file) => {
    const text = snapshot.text(file);
    const used = aliases.filter((alias) => text.includes(alias));
    if (!withNever.has(file) && used.length === 0) return [];
    const names = isJavaScript(file)
      ? namesDocumentedWith(text, /@(?:returns?|type)\s*\{[^}]*\bnever\b/)
      : [undefined, ...used].flatMap((alias) => namesReturningNever(snapshot.code(file), alias));
    const exported = String.raw`\bexport\s*(?:default|=)\s*(?:async\s+)?(?:function\s*)?${anyWord(names)}`;
    return names.length > 0 && new RegExp(exported).test(text) ? [...names, "default"] : names;
  });
}

/** `import { fail as die }`, `const die = fail`, `die: typeof fail`, and `die: Fail` for a type with a call signature. */
function otherNamesFor(names: readonly string[], codes: readonly string[]): string[] {
  const mention = new RegExp(String.raw`${anyWord(names)}(?:\s+as\s+(${NAME})(?=\s*[,}])|(?![(.]))`, "g");
  return codes.flatMap((code) =>
    [...code.matchAll(mention)].flatMap(({ 0: name, 1: renamed, index }) => {
      const [, copy, typed, query] = HOLDER.exec(code.slice(Math.max(0, index - 80), index)) ?? [];
      return renamed ?? copy ?? (query || /^[A-Z]/.test(name) ? typed : undefined) ?? [];
    }),
  );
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
