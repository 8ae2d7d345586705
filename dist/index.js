import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/YVDG2MAQ.js";
import "./chunks/ZKOWCEQ3.js";
import "./chunks/GTJONBRH.js";
import "./chunks/7EC5JHSW.js";
import "./chunks/VOAUK5ZC.js";
import "./chunks/2B77ZYZ2.js";
import {
  UsageError
} from "./chunks/5XG3J76U.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
