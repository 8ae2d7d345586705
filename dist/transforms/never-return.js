import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/DRZKLLDW.js";
import "../chunks/FQTXONZR.js";
import "../chunks/ZHV2MBG7.js";
export {
  never_return_default as default,
  neverReturn
};
