import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  prune,
  prune_default
} from "../chunks/ERGD5H6Q.js";
import "../chunks/6NTJR74G.js";
import "../chunks/X7BUGCGP.js";
import "../chunks/L3ERHGBR.js";
export {
  prune_default as default,
  prune
};
