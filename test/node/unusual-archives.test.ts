// Archives as real programs leave them: padded, appended to, joined, labelled, or behind a program.
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import picomatch from "picomatch";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { convertFiles, convertStream, planRanges } from "../../src/node/index.js";
import { withoutBacktracking } from "../../src/node/inputs/archives/linear-match.js";
import { matcherOf } from "../../src/node/inputs/archives/member-glob.js";
import {
  hasPackers,
  hasProgram,
  madeBy,
  packed,
  recordsIn,
  renamed,
  withTarChecksums,
} from "./archive-support.js";
import { asLines, makeFolder } from "./support.js";

const item = (text: string) => `<item>${text}</item>`;
const TWO = { "a.xml": item("a"), "b.xml": item("b") };
const joined = (...parts: (string | Uint8Array)[]) =>
  Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : part)));

async function recordsInPipe(bytes: Uint8Array) {
  const stream = convertStream({ shape: "compact", select: "item" }).end(bytes);
  return Buffer.concat(await stream.toArray()).toString();
}

describe.skipIf(!hasPackers || !hasProgram("bsdtar"))("what bsdtar writes to a pipe", () => {
  it.each(["--format zip", "--gzip", "--bzip2", "--xz", "--zstd"])("with %s is read", async (flag) => {
    const padded = madeBy(`bsdtar ${flag} -cf - *`, TWO);
    expect(padded.length).toBe(10240);
    for (const bytes of [padded, joined(padded, Buffer.alloc(300_001), "\n")]) {
      expect(await recordsIn(bytes)).toBe('"a"\n"b"\n');
    }
    await expect(recordsIn(joined(padded, item("c")))).rejects.toThrow(/bad \w+ data/);
  });
});

