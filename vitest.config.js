import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: 120_000,
    // The built package is loaded as users load it, not through Vite.
    server: { deps: { external: [/\/dist\//] } },
  },
});
