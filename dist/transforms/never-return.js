import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);
import {
  neverReturn,
  never_return_default
} from "../chunks/UJI6YERP.js";
import "../chunks/P7BTGPRF.js";
export {
  never_return_default as default,
  neverReturn
};
