import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/6NLLEGP5.js";
import "../chunks/4MMXP7IZ.js";
export {
  assertNever,
  assert_never_default as default
};
