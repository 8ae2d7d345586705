import fs from "node:fs";
import path from "node:path";
import { CLI, HOME, install, PACKAGES, realProject, ROOT, TSC } from "./install.js";
import { medians, printRatios } from "./measure.js";

export const PEERS = ["eslint@9.39.1", "typescript-eslint@8.76.0", "typescript@5.9.3"];

/** Only typescript-eslint's rule for switches. */
export function writeLintConfig(cwd, modules) {
  fs.writeFileSync(
    path.join(cwd, "eslint.config.js"),
    `import lint from "${modules}/typescript-eslint/dist/index.js";
export default [{ ...lint.configs.base, files: ["**/*.ts"], linterOptions: { noInlineConfig: true },
  languageOptions: { parser: lint.parser, parserOptions: { project: true } },
  rules: { "@typescript-eslint/switch-exhaustiveness-check": "warn" } }];`,
  );
}

export const eslintCommand = (modules, ...args) => [
  process.execPath,
  "--max-old-space-size=8192",
  `${modules}/eslint/bin/eslint.js`,
  "-f",
  "json",
  ...args,
  "src",
];

export const typescriptEslintJob = (modules) => ({
  name: "typescript-eslint",
  command: eslintCommand(modules),
  check: /"errorCount":0/,
  rounds: 1,
});

/** Only its rule for switches. A repository's own config is not read, since it could load plugins. */
export function oxlintJob(target) {
  const config = path.join(HOME, "empty-oxlintrc.json");
  fs.mkdirSync(HOME, { recursive: true });
  fs.writeFileSync(config, "{}");
  const modules = path.join(ROOT, "node_modules");
  const flags = "--disable-nested-config --type-aware -A all -W typescript/switch-exhaustiveness-check -f json".split(
    " ",
  );
  return {
    command: [process.execPath, `${modules}/oxlint/bin/oxlint`, "-c", config, ...flags, target],
    env: { PATH: `${modules}/.bin${path.delimiter}${process.env.PATH}` },
    check: /"number_of_rules": 1/,
  };
}

export async function comparePeers(name, rounds) {
  const modules = install("peers", PEERS);
  const cwd = realProject(name);
  writeLintConfig(cwd, modules);

  const node = process.execPath;
  const env = { NO_COLOR: "1" };
  const ours = (...paths) => ({ command: [node, CLI, "--proof", "native", ...paths], check: /\d+ withheld/ });
  const { file, spec } = PACKAGES[name];
  const jobs = [
    { name: "tsc --noEmit", command: [TSC, "--noEmit"], check: /^(src\/|$)/ },
    { name: "never-codemod", ...ours() },
    { name: "oxlint", ...oxlintJob("src") },
    typescriptEslintJob(modules),
    ...(file
      ? [
          { name: "never-codemod, one file", ...ours(file) },
          { name: "oxlint, one file", ...oxlintJob(file) },
        ]
      : []),
  ];

  const results = await medians(
    jobs.map((job) => ({ ...job, cwd, env: { ...env, ...job.env } })),
    rounds,
  );
  printRatios(spec, results);
}
