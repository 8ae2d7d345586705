import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  prune,
  prune_default
} from "../chunks/ZRKHT5DP.js";
import "../chunks/FQTXONZR.js";
import "../chunks/5O2J2FOG.js";
import "../chunks/ZHV2MBG7.js";
export {
  prune_default as default,
  prune
};
