import { asJscodeshiftTransform } from "../src/engine/jscodeshift.ts";
import { withoutFix, type Context, type Proposal, type Transform } from "../src/engine/propose/transform.ts";
import { existingCheck } from "../src/switches/existing-check.ts";
import { withProbes } from "../src/switches/probe.ts";
import { MAY_HAVE_SITES, sitesIn, type Site } from "../src/switches/sites.ts";
import { lacksElse, mayTakeElse } from "./assert-never/decide/conditions.ts";
import { coverageOfChecked, coverageOfProbed } from "./assert-never/decide/coverage.ts";
import { decide, verdictFromSyntax } from "./assert-never/decide/decide.ts";
import { isLikelyToThrow } from "./assert-never/decide/table.ts";
import { Helpers } from "./assert-never/helper/choice.ts";
import { Constants } from "./assert-never/write/constants.ts";

/** Closes the switches and if/else chains that leave their subject `never`. */
export const assertNever: Transform = {
  name: "assert-never",
  propose,
};

function propose(context: Context): Proposal[] {
  const { snapshot } = context;
  const found = findSites(context).map((site) => {
    const check = existingCheck(site, snapshot.checker(site.file));
    return { site, check, verdict: verdictFromSyntax(site, check, context) };
  });
  const decided = found.filter(({ verdict }) => verdict);
  const open = found.filter(({ verdict }) => !verdict).map(({ site }) => site);
  const coverages = coverageOfChecked(decided, snapshot);

  return withProbes(open, snapshot, (narrowings) => {
    const callers = open.filter((site) => narrowings.get(site)?.exhausted && isLikelyToThrow(site, context));
    const helpers = new Helpers(context, [...new Set(callers.map(({ file }) => file))]);
    const constants = new Constants(context);
    return found.flatMap(({ site, check, verdict }) => {
      const { node, branch } = site;
      // The throw after early returns lies beyond the first of them.
      const last = branch && branch.end > node.end ? branch : undefined;
      const narrowing = narrowings.get(site);
      if (!narrowing) return verdict ? { ...withoutFix(node, verdict), last, coverage: coverages.get(site) } : [];
      // Most chains without an `else` serve a few cases of many, which is not worth a word.
      if (lacksElse(site) && !narrowing.exhausted) return [];
      const proposal = decide({ site, check, narrowing, helpers, constants, context });
      return { ...proposal, last, coverage: coverageOfProbed(site, check, narrowing, snapshot) };
    });
  });
}

function findSites({ snapshot, filesToSearch, needsSearch }: Context): Site[] {
  const files = filesToSearch.filter((file) => MAY_HAVE_SITES.test(snapshot.text(file)));
  snapshot.prepareTrees(files);
  return files
    .flatMap((file) => sitesIn(snapshot.tree(file)))
    .filter((site) => !lacksElse(site) || mayTakeElse(site))
    .filter(({ file, node }) => needsSearch({ file, position: node.getStart() }));
}

export default asJscodeshiftTransform(assertNever);
