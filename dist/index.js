import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/FXL4CWUD.js";
import "./chunks/5CYPY3RH.js";
import "./chunks/R347UQCC.js";
import "./chunks/MI4UJAEV.js";
import "./chunks/ATDPVO7B.js";
import "./chunks/5S4SGXJ3.js";
import {
  UsageError
} from "./chunks/YZFSF5NE.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
