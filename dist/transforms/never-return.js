import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/K66FLAWM.js";
import "../chunks/7MQWXUVT.js";
import "../chunks/T3JWHINJ.js";
export {
  never_return_default as default,
  neverReturn
};
