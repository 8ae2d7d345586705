import { CLI, writeProject } from "./install.js";
import { medians, printTable } from "./measure.js";

const OPTIONS = { strict: true, noEmit: true, module: "preserve", lib: ["es2022"], types: [] };
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const die = (index) => `export function die${index}(): void {\n  throw new Error("dead");\n}\n`;
const size = (index) =>
  `export function size${index}(k: "a" | "b"): number {\n  switch (k) {\n    case "a": return 1;\n    case "b": return 2;\n  }\n}\n`;
const eachInOwnFile = (count, make) => Object.fromEntries(times(count, (index) => [`src/f${index}.ts`, make(index)]));

/** Each gives the files of a job of size `n`, and what the summary has to say. */
const SHAPES = {
  files: [200, (n) => [eachInOwnFile(n, (index) => die(index) + size(index)), `${2 * n} fixes`]],
  "fixes in one file": [
    200,
    (n) => [{ "src/a.ts": times(n / 2, (index) => die(index) + size(index)).join("") }, `${n} fixes`],
  ],
  "wrappers in a chain": [
    20,
    (n) => [
      eachInOwnFile(n, (index) =>
        index === n - 1
          ? die(index)
          : `import { die${index + 1} } from "./f${index + 1}";\nexport function die${index}(): void {\n  die${index + 1}();\n}\n`,
      ),
      `${n} fixes`,
    ],
  ],
  "withheld fixes": [
    10,
    (n) => [
      {
        ...eachInOwnFile(2 * n, die),
        "src/uses.ts": times(
          n,
          (index) =>
            `import { die${index} } from "./f${index}";\nlet h${index} = die${index};\nh${index} = () => {};\n`,
        ).join(""),
      },
      `${n} fixes .* ${n} withheld`,
    ],
  ],
  "independent projects": [
    5,
    (n) => [
      Object.fromEntries(
        times(n, (index) => [
          [`p${index}/tsconfig.json`, JSON.stringify({ compilerOptions: OPTIONS })],
          ...times(20, (file) => [
            `p${index}/f${file}.ts`,
            times(50, (line) => `export const v${line} = { a: [${line}] };\n`).join("") + die(file),
          ]),
        ]).flat(),
      ),
      `${20 * n} fixes`,
    ],
  ],
};

export async function measureScaling(rounds) {
  const rows = [];
  for (const [name, [small, make]] of Object.entries(SHAPES)) {
    const jobs = [small, small * 10].map((n) => {
      const [files, summary] = make(n);
      return {
        command: [process.execPath, CLI],
        cwd: writeProject(`scale-${n}`, files, OPTIONS),
        check: new RegExp(`^${summary}`, "m"),
      };
    });
    const [one, ten] = await medians(jobs, rounds);
    rows.push([
      `${small} → ${small * 10} ${name}`,
      `${one.seconds.toFixed(2)} → ${ten.seconds.toFixed(2)}`,
      (ten.seconds / one.seconds).toFixed(1),
      `${one.megabytes.toFixed(0)} → ${ten.megabytes.toFixed(0)}`,
      (ten.megabytes / one.megabytes).toFixed(1),
    ]);
  }
  printTable(["ten times the job", "seconds", "×", "peak MB", "×"], rows);
}
