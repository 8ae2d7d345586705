// Workspaces before and after a change that grows unions, and moves, renames, fixes and adds switches.
import fc from "fast-check";
import { tsconfig } from "./project.js";

const NAMES = ["ant", "bee", "cat", "dog", "eel", "fox", "gnu"];
const quoted = (name) => `"${name}"`;

/** How a union `U` is declared, and how code tests a value `v` of it. */
const UNIONS = {
  literals: { declare: (names) => `export type U = ${names.map(quoted).join(" | ")};` },
  array: { declare: (names) => `const ALL = [${names.map(quoted)}] as const;\nexport type U = (typeof ALL)[number];` },
  keys: {
    declare: (names) => `const ALL = { ${names.map((name) => `${name}: 1`)} };\nexport type U = keyof typeof ALL;`,
  },
  enum: { declare: (names) => `export enum U { ${names} }`, label: (name, union) => `${union}.${name}` },
  tagged: {
    declare: (names) => `export type U =\n${names.map((name) => `  | { kind: "${name}" }`).join("\n")};`,
    tested: "v.kind",
  },
};

/** Each takes the tested expression, the labels with their work, and a guard or nothing for the values that are left. */
const FORMS = {
  "no default": (tested, arms, guard) => switchOf(tested, arms, guard && `default: ${guard}`),
  fallback: (tested, arms, guard) => switchOf(tested, arms, `default: ${guard} return 0;`),
  throw: (tested, arms, guard) => switchOf(tested, arms, `default: ${guard} throw new Error("Refused");`),
  chain: (tested, arms, guard) => `${testsOf(tested, arms).join(" else ")}${guard && ` else { ${guard} }`}`,
  "chain with else": (tested, arms, guard) => `${testsOf(tested, arms).join(" else ")} else { ${guard} return 0; }`,
  "early returns": (tested, arms, guard) => `${testsOf(tested, arms).join("\n  ")}\n  ${guard} return 0;`,
};
const switchOf = (tested, arms, rest) =>
  `switch (${tested}) {\n${arms.map(([label, work]) => `    case ${label}: ${work}\n`).join("")}    ${rest}\n  }`;
const testsOf = (tested, arms) => arms.map(([label, work]) => `if (${tested} === ${label}) { ${work} }`);

const oneOf = (...values) => fc.constantFrom(...values);
const sometimes = oneOf(false, false, true);

const unions = fc.record({ kind: oneOf(...Object.keys(UNIONS)), size: oneOf(3, 4), growth: oneOf(0, 1, 1, 3) });
const sites = fc.record({
  union: fc.nat(2),
  form: oneOf(...Object.keys(FORMS)),
  file: fc.nat(3),
  isPartial: sometimes,
  isNew: oneOf(false, false, false, false, true),
  isRenamed: sometimes,
  movesTo: fc.option(fc.nat(5), { freq: 2 }),
  response: oneOf("none", "none", "none", "handles all", "handles one", "narrows first"),
});

/** `before` and `after` give the files, with a guard in each site that their argument accepts. */
export const growingWorkspaces = fc
  .record({
    unions: fc.tuple(unions, unions, unions),
    list: fc.array(sites, { minLength: 6, maxLength: 12 }),
    areAlike: fc.boolean(),
  })
  .map(({ unions: all, list, areAlike }) => {
    const pathOf = (file) => `${file % 2 === 0 ? "lib" : "app"}/file${file}.ts`;
    const placed = list.map((site, id) => ({
      ...site,
      id,
      before: site.isNew ? undefined : `${pathOf(site.file)} work${id}`,
      after: `${pathOf(site.movesTo ?? site.file)} ${site.isRenamed ? "renamed" : "work"}${id}`,
    }));
    const render = (side) => (isGuarded) => {
      const files = {
        "lib/tsconfig.json": tsconfig(),
        "app/tsconfig.json": tsconfig({ noImplicitOverride: areAlike ? undefined : true }),
      };
      all.forEach(
        (union, index) => (files[`lib/union${index}.ts`] = `${UNIONS[union.kind].declare(membersOf(union, side))}\n`),
      );
      for (const site of placed.filter((one) => one[side])) {
        const [file, name] = site[side].split(" ");
        files[file] ??= all.map((_, index) => `import { U as U${index} } from "../lib/union${index}";\n`).join("");
        files[file] += functionOf(name, site, all[site.union], side, isGuarded(site) ? "v satisfies never;" : "");
      }
      return files;
    };
    const configs = ["lib/tsconfig.json", "app/tsconfig.json"];
    return { configs, sites: placed, before: render("before"), after: render("after") };
  });

const membersOf = ({ size, growth }, side) => NAMES.slice(0, size + (side === "after" ? growth : 0));

function functionOf(name, site, union, side, guard) {
  const { tested = "v", label = quoted } = UNIONS[union.kind];
  const [old, added] = [membersOf(union, "before"), membersOf(union, "after").slice(union.size)];
  const response = side === "after" ? site.response : "none";
  const kept = old.slice(site.isPartial ? 1 : 0);
  const handled = [...kept, ...({ "handles all": added, "handles one": added.slice(0, 1) }[response] ?? [])];
  const labelOf = (member) => label(member, `U${site.union}`);
  const arms = handled.map((member, index) => [labelOf(member), `return "site${site.id}arm${index}";`]);
  const exits =
    response === "narrows first" ? added.map((member) => `  if (${tested} === ${labelOf(member)}) return;\n`) : [];
  return `export function ${name}(v: U${site.union}) {\n${exits.join("")}  ${FORMS[site.form](tested, arms, guard)}\n}\n`;
}
