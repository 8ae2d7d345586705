import path from "node:path";
import { isDependencyPath, relativePath, resolvePath } from "../files/paths.ts";

/** The words that start this very copy again. A plain `npx never-codemod` could download whatever has that name. */
export function ownCommand(): string[] {
  const script = resolvePath(process.argv[1] ?? "");
  const isInstalledHere = isDependencyPath(script) && !script.includes("/_npx/");
  if (isInstalledHere && process.env["npm_command"] !== undefined) return ["npx", "--no", "--", "never-codemod"];
  const relative = relativePath(path.resolve(), script);
  return ["node", relative.length < script.length ? relative : script];
}
