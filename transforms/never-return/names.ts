import type { Snapshot } from "../../src/compiler/snapshot.ts";
import { append } from "../../src/text/collections.ts";
import { isJavaScript } from "../../src/text/paths.ts";
import { namesDocumentedWith, namesReturningNever } from "../../src/text/signatures.ts";
import { anyWord, NAME } from "../../src/text/words.ts";

/** A pattern for what follows the name in a call. */
export const CALL = String.raw`(?=\s*[(<])`;

const DEFAULT_IMPORT = new RegExp(String.raw`\bimport\s+(${NAME})\s*(?:,|from\b|=)`, "g");

/** The names under which a function that returns `never` may be called. */
export function neverNames(snapshot: Snapshot): Set<string> {
  // `process.exit` is listed so that missing Node types are noticed.
  const names = new Set(["exit"]);
  let hasDefaultExport = false;
  for (const file of [...snapshot.files, ...snapshot.group.dependencyFiles]) {
    const text = snapshot.text(file);
    if (!text.includes("never")) continue;
    const own = isJavaScript(file)
      ? namesDocumentedWith(text, /@(?:returns?|type)\s*\{[^}]*\bnever\b/)
      : namesReturningNever(snapshot.code(file));
    for (const name of own) names.add(name);
    const exported = String.raw`\bexport\s*(?:default|=)\s*(?:async\s+)?(?:function\s*)?${anyWord(own)}`;
    hasDefaultExport ||= own.length > 0 && new RegExp(exported).test(text);
  }

  const alias = new RegExp(`${anyWord(names)}(?:\\s+as\\s+(${NAME}))?`, "g");
  const typedName = new RegExp(String.raw`(${NAME})\??\s*[:=]\s*(?:typeof\s+)?(?:${NAME}\.)*$`);
  for (const code of snapshot.files.map((file) => snapshot.code(file))) {
    for (const { 0: whole, 1: renamed, index } of code.matchAll(alias)) {
      if (code[index + whole.length] === "(") continue;
      const name = renamed ?? typedName.exec(code.slice(Math.max(0, index - 80), index))?.[1];
      if (name !== undefined) names.add(name);
    }
  }
  if (hasDefaultExport || names.has("default")) {
    for (const file of snapshot.files)
      for (const [, name = ""] of snapshot.code(file).matchAll(DEFAULT_IMPORT)) names.add(name);
  }
  return names;
}

/** By name, where a file calls it. A call under an imported alias counts for the name too. */
export function callsByName(code: string): Map<string, number[]> {
  const calls = new Map<string, number[]>();
  for (const { 0: name, index } of code.matchAll(new RegExp(String.raw`(?<![\w$])${NAME}${CALL}`, "g")))
    append(calls, name, index);
  for (const [, name = "", alias = ""] of code.matchAll(
    new RegExp(String.raw`[{,]\s*(${NAME})\s+as\s+(${NAME})`, "g"),
  )) {
    calls.set(name, [...(calls.get(name) ?? []), ...(calls.get(alias) ?? [])]);
  }
  return calls;
}
