import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  prune,
  prune_default
} from "../chunks/BC4JPQYJ.js";
import "../chunks/7MQWXUVT.js";
import "../chunks/T3JWHINJ.js";
export {
  prune_default as default,
  prune
};
