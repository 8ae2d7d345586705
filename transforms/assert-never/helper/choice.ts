import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { memoize } from "../../../src/basics/collections.ts";
import { identifiersNamed } from "../../../src/compiler/node-index.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { addImport } from "../../../src/modules/add-import.ts";
import { Importing, type ModuleSource } from "../../../src/modules/importing.ts";
import { WHOLE_MODULE } from "../../../src/modules/imports.ts";
import type { Package } from "../../../src/projects/packages.ts";
import type { Site } from "../../../src/switches/sites.ts";
import { directivesIn } from "../../shared/directives.ts";
import { Barrels } from "./barrels.ts";
import { ExistingHelpers, type HelperSource } from "./existing.ts";
import { HelpersInScope } from "./in-scope.ts";
import { namedHelper, wayToNamed, type NamedHelper } from "./named.ts";
import { newHelper } from "./new-file.ts";
import { runsInOwnModule } from "./own-module.ts";
import { helperPathFor } from "./placement.ts";
import { helperShape, traitsOf, type Helper } from "./shape.ts";

/** Chooses the helper for a site: the named one, one in scope, the package's own, else a new one. */
export class Helpers {
  readonly #context: Context;
  readonly #likelyUsers: readonly string[];
  readonly #importing: Importing;
  readonly #inScope: HelpersInScope;
  readonly #existing: ExistingHelpers;
  readonly #barrels: Barrels;
  readonly #runsInOwnModule: (node: ts.Node) => boolean;
  readonly #created = new Map<Package | undefined, HelperSource>();
  readonly #named = new Map<unknown, NamedHelper>();

  /** `likelyUsers` are the files that are expected to call a helper. They decide where a new one goes. */
  constructor(context: Context, likelyUsers: readonly string[]) {
    this.#context = context;
    this.#likelyUsers = likelyUsers;
    this.#importing = new Importing(context.snapshot, context.settings.root, context.mocksOf);
    this.#inScope = new HelpersInScope(context.snapshot, this.#importing);
    this.#existing = new ExistingHelpers(context.snapshot, this.#importing);
    this.#barrels = new Barrels(context.snapshot, this.#importing);
    this.#runsInOwnModule = runsInOwnModule(context.snapshot);
  }

