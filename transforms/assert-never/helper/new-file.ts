import path from "node:path";
import * as ts from "typescript/ast";
import { commonest } from "../../../src/basics/collections.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { isStandIn } from "../../../src/files/components.ts";
import { isDeclarationPath } from "../../../src/files/paths.ts";
import { insertion } from "../../../src/text/edits.ts";
import type { HelperSource } from "./existing.ts";
import { helperText, NEW_HELPER } from "./new-text.ts";

/** Some style guides ask for a space before the parameters. */
const FUNCTION_HEAD = /\bfunction \w+( ?)\(/g;

/** A helper with the edit that creates its file, in the style of `user`. */
export function newHelper(target: string, exported: string, user: string, context: Context): HelperSource {
  const name = exported === "default" ? "assertNever" : exported;
  const models = neighbourTexts(target, user, context);
  const gap = commonest(models.flatMap((model) => [...model.matchAll(FUNCTION_HEAD)].map(([, space]) => space))) ?? "";
  const head = `export ${exported === "default" ? "default " : ""}function ${name}${gap}`;
  const text = helperText(target, head, licenceOf(models), context.style(user));
  const creation = { ...insertion(target, 0, text), adds: "file" } as const;
  return { ...NEW_HELPER, module: { file: target }, exported, name, creation, declaredIn: target };
}

function neighbourTexts(target: string, user: string, { snapshot }: Context): string[] {
  const isNeighbour = (file: string): boolean =>
    path.dirname(file) === path.dirname(target) && !isDeclarationPath(file) && !isStandIn(file);
  const neighbours = snapshot.files.filter(isNeighbour);
  return (neighbours.length > 0 ? neighbours : [user]).map((file) => snapshot.text(file));
}

/**
 * If most of some files begin with a licence comment, its commonest form, with the latest year. One that differs from
 * file to file speaks of its own.
 */
function licenceOf(models: readonly string[]): string | undefined {
  const licences = models.flatMap((text) => licenceIn(text) ?? []);
  const formOf = (licence: string): string => licence.replace(/\d{4}(?:\s*[-–,]\s*\d{4})*/g, "");
  const form = 2 * licences.length > models.length ? commonest(licences.map(formOf)) : undefined;
  const alike = licences.filter((licence) => formOf(licence) === form);
  return alike.length > 1 || models.length === 1 ? alike.sort().at(-1) : undefined;
}

/** A block comment or a run of line comments before the first statement, with `\n` between its lines. */
function licenceIn(text: string): string | undefined {
  const header = text.slice(0, ts.skipTrivia(text, 0)).replace(/\r\n?/g, "\n");
  const comments = header.match(/\/\*[^]*?\*\/|\/\/(?!\/ *<).*(?:\n\/\/(?!\/ *<).*)*/g) ?? [];
  return comments.find((comment) => /copyright|licen[cs]e|SPDX|©/i.test(comment));
}
