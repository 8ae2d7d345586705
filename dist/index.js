import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/3M2WNVQX.js";
import "./chunks/P35TGRVG.js";
import "./chunks/ILRR3AD5.js";
import {
  UsageError
} from "./chunks/DTCZDYCJ.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
