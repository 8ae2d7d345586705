import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/P35TGRVG.js";
import "../chunks/DTCZDYCJ.js";
export {
  never_return_default as default,
  neverReturn
};
