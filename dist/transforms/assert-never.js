import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/6YDNAIA5.js";
import "../chunks/5O2J2FOG.js";
import "../chunks/ZHV2MBG7.js";
export {
  assertNever,
  assert_never_default as default
};
