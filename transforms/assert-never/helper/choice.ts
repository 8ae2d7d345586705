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
import { insertion, type Edit } from "../../../src/text/edits.ts";
import { directivesIn } from "../../shared/directives.ts";
import { Barrels } from "./barrels.ts";
import { ExistingHelpers, type HelperSource } from "./existing.ts";
import { HelpersInScope } from "./in-scope.ts";
import { namedHelper, wayToNamed, type NamedHelper } from "./named.ts";
import { helperPathFor, licenceFor } from "./new-file.ts";
import { helperText, NEW_HELPER } from "./new-text.ts";
import { runsInOwnModule } from "./own-module.ts";
import { helperShape, traitsOf, type Helper } from "./shape.ts";

interface Choice extends HelperSource {
  /** For a new one: its file, and the file that first needed it. */
  creation?: { edit: Edit; neighbour: string };
}

/** Chooses the helper for a site: the named one, one in scope, the package's own, else a new one. */
export class Helpers {
  readonly #context: Context;

  readonly #importing: Importing;
  readonly #inScope: HelpersInScope;
  readonly #existing: ExistingHelpers;
  readonly #barrels: Barrels;
  readonly #runsInOwnModule: (node: ts.Node) => boolean;
  readonly #created = new Map<Package | undefined, Choice>();
  readonly #named = new Map<unknown, NamedHelper>();

  constructor(context: Context) {
    this.#context = context;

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
    const way = wayToNamed(this.#namedFor(file, option), file, this.#context.snapshot, this.#importing);
    return typeof way === "string" ? way : "its name is taken";
  }

  readonly #choiceFor = memoize((file: string): Choice | undefined => {
    const { settings } = this.#context;
    const importing = this.#importing;
    if (!importing.canTakeImports(file)) return undefined;
    if (settings.helper !== undefined) {
      const way = wayToNamed(this.#namedFor(file, settings.helper), file, this.#context.snapshot, importing);
      return typeof way === "string" ? undefined : way;
    }

    const owner = this.#context.snapshot.group.host.packages.of(file);
    const obstacleTo = memoize((module: ModuleSource) => importing.obstacleTo(module, file));
    let isOutOfReach = false;
    for (const source of this.#existing.inPackage(owner)) {
      const way = this.#barrels.waysTo(source, file).find(({ module }) => !obstacleTo(module));
      if (way) return way;
      isOutOfReach ||= obstacleTo(source.module) !== "unsafe";
    }
    // Where the package has a helper that only this file cannot reach, a second one would be clutter.
    const created = isOutOfReach ? undefined : (this.#created.get(owner) ?? this.#create(file));
    if (!created?.creation || !importing.mayImportNew(created.creation.edit.file, created.creation.neighbour, file)) {
      return undefined;
    }
    this.#created.set(owner, created);
    return created;
  });

  #create(file: string): Choice | undefined {
    const target = helperPathFor(file, this.#context, this.#importing.modules);
    if (target === undefined) return undefined;

    const text = helperText(target, licenceFor(target, file, this.#context), this.#context.style(file));
    const edit: Edit = { ...insertion(target, 0, text), adds: "file" };
    return { ...NEW_HELPER, module: { file: target }, creation: { edit, neighbour: file } };
  }

  /** The ways to call a helper that the file has yet to import: through a namespace that it has, then by a new import. */
  #imported(choice: Choice, site: Site): Helper[] {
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
      return this.#specifiersFor(choice, file).map((specifier) => {
        const binding = { exported: choice.exported, local };
        const edit = addImport(tree, specifier, binding, this.#context.style(file), covered);
        return { ...choice, callee: local, edits: choice.creation ? [edit, choice.creation.edit] : [edit] };
      });
    }),
  );

  #specifiersFor({ module, model }: Choice, file: string): string[] {
    return "file" in module ? this.#importing.spelling.specifiersFor(module.file, file, model) : [module.specifier];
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
