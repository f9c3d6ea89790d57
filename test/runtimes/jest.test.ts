import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { run, tool } from "./support/processes.js";

test.each(["jsdom", "node"])("a user's tests pass in Jest's %s environment", async (environment) => {
  const config = {
    rootDir: inject("app"),
    testRegex: "under-jest\\.cjs$",
    testEnvironment: tool(`jest-environment-${environment}`),
    cacheDirectory: join(inject("scratch"), "jest-cache"),
    watchman: false,
  };
  const jest = [tool("jest/bin/jest.js"), "--json", "--config", JSON.stringify(config)];
  const report = JSON.parse(await run(inject("app"), process.execPath, ...jest));
  expect(report.numTotalTests).toBeGreaterThan(0);
  expect(report.numPassedTests).toBe(report.numTotalTests);
});
