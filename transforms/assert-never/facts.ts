import type { Context } from "../../src/engine/transform.ts";
import type { ExistingCheck } from "./existing-check.ts";
import type { Helpers } from "./helpers.ts";
import type { Narrowing } from "./probe.ts";
import type { Site } from "./sites.ts";

/** All that is known of one site. */
export interface Facts {
  site: Site;
  check: ExistingCheck | undefined;
  narrowing: Narrowing;
  helpers: Helpers;
  context: Context;
}
