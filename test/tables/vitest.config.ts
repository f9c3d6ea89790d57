import { defineConfig } from "vitest/config";
import project from "../../vitest.config.js";

export default defineConfig((environment) => ({
  plugins: project(environment).plugins,
  test: { include: ["*.test.ts"], testTimeout: 120_000 },
}));
