import { asJscodeshiftTransform } from "../src/engine/jscodeshift.ts";
import { leave, type Transform } from "../src/engine/propose/transform.ts";
import { decide, verdictFromSyntax } from "./assert-never/decide/decide.ts";
import { existingCheck } from "./assert-never/find/existing-check.ts";
import { type Narrowing, withProbes } from "./assert-never/find/probe.ts";
import { findSites, keyOf, type Site, tagOf } from "./assert-never/find/sites.ts";
import { Helpers } from "./assert-never/helper/choice.ts";
import { Constants } from "./assert-never/write/constants.ts";

/** Closes the switches and if/else chains that leave their subject `never`. */
export const assertNever: Transform = {
  name: "assert-never",
  start: () => (context) => {
    const sites = findSites(context).map((site) => {
      const check = existingCheck(site, context.snapshot.checker(site.file));
      return { site, check, verdict: verdictFromSyntax(site, check, context) };
    });
    const open = sites.filter(({ verdict }) => !verdict).map(({ site }) => site);
    return withProbes(open, context.snapshot, (narrowings) => {
      const helpers = new Helpers(context, tagsAmong(narrowings));
      const constants = new Constants(context);
      return sites.flatMap(({ site, check, verdict }) => {
        const narrowing = narrowings.get(site);
        const proposal = narrowing
          ? decide({ site, check, narrowing, helpers, constants, context })
          : verdict && leave(site.node, verdict);
        // The throw after early returns lies beyond the first of them.
        return proposal
          ? { ...proposal, last: site.branch && site.branch.end > site.node.end ? site.branch : undefined }
          : [];
      });
    });
  },
};

function tagsAmong(narrowings: ReadonlyMap<Site, Narrowing>): { file: string; key: string }[] {
  return [...narrowings].flatMap(([site, { exhausted }]) => {
    const tag = exhausted && tagOf(site, exhausted);
    const key = tag && keyOf(tag);
    return key === undefined ? [] : { file: site.file, key };
  });
}

export default asJscodeshiftTransform(assertNever);
