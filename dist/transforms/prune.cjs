"use strict";
module.exports = (...args) => import("./prune.js").then((module) => module.default(...args));
