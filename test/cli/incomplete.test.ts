// The command says so whenever it has done less than was asked.
import { expect, it } from "vitest";
import { CLI, workspace } from "./support.js";

it("fails, and leaves no file, when a promise never settles", () => {
  // With this clock the conversion soon gives way to the event loop, and is never called again.
  const preload = `let now = 0;
    Date.now = () => (now += 100);
    require("node:timers").setImmediate = () => {};
    require("node:module").syncBuiltinESMExports();`;
  const { shell, list } = workspace({ "stall.cjs": preload, "a.xml": "<a/>" });
  const { status, stderr } = shell(`${process.execPath} --require ./stall.cjs ${CLI} a.xml -o out.json`);
  expect([status, list()]).toEqual([1, ["a.xml", "stall.cjs"]]);
  expect(stderr).toContain("stopped before it was finished");
});

it("names the inputs in which no record was found, when others had some", () => {
  const { run } = workspace({
    "in/a.xml": "<r><item>1</item></r>",
    "in/b.xml": "<r><entry>2</entry></r>",
    "in/c.xml": "<r><entry>",
    "saved.json": '{"select":"item","fields":{"v":"."}}',
  });
  const { stdout, stderr } = run("in --options saved.json");
  expect(stdout).toBe('{"v":"1"}\n');
  expect(stderr).toContain("note: no record was found in in/b.xml. `--inspect`");
});
