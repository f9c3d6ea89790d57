import { linkSync, symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { toJson } from "../../src/index.js";
import { hasSharedData, readShared, sharedData, sharedFiles } from "../support/shared-data.js";
import { success, workspace } from "./support.js";

const TREE = {
  "in/a.xml": "<a/>",
  "in/deep/b.XML.gz": gzipSync("<b/>"),
  "in/deep/c.v2.rss": "<c/>",
  "in/.hidden/d.xml": "<d/>",
  "more/a.xml": "<e/>",
};

describe("inputs", () => {
  it("are files, folders, globs and standard input, in the order given", () => {
    const { run } = workspace({ ...TREE, "odd[1].xml": "<f/>" });
    const expected = [..."eabcgcf"].map((name) => `{"${name}":""}\n`).join("");
    expect(run("--shape compact more/a.xml in - **/*.rss odd[1].xml", gzipSync("<g/>"))).toEqual(
      success(expected),
    );
  });

  it("may be a redirected file, a named pipe, or gzip that trickles in", () => {
    const { shell } = workspace(TREE);
    const line = `$X --shape compact < in/a.xml; mkfifo p; cat in/a.xml > p & $X --shape compact p;
      (head -c1 in/deep/b.XML.gz; sleep 0.5; tail -c+2 in/deep/b.XML.gz) | $X --shape compact`;
    expect(shell(line)).toEqual(success('{"a":""}\n{"a":""}\n{"b":""}\n'));
  });

  it("are read once when a link leads in a circle", () => {
    const { run, path } = workspace(TREE);
    symlinkSync(path("more"), path("more/again"));
    expect(run("--shape compact more")).toEqual(success('{"e":""}\n'));
  });

  it("that are bad are reported, and the rest convert", () => {
    const { run } = workspace({
      ...TREE,
      "bad.xml": "<a>\n <b></a>",
      "cut.gz": gzipSync("<a/>").subarray(0, 14),
      "empty/x.txt": "",
    });
    const { status, stdout, stderr } = run("--shape compact bad.xml none.xml cut.gz *.none empty in/a.xml");
    expect([status, stdout]).toEqual([1, '{"a":""}\n']);
    expect(stderr.split("\n").filter((line) => /^\S/.test(line))).toEqual([
      expect.stringMatching(/^bad\.xml:2:5: The end tag <\/a> does not match <b>/),
      expect.stringMatching(/^none\.xml: .*no such file/),
      expect.stringMatching(/^cut\.gz: .*gzip/),
      expect.stringMatching(/^\*\.none: No file matches/),
      expect.stringMatching(/^empty: No file in this folder/),
      "xmltape: 5 of 6 files failed",
    ]);
  });

  it("give their records up to an error", () => {
    const result = workspace().run("--shape compact --select i", "<r><i>1</i><i>2</i><i>&</i></r>");
    expect(result).toMatchObject({
      status: 1,
      stdout: '"1"\n"2"\n',
      stderr: expect.stringMatching(/^<stdin>:1:23: /),
    });
  });

  it("are only checked with --check", () => {
    const { run } = workspace({ ...TREE, "bad.xml": "<a>" });
    expect(run("--check in")).toEqual(success(""));
    expect(run("--check in bad.xml")).toMatchObject({ status: 1, stdout: "" });
  });

  it.skipIf(!hasSharedData)("from the real world convert as the library does", () => {
    const { run, read } = workspace();
    expect(
      run([`${sharedData}corpus`, `${sharedData}small`, "--out-dir", ".", "--whitespace", "keep"]),
    ).toEqual(success(""));
    const differs = (name) =>
      read(name.replace(/xml$/, "json")) !== `${toJson(readShared(name), { whitespace: "keep" })}\n`;
    expect(sharedFiles("corpus", "small").filter(differs)).toEqual([]);
  });
});

describe("outputs", () => {
  it.each([
    ["in", ["a.json", "deep/b.json", "deep/c.v2.json"]],
    ["in/**/*.rss --select c", ["deep/c.v2.ndjson"]],
    ["in/deep/c.v2.rss ./in/deep/c.v2.rss", ["c.v2.json"]],
    ["in/a.xml more", ["in/a.json", "more/a.json"]],
  ])("of %s keep the folders under --out-dir", (args, expected) => {
    const { run, list } = workspace(TREE);
    expect(run(`${args} --out-dir out`)).toEqual(success(""));
    expect(list("out")).toEqual(expected);
  });

  it("go to -o", () => {
    const { run, read } = workspace();
    expect(run("--shape compact -o a.json", "<a/>")).toEqual(success(""));
    expect(read("a.json")).toBe('{"a":""}\n');
  });

  it("go to a descriptor that the shell has opened, replacing nothing", () => {
    const { shell, read } = workspace({ "a.xml": "<a/>", log: "old\n" });
    expect(shell("$X a.xml --shape compact -o /dev/fd/3 3>> log")).toEqual(success(""));
    expect(read("log")).toBe('old\n{"a":""}\n');
  });

  it.each(["-", "/dev/stdout"])("go to standard output for -o %s, replacing nothing", (name) => {
    const { shell, read } = workspace({ "a.xml": "<a/>", log: "old\n" });
    expect(shell(`$X a.xml --shape compact -o ${name} >> log`)).toEqual(success(""));
    expect(read("log")).toBe('old\n{"a":""}\n');
  });

  it.each([
    ["$X a.xml -o ./a.xml", "overwrite"],
    ["$X a.xml -o soft", "overwrite"],
    ["$X a.xml -o hard", "overwrite"],
    ["$X -o a.xml < a.xml", "overwrite"],
    ["$X a.xml --options a.json --out-dir .", "overwrite"],
    ["$X a.json --to xml --envelope a.xml -o a.xml", "overwrite"],
    ["$X a.json --out-dir .", "overwrite"],
    ["$X a.xml a.svg --out-dir out", "both"],
    ["$X a.xml a.svg -o out", "--out-dir"],
    ["$X a.xml -o .", "--out-dir"],
    ["$X a.xml --out-dir a.svg", "is a file"],
    ["$X --out-dir out < a.xml", "-o"],
  ])("of %s are refused before anything is written", (line, mention) => {
    const { shell, path, read, list } = workspace({ "a.xml": "<a/>", "a.svg": "<svg/>", "a.json": "{}" });
    symlinkSync("a.xml", path("soft"));
    linkSync(path("a.xml"), path("hard"));
    expect(shell(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(mention) });
    expect(list().map(read)).toEqual(["{}", "<svg/>", "<a/>", "<a/>", "<a/>"]);
  });
});
