import * as ts from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { memoize } from "../../../src/basics/collections.ts";
import { identifiersNamed } from "../../../src/compiler/node-index.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { addImport } from "../../../src/modules/add-import.ts";
import { Importing } from "../../../src/modules/importing.ts";
import { WHOLE_MODULE } from "../../../src/modules/imports.ts";
import { type Edit, insertion } from "../../../src/text/edits.ts";
import { directivesIn } from "../../shared/directives.ts";
import type { Site } from "../find/sites.ts";
import { ExistingHelpers, type HelperSource } from "./existing.ts";
import { HelpersInScope } from "./in-scope.ts";
import { type NamedHelper, namedHelper } from "./named.ts";
import { helperPathFor, licenceFor } from "./new-file.ts";
import { helperText, NEW_HELPER } from "./new-text.ts";
import { runsInOwnModule } from "./own-module.ts";
import { type Helper, helperShape, traitsOf } from "./shape.ts";

interface Choice extends HelperSource {
  /** For a new one: its file, and the file that first needed it. */
  creation?: { edit: Edit; neighbour: string };
}

/** Chooses the helper for a site: the named one, one in scope, the package's own, else a new one. */
export class Helpers {
  readonly #context: Context;
  readonly #tags: readonly { file: string; key: string }[];
  readonly #importing: Importing;
  readonly #inScope: HelpersInScope;
  readonly #existing: ExistingHelpers;
  readonly #runsInOwnModule: (node: ts.Node) => boolean;
  /** By package directory. */
  readonly #created = new Map<string | undefined, Choice>();
  readonly #named = new Map<unknown, NamedHelper>();

  /** A new helper shows those of the tags that its package tests. */
  constructor(context: Context, tags: readonly { file: string; key: string }[]) {
    this.#context = context;
    this.#tags = tags;
    this.#importing = new Importing(context.snapshot, context.settings.root, context.mocksOf);
    this.#inScope = new HelpersInScope(context.snapshot, this.#importing);
    this.#existing = new ExistingHelpers(context.snapshot, this.#importing);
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

  readonly #choiceFor = memoize((file: string): Choice | undefined => {
    const { snapshot, settings } = this.#context;
    const importing = this.#importing;
    if (!importing.canTakeImports(file)) return undefined;
    if (settings.helper !== undefined) {
      const named = this.#namedFor(file, settings.helper);
      const { module } = named;
      // The user vouches for a package, and for the contents of a file that no project holds and that we cannot judge.
      if (!("file" in module)) return named;
      const isUnknown = snapshot.projectsOf(module.file).length === 0;
      return (isUnknown ? importing.wouldMoveOutput(module.file, file) : importing.obstacleTo(module, file))
        ? undefined
        : named;
    }

    const directory = this.#packageOf(file);
    let isOutOfReach = false;
    for (const source of this.#existing.inPackage(directory)) {
      const obstacle = importing.obstacleTo(source.module, file);
      if (!obstacle) return source;
      isOutOfReach ||= obstacle === "out-of-reach";
    }
    // Where the package has a helper that only this file cannot reach, a second one would be clutter.
    const created = isOutOfReach ? undefined : (this.#created.get(directory) ?? this.#create(file));
    if (!created?.creation || !importing.mayImportNew(created.creation.edit.file, created.creation.neighbour, file)) {
      return undefined;
    }
    this.#created.set(directory, created);
    return created;
  });

  #create(file: string): Choice | undefined {
    const target = helperPathFor(file, this.#context, this.#importing.modules);
    if (target === undefined) return undefined;
    const tags = this.#tags.filter((tag) => this.#packageOf(tag.file) === this.#packageOf(file)).map(({ key }) => key);
    const text = helperText(target, tags, licenceFor(target, file, this.#context), this.#context.style(file));
    const edit: Edit = { ...insertion(target, 0, text), adds: "file" };
    return { ...NEW_HELPER, module: { file: target }, creation: { edit, neighbour: file } };
  }

  #imported({ module, exported, name, creation, ...traits }: Choice, { file, node }: Site): Helper[] {
    const { snapshot } = this.#context;
    const { modules, spelling } = this.#importing;
    const specifiers = "file" in module ? spelling.specifiersFor(module.file, file) : [module.specifier];
    const namespace = modules
      .importsOf(file)
      .filter(
        ({ specifier, statement }) => specifier === specifiers[0] && statement && !ts.isExportDeclaration(statement),
      )
      .flatMap((found) => (modules.loads(found) ? found.bindings : []))
      .find(({ imported }) => imported === WHOLE_MODULE)?.name;

    const tree = snapshot.tree(file);
    // An import that is shadowed here would call something else, and one that shadows a global would break its users.
    const isFree = (candidate: string): boolean =>
      identifiersNamed(tree, candidate).length === 0 ||
      !snapshot
        .checker(file)
        .resolveName(candidate, SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace | SymbolFlags.Alias, node);
    const freeName = [name, "assertUnreachable", `${name}Helper`].find(isFree);
    const covered = directivesIn(tree).flatMap(({ kind, covers }) => (kind === "region" ? [] : covers));
    const importOf = (specifier: string, local: string): Helper => {
      const edit = addImport(tree, specifier, { exported, local }, this.#context.style(file), covered);
      return { ...traits, callee: local, edits: creation ? [edit, creation.edit] : [edit] };
    };
    const added = freeName === undefined ? [] : specifiers.map((specifier) => importOf(specifier, freeName));
    return namespace ? [{ ...traits, callee: `${namespace.text}.${exported}`, edits: [] }, ...added] : added;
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
    const shape = helperShape(symbol && checker.getTypeOfSymbol(symbol), checker);
    return shape && snapshot.group.fileAt(shape.signature.declaration?.path ?? "") === declaredIn
      ? { ...traitsOf(shape), callee: name, edits: [] }
      : undefined;
  }

  #packageOf(file: string): string | undefined {
    return this.#context.snapshot.group.host.packages.of(file)?.directory;
  }
}
