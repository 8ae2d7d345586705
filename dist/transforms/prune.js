import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  prune,
  prune_default
} from "../chunks/DH3RY5CJ.js";
import "../chunks/54XCIEZG.js";
import "../chunks/JSLJKG4Z.js";
import "../chunks/FQ2PI25I.js";
export {
  prune_default as default,
  prune
};
