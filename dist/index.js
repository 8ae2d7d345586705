import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/2ZCUOZR7.js";
import "./chunks/OX2PTT2D.js";
import "./chunks/LFSS4VC4.js";
import {
  UsageError
} from "./chunks/COTLLIZY.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
