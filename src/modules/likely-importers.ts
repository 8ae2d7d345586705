import path from "node:path";
import { ModuleKind } from "typescript/sync";
import { append, groupBy, once } from "../basics/collections.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { resolvePath } from "../files/paths.ts";
import { moduleNameOf } from "./importers.ts";

/** A quoted text where a module's name can stand. */
const SPECIFIER = /(?:\b(?:from|import|module)|\b(?:import|require)\s*\(|\*\/)\s*(?:\/\/.*\s*)*["'`]([^"'`\n]+)["'`]/g;

const MODES = [ModuleKind.None, ModuleKind.CommonJS, ModuleKind.ESNext];

/**
 * Says which files may import a file, and fetches no tree for that. A relative path has to end in the name of the file
 * or of a folder above it. Any other specifier means the same throughout a package, so the compiler is asked once.
 */
export function likelyImporters(snapshot: Snapshot): (file: string) => Set<string> {
  const mentions = once(() =>
    groupBy(
      snapshot.files.flatMap((file) =>
        Array.from(snapshot.text(file).matchAll(SPECIFIER), ([, text = ""]) => ({ file, text })),
      ),
      ({ file, text }) => (text.startsWith(".") ? moduleNameOf(resolvePath(path.dirname(file), text)) : undefined),
    ),
  );
  const byTarget = once(() => {
    const named = (mentions().get(undefined) ?? []).filter(({ text }) => !text.startsWith("node:"));
    const importers = new Map<string, string[]>();
    const keyOf = ({ file, text }: { file: string; text: string }): string =>
      [snapshot.homeOf(file).file, snapshot.packageOf(file)?.directory, text].join("\0");
    const groups = [...groupBy(named, keyOf).values()];
    // A mention may stand in a comment or a string, so a few files are asked, for each way of importing.
    const questions = groups.flatMap((alike) =>
      [...alike.slice(0, 2), ...alike.slice(2).slice(-1)].flatMap(({ file, text }) =>
        MODES.map((mode) => ({ alike, file, text, mode })),
      ),
    );
    const modules = snapshot.group.host.api.batch(
      ...questions.map(({ file, text, mode }) => snapshot.program(file).getResolvedModule.gen(file, text, mode)),
    );
    const answers = groupBy(
      questions.map(({ alike }, index) => ({ alike, target: modules[index]?.resolvedFileName })),
      ({ alike }) => alike,
    );
    for (const [alike, own] of answers) {
      const targets = new Set(own.flatMap(({ target }) => target ?? []));
      for (const target of targets) for (const { file } of alike) append(importers, target, file);
    }
    return importers;
  });
  return (file) => {
    const folders = [path.dirname(file), snapshot.packageOf(file)?.directory ?? file];
    const names = [file, ...(moduleNameOf(file) === "index" ? folders : folders.slice(1))].map(moduleNameOf);
    const relative = names.flatMap((name) => mentions().get(name) ?? []).map((mention) => mention.file);
    return new Set([...relative, ...(byTarget().get(file) ?? [])]);
  };
}
