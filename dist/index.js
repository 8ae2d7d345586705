import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/A2RR2WT7.js";
import "./chunks/HTCARBOS.js";
import "./chunks/4IIOYGA2.js";
import "./chunks/W4MUBQTL.js";
import "./chunks/7XVCM6MK.js";
import "./chunks/5W6ZNAVS.js";
import {
  UsageError
} from "./chunks/VMRN7NDF.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
