import path from "node:path";
import { append, groupBy } from "../text/collections.ts";
import { isJavaScript } from "../text/paths.ts";
import type { ProjectConfig } from "./projects.ts";
import type { Snapshot } from "./snapshot.ts";

/** One place where a file names a module. */
export interface ImportSite {
  file: string;
  /** A position inside the quotes. */
  position: number;
  specifier: string;
}

const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*)*`;
const SPECIFIER = new RegExp(String.raw`\b(from|import|require|module)${GAP}(\(${GAP})?(["'\`])((?:(?!\3).)+)\3`, "g");

/** By file, the places that import it. Specifiers are found in the text and resolved by the compiler. */
export function importSites(snapshot: Snapshot): Map<string, ImportSite[]> {
  const { group } = snapshot;
  const mentions = group.files.flatMap((file) => {
    const text = isJavaScript(file) ? snapshot.text(file) : snapshot.code(file);
    return [...text.matchAll(SPECIFIER)].flatMap(({ 0: whole, 1: keyword, 2: call, 4: specifier = "", index }) =>
      group.projectsOf(file).map((project) => ({
        project,
        site: { file, specifier, position: index + whole.length - 2 },
        // Mentions that agree in all of this resolve alike.
        key: [project.file, path.dirname(file), path.extname(file), keyword, call, specifier].join("\0"),
      })),
    );
  });

  const sites = new Map<string, ImportSite[]>();
  const alike = [...groupBy(mentions, ({ key }) => key).values()];
  const leaders = resolveAll(
    snapshot,
    alike.flatMap((same) => same.slice(0, 1)),
  );
  alike.forEach((same, index) => {
    // The first may stand in a comment or a string, where it resolves to nothing.
    const targets = leaders[index]?.length ? leaders[index] : resolveAll(snapshot, same.slice(1)).flat();
    for (const target of new Set(targets)) for (const { site } of same) append(sites, target, site);
  });
  return sites;
}

function resolveAll(snapshot: Snapshot, mentions: readonly { project: ProjectConfig; site: ImportSite }[]): string[][] {
  if (mentions.length === 0) return [];
  const { group } = snapshot;
  const requests = mentions.map(({ project, site }) =>
    snapshot.project(project).checker.getSymbolAtPosition.gen(site.file, site.position),
  );
  return group.host.api
    .batch(...requests)
    .map((module) => module?.declarations.map((declaration) => group.fileAt(declaration.path)) ?? []);
}
