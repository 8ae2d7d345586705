import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/R347UQCC.js";
import "../chunks/5S4SGXJ3.js";
import "../chunks/YZFSF5NE.js";
export {
  assertNever,
  assert_never_default as default
};
