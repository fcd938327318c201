import { defineConfig } from "vitest/config";

const SLOW = "**/*.slow.test.ts";
const INSTALL = "test/*.install.test.ts";
const HUGE = "**/*.huge.test.ts";
const RUNTIMES = "test/runtimes";

export default defineConfig({
  ssr: { resolve: { conditions: ["xzkit-source", "node"] } },
  test: {
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "quick",
          include: ["{packages/*/,}test/**/*.test.ts"],
          exclude: [SLOW, HUGE, INSTALL, `${RUNTIMES}/**`],
          isolate: false,
          setupFiles: "test/support/fresh-modules.ts",
          testTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: { name: "slow", include: [SLOW], testTimeout: 1_200_000, hookTimeout: 600_000 },
      },
      { extends: true, test: { name: "huge", include: [HUGE], testTimeout: 1_200_000 } },
      { extends: true, test: { name: "install", include: [INSTALL], testTimeout: 1_200_000, hookTimeout: 600_000 } },
      {
        extends: true,
        test: {
          name: "runtimes",
          include: [`${RUNTIMES}/*.test.ts`],
          globalSetup: `${RUNTIMES}/install-tarball.ts`,
          testTimeout: 300_000,
        },
      },
      {
        extends: true,
        test: {
          name: "jitless",
          include: ["test/{conformance,interop}.test.ts"],
          setupFiles: "packages/bundle/src/no-wasm.ts",
          execArgv: ["--jitless"],
          testTimeout: 300_000,
        },
      },
    ],
  },
});
