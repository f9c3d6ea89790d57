// The layer check itself runs in `npm run lint`. This shows that each of its rules can fail.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { makeFolder } from "./node/support.js";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const IMPORTS = [
  ["src/write/a", "src/read/a"],
  ["src/cli/a", "src/surface/a"],
  ["src/surface/a", "assembly/shared/a"],
  ["src/node/convert/to-canonical", "src/compat/a"],
  ["assembly/scan/dtd/a", "assembly/state/a"],
  ["src/read/b", "src/write/a", "upward-import"],
  ["assembly/input/a", "assembly/scan/dtd/a", "upward-import"],
  ["src/xpath/a", "src/read/a", "leaf-bypasses-surface"],
  ["src/compat/b", "assembly/shared/a", "leaf-bypasses-surface"],
  ["src/wasm/a", "assembly/state/a", "scanner-beyond-shared"],
  ["src/json/a", "assembly/json/shared"],
  ["assembly/json/a", "assembly/base/a"],
  ["assembly/json/b", "assembly/state/a", "module-beyond-base"],
  ["src/read/uses-module", "assembly/json/shared", "core-uses-leaf-module"],
  ["src/cli/b", "src/compat/a", "imports-a-drop-in"],
  ["src/cli/c", "src/node/internal"],
  ["src/cli/d", "src/node/outputs/a", "bypasses-node-index"],
  ["src/read/d", "src/read/e", "cycle"],
  ["src/read/e", "src/read/d"],
  ["src/read/c", "src/unlisted/a", "file-in-no-layer"],
];

test("the layer check refuses these imports, even of types, and no others", () => {
  const files = Object.fromEntries(IMPORTS.map(([, to]) => [`${to}.ts`, "export type A = 1;"]));
  for (const [from, to] of IMPORTS) {
    files[`${from}.ts`] = `export type { A } from "${"../".repeat(from.split("/").length - 1)}${to}.js";`;
  }
  const { status, stdout } = spawnSync(
    inProject("node_modules/.bin/depcruise"),
    ["src", "assembly", "--config", inProject(".dependency-cruiser.cjs")],
    {
      cwd: makeFolder(files, onTestFinished).root,
      encoding: "utf8",
      env: { PATH: process.env.PATH, NO_COLOR: "1" },
    },
  );
  const refused = IMPORTS.filter(([, , rule]) => rule).map(
    ([from, to, rule]) => `${rule}: ${from}.ts → ${to}.ts`,
  );
  expect(
    stdout
      .replace(/(cycle: \S+) →\s+(\S+) →\s+\S+/, "$1 → $2")
      .match(/(?<=error ).*/g)
      .sort(),
  ).toEqual(refused.sort());
  expect(status).not.toBe(0);
});
