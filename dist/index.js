import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/BKMSOV4V.js";
import "./chunks/K66FLAWM.js";
import "./chunks/PRQ5C7MF.js";
import "./chunks/BC4JPQYJ.js";
import "./chunks/7MQWXUVT.js";
import {
  UsageError
} from "./chunks/T3JWHINJ.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
