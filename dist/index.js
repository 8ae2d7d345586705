import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/FVMJP2TU.js";
import "./chunks/UJI6YERP.js";
import "./chunks/O6RKUTRP.js";
import {
  UsageError
} from "./chunks/P7BTGPRF.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
