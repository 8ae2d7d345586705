import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/2ONSXWDB.js";
import "../chunks/5H3Z75OJ.js";
export {
  assertNever,
  assert_never_default as default
};
