import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/6MRHYSMO.js";
import "../chunks/IFLBPAE4.js";
export {
  assertNever,
  assert_never_default as default
};
