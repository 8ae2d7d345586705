import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/JWAHQ2TL.js";
import "../chunks/DAP67YOA.js";
import "../chunks/AR34SLZX.js";
export {
  never_return_default as default,
  neverReturn
};
