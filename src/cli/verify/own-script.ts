import { objectOrEmpty, stringOrUndefined } from "../../basics/json.ts";
import { ancestorsInRepository, isFile } from "../../files/paths.ts";
import { Packages } from "../../projects/packages.ts";

/** The names of scripts that check the code, the best for our purpose first. */
const CHECKS = [
  /^(?:type[-:_]?check|(?:check|test|lint)[-:_]?(?:types?|ts|tsc)|(?:vue-)?tsc)$/i,
  /^check$/,
  /^test$/,
  /^(?:build|compile)$/,
  /^lint$/,
];
/** A script that never ends, or the one that `npm init` writes. */
const USELESS = /--watch(?:All)?(?![\w=])|\btsc\b[^&|;]*\s-w\b|no test specified/;
const LOCK_FILES = {
  npm: ["package-lock.json"],
  pnpm: ["pnpm-lock.yaml"],
  yarn: ["yarn.lock"],
  bun: ["bun.lock", "bun.lockb"],
};

/** The command for the nearest package's own check, if it has one. It is only ever suggested. */
export function ownScript(root: string): string | undefined {
  const packages = new Packages();
  const folders = ancestorsInRepository(root);
  const [nearest] = folders.flatMap((folder) => packages.at(folder) ?? []);
  const names = Object.entries(objectOrEmpty(nearest?.manifest["scripts"]))
    .filter(([, script]) => typeof script === "string" && !USELESS.test(script))
    .map(([name]) => name);
  const [name] = CHECKS.flatMap((check) => names.filter((candidate) => check.test(candidate)));
  const [manager = "npm"] = folders.flatMap((folder) => {
    const declared = stringOrUndefined(packages.at(folder)?.manifest["packageManager"])?.split("@")[0];
    return Object.entries(LOCK_FILES)
      .filter(([tool, files]) => (declared ? declared === tool : files.some((file) => isFile(`${folder}/${file}`))))
      .map(([tool]) => tool);
  });
  return name && `${manager} run ${name}`;
}
