import { assertNever } from "../../transforms/assert-never.ts";
import { neverReturn } from "../../transforms/never-return.ts";
import { prune } from "../../transforms/prune.ts";
import { VERSION } from "../version.ts";
import { ruleFor } from "./rule.ts";
import type { Plugin } from "./types.ts";

export type { RuleOptions, Rules } from "./types.ts";

const plugin: Plugin = {
  meta: { name: "never-codemod", version: VERSION },
  rules: {
    "never-return": ruleFor(neverReturn, "Give functions that always throw the type `never`", ["allFunctions"]),
    "assert-never": ruleFor(assertNever, "Make the compiler catch the next case that a switch forgets", [
      "defaults",
      "helper",
      "complete",
      "completeLimit",
    ]),
    prune: ruleFor(prune, "Remove what follows a failing call only to quiet the compiler", []),
  },
  configs: {
    recommended: {
      name: "never-codemod/recommended",
      plugins: {},
      rules: { "never-codemod/never-return": "error", "never-codemod/assert-never": "error" },
    },
  },
};
plugin.configs.recommended.plugins["never-codemod"] = plugin;

export default plugin;
