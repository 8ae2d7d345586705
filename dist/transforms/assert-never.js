import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/O6RKUTRP.js";
import "../chunks/P7BTGPRF.js";
export {
  assertNever,
  assert_never_default as default
};
