import { GlobalFiles } from "../compiler/globals.ts";
import { Group } from "../compiler/group.ts";
import { Installations } from "../compiler/installed/installations.ts";
import { startCompiler } from "../compiler/process.ts";
import { Supervisor } from "../compiler/supervisor.ts";
import { shownPath } from "../files/components.ts";
import type { Settings } from "../options/settings.ts";
import { type Discovery, findProjects } from "../projects/discovery.ts";
import { likeProjects } from "../projects/merging.ts";
import { Packages } from "../projects/packages.ts";
import { Sources } from "../projects/sources.ts";
import { plural } from "../text/words.ts";
import type { Judge } from "./prove/judges.ts";
import { Prover } from "./prove/prover.ts";
import type { Projects } from "./select/batches.ts";

/** The user's projects, and the compilers that run on them. One group of projects is open at a time. */
export class Workspace {
  readonly packages = new Packages();
  /** Undefined if the native proof is to stand alone. */
  readonly installations: Installations | undefined;
  readonly #settings: Settings;
  readonly #sources: Sources;
  readonly #globals: GlobalFiles;
  readonly #supervisor: Supervisor;
  #discovery: Pick<Discovery, "projects" | "standIns"> = { projects: [], standIns: [] };
  #open: { projects: Projects; prover: Prover } | undefined;

  constructor(settings: Settings) {
    const { root, proof, compiler, contents, locateTypeScript } = settings;
    this.#settings = settings;
    this.installations = proof === "native" ? undefined : new Installations(this.packages, locateTypeScript);
    this.#sources = new Sources(contents);
    this.#globals = new GlobalFiles(this.#sources);
    this.#supervisor = new Supervisor(() => {
      this.#open = undefined;
      return startCompiler(root, compiler);
    });
  }

  /** `files` is everything below the root. */
  discover(files: readonly string[]): Discovery {
    const { root, paths, project: named } = this.#settings;
    const discovery = this.#supervisor.run(({ api }) =>
      findProjects({ api, packages: this.packages, sources: this.#sources, root, files, named, paths }),
    );
    this.#discovery = discovery;
    return discovery;
  }

  likeProjects(projects: Projects): Projects[] {
    return likeProjects(projects, this.packages, this.#sources);
  }

  /** Opens the projects, unless they are the open ones. If the compiler dies, the work is done once more. */
  withProver<Value>(projects: Projects, work: (prover: Prover) => Value): Value {
    return this.#supervisor.run((compiler) => {
      if (this.#open?.projects === projects) return work(this.#open.prover);
      this.#settings.onProgress?.(`opening ${plural(projects.length, "project")}`);
      const previous = this.#open?.prover.drafts;
      previous?.dispose();
      const host = {
        ...compiler,
        ...this.#discovery,
        packages: this.packages,
        sources: this.#sources,
        globals: this.#globals,
      };
      const prover = new Prover(new Group(host, projects), this.installations, this.#reportCheck);
      this.#open = { projects, prover };
      // The libraries and dependencies that both groups load stay parsed if the old one goes last.
      previous?.base.group.close();
      return work(prover);
    });
  }

  close(): void {
    this.installations?.stop();
    this.#supervisor.stop();
  }

  readonly #reportCheck = ({ program, installed }: Judge, files: readonly string[]): void => {
    const [{ file }, ...alike] = program.members;
    const step = installed ? `confirming with TypeScript ${installed.version}` : "checking";
    const projects = shownPath(this.#settings.root, file) + (alike.length > 0 ? ` and ${alike.length} like it` : "");
    this.#settings.onProgress?.(`${step}: ${plural(files.length, "file")} in ${projects}`);
  };
}
