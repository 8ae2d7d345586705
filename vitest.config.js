import { defineConfig } from "vitest/config";

/** The user's TypeScript runs in a process that Vite does not reach, so tests of the source start the built one. */
const builtCompilerProcess = {
  name: "built-compiler-process",
  transform: (code, file) =>
    file.endsWith("/installed-compiler.ts")
      ? { code: code.replace("./installed-compiler.mjs", "../../../dist/chunks/installed-compiler.mjs"), map: null }
      : undefined,
};

export default defineConfig({
  plugins: [builtCompilerProcess],
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: 120_000,
    // By default Vitest keeps one core for itself, though it has next to nothing to do.
    maxWorkers: "100%",
    // Test files share a process, so TypeScript 5.9 and its libraries are loaded once. No test may change a global.
    isolate: false,
    // The native compiler lives for a moment, too short for collecting its garbage to pay.
    env: { GOGC: "1600" },
    // The built package is loaded as users load it, not through Vite.
    // Only what the tests import from the source is counted. The CLI, the Action and the plugin run from the build.
    coverage: { include: ["src/**/*.ts", "transforms/**/*.ts"], exclude: ["src/{cli,action,eslint}/**"] },
    server: { deps: { external: [/\/dist\//] } },
  },
});
