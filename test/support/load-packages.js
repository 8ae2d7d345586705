// node load-packages.js DIRECTORY: loads each compiled package below it, runs its calls, and prints what happened.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";

const [directory] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const traces = {};

for (const name of fs.readdirSync(directory)) {
  const trace = (traces[name] = []);
  globalThis.effect = (what) => trace.push(what);
  const attempt = async (run) => {
    try {
      return await run();
    } catch (error) {
      trace.push(`threw ${String(error)}`);
      return undefined;
    }
  };
  const manifest = require(path.join(directory, name, "package.json"));
  const main = path.join(directory, name, manifest.main);
  const isModule = manifest.type === "module";
  const loaded = await attempt(() => (isModule ? import(pathToFileURL(main).href) : require(main)));
  for (const call of loaded?.calls ?? []) await attempt(() => trace.push(`gave ${call()}`));
}
console.log(JSON.stringify(traces));
