import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/IK6KPTXM.js";
import "../chunks/4MMXP7IZ.js";
export {
  never_return_default as default,
  neverReturn
};
