import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  prune,
  prune_default
} from "../chunks/DED7XLPL.js";
import "../chunks/TETRCJWX.js";
import "../chunks/5H3Z75OJ.js";
export {
  prune_default as default,
  prune
};
