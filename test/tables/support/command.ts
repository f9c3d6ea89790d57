import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";

export const COMMAND = fileURLToPath(new URL("../../../dist/cli.js", import.meta.url));

/** Runs the built command, which has to succeed. */
export function xmltape(...args) {
  const result = spawnSync(process.execPath, [COMMAND, ...args], { encoding: "utf8", maxBuffer: 2 ** 26 });
  expect(result.status, result.stderr).toBe(0);
  return result;
}
