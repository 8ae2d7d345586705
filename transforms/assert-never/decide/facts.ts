import type { Context } from "../../../src/engine/propose/transform.ts";
import type { ExistingCheck } from "../../../src/switches/existing-check.ts";
import type { Narrowing } from "../../../src/switches/probe.ts";
import type { Site } from "../../../src/switches/sites.ts";
import type { Helpers } from "../helper/choice.ts";
import type { Constants } from "../write/constants.ts";

/** All that is known of one site. */
export interface Facts {
  site: Site;
  check: ExistingCheck | undefined;
  narrowing: Narrowing;
  helpers: Helpers;
  constants: Constants;
  context: Context;
}
