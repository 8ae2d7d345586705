import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT, withSlashes } from "./support/project.js";

test("imports run down the list of folders in the architecture page", () => {
  const listing = /```text\n(src\/cli[^]*?)```/.exec(
    fs.readFileSync(path.join(ROOT, "docs/architecture.md"), "utf8"),
  )[1];
  const layers = listing.match(/^\S+( \S+)*/gm).map((line) => line.split(" "));
  const layerOf = (file) => layers.findIndex((names) => names.some((name) => file.startsWith(name)));
  const files = ["src", "transforms"].flatMap((top) =>
    fs
      .readdirSync(path.join(ROOT, top), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => `${top}/${withSlashes(name)}`),
  );
  const upward = files.flatMap((file) =>
    [...fs.readFileSync(path.join(ROOT, file), "utf8").matchAll(/^(?:import|export|\}).* from "(\..*\.ts)";$/gm)]
      .map(([, specifier]) => path.posix.join(file, "..", specifier))
      .filter((target) => layerOf(target) < layerOf(file))
      .map((target) => `${file} → ${target}`),
  );
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(upward).toEqual([]);
});
