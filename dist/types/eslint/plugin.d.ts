import type { Plugin } from "./types.js";
export type { RuleOptions, Rules } from "./types.js";
declare const plugin: Plugin;
export default plugin;
