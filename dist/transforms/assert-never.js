import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/Z3OIBZTI.js";
import "../chunks/X7BUGCGP.js";
import "../chunks/L3ERHGBR.js";
export {
  assertNever,
  assert_never_default as default
};
