import { forbidsDeadCode } from "../../../src/compiler/diagnostics.ts";
import type { Snapshot } from "../../../src/compiler/snapshot.ts";
import type { Context } from "../../../src/engine/propose/transform.ts";
import { visiblyEnds } from "../../../src/switches/endings.ts";
import type { ExistingCheck } from "../../../src/switches/existing-check.ts";
import type { Narrowing } from "../../../src/switches/probe.ts";
import { clauseBeforeDefault, type Site } from "../../../src/switches/sites.ts";
import type { Helpers } from "../helper/choice.ts";
import type { Constants } from "../write/constants.ts";
import type { Closing } from "../write/layout.ts";

/** All that is known of one site. */
export interface Facts {
  site: Site;
  check: ExistingCheck | undefined;
  narrowing: Narrowing;
  helpers: Helpers;
  constants: Constants;
  context: Context;
}

/** What the last case needs before a new clause can follow it. */
export function closingOf(site: Site, { fallsIntoDefault }: Narrowing, snapshot: Snapshot): Closing {
  if (visiblyEnds(clauseBeforeDefault(site))) return "nothing";
  // After a call that never returns, linters ask for a `break` that the compiler may refuse as dead code.
  return !fallsIntoDefault && forbidsDeadCode(snapshot, site.file) ? "comment" : "break";
}
