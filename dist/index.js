import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/JR4Q7C7D.js";
import "./chunks/DRZKLLDW.js";
import "./chunks/6YDNAIA5.js";
import "./chunks/ZRKHT5DP.js";
import "./chunks/FQTXONZR.js";
import "./chunks/5O2J2FOG.js";
import {
  UsageError
} from "./chunks/ZHV2MBG7.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
