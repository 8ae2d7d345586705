import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Installs packages that need TypeScript 5 beside them, and so cannot live in our node_modules. They stay for the next run. */
export function installTools(name, specs) {
  const home = path.join(os.tmpdir(), `never-codemod-${name}`);
  const receipt = path.join(home, "installed.txt");
  if (!fs.existsSync(receipt) || fs.readFileSync(receipt, "utf8") !== String(specs)) {
    execFileSync("npm", ["install", "--prefix", home, "--ignore-scripts", "--legacy-peer-deps", "--silent", ...specs]);
    fs.writeFileSync(receipt, String(specs));
  }
  return path.join(home, "node_modules");
}
