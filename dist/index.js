import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/CB7XZW24.js";
import "./chunks/IK6KPTXM.js";
import "./chunks/6NLLEGP5.js";
import {
  UsageError
} from "./chunks/4MMXP7IZ.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
