// Every released flag does what it did. The wording on standard error is free to change.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../cli/support.js";
import { files, runs } from "./released-flags.json";

test.each(runs)("xmltape $args", ({ args, status, stdout, written }) => {
  const { root, run } = workspace(files);
  expect(run(args)).toMatchObject({ status, stdout });
  for (const [name, text] of Object.entries(written))
    expect(readFileSync(join(root, name), "utf8")).toBe(text);
});

test.each([
  ["-v", /^\d+\.\d+\.\d+/],
  ["--version", /^\d+\.\d+\.\d+/],
  ["-h", /^Usage: xmltape/m],
  ["--help", /^Usage: xmltape/m],
])("xmltape %s", (flag, printed) => {
  expect(workspace().run(flag)).toMatchObject({ status: 0, stdout: expect.stringMatching(printed) });
});
