import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/GTJONBRH.js";
import "../chunks/2B77ZYZ2.js";
import "../chunks/5XG3J76U.js";
export {
  assertNever,
  assert_never_default as default
};
