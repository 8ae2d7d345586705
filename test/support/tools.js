import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { IS_POSIX } from "./project.js";

/** On Windows npm and npx are batch files, which only a shell can start. */
export function execute(command, args, options) {
  if (IS_POSIX || !/^np[mx]$/.test(command)) return execFileSync(command, args, { encoding: "utf8", ...options });
  return execSync([command, ...args.map((word) => `"${word}"`)].join(" "), { encoding: "utf8", ...options });
}

/** Installs packages that need TypeScript 5 beside them, and so cannot live in our node_modules. They stay for the next run. */
export function installTools(name, specs) {
  const home = path.join(os.tmpdir(), `never-codemod-${name}`);
  const receipt = path.join(home, "installed.txt");
  if (!fs.existsSync(receipt) || fs.readFileSync(receipt, "utf8") !== String(specs)) {
    execute("npm", ["install", "--prefix", home, "--ignore-scripts", "--legacy-peer-deps", "--silent", ...specs]);
    fs.writeFileSync(receipt, String(specs));
  }
  return path.join(home, "node_modules");
}
