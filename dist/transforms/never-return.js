import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/GCJ6MT5O.js";
import "../chunks/54XCIEZG.js";
import "../chunks/FQ2PI25I.js";
export {
  never_return_default as default,
  neverReturn
};
