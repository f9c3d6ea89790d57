import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { gzipSync, crc32 as zlibCrc32 } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parse, select } from "../../src/index.js";
import { convertFile, convertFiles, joinRanges, parseFile, planRanges } from "../../src/node/index.js";
import { portableCrc32 } from "../../src/node/system/crc32.js";
import {
  COMPRESSORS,
  compressed,
  hasPackers,
  PACKERS,
  packed,
  recordsIn,
  renamed,
} from "./archive-support.js";
import { asLines, decoyFeed, makeFolder } from "./support.js";

const folderOf = (files) => makeFolder(files, onTestFinished);
/** It does not shrink to a few bytes, and so spans several chunks however it is packed. */
const LARGE = `<feed>${Array.from({ length: 9000 }, () => `<item>${randomBytes(48).toString("hex")}</item>`).join("")}</feed>`;
const COMPACT = { shape: "compact" };
const RECORDS = { ...COMPACT, select: "item", jobs: 1 };

const flipped = (bytes: Buffer, at: number) => Buffer.from(bytes).fill(bytes.at(at) ^ 1, at, at + 1);

describe("gzip", () => {
  const [first, second] = ["<r><item>1</item>", "<item>2</item></r>"].map((text) => gzipSync(text));

  it.each(["", "\n", "\r\n", "\0\0\0"])("may have %j between and after its members", async (padding) => {
    const content = Buffer.concat([first, second].flatMap((member) => [member, Buffer.from(padding)]));
    expect(await recordsIn(content)).toBe('"1"\n"2"\n');
  });

  it("may have a newline after a member that spans many chunks", async () => {
    const content = Buffer.concat([gzipSync(LARGE), Buffer.from("\n")]);
    expect((await recordsIn(content)) === asLines(select(LARGE, "item", COMPACT))).toBe(true);
  });

  it("may have many small members, and a large one after them", async () => {
    const members = LARGE.slice(0, 700_000)
      .match(/.{1,9000}/g)
      .concat(LARGE.slice(700_000));
    const content = Buffer.concat(members.map((member) => gzipSync(member)));
    expect((await recordsIn(content)) === asLines(select(LARGE, "item", COMPACT))).toBe(true);
  });

  it("may have every optional field in its header", async () => {
    const plain = gzipSync("<item>1</item>");
    const fields = Buffer.from("\x03\0abcname\0comment\0??", "latin1");
    const content = Buffer.concat([plain.subarray(0, 10), fields, plain.subarray(10)]).fill(0b11110, 3, 4);
    expect(await recordsIn(content)).toBe('"1"\n');
  });

  it.each([
    ["other data after it", (good) => Buffer.concat([good, Buffer.from("\0<more/>")])],
    ["a wrong checksum", (good) => flipped(good, good.length - 8)],
    ["a wrong length", (good) => flipped(good, good.length - 4)],
  ])("with %s is an error", async (_, damage) => {
    await expect(recordsIn(damage(gzipSync("<item/>")))).rejects.toThrow("bad gzip data");
  });

  it("is an error wherever it is cut", async () => {
    const good = gzipSync("<item>1</item>");
    for (let length = 2; length < good.length; length++) {
      await expect(recordsIn(good.subarray(0, length), { mode: "recover" })).rejects.toMatchObject({
        code: "Z_BUF_ERROR",
      });
    }
  });

  it.skipIf(!zlibCrc32)("has the same checksum where zlib offers none", () => {
    const bytes = randomBytes(1000);
    expect(portableCrc32(bytes.subarray(300), portableCrc32(bytes.subarray(0, 300), 0))).toBe(
      zlibCrc32(bytes),
    );
  });
});

