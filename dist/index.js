import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/C22M27RN.js";
import "./chunks/KIBDRATP.js";
import "./chunks/6MRHYSMO.js";
import {
  UsageError
} from "./chunks/IFLBPAE4.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
