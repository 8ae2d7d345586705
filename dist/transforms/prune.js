import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  prune,
  prune_default
} from "../chunks/POLBDWO5.js";
import "../chunks/DAP67YOA.js";
import "../chunks/AR34SLZX.js";
export {
  prune_default as default,
  prune
};
