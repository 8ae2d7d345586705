import type { Group } from "../../compiler/group.ts";
import { shownPath } from "../../files/components.ts";
import { locator } from "../../text/lines.ts";
import { skipped, type Proposal, type Verdict } from "../propose/transform.ts";
import type { Objection } from "../prove/decisions.ts";
import type { NewError } from "../prove/new-errors.ts";
import { RETURN_TYPE_CHANGED } from "../prove/run-checks.ts";

/** `src/a.ts:3: TS2322: Type …` */
export function describeObjection(objection: Objection, group: Group, root: string): string {
  const { file, position, text } = objection.kind === "new-error" ? objection.error : objection;
  const code = objection.kind === "new-error" ? objection.error.code : RETURN_TYPE_CHANGED;
  const line = group.holds(file) ? locator(group.source(file).text)(position).line : 1;
  return `${shownPath(root, file)}:${line}: ${code === RETURN_TYPE_CHANGED ? "" : `TS${code}: `}${text}`;
}

/** The outcome of a proposal whose last fix has met an objection. */
export function verdictOn(proposal: Proposal, objection: Objection, group: Group, root: string): Verdict {
  const cause = describeObjection(objection, group, root);
  switch (objection.kind) {
    case "markup":
      return skipped("reaches-markup", `Its type may reach markup, which is not compiled: ${cause}.`);
    case "hidden-use":
      return withheld("unproved-use", `it is used where an error from before would hide a new one: ${cause}`);
    case "new-error": {
      const { error } = objection;
      const own = proposal.whenRejected?.(error);
      // A transform's explanation goes by our compiler. A problem stands whichever has refused its fix.
      if (own && (!error.compilation.installed || own.status === "problem")) return own;
      return withheld("new-error", `${circumstancesOf(error, group, root)}it would cause ${cause}`);
    }
    default:
      throw new Error(`Unexpected objection: ${String(objection satisfies never)}`);
  }
}

function withheld(reason: string, cause: string): Verdict {
  return { status: "withheld", reason, message: `The fix is withheld, because ${cause}` };
}

/** Names the compiler and the project, unless they are ours and the file's own. */
function circumstancesOf({ compilation, file }: NewError, group: Group, root: string): string {
  const [own, ...others] = group.projectsOf(file);
  const isOwn = !own || group.programOf(own) === compilation.program;
  const project = isOwn ? undefined : others.find((other) => group.programOf(other) === compilation.program);
  const compiler = compilation.installed ? `with TypeScript ${compilation.installed.version} ` : "";
  return compiler + (project ? `under ${shownPath(root, project.file)} ` : "");
}

/** The outcome of a fix that needed another, which was not made. */
export function orphaned(needed: Verdict | undefined): Verdict {
  const status = needed?.status === "withheld" ? "withheld" : "skipped";
  return { status, reason: "needs-another-fix", message: `It needs another fix, which was ${status}.` };
}