describe.skipIf(!hasPackers)("compressed files", () => {
  it.each(COMPRESSORS)("of %s are read whole, several streams too", async (program) => {
    const halves = [LARGE.slice(0, 500_000), LARGE.slice(500_000)].map((half) => compressed(program, half));
    expect((await recordsIn(Buffer.concat(halves))) === asLines(select(LARGE, "item", COMPACT))).toBe(true);
  });

  it.each(COMPRESSORS)("of %s that are cut off or corrupt are an error, even in recover", async (program) => {
    const good = compressed(program, decoyFeed(2000));
    const withBadSecond = Buffer.concat([good, flipped(good, 0)]);
    for (const bad of [good.subarray(0, -3), good.subarray(0, 200), flipped(good, 900), withBadSecond]) {
      await expect(recordsIn(bad, { mode: "recover" })).rejects.toThrow(`bad ${program} data`);
    }
  });

  it("include the older format of xz", async () => {
    const content = execFileSync("xz", ["--format=lzma"], { input: LARGE });
    expect(await recordsIn(content)).toEqual(await recordsIn(LARGE));
  });

  it("say what to install when the program is missing", async () => {
    const content = compressed("xz", "<item/>");
    vi.stubEnv("PATH", folderOf({}).root);
    onTestFinished(() => vi.unstubAllEnvs());
    await expect(recordsIn(content)).rejects.toThrow("apt install xz-utils");
  });

  it("lose their ending in the output's name, and stay out of what a folder yields", async () => {
    const { path, list } = folderOf({
      "in/a.xml.bz2": compressed("bzip2", "<a/>"),
      "in/b.xml": "<b/>",
      "in/c.xml": packed("zip", { "d.xml": "<d/>" }),
    });
    await convertFiles(path("in/*.bz2"), path("globbed"));
    const results = await convertFiles(path("in"), path("walked"));
    expect([list("globbed"), list("walked")]).toEqual([["a.json"], ["b.json"]]);
    expect(results[1].error.code).toBe("compressed-input");
  });
});

describe.skipIf(!hasPackers).each(Object.keys(PACKERS))("a %s", (packer) => {
  const long = `${"folder-".repeat(20)}/é.xml`;

  it("is read like a folder, in its own order", async () => {
    const members = {
      "z.xml": LARGE,
      "notes.txt": "<item>notes</item>",
      "bad.xml": `<a>&${LARGE}`,
      "sub/._z.xml": "junk",
      [long]: "<item>long</item>",
      "sub/a.XML.gz": gzipSync("<item>a</item>"),
      "empty.xml": "",
    };
    const { path, read } = folderOf({ input: packed(packer, members) });
    const results = await convertFiles(path("input"), path("out"), RECORDS);
    expect(results.map(({ input, output, error }) => [input, output ?? error.code])).toEqual([
      [path("input/z.xml"), path("out/z.ndjson")],
      [path("input/bad.xml"), "bare-ampersand"],
      [path(`input/${long}`), path(`out/${long.replace("xml", "ndjson")}`)],
      [path("input/sub/a.XML.gz"), path("out/sub/a.ndjson")],
      [path("input/empty.xml"), "no-root"],
    ]);
    expect(read("out/z.ndjson") === asLines(select(LARGE, "item", COMPACT))).toBe(true);
    expect(read("out/sub/a.ndjson")).toBe('"a"\n');
  });

  it("that is cut off is an error, even in recover", async () => {
    const good = packed(packer, { "a.xml": decoyFeed(50), "b.xml": decoyFeed(50) });
    // A plain tar is padded, and whole without that.
    const end = packer.endsWith("tar")
      ? Math.ceil(good.findLastIndex((byte) => byte !== 0) / 512) * 512
      : good.length - 1;
    for (const length of [end, Math.floor(end / 2), 300]) {
      await expect(recordsIn(good.subarray(0, length), { mode: "recover" })).rejects.toThrow(/bad \w+ data/);
    }
  });
});

