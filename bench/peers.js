import fs from "node:fs";
import path from "node:path";
import { CLI, install, PACKAGES, realProject, TSC } from "./install.js";
import { medians, printRatios } from "./measure.js";

export const PEERS = [
  "oxlint@1.98.0",
  "oxlint-tsgolint@7.1.2000",
  "eslint@9.39.1",
  "typescript-eslint@8.76.0",
  "typescript@5.9.3",
];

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

export async function comparePeers(name, rounds) {
  const modules = install("peers", PEERS);
  const cwd = realProject(name);
  writeLintConfig(cwd, modules);

  const node = process.execPath;
  const env = { PATH: `${modules}/.bin:${process.env.PATH}`, NO_COLOR: "1" };
  const ours = (...paths) => ({ command: [node, CLI, "--proof", "native", ...paths], check: /\d+ withheld/ });
  const oxlint = (target) => ({
    command: [
      node,
      `${modules}/oxlint/bin/oxlint`,
      "--type-aware",
      "-A",
      "all",
      "-W",
      "typescript/switch-exhaustiveness-check",
      "-f",
      "json",
      target,
    ],
    check: /"number_of_rules": 1/,
  });
  const { file, spec } = PACKAGES[name];
  const jobs = [
    { name: "tsc --noEmit", command: [TSC, "--noEmit"], check: /^(src\/|$)/ },
    { name: "never-codemod", ...ours() },
    { name: "oxlint", ...oxlint("src") },
    typescriptEslintJob(modules),
    ...(file
      ? [
          { name: "never-codemod, one file", ...ours(file) },
          { name: "oxlint, one file", ...oxlint(file) },
        ]
      : []),
  ];

  const results = await medians(
    jobs.map((job) => ({ ...job, cwd, env: { ...env, ...job.env } })),
    rounds,
  );
  printRatios(spec, results);
}
