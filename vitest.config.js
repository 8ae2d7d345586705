import { defineConfig } from "vitest/config";

export default defineConfig({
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
    server: { deps: { external: [/\/dist\//] } },
  },
});
