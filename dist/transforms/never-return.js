import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/OX2PTT2D.js";
import "../chunks/COTLLIZY.js";
export {
  never_return_default as default,
  neverReturn
};
