import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/4IIOYGA2.js";
import "../chunks/5W6ZNAVS.js";
import "../chunks/VMRN7NDF.js";
export {
  assertNever,
  assert_never_default as default
};
