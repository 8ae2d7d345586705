import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/QG7HQAX3.js";
import "../chunks/AR34SLZX.js";
export {
  assertNever,
  assert_never_default as default
};
