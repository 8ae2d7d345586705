// Loaded before the Action in tests, to spare the time that has no bearing on what it does.
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");
const timers = require("node:timers/promises");
const v8 = require("node:v8");

// A wait between requests is written down in place of being spent.
timers.setTimeout = async (milliseconds) => fs.appendFileSync(process.env.WAITS_FILE, `${milliseconds}\n`);
syncBuiltinESMExports();

// Node's HTTP parser is WebAssembly, and to optimise it takes longer than a test's few requests do.
v8.setFlagsFromString("--no-wasm-tier-up --no-wasm-dynamic-tiering");
