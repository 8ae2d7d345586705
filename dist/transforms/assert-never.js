import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/ILRR3AD5.js";
import "../chunks/DTCZDYCJ.js";
export {
  assertNever,
  assert_never_default as default
};
