import { asJscodeshiftTransform } from "../src/engine/jscodeshift.ts";
import { leave, type Transform } from "../src/engine/propose/transform.ts";
import { decide, verdictFromSyntax } from "./assert-never/decide/decide.ts";
import { existingCheck } from "./assert-never/find/existing-check.ts";
import { withProbes } from "./assert-never/find/probe.ts";
import { findSites } from "./assert-never/find/sites.ts";
import { Helpers } from "./assert-never/helper/choice.ts";

/** Closes the switches and if/else chains that leave their subject `never`. */
export const assertNever: Transform = {
  name: "assert-never",
  propose(context) {
    const sites = findSites(context).map((site) => {
      const check = existingCheck(site, context.snapshot.checker(site.file));
      return { site, check, verdict: verdictFromSyntax(site, check, context) };
    });
    const open = sites.filter(({ verdict }) => !verdict).map(({ site }) => site);
    const helpers = new Helpers(context);
    return withProbes(open, context.snapshot, (narrowings) =>
      sites.flatMap(({ site, check, verdict }) => {
        const narrowing = narrowings.get(site);
        if (narrowing) return decide({ site, check, narrowing, helpers, context });
        return verdict ? leave(site.node, verdict) : [];
      }),
    );
  },
};

export default asJscodeshiftTransform(assertNever);
