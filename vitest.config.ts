import { defineConfig } from "vitest/config";

const SLOW = "**/*.slow.test.ts";

export default defineConfig({
  ssr: { resolve: { conditions: ["xzkit-source", "node"] } },
  test: {
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: { name: "quick", include: ["{packages/*/,}test/**/*.test.ts"], exclude: [SLOW], testTimeout: 60_000 },
      },
      {
        extends: true,
        test: { name: "slow", include: [SLOW], testTimeout: 1_200_000, hookTimeout: 600_000 },
      },
    ],
  },
});
