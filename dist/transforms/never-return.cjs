"use strict";
module.exports = (...args) => import("./never-return.js").then((module) => module.default(...args));
