import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/LFSS4VC4.js";
import "../chunks/COTLLIZY.js";
export {
  assertNever,
  assert_never_default as default
};
