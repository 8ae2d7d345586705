import { analyze } from "../../src/index.ts";
import { BASICS, Project } from "./project.js";
import { side } from "./rewrites.js";

/** A repository whose working tree differs from its one commit. `⟦before→after⟧` marks the change, also in a path. */
export function changed(marked) {
  const version = (which) =>
    Object.fromEntries(
      Object.entries(side({ ...BASICS, ...marked }, which))
        .map(([name, text]) => [side({ name }, which).name, text])
        .filter(([name]) => name !== ""),
    );
  const [before, after] = [version("$1"), version("$2")];
  const project = new Project({});
  project.commit(before);
  project.remove(Object.keys(before).filter((name) => !(name in after)));
  project.write(Object.fromEntries(Object.entries(after).filter(([, text]) => typeof text === "string")));
  return project;
}

export const gate = (project, options) => analyze({ cwd: project.root, since: "HEAD", fixes: false, ...options });

/** Each problem that the change causes, as `FILE=MEMBER,MEMBER`. */
export const forgottenIn = ({ findings }) =>
  findings
    .filter(({ causedByChange }) => causedByChange)
    .map(({ file, members }) => `${file}=${members.join().replaceAll('"', "")}`);
