import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/LKBPQLZG.js";
import "./chunks/GCJ6MT5O.js";
import "./chunks/NIYXLOKQ.js";
import "./chunks/DH3RY5CJ.js";
import "./chunks/54XCIEZG.js";
import "./chunks/JSLJKG4Z.js";
import {
  UsageError
} from "./chunks/FQ2PI25I.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