  /** The ways to call one, best first. None means that the fix has to be self-contained. */
  for(site: Site): Helper[] {
    const { helper: option } = this.#context.settings;
    if (option === "none" || !this.#runsInOwnModule(site.node)) return [];
    const inScope = option === undefined ? this.#inScope.at(site) : this.#namedInScope(site, option);
    if (inScope) return [inScope];
    const choice = this.#choiceFor(site.file);
    return choice ? this.#imported(choice, site) : [];
  }

  /** For a fix that makes do without a helper: a note on why, if the user has named one. */
  noteOnPassingOver(site: Site, whyElse: string): string | undefined {
    const { helper: option } = this.#context.settings;
    if (option === undefined || option === "none") return undefined;
    const why = this.for(site).length > 0 ? whyElse : this.#whyUnavailable(site, option);
    return `The helper ${option} is not used where ${why}`;
  }

  #whyUnavailable({ file, node }: Site, option: string): string {
    if (!this.#runsInOwnModule(node)) return "the function may run outside its module";
    if (!this.#importing.canTakeImports(file)) return "the file is a script or a link, and can take no import";
    const way = wayToNamed(this.#namedFor(file, option), file, this.#context, this.#importing);
    return typeof way === "string" ? way : "its name is taken";
  }

  readonly #choiceFor = memoize((file: string): HelperSource | undefined => {
    const { settings } = this.#context;
    const importing = this.#importing;
    if (!importing.canTakeImports(file)) return undefined;
    if (settings.helper !== undefined) {
      const way = wayToNamed(this.#namedFor(file, settings.helper), file, this.#context, importing);
      return typeof way === "string" ? undefined : way;
    }

    const existing = this.#existingFor(file);
    if (existing !== "none") return existing;
    const owner = this.#packageOf(file);
    const created = this.#created.get(owner) ?? this.#create(file);
    if (created) this.#created.set(owner, created);
    return created?.creation && importing.mayImportNew(created.creation.file, file) ? created : undefined;
  });

  /** Undefined where the package has a helper that only this file cannot reach, since a second one would be clutter. */
  readonly #existingFor = memoize((file: string): HelperSource | "none" | undefined => {
    const obstacleTo = memoize((module: ModuleSource) => this.#importing.obstacleTo(module, file));
    let isOutOfReach = false;
    for (const source of this.#existing.inPackage(this.#packageOf(file))) {
      const way = this.#barrels.waysTo(source, file).find(({ module }) => !obstacleTo(module));
      if (way) return way;
      const isFromThisRun = "file" in source.module && this.#context.snapshot.isNew(source.module.file);
      isOutOfReach ||= isFromThisRun || obstacleTo(source.module) !== "unsafe";
    }
    return isOutOfReach ? undefined : "none";
  });

  #create(file: string): HelperSource | undefined {
    const users = this.#likelyUsers
      .filter((user) => this.#packageOf(user) === this.#packageOf(file))
      .filter((user) => this.#importing.canTakeImports(user) && this.#existingFor(user) === "none");
    const pathFor = (some: readonly string[]) => helperPathFor(some, this.#context, this.#importing);
    const target = pathFor(users) ?? pathFor([file]);
    return target === undefined ? undefined : newHelper(target, "assertNever", file, this.#context);
  }

  #packageOf(file: string): Package | undefined {
    return this.#context.snapshot.group.host.packages.of(file);
  }

  /** The ways to call a helper that the file has yet to import: through a namespace that it has, then by a new import. */
  #imported(choice: HelperSource, site: Site): Helper[] {
    const name = this.#freeName(choice.name, site);
    return [...this.#throughNamespace(site.file), ...(name === undefined ? [] : this.#byNewImport(site.file)(name))];
  }

  readonly #throughNamespace = memoize((file: string): Helper[] => {
    const { modules } = this.#importing;
    const choice = this.#choiceFor(file);
    if (!choice) return [];
    const [wanted] = this.#specifiersFor(choice, file);
    const namespace = modules
      .importsOf(file)
      .filter(({ specifier, statement }) => specifier === wanted && statement && !ts.isExportDeclaration(statement))
      .flatMap((found) => (modules.loads(found) ? found.bindings : []))
      .find(({ imported }) => imported === WHOLE_MODULE)?.name;
    return namespace ? [{ ...choice, callee: `${namespace.text}.${choice.exported}`, edits: [] }] : [];
  });

  /** By file and local name, one way for each spelling of the specifier. */
  readonly #byNewImport = memoize((file: string) =>
    memoize((local: string): Helper[] => {
      const choice = this.#choiceFor(file);
      if (!choice) return [];
      const tree = this.#context.snapshot.tree(file);
      const covered = directivesIn(tree).flatMap(({ kind, covers }) => (kind === "region" ? [] : covers));
      const { modules } = this.#importing;
      const specifiers = this.#specifiersFor(choice, file);
      const isOwnModule = (module: string | undefined): boolean =>
        module !== undefined && this.#packageOf(module) === this.#packageOf(file);
      const aliases = [
        ...("file" in choice.module && isOwnModule(choice.module.file) ? specifiers : []),
        ...modules.importsOf(file).flatMap((found) => (isOwnModule(modules.targetOf(found)) ? found.specifier : [])),
      ];
      return specifiers.map((specifier) => {
        const binding = { exported: choice.exported, local };
        const edit = addImport(tree, specifier, binding, this.#context.style(file), covered, (other) =>
          aliases.includes(other),
        );
        return { ...choice, callee: local, edits: choice.creation ? [edit, choice.creation] : [edit] };
      });
    }),
  );

  #specifiersFor({ module }: HelperSource, file: string): string[] {
    return "file" in module ? this.#importing.spelling.specifiersFor(module.file, file) : [module.specifier];
  }

  /** An import that is shadowed here would call something else, and one that shadows a global would break its users. */
  #freeName(name: string, { file, node }: Site): string | undefined {
    const { snapshot } = this.#context;
    const anyMeaning = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias;
    const isFree = (candidate: string): boolean =>
      !snapshot.text(file).includes(candidate) ||
      identifiersNamed(snapshot.tree(file), candidate).length === 0 ||
      !snapshot.checker(file).resolveName(candidate, anyMeaning, node);
    return [name, "assertUnreachable", `${name}Helper`].find(isFree);
  }

  #namedFor(file: string, option: string): NamedHelper {
    const [project] = this.#context.snapshot.projectsOf(file);
    const named = this.#named.get(project) ?? namedHelper(option, file, this.#context);
    this.#named.set(project, named);
    return named;
  }

  #namedInScope({ file, node }: Site, option: string): Helper | undefined {
    const { snapshot } = this.#context;
    const { name, declaredIn } = this.#namedFor(file, option);
    const checker = snapshot.checker(file);
    const symbol = checker.resolveName(name, SymbolFlags.Value, node);
    const shape = helperShape(symbol && checker.getTypeOfSymbol(symbol), checker, snapshot);
    return shape && shape.declaredIn === declaredIn ? { ...traitsOf(shape), callee: name, edits: [] } : undefined;
  }
}
