import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/XATMEXWM.js";
import "./chunks/JWAHQ2TL.js";
import "./chunks/QG7HQAX3.js";
import "./chunks/POLBDWO5.js";
import "./chunks/DAP67YOA.js";
import {
  UsageError
} from "./chunks/AR34SLZX.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