describe.skipIf(!hasPackers)("a zip", () => {
  it.each([65_536, 65_540])("of %i members without zip64 is read to its end", async (count) => {
    const zip = packed("zip -q -X packed.out", { t: "", "a.xml": item("last") });
    const [first, second, end] = ["PK\x01\x02", "PK\x01\x02", "PK\x05\x06"].map((mark, index) =>
      index === 0 ? zip.indexOf(mark) : zip.lastIndexOf(mark),
    );
    const others = Buffer.alloc((second - first) * (count - 1), zip.subarray(first, second));
    const record = Buffer.from(zip.subarray(end));
    for (const at of [8, 10]) record.writeUInt16LE(count % 65_536, at);
    record.writeUInt32LE(others.length + end - second, 12);
    const large = joined(zip.subarray(0, first), others, zip.subarray(second, end), record);
    expect(await recordsIn(large)).toBe('"last"\n');
  });

  it.each(["zip", "zip64"])("that is joined to another %s is an error", async (packer) => {
    const [first, second] = ["1", "2"].map((text) => packed(packer, { "a.xml": item(text) }));
    const cases = [
      joined(first, second),
      joined("MZ", first, second),
      joined(first.subarray(0, 60), second),
      joined(first, second.subarray(0, -30)),
      joined("MZ", first, second.subarray(0, -30)),
    ];
    for (const bytes of cases) await expect(recordsIn(bytes)).rejects.toThrow();
    await expect(recordsIn(cases[0])).rejects.toThrow("two archives are joined");
  });

  it.each(["MZ\x90\0", "\x7fELF\x02", "#!/bin/sh\nexit\n"])(
    "is found behind the program %j",
    async (start) => {
      const program = joined(start, Buffer.alloc(2000, "code\0"));
      const adjusted = madeBy("zip -qA x.zip && cat x.zip", { "x.zip": joined(program, packed("zip", TWO)) });
      for (const bytes of [
        adjusted,
        joined(program, packed("zip", TWO)),
        joined(program, packed("zip64", TWO)),
      ]) {
        expect([await recordsIn(bytes), await recordsInPipe(bytes)]).toEqual(Array(2).fill('"a"\n"b"\n'));
      }
      const { path } = makeFolder({ input: adjusted }, onTestFinished);
      expect((await planRanges(path("input"), { select: "item", rangeBytes: 100 })).count).toBe(0);
    },
  );

  it("may have a signature after it in a program for Windows, and anything before it in a file", async () => {
    expect(await recordsIn(joined("MZ", packed("zip", TWO), "signature"))).toBe('"a"\n"b"\n');
    expect(await recordsIn(joined("@echo off\r\n", packed("zip", TWO)))).toBe('"a"\n"b"\n');
  });

  it("is not taken to be behind text that only starts like a program", async () => {
    const stream = convertStream({ shape: "compact", select: "item", mode: "recover" });
    expect((await stream.end(`#!/usr/bin/xsltproc\n${item("a")}`).toArray()).join("")).toBe('"a"\n');
  });

  it("whose stored member has another size in its header than in the directory is an error", async () => {
    const zip = packed("zip -q -0 packed.out", TWO);
    expect(await recordsIn(zip)).toBe('"a"\n"b"\n');
    zip.writeUInt32LE(0, 18);
    await expect(recordsIn(zip)).rejects.toThrow("its header and the directory disagree");
  });

  it("with a position beyond any file is an error that can be caught", async () => {
    const start = Buffer.from("504b0304504b060700000000000000000000000401000000504b0506", "hex");
    await expect(recordsIn(joined(start, Buffer.alloc(18)))).rejects.toMatchObject({ code: "bad-archive" });
    const zip = packed("zip64", TWO);
    for (let at = zip.indexOf("PK\x01\x02"); at < zip.length; at += 2) {
      const result = await recordsIn(Buffer.from(zip).fill(0xff, at, Math.min(at + 8, zip.length)), {
        member: "**",
      }).catch(({ code }) => code);
      expect(['"a"\n"b"\n', "bad-archive"]).toContain(result);
    }
  });

  it("with one name twice is an error, unless the contents are equal", async () => {
    await expect(recordsIn(renamed(packed("zip", TWO), "b.xml", "a.xml"))).rejects.toThrow("the same name");
    const equal = packed("zip", { "a.xml": item("a"), "b.xml": item("a") });
    expect(await recordsIn(renamed(equal, "b.xml", "a.xml"))).toBe('"a"\n');
  });
});

describe.skipIf(!hasPackers)("a tar", () => {
  const updated = () =>
    madeBy(`tar -cf .t * && echo '${item("new")}' > a.xml && tar -rf .t ./a.xml && cat .t`, TWO);

  it("that was updated gives the last copy of each member", async () => {
    expect(await recordsIn(updated())).toBe('"b"\n"new"\n');
    const { path, read } = makeFolder({ input: updated() }, onTestFinished);
    const results = await convertFiles(path("input"), path("out"), { shape: "compact" });
    expect([results.map(({ error }) => error), read("out/a.json")]).toEqual([
      [undefined, undefined],
      '{"item":"new"}\n',
    ]);
  });

  it("that was updated is an error where its later members cannot be seen in time", async () => {
    await expect(recordsIn(gzipSync(updated()))).rejects.toThrow(
      "a.xml: an earlier member has the same name",
    );
    await expect(recordsInPipe(updated())).rejects.toThrow("a.xml: an earlier member has the same name");
  });

  it("keeps apart names that differ only in bytes that are no UTF-8", async () => {
    const tar = renamed(renamed(packed("tar", TWO), "a.xml", "\xe9.xml"), "b.xml", "\xe8.xml");
    expect(await recordsIn(withTarChecksums(tar))).toBe('"a"\n"b"\n');
  });

  it("may have checksums that add the bytes as signed numbers", async () => {
    const tar = packed("tar", { "é.xml": item("a") });
    const signed = Number.parseInt(tar.toString("latin1", 148, 154), 8) - 2 * 256;
    expect(await recordsIn(tar.fill(signed.toString(8).padStart(6, "0"), 148, 154))).toBe('"a"\n');
  });

  it.each(["Z", "A", "7", "N"])("has a plain file where the type is %s", async (type) => {
    expect(await recordsIn(withTarChecksums(packed("tar", TWO).fill(type, 156, 157)))).toBe('"a"\n"b"\n');
  });

  it.each(["-V label", "-V label --format pax", "-g .snapshot"])(
    "that is made with %s is read",
    async (flags) => {
      expect(await recordsIn(madeBy(`tar ${flags} -cf - .  --sort name`, TWO))).toBe('"a"\n"b"\n');
    },
  );

  it.each(["gnu", "pax"])("of the format %s names a sparse file, and goes on after it", async (format) => {
    const holes = "for n in 1 2 3 4 5 6 7 8; do truncate -s +64K a.xml; echo x >> a.xml; done";
    const input = madeBy(`${holes}; tar --format ${format} -Scf - *`, TWO);
    const { path } = makeFolder({ input }, onTestFinished);
    expect((await convertFiles(path("input"), path("out"))).map(({ error }) => error?.message)).toEqual([
      expect.stringContaining("input/a.xml: it is a sparse file"),
      undefined,
    ]);
  });

  it("with a damaged pax record is an error, since it may hold a name or a size", async () => {
    const tar = packed("pax tar", { [`${"long".repeat(30)}.xml`]: item("a"), ...TWO });
    await expect(recordsIn(renamed(tar, "134 path", "133 path"))).rejects.toThrow("pax record");
  });
});

