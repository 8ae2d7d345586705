import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  prune,
  prune_default
} from "../chunks/W4MUBQTL.js";
import "../chunks/7XVCM6MK.js";
import "../chunks/5W6ZNAVS.js";
import "../chunks/VMRN7NDF.js";
export {
  prune_default as default,
  prune
};
