import * as ts from "typescript/ast";
import { memoize } from "../../../src/basics/collections.ts";
import { identifiersNamed } from "../../../src/compiler/node-index.ts";
import { ANY_MEANING } from "../../../src/compiler/references.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { addImport } from "../../../src/modules/add-import.ts";
import { Importing } from "../../../src/modules/importing.ts";
import { WHOLE_MODULE } from "../../../src/modules/imports.ts";
import type { Package } from "../../../src/projects/packages.ts";
import type { Site } from "../../../src/switches/sites.ts";
import { directivesIn } from "../../shared/directives.ts";
import { existingHelpers, throughLoadedModule, type HelperSource } from "./existing.ts";
import { helperInScope } from "./in-scope.ts";
import { namedHelper, namedInScope, wayToNamed } from "./named.ts";
import { newHelper } from "./new-file.ts";
import { runsInOwnModule } from "./own-module.ts";
import { helperPathFor } from "./placement.ts";
import type { Helper } from "./shape.ts";

/** Chooses the helper for a site: the named one, one in scope, the package's own, else a new one. */
export class Helpers {
  readonly #context: Context;
  readonly #likelyUsers: readonly string[];
  readonly #importing: Importing;
  readonly #inScope: (site: Site) => Helper | undefined;
  readonly #inPackage: (owner: Package | undefined) => Iterable<HelperSource>;
  readonly #created = new Map<Package | undefined, HelperSource>();
  readonly #named = new Map<unknown, HelperSource>();

  /** `likelyUsers` are the files that are expected to call a helper. They decide where a new one goes. */
  constructor(context: Context, likelyUsers: readonly string[]) {
    this.#context = context;
    this.#likelyUsers = likelyUsers;
    this.#importing = new Importing(context.snapshot, context.settings.root, context);
    this.#inScope = helperInScope(context.snapshot, this.#importing);
    this.#inPackage = existingHelpers(context.snapshot, this.#importing.modules);
  }

  /** The ways to call one, best first. None means that the fix has to be self-contained. */
  readonly for = memoize((site: Site): Helper[] => {
    const { helper: option } = this.#context.settings;
    if (option === "none" || !runsInOwnModule(site.node, this.#context.snapshot)) return [];
    const inScope =
      option === undefined ? this.#inScope(site) : namedInScope(this.#namedFor(site.file), site, this.#context);
    if (inScope) return [inScope];
    const source = this.#sourceFor(site.file);
    return typeof source === "object" ? importedHelper(source, site, this.#context, this.#importing) : [];
  });

  /** For a fix that makes do without a helper: a note on why, if the user has named one. */
  noteOnPassingOver(site: Site, whyElse: string): string | undefined {
    const { settings, snapshot } = this.#context;
    if (settings.helper === undefined || settings.helper === "none") return undefined;
    const source = runsInOwnModule(site.node, snapshot)
      ? this.#sourceFor(site.file)
      : "the function may run outside its module";
    const why = this.for(site).length > 0 ? whyElse : typeof source === "string" ? source : "its name is taken";
    return `The helper ${settings.helper} is not used where ${why}`;
  }

  /** The helper that a file can import. Where the user has named one, a text says why the file cannot. */
  readonly #sourceFor = memoize((file: string): HelperSource | string | undefined => {
    const importing = this.#importing;
    if (!importing.canTakeImports(file)) return "the file is a script or a link, and can take no import";
    if (this.#context.settings.helper !== undefined) {
      return wayToNamed(this.#namedFor(file), file, this.#context, importing);
    }

    const existing = this.#existingFor(file);
    if (existing !== "none") return existing;
    const owner = this.#context.snapshot.packageOf(file);
    const created = this.#created.get(owner) ?? this.#create(file);
    if (created) this.#created.set(owner, created);
    return created?.creation && importing.mayImportNew(created.creation.file, file) ? created : undefined;
  });

  /** Undefined where the package has a helper that only this file cannot reach, since a second one would be clutter. */
  readonly #existingFor = memoize((file: string): HelperSource | "none" | undefined => {
    const { snapshot } = this.#context;
    let isOutOfReach = false;
    for (const source of this.#inPackage(snapshot.packageOf(file))) {
      const obstacle = this.#importing.obstacleTo(source.module, file);
      const way = obstacle ? throughLoadedModule(source, [file], file, snapshot, this.#importing) : source;
      if (way) return way;
      isOutOfReach ||= obstacle === "out-of-reach" || ("file" in source.module && snapshot.isNew(source.module.file));
    }
    return isOutOfReach ? undefined : "none";
  });

  #create(file: string): HelperSource | undefined {
    const [context, importing] = [this.#context, this.#importing];
    const users = this.#likelyUsers
      .filter((user) => context.snapshot.packageOf(user) === context.snapshot.packageOf(file))
      .filter((user) => importing.canTakeImports(user) && this.#existingFor(user) === "none");
    const target = helperPathFor(users, context, importing) ?? helperPathFor([file], context, importing);
    return target === undefined ? undefined : newHelper(target, "assertNever", file, context);
  }

  #namedFor(file: string): HelperSource {
    const project = this.#context.snapshot.homeOf(file);
    const named = this.#named.get(project) ?? namedHelper(file, this.#context);
    this.#named.set(project, named);
    return named;
  }
}

/** A call with the import that it needs, one for each spelling of the specifier. */
function importedHelper(
  source: HelperSource,
  site: Site,
  context: Context,
  { modules, spelling }: Importing,
): Helper[] {
  const { module, exported, creation } = source;
  const { file } = site;
  const { snapshot } = context;
  const loaded = modules.loadsOf(file).filter((found) => !found.statement || !ts.isExportDeclaration(found.statement));
  const namespace = loaded
    .filter((found) =>
      "file" in module ? modules.targetOf(found) === module.file : found.specifier === module.specifier,
    )
    .flatMap(({ bindings }) => bindings)
    .find(({ imported }) => imported === WHOLE_MODULE)?.name;
  if (namespace) return [{ ...source, callee: `${namespace.text}.${exported}`, edits: [] }];

  const local = freeName(source.name, site, snapshot);
  if (local === undefined) return [];
  const [tree, style] = [snapshot.tree(file), context.style(file)];
  const covered = directivesIn(tree).flatMap(({ kind, covers }) => (kind === "region" ? [] : covers));
  const specifiers = "file" in module ? spelling.specifiersFor(module.file, file) : [module.specifier];
  // A sorter takes `@shared/date` for a package. People keep it with their own modules.
  const isAlias = (specifier: string): boolean => {
    const found = modules.importsOf(file).find((other) => other.specifier === specifier);
    const target = found ? modules.targetOf(found) : "file" in module ? module.file : undefined;
    return !style.sortsImports && target !== undefined && snapshot.packageOf(target) === snapshot.packageOf(file);
  };
  return specifiers.map((specifier) => {
    const edit = addImport(tree, specifier, { exported, local }, style, covered, isAlias);
    return { ...source, callee: local, edits: creation ? [edit, creation] : [edit] };
  });
}

/** An import that is shadowed here would call something else, and one that shadows a global would break its users. */
function freeName(name: string, { file, node }: Site, snapshot: Snapshot): string | undefined {
  const isFree = (candidate: string): boolean =>
    identifiersNamed(snapshot.tree(file), candidate).length === 0 ||
    !snapshot.checker(file).resolveName(candidate, ANY_MEANING, node);
  return [name, "assertUnreachable", `${name}Helper`].find(isFree);
}