describe.skipIf(!hasPackers)("the option member", () => {
  it.each(["zip", "tar"])("passes over the attributes that macOS puts in a %s", async (packer) => {
    const attributes = joined("\0\x05\x16\x07\0\x02\0\0Mac OS X");
    const members = { ...TWO, "__MACOSX/._a.xml": attributes, "._b.xml": attributes, "._c.xml": item("c") };
    expect(await recordsIn(packed(packer, members), { member: "*.xml" })).toBe(asLines([..."abc"]));
  });

  it("takes with ** the names that lead upwards or hold a line break", async () => {
    const zip = renamed(packed("zip", { "xx/a.xml": item("a"), "b\n.xml": item("b") }), "xx/", "../");
    for (const member of ["**", "**/*.xml"]) expect(await recordsIn(zip, { member })).toBe('"a"\n"b"\n');
  });
});

describe("a glob", () => {
  it.each(["*-*-*.xml", "!*-*-*", "*{-,--}*{-,--}*x", "+(-)*+(-)x", "**/*-*/**/*-*/**/x"])(
    "such as %s takes steps in proportion to the name",
    (glob) => {
      const matches = matcherOf(glob);
      const stepsFor = (length: number) => {
        const test = vi.spyOn(RegExp.prototype, "test");
        const isMatch = matches(glob.includes("/") ? "-/".repeat(length / 2) : "-".repeat(length));
        const steps = test.mock.calls.length;
        test.mockRestore();
        expect([isMatch, steps > length]).toEqual([false, true]);
        return steps;
      };
      expect(stepsFor(2000)).toBeLessThan(11 * stepsFor(200));
    },
  );

  it("matches what its regular expression does", () => {
    const pieces = [
      "*",
      "**",
      "?",
      "/",
      "a",
      "b",
      ".",
      "[ab]",
      "[!a]",
      "{a,b*}",
      "!(a)",
      "+(a|b)",
      "?(b)",
      "!",
    ];
    const textOf = (units: string[]) =>
      fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 5 });
    let matched = 0;
    const property = fc.property(textOf(pieces), textOf([..."aab./"]), (glob, name) => {
      const pattern = picomatch.makeRe(glob, { dot: true });
      matched += Number(pattern.test(name));
      return withoutBacktracking(pattern)(name) === pattern.test(name);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
    expect(matched).toBeGreaterThan(200);
  });
});
