import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/5CYPY3RH.js";
import "../chunks/ATDPVO7B.js";
import "../chunks/YZFSF5NE.js";
export {
  never_return_default as default,
  neverReturn
};
