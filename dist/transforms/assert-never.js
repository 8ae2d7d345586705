import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/PRQ5C7MF.js";
import "../chunks/T3JWHINJ.js";
export {
  assertNever,
  assert_never_default as default
};