describe.skipIf(!hasPackers)("archives", () => {
  const MEMBERS = {
    "[Content_Types].xml": "<item>t</item>",
    "word/document.xml": "<item>d</item>",
    "_rels/.rels": "<item>r</item>",
  };

  it.each([
    [undefined, "td"],
    ["word/*", "d"],
    ["document.xml", "d"],
    ["**/*.rels", "r"],
    ["[Content_Types].xml", "t"],
    ["**", "tdr"],
  ])("give the members that %s picks", async (member, texts) => {
    expect(await recordsIn(packed("zip", MEMBERS), { member })).toBe(asLines([...texts]));
  });

  it("must have one member where the output is one value, and name the others", async () => {
    const { path, list } = folderOf({ "a.docx": packed("zip", MEMBERS) });
    const several = { code: "several-members", message: expect.stringContaining("word/document.xml") };
    await expect(parseFile(path("a.docx"))).rejects.toMatchObject(several);
    await expect(convertFile(path("a.docx"), path("out.json"))).rejects.toMatchObject(several);
    await expect(parseFile(path("a.docx"), { member: "*.kml" })).rejects.toThrow("_rels/.rels");
    expect(list()).toEqual(["a.docx"]);
    expect(await parseFile(path("a.docx"), { member: "word/*" })).toEqual(parse("<item>d</item>"));
  });

  it("are planned as one pass", async () => {
    const { path, read } = folderOf({ a: packed("tar", { "a.xml": decoyFeed(100) }) });
    const plan = await planRanges(path("a"), { select: "item", mode: "recover", rangeBytes: 500 });
    await joinRanges(plan, [], path("out"));
    expect([plan.count, read("out")]).toEqual([0, asLines(select(decoyFeed(100), "item"))]);
  });

  it("may be a zip that is itself compressed, or whose members are in bzip2", async () => {
    expect(await recordsIn(gzipSync(packed("zip", MEMBERS)))).toBe('"t"\n"d"\n');
    const xml = decoyFeed(100);
    expect(await recordsIn(packed("zip -q -Z bzip2 packed.out", { "a.xml": xml }))).toBe(
      asLines(select(xml, "item", COMPACT)),
    );
  });

  it("refuse a second tar after the first, and read past zeros inside a member", async () => {
    const tar = packed("tar", {
      "zeros.bin": Buffer.concat([Buffer.alloc(3000), Buffer.from("x")]),
      ...MEMBERS,
    });
    expect(await recordsIn(Buffer.concat([tar, Buffer.from("\n")]))).toBe('"t"\n"d"\n');
    const twice = Buffer.concat([tar, tar]);
    for (const bytes of [twice, gzipSync(twice)]) {
      await expect(recordsIn(bytes, { mode: "recover" })).rejects.toThrow("other data follows it");
    }
  });

  it("report a changed byte in a zip, a bad header in a tar, a password and a link", async () => {
    await expect(recordsIn(renamed(packed("stored zip", MEMBERS), ">d<", ">e<"))).rejects.toThrow(
      "document.xml: bad zip data (incorrect data check)",
    );
    await expect(recordsIn(renamed(packed("tar", MEMBERS), "word/", "work/"))).rejects.toThrow(
      "bad tar data",
    );
    await expect(recordsIn(packed("zip -q -P word packed.out", MEMBERS))).rejects.toThrow("encrypted");
    await expect(recordsIn(packed("tar -cf packed.out a.xml", { "a.xml": "<a/>" }))).rejects.toThrow(
      "is a link",
    );
  });

  it.each(["../../a.xml", "/b/../a.xml", "..\\..\\a.xml"])(
    "keep the member %s inside the output folder",
    async (name) => {
      const { path, list } = folderOf({
        "a.zip": renamed(packed("zip", { "xx/yy/a.xml": "<a/>" }), "xx/yy/a.xml", name),
      });
      await convertFiles(path("a.zip"), path("x/y/out"));
      expect(list()).toEqual(["a.zip", expect.stringMatching(/^x\/y\/out\/(b\/)?a\.json$/)]);
    },
  );

  it("let no member replace another's output or an input", async () => {
    const zip = packed("zip", { "a.xml": "<a/>", "a.svg": "<svg/>", "self.xml": "<s/>" });
    const { path, read } = folderOf({ "self.json": zip });
    const results = await convertFiles(path("self.json"), path("."), { shape: "compact" });
    expect(results.map(({ error }) => error?.message)).toEqual([
      undefined,
      expect.stringContaining("both"),
      expect.stringContaining("overwrite"),
    ]);
    expect(read("a.json")).toBe('{"a":""}\n');
  });

  it("keep their names under the output folder when there are several, or a glob found them", async () => {
    const zip = packed("zip", { "x.xml": "<x/>" });
    const { path, list } = folderOf({ "a.zip": zip, "b.zip": zip });
    await convertFiles([path("a.zip"), path("b.zip")], path("named"));
    await convertFiles(path("a.z*"), path("globbed"));
    expect([list("named"), list("globbed")]).toEqual([["a.zip/x.json", "b.zip/x.json"], ["a.zip/x.json"]]);
  });
});

it.each([
  ["7z\xbc\xaf\x27\x1c\0\x04", "7z x -so"],
  ["Rar!\x1a\x07\x01\0", "unrar p"],
])("%j gets the command to pipe it through", async (mark, command) => {
  await expect(recordsIn(Buffer.from(mark, "latin1"), { mode: "recover" })).rejects.toMatchObject({
    code: "compressed-input",
    message: expect.stringContaining(command),
  });
});
