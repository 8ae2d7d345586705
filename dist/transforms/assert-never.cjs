"use strict";
module.exports = (...args) => import("./assert-never.js").then((module) => module.default(...args));
