import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/HTCARBOS.js";
import "../chunks/7XVCM6MK.js";
import "../chunks/VMRN7NDF.js";
export {
  never_return_default as default,
  neverReturn
};
