import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  assertNever,
  assert_never_default
} from "../chunks/NIYXLOKQ.js";
import "../chunks/JSLJKG4Z.js";
import "../chunks/FQ2PI25I.js";
export {
  assertNever,
  assert_never_default as default
};
