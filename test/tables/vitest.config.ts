import { defineConfig } from "vitest/config";
import project from "../../vitest.config.js";

export default defineConfig({
  plugins: project.plugins,
  test: { include: ["*.test.ts"], testTimeout: 120_000 },
});
