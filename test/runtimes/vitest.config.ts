import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["*.test.ts"],
    globalSetup: "support/install.ts",
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Nothing here may reach beyond this machine, except npm and micromamba.
    env: {
      AWS_EC2_METADATA_DISABLED: "true",
      DENO_NO_UPDATE_CHECK: "1",
      DO_NOT_TRACK: "1",
      WRANGLER_HIDE_BANNER: "true",
      WRANGLER_SEND_ERROR_REPORTS: "false",
      WRANGLER_SEND_METRICS: "false",
      WRANGLER_WRITE_LOGS: "false",
    },
  },
});
