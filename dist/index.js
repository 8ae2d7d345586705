import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  analyze,
  analyzeForWriting,
  withSession,
  write
} from "./chunks/44CZXM3M.js";
import "./chunks/IBIEQT2Y.js";
import "./chunks/2ONSXWDB.js";
import "./chunks/DED7XLPL.js";
import "./chunks/TETRCJWX.js";
import {
  UsageError
} from "./chunks/5H3Z75OJ.js";
export {
  UsageError,
  analyze,
  analyzeForWriting,
  withSession,
  write
};
