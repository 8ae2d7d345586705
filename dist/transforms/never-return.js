import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/QVIQEGG6.js";
import "../chunks/6NTJR74G.js";
import "../chunks/L3ERHGBR.js";
export {
  never_return_default as default,
  neverReturn
};
