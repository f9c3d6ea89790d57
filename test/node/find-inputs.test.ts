import { symlinkSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { convertFiles } from "../../src/node/index.js";
import { makeFolder } from "./support.js";

it.each(["in", "in/*.xml", "in/**/*.xml"])(
  "%s reports a wanted link that leads nowhere, and no other",
  async (input) => {
    const { path } = makeFolder({ "in/a.xml": "<a/>" }, onTestFinished);
    for (const name of ["b.xml", "c.txt", ".d.xml"]) symlinkSync("unmounted", path(`in/${name}`));
    const results = await convertFiles(path(input), path("out"));
    expect(results.map(({ input, error }) => [input, error?.code]).sort()).toEqual([
      [path("in/a.xml"), undefined],
      [path("in/b.xml"), "ENOENT"],
    ]);
  },
);
