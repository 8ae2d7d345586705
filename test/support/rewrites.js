import fs from "node:fs";
import { expect } from "vitest";
import { analyze, write } from "../../src/index.ts";
import { BASICS, Project, tsconfig } from "./project.js";
import { errorsOf5, errorsOf7 } from "./referees.js";

const EDIT = /⟦([^→⟧]*)→([^⟧]*)⟧/g;

/** Lets a test indent its code with the test. */
export function dedent(text) {
  if (typeof text !== "string" || !text.startsWith("\n")) return text;
  const [indent] = /^ */.exec(text.slice(1));
  return `${text
    .slice(1)
    .replace(new RegExp(`^${indent}`, "gm"), "")
    .replace(/ +$/, "")
    .replace(/\n?$/, "")}\n`;
}

export const side = (files, which) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      name,
      typeof text === "string" ? dedent(text).replace(EDIT, which) : text,
    ]),
  );

/**
 * Runs the product on files in which `⟦before→after⟧` marks each edit. Every byte has to be as marked,
 * no error may be added, and a second run has to change nothing. A string stands for `src/a.ts`.
 */
export async function expectRewrite(
  given,
  { compilerOptions, reasons, configs, creates = [], with7, cwd = ".", ...options } = {},
) {
  const files = {
    ...BASICS,
    "tsconfig.json": tsconfig(compilerOptions),
    ...(typeof given === "string" ? { "src/a.ts": given } : given),
  };
  const project = new Project(side(files, "$1"));
  const errorsIn = ({ root }) =>
    [...errorsOf5(root, configs), ...(with7 ? errorsOf7(root, configs) : [])].map((error) =>
      error.replaceAll(root, "."),
    );
  const namesBefore = Object.keys(project.contents());

  const result = await analyze({ cwd: project.path(cwd), ...options });
  expect(result.errors).toEqual([]);
  expect((await write(result)).errors).toEqual([]);
  for (const [name, text] of Object.entries(side(files, "$2"))) {
    if (typeof text === "string" && !fs.lstatSync(project.path(name)).isSymbolicLink()) {
      expect(project.read(name), name).toBe(text);
    }
  }
  expect(
    Object.keys(project.contents())
      .filter((name) => !namesBefore.includes(name))
      .toSorted(),
  ).toEqual(creates);
  if (reasons) expect(result.findings.map(({ reason }) => reason)).toEqual(reasons);
  if (result.changes.length > 0) {
    const errors = errorsIn(project);
    // Most samples end with no error at all, and then their errors before need not be known.
    const known = errors.length > 0 ? errorsIn(new Project(side(files, "$1"))) : [];
    expect(errors.filter((error) => !known.includes(error))).toEqual([]);
    expect((await analyze({ cwd: project.path(cwd), ...options })).changes).toEqual([]);
  }
  return { ...result, project };
}
