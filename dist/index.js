import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/S6G5DLA4.js";
import "./chunks/QVIQEGG6.js";
import "./chunks/Z3OIBZTI.js";
import "./chunks/ERGD5H6Q.js";
import "./chunks/6NTJR74G.js";
import "./chunks/X7BUGCGP.js";
import {
  UsageError
} from "./chunks/L3ERHGBR.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
