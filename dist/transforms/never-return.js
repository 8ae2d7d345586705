import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/IBIEQT2Y.js";
import "../chunks/TETRCJWX.js";
import "../chunks/5H3Z75OJ.js";
export {
  never_return_default as default,
  neverReturn
};
