import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  prune,
  prune_default
} from "../chunks/7EC5JHSW.js";
import "../chunks/VOAUK5ZC.js";
import "../chunks/2B77ZYZ2.js";
import "../chunks/5XG3J76U.js";
export {
  prune_default as default,
  prune
};
