// npm run bench -- [--rounds N] [effect | zod | rxjs | trpc | mobx | workspace | scaling | real-code | recall]...
// npm run bench -- [editor | completion | full-proof | repositories | gate] [--in CHECKOUT]... [--against COMMIT]
import os from "node:os";
import { parseArgs } from "node:util";
import { measureCompletion } from "./completion.js";
import { measureEditor } from "./editor.js";
import { measureGate } from "./gate.js";
import { PACKAGES } from "./install.js";
import { comparePeers } from "./peers.js";
import { measureRecall, migrateRealCode } from "./real-code.js";
import { measureFullProof, measureRepositories } from "./repositories.js";
import { measureScaling } from "./scaling.js";
import { measureWorkspace } from "./workspace.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "3" },
    against: { type: "string" },
    in: { type: "string", multiple: true, default: [] },
  },
});
const rounds = Number(values.rounds);
const parts = {
  ...Object.fromEntries(Object.keys(PACKAGES).map((name) => [name, () => comparePeers(name, rounds)])),
  workspace: () => measureWorkspace(rounds),
  completion: () => measureCompletion(values.in),
  repositories: () => measureRepositories(values.in, values.against, rounds),
  gate: () => measureGate(values.in, rounds),
  "full-proof": () => measureFullProof(values.in, rounds),
  editor: () => measureEditor(rounds),
  scaling: () => measureScaling(rounds),
  "real-code": migrateRealCode,
  recall: measureRecall,
};

const chosen = positionals.length > 0 ? positionals : ["effect", "zod", "workspace", "scaling"];
const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${Object.keys(parts).join(", ")}.`);
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}, medians of ${rounds}\n`,
);
for (const name of chosen) await parts[name]();
