import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url);

// package.json
var package_default = {
  name: "never-codemod",
  version: "0.1.0",
  description: "Gives functions that always throw the type never, and closes exhaustive switches with assertNever. The compiler proves every edit.",
  keywords: [
    "typescript",
    "codemod",
    "never",
    "exhaustive",
    "assert-never",
    "jscodeshift",
    "eslint",
    "eslint-plugin",
    "eslintplugin",
    "oxlint"
  ],
  license: "MIT",
  type: "module",
  engines: {
    node: ">=20.19"
  },
  bin: {
    "never-codemod": "dist/cli.js"
  },
  types: "./dist/types/index.d.ts",
  exports: {
    ".": {
      types: "./dist/types/index.d.ts",
      default: "./dist/index.js"
    },
    "./eslint": {
      types: "./dist/types/eslint/plugin.d.ts",
      default: "./dist/eslint.js"
    },
    "./dist/*": "./dist/*",
    "./package.json": "./package.json"
  },
  files: [
    "dist",
    "!dist/action",
    "docs"
  ],
  scripts: {
    build: "node scripts/build.js",
    test: "npm run build && vitest run",
    "test:watch": "vitest",
    coverage: "npm run build && vitest run --coverage",
    typecheck: "node node_modules/typescript/bin/tsc",
    lint: "oxlint --type-aware --deny-warnings",
    format: "node node_modules/prettier/bin/prettier.cjs --write .",
    "format:check": "node node_modules/prettier/bin/prettier.cjs --check .",
    bench: "node bench/run.js",
    sweep: "node --max-old-space-size=8192 bench/sweep.js"
  },
  dependencies: {
    typescript: "7.1.2"
  },
  peerDependencies: {
    jscodeshift: ">=17"
  },
  peerDependenciesMeta: {
    jscodeshift: {
      optional: true
    }
  },
  devDependencies: {
    "@action-validator/core": "^0.6.0",
    "@actions/core": "^3.0.1",
    "@actions/github": "^9.1.1",
    "@biomejs/biome": "^2.6.11",
    "@microsoft/jest-sarif": "^1.0.0-beta.0",
    "@types/node": "^20.19.43",
    "@types/picomatch": "^4.0.3",
    "@vitest/coverage-v8": "^4.1.12",
    ajv: "^8.20.0",
    "ajv-draft-04": "^1.0.0",
    "ajv-formats": "^3.0.1",
    diff: "^9.0.0",
    esbuild: "^0.28.2",
    "fast-check": "^4.11.1",
    "fastest-levenshtein": "^1.0.16",
    htmlparser2: "^12.0.0",
    ignore: "^7.0.18",
    jscodeshift: "^17.4.1",
    "jsonc-parser": "^3.3.1",
    nanotar: "^0.3.0",
    oxlint: "^1.98.0",
    "oxlint-tsgolint": "^7.1.2000",
    picocolors: "^1.1.1",
    picomatch: "^4.0.7",
    prettier: "^3.10.3",
    "prettier-2": "npm:prettier@^2.8.8",
    "typescript-5": "npm:typescript@^5.9.3",
    vitest: "^4.1.12",
    yaml: "^2.9.1"
  }
};

// src/version.ts
var VERSION = package_default.version;
var COMPILER_VERSION = package_default.dependencies.typescript;

export {
  VERSION,
  COMPILER_VERSION
};
