import { describe, expect, test } from "vitest";
import { analyze } from "../../../src/index.ts";
import { BASICS, Project, ROOT } from "../../support/project.js";
import { expectRewrite } from "../../support/rewrites.js";

const asking = (tools) => ({ "package.json": JSON.stringify({ devDependencies: tools }) });
const functions = (samples) => samples.map((code, index) => `export function f${index}${code}\n`).join("");
const reasonsIn = async (files, options) =>
  (await analyze({ cwd: new Project({ ...BASICS, ...files }).root, ...options })).findings.map(({ reason }) => reason);
const FALLBACK = "return 1; default: return 0; }";

describe("an enum that is matched by value", () => {
  const code = `enum Role { Admin = "admin", User = "user" } enum Level { Low, High }\n${functions([
    `(r: Role) { switch (r) { case "admin": case "user": ${FALLBACK} }`,
    `(r: "admin" | "user") { switch (r) { case Role.Admin: case Role.User: ${FALLBACK} }`,
    `(e: { is: Level.Low } | { is: Level.High }) { switch (e.is) { case 0: case Level.High: ${FALLBACK} }`,
    `(r: Role) { switch (r) { case "admin": return 2; } switch (r) { case Role.User: ${FALLBACK} }`,
  ])}`;

  test("narrows in no version before 7, so neither a guard nor a pin is written", () =>
    expectRewrite(code, {
      complete: true,
      proof: "native",
      reasons: ["old-typescript", "old-typescript", "old-typescript", "not-exhaustive", "old-typescript"],
    }));

  test("is closed for version 7", async () => {
    const reasons = await reasonsIn({ ...asking({ typescript: "7.1.2" }), "src/a.ts": code });
    expect(reasons.filter((reason) => reason === "fallback-kept")).toHaveLength(4);
  });
});

describe("before 5.5", () => {
  const BOTH = `case "a": case "b": ${FALLBACK}`;
  const NEWER = functions([
    `(all: (K | "z")[]) { const [k] = all.filter((one) => one !== "z"); switch (k) { ${BOTH} }`,
    `(given: K | "z") { let k = given; if (k === "z") return; return () => { switch (k) { ${BOTH} }; }`,
    `(k: K | string[]) { if (Array.isArray(k) === true) return; switch (k) { ${BOTH} }`,
    `(o: Record<string, K | "z">, key: string) { if (o[key] === "z") return; const k = o[key]; switch (k) { ${BOTH} }`,
    `(s: Shape) { switch ((s.kind)) { case "circle": case "square": ${FALLBACK} }`,
  ]);
  const PLAIN = functions([`(k?: K) { if (!k) return; const copy = k; switch (copy) { ${BOTH} }`]);

  test("only plain narrowing is trusted", async () => {
    const reasons = await reasonsIn({ ...asking({ typescript: "5.2.2" }), "src/a.ts": NEWER, "src/b.ts": PLAIN });
    expect(reasons).toEqual([...Array(5).fill("old-typescript"), "fallback-kept"]);
  });

  test("an installed compiler settles the doubt, unless the proof is native", async () => {
    // The copy of 5.9 passes for 5.2, and accepts these forms.
    const files = {
      "node_modules/typescript/package.json": '{ "version": "5.2.2", "main": "lib/typescript.js" }',
      "node_modules/typescript/lib": { link: `${ROOT}/node_modules/typescript-5/lib` },
      "src/a.ts": NEWER,
    };
    expect(await reasonsIn(files)).toEqual(Array(5).fill("fallback-kept"));
    expect(await reasonsIn(files, { proof: "native" })).toEqual(Array(5).fill("old-typescript"));
  });
});

describe("Babel", () => {
  const installed = (versions) =>
    Object.fromEntries(
      ["core", "preset-typescript", "plugin-transform-typescript"]
        .slice(0, versions.length)
        .map((name, index) => [`node_modules/@babel/${name}/package.json`, `{ "version": "${versions[index]}" }`]),
    );
  test.each([
    ["old-babel", "7.19 is asked for", asking({ "@babel/core": "7.19.6" })],
    ["old-babel", "its preset is old", asking({ "@babel/core": "7.24.0", "@babel/preset-typescript": "7.18.6" })],
    ["old-babel", "a framework brings an old one", installed(["7.12.3", "7.24.0", "7.24.0"])],
    ["fallback-kept", "an old one is there that compiles no TypeScript", installed(["7.12.3"])],
    ["fallback-kept", "a newer one is installed", { ...asking({ "@babel/core": "^7.0.0" }), ...installed(["7.20.0"]) }],
  ])("gives %s if %s", async (reason, _, files) => {
    const code = functions([`(k: K) { switch (k) { case "a": case "b": ${FALLBACK} }`]);
    expect(await reasonsIn({ ...files, "src/a.ts": code })).toEqual([reason]);
  });
});
