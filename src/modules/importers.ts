import path from "node:path";
import { append, groupBy, memoize } from "../basics/collections.ts";
import type { Group } from "../compiler/group.ts";
import type { Snapshot } from "../compiler/snapshot.ts";
import { ancestors, isDependencyPath, isWithin, resolvePath } from "../files/paths.ts";
import { packageNameOf } from "../projects/packages.ts";
import type { ProjectConfig } from "../projects/project.ts";
import { anyWord } from "../text/words.ts";
import { specifiersIn } from "./imports.ts";

/** One place where a file names a module. */
export interface ImportSite {
  file: string;
  /** A position inside the quotes. */
  position: number;
}

interface Question {
  project: ProjectConfig;
  site: ImportSite;
}

/** Stands for the specifiers that can lead anywhere: aliases, package names, `.` and `..`. */
const ANYWHERE = "";

const stemOf = (name: string): string => path.posix.basename(name).split(".")[0]?.toLowerCase() ?? ANYWHERE;

/** Finds the places that import a file. Specifiers are read from the text and resolved by the compiler. */
export function importSitesIn(snapshot: Snapshot): (file: string) => ImportSite[] {
  const { group } = snapshot;
  const leadsHome = homewardIn(group);
  const leavesProject = (file: string, specifier: string): boolean =>
    specifier.startsWith("..") &&
    !group
      .projectsOf(file)
      .some((project) => isWithin(path.dirname(project.file), resolvePath(path.dirname(file), specifier)));
  const dependencies = group.dependencyFiles.filter((file) => leadsHome.hint.test(snapshot.text(file)));
  const mentions = [...group.files, ...dependencies].flatMap((file) => {
    const isDependency = isDependencyPath(file);
    const found = specifiersIn(snapshot.typedCode(file)).filter(
      ({ specifier }) => !isDependency || leadsHome.test(file, specifier),
    );
    return found.flatMap(({ specifier, position, lead }) =>
      group.judgesOf(file).map((project) => ({
        project,
        site: { file, position },
        specifier,
        // The output folder of a reference stands for its sources, whatever it is called.
        stem:
          /^\.[^\\]*$/.test(specifier) && !(project.references.length > 0 && leavesProject(file, specifier))
            ? stemOf(specifier)
            : ANYWHERE,
        // Mentions that agree in all of this resolve alike.
        key: [project.file, path.dirname(file), path.extname(file), lead, specifier].join("\0"),
      })),
    );
  });
  const byStem = groupBy(mentions, ({ stem }) => stem);

  const unresolved = new Map<string, Question[]>();
  const sitesByTarget = memoize((stem: string) => {
    const sites = new Map<string, ImportSite[]>();
    const alike = [...groupBy(byStem.get(stem) ?? [], ({ key }) => key).values()];
    const leaders = resolveAll(
      snapshot,
      alike.flatMap((same) => same.slice(0, 1)),
    );
    alike.forEach((same, index) => {
      // The first may stand in a comment or a string, where it resolves to nothing.
      const targets = leaders[index]?.length ? leaders[index] : resolveAll(snapshot, same.slice(1)).flat();
      for (const target of new Set(targets)) for (const { site } of same) append(sites, target, site);
      if (targets.length === 0) for (const mention of same) append(unresolved, mention.specifier, mention);
    });
    return sites;
  });

  // A relative specifier ends in the file's name, or in that of a directory whose entry point it is.
  return (file) => {
    const directories = ancestors(path.dirname(file)).filter(
      (directory, index) => (index === 0 && stemOf(file) === "index") || group.host.packages.at(directory),
    );
    const stems = new Set([ANYWHERE, ...[file, ...directories].map(stemOf)]);
    const resolved = [...stems].flatMap((stem) => sitesByTarget(stem).get(file) ?? []);

    // What our compiler cannot resolve, an older one may: by the package's name, or by the file's within a project.
    const ownName = stemOf(stemOf(file) === "index" ? path.dirname(file) : file);
    const packageName = group.host.packages.of(file)?.manifest["name"];
    const doubtful = [...unresolved].flatMap(([specifier, all]) => {
      if (packageNameOf(specifier) === packageName) return all;
      return stemOf(specifier) === ownName ? all.filter(({ project }) => group.projectsOf(file).includes(project)) : [];
    });
    return [...resolved, ...doubtful.map(({ site }) => site)];
  };
}

/** A dependency can import the user's code by the name of one of their packages, or by a path out of node_modules. */
function homewardIn({ files, host }: Group): { hint: RegExp; test: (file: string, specifier: string) => boolean } {
  const names = new Set(
    files.map((file) => host.packages.of(file)?.manifest["name"]).filter((name) => typeof name === "string"),
  );
  const ownPackage = `${anyWord(names)}(?![\\w.-])`;
  const isOwnPackage = new RegExp(`^${ownPackage}`);
  return {
    hint: new RegExp(String.raw`["'](?:\.\./\.\./|${ownPackage})`),
    test: (file, specifier) =>
      specifier.startsWith(".")
        ? !isDependencyPath(resolvePath(path.dirname(file), specifier))
        : isOwnPackage.test(specifier),
  };
}

function resolveAll(snapshot: Snapshot, mentions: readonly Question[]): string[][] {
  if (mentions.length === 0) return [];
  const { group } = snapshot;
  const requests = mentions.map(({ project, site }) =>
    snapshot.project(project).checker.getSymbolAtPosition.gen(site.file, site.position),
  );
  return group.host.api
    .batch(...requests)
    .map((module) => module?.declarations.map((declaration) => group.fileAt(declaration.path)) ?? []);
}
