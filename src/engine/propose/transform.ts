import type { Node } from "typescript/ast";
import type { FilePosition } from "../../compiler/declarations.ts";
import type { CompilerError } from "../../compiler/diagnostics.ts";
import type { Snapshot } from "../../compiler/snapshot.ts";
import type { ImportContext } from "../../modules/importing.ts";
import { whyUnresolved } from "../../modules/unresolved.ts";
import type { TransformName } from "../../options/schema.ts";
import type { Settings } from "../../options/settings.ts";
import type { Fate } from "../../switches/fate.ts";
import type { Edit } from "../../text/edits.ts";
import type { Style } from "../../text/style.ts";

export interface Transform {
  name: TransformName;
  /** Called again for the code that later edits affect, until no more fixes are accepted. */
  propose: (context: Context) => Proposal[];
}

export interface Context extends ImportContext {
  /** The code with all fixes so far. Every position in a proposal refers to it. */
  snapshot: Snapshot;
  settings: Settings;
  /** The files that may be edited. */
  files: readonly string[];
  /** Those of them to search in this round. */
  filesToSearch: readonly string[];
  /** Whether all of their code is to be searched, as in the first round. */
  searchesEverything: boolean;
  /** Whether the function or switch that starts there is to be searched in this round, and still has no fix. */
  needsSearch: (hit: FilePosition) => boolean;
  /** Whether the switch that starts there leaves out a member which the change under comparison adds. */
  hasNewMember: (hit: FilePosition) => boolean;
  style(file: string): Style;
  mayCreate: (file: string) => boolean;
  /** Why no run may create a file, as opposed to this one. */
  obstacleToCreating: (file: string) => string | undefined;
  /** Whether a fix for some other place may edit this code too. */
  mayEdit: (node: Node) => boolean;
}

/** A function or switch that was considered. */
export interface Proposal {
  node: Node;
  /** Its last statement, if it is a run of several. */
  last?: Node;
  /** Ways to fix it, best first. The first that compiles is taken. */
  fixes: readonly Fix[];
  /** The outcome if there is no fix. */
  verdict?: Verdict;
  /** For a problem: edits that fix it, among which a person has to choose. Of those with one reason, the best is first. */
  remedies?: readonly Fix[];
  /** The outcome if none compiles. By default the fix is withheld. */
  whenRejected?(error: CompilerError): Verdict | undefined;
  /** Whether a later fix may change the verdict. */
  isProvisional?: boolean;
  /** Proposals without whose fixes this one is wrong. */
  needs?: readonly Proposal[];
  /** Set for a `switch` over a finite type: whether a new member would give a compile error there, as it stands. */
  coverage?: { isChecked: boolean };
}

/** Edits that stand or fall together. */
export interface Fix {
  reason: string;
  message: string;
  edits: readonly Edit[];
  /** Whether a value outside its type is treated differently afterwards. */
  changesBehavior: boolean;
  /** The members whose missing cases looked forgotten, and which this fix declares deliberate. */
  members?: readonly string[];
  /** Whether no type outside the enclosing function can change, so that no other file needs a check. */
  isLocal: boolean;
  /** For a local fix: whether it changes which code can be reached, and so may allow further fixes. */
  altersFlow?: boolean;
  /** Something for the notes of the run, which add the places where it holds. */
  note?: string;
  /** Another file in which it may allow a fix, as by calling a helper that is declared there. */
  searchAgainIn?: string;
  /** The inferred return type of the enclosing function, where the fix has to keep it. */
  keepsReturnType?: string;
  /** Makes the fix a question only: if it compiles, this is the outcome and nothing is edited. */
  ifItCompiles?: Verdict;
}

export interface Verdict {
  status: "withheld" | "problem" | "skipped";
  reason: string;
  message: string;
  /** The members that a problem leaves unhandled. */
  members?: readonly string[];
  fate?: Fate;
  /** Whether `--complete` would offer a fix. */
  completable?: boolean;
  /** For a type that cannot be resolved: why, as far as that is known. */
  cause?: string;
}

export function skipped(reason: string, message: string): Verdict {
  return { status: "skipped", reason, message };
}

export const NO_FIXES = skipped("no-fixes", "No fixes were asked for.");

export function withoutFix(node: Node, verdict: Verdict): Proposal {
  return { node, fixes: [], verdict };
}

/** For a place where one of these parts has no type. */
export function unresolved(parts: readonly Node[], { snapshot, settings }: Context): Verdict {
  const cause = whyUnresolved(parts, snapshot, settings.root);
  return { ...skipped("unresolved-type", `A type that it depends on cannot be resolved. ${cause}`.trimEnd()), cause };
}
