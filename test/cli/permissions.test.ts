// Files that may not be read or replaced. Root may do anything, so it runs the command as another user.
import { spawnSync } from "node:child_process";
import { chmodSync, statSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { CLI, success, workspace } from "./support.js";

const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
const canRun =
  process.platform !== "win32" && spawnSync(process.execPath, [CLI, "--version"], user).status === 0;
const canMount = spawnSync("unshare", ["-rm", "true"]).status === 0;
const NEW = '{"a":"new"}\n';

function restricted(files: Record<string, string>, modes: Record<string, number>) {
  const folder = workspace({ "a.xml": "<a>new</a>", ...files });
  for (const [name, mode] of Object.entries({ ".": 0o777, ...modes })) chmodSync(folder.path(name), mode);
  onTestFinished(() => {
    for (const name of Object.keys(modes)) chmodSync(folder.path(name), 0o700);
  });
  function run(args: string) {
    const settings = { ...user, cwd: folder.root, encoding: "utf8" };
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [CLI, "--shape", "compact", ...args.split(" ")],
      settings,
    );
    return { status, stdout, stderr };
  }
  return { ...folder, run };
}

describe.skipIf(!canRun)("without permission", () => {
  it.each([
    ["in", 0o000],
    ["in", 0o444],
    ["in/**/*.xml", 0o000],
    ["in/**/*.xml", 0o444],
  ])("%s reports a folder of mode %i, and converts the rest", (input, mode) => {
    const { run } = restricted(
      { "in/a.xml": "<a>new</a>", "in/shut/deep/b.xml": "<b/>" },
      { "in/shut": mode },
    );
    expect(run(input)).toEqual({
      status: 1,
      stdout: NEW,
      stderr: expect.stringMatching(/^in\/shut.*permission denied/),
    });
  });

  it("a glob says nothing of folders that it would not enter", () => {
    const files = { "in/a.xml": "<a>new</a>", "in/shut/b.xml": "", "in/.hidden/c.xml": "" };
    expect(restricted(files, { "in/shut": 0 }).run("in/*.xml")).toEqual(success(NEW));
    expect(
      restricted({ ...files, "in/shut/b.xml": "<a>new</a>" }, { "in/.hidden": 0 }).run("in/**/*.xml"),
    ).toEqual(success(NEW + NEW));
  });

  it.each([0o555, 0o777])(
    "a writable file in a folder of mode %i is written, and keeps its owner",
    (mode) => {
      const { run, read, list, path } = restricted(
        { "out/a.json": "old", "bad.xml": "<a>" },
        { "out/a.json": 0o666, out: mode },
      );
      expect([run("bad.xml -o out/a.json").status, read("out/a.json")]).toEqual([1, "old"]);
      expect(run("a.xml -o out/a.json")).toEqual(success(""));
      expect([read("out/a.json"), list("out"), statSync(path("out/a.json")).uid]).toEqual([
        NEW,
        ["a.json"],
        process.getuid(),
      ]);
    },
  );

  it("a read-only file is not replaced", () => {
    const { run, read } = restricted({ "a.json": "old" }, { "a.json": 0o444 });
    expect(run("a.xml -o a.json")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("permission denied"),
    });
    expect(read("a.json")).toBe("old");
  });
});

it.skipIf(!canMount)("a file that is a mount point is written", () => {
  const { shell, read, list } = workspace({ "a.xml": "<a>new</a>", real: "old", point: "" });
  expect(shell(`unshare -rm sh -c 'mount --bind real point && $X a.xml --shape compact -o point'`)).toEqual(
    success(""),
  );
  expect([read("real"), list()]).toEqual([NEW, ["a.xml", "point", "real"]]);
});
