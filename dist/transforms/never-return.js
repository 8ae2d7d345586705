import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/ZKOWCEQ3.js";
import "../chunks/VOAUK5ZC.js";
import "../chunks/5XG3J76U.js";
export {
  never_return_default as default,
  neverReturn
};
