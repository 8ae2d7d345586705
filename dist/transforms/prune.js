import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  prune,
  prune_default
} from "../chunks/MI4UJAEV.js";
import "../chunks/ATDPVO7B.js";
import "../chunks/5S4SGXJ3.js";
import "../chunks/YZFSF5NE.js";
export {
  prune_default as default,
  prune
};
