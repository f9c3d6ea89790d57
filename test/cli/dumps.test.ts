// Bulk data as it is published.
import { gunzipSync } from "node:zlib";
import { parse as parseCsv } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { parse, select } from "../../src/index.js";
import { COMPRESSORS, compressed, hasPackers, PACKERS, packed } from "../node/archive-support.js";
import { asLines } from "../node/support.js";
import { hasSharedData, readShared, sharedData } from "../support/shared-data.js";
import { success, workspace } from "./support.js";

/** Each with the name of an element that lies in every part of it. */
const DUMPS = {
  "bank-statements.xml": "Ntry",
  "discogs-releases.xml.gz": "release",
  "log4j-no-root.xml": "log4j:event",
  "marc-prefixed.xml": "marc:record",
  "patents-concatenated.xml": "claim",
};
const NAMES = Object.keys(DUMPS);
const stored = (name) => readShared(`dumps/${name}`);
const xmlOf = (name) => (name.endsWith(".gz") ? gunzipSync(stored(name)) : stored(name));
const countIn = (text, pattern) => String(text).split(pattern).length - 1;

describe.skipIf(!hasSharedData)("the shared dumps", () => {
  it.each(Object.entries(DUMPS))("%s converts whole by doing what the first error says", (name, element) => {
    const { run } = workspace({ [name]: stored(name) });
    let result = run(name);
    if (result.status !== 0) result = run(`${name} ${/`(--.*?)`/.exec(result.stderr)[1]}`);
    const expected = countIn(xmlOf(name), new RegExp(`<${element}[\\s>]`));
    expect(expected).toBeGreaterThan(1);
    expect([result.status, countIn(result.stdout, `"name":"${element}"`)]).toEqual([0, expected]);
  });

  describe.skipIf(!hasPackers)("convert whole", () => {
    let lines: string;
    function expectAll(files) {
      lines ??= NAMES.map((name) =>
        asLines(parse(xmlOf(name), { multipleRoots: true, shape: "microxml" })),
      ).join("");
      const { status, stdout } = workspace(files).run([
        ...Object.keys(files),
        "--multiple-roots",
        "--shape",
        "microxml",
      ]);
      expect([status, stdout === lines]).toEqual([0, true]);
    }

    it.each(Object.keys(PACKERS))("in a %s", (packer) => {
      expectAll({ archive: packed(packer, Object.fromEntries(NAMES.map((name) => [name, stored(name)]))) });
    });

    it.each(COMPRESSORS)("in %s", (program) => {
      expectAll(
        Object.fromEntries(NAMES.map((name) => [`${name}.packed`, compressed(program, xmlOf(name))])),
      );
    });
  });

  it.each(NAMES)("%s gives CSV that another parser reads back", (name) => {
    const { run } = workspace();
    const args = [`${sharedData}dumps/${name}`, "--multiple-roots"];
    const { select: path, ...options } = JSON.parse(run([...args, "--infer", "--to", "csv"]).stdout);
    function cellsOf(row, fields, prefix = "") {
      return Object.entries(fields).flatMap(([key, field]) => {
        const value = row?.[key] ?? null;
        if (field.fields) return cellsOf(value, field.fields, `${prefix}${key}.`);
        const isFormula =
          typeof value === "string" && /^[=+\-@\t\r]/.test(value) && !/^[+-]\d+(\.\d+)?$/.test(value);
        const text = typeof value === "string" || value === null ? value : JSON.stringify(value);
        return [[prefix + key, isFormula ? `'${text}` : text]];
      });
    }
    const expected = select(xmlOf(name), path, options).map((row) =>
      Object.fromEntries(cellsOf(row, options.fields)),
    );
    const { status, stdout } = run([...args, "--to", "csv"]);
    const cast = (text, { quoting }) => (text === "" && !quoting ? null : text);
    expect([status, expected.length > 1]).toEqual([0, true]);
    expect(parseCsv(stdout, { columns: true, cast })).toEqual(expected);
  });
});

describe.skipIf(!hasPackers)("an archive", () => {
  const MEMBERS = { "b.xml": "<b/>", "a.xml": "<a/>", "c.txt": "<c/>" };

  it.each(["zip", "tar.xz"])("of %s is read from a pipe or a redirected file", (packer) => {
    const { shell } = workspace({ packed: packed(packer, MEMBERS) });
    const line =
      "cat packed | $X --shape compact --member '*.xml'; $X --shape compact --member '*.txt' < packed";
    expect(shell(line)).toEqual(success('{"b":""}\n{"a":""}\n{"c":""}\n'));
  });

  it("is checked, and its bad and other members are named", () => {
    const { run } = workspace({ "a.zip": packed("zip", { ...MEMBERS, "bad.xml": "<a></b>" }) });
    const { status, stdout, stderr } = run("a.zip --check");
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(
      /^a\.zip\/bad\.xml:1:4: .*passed over 1 file in a\.zip .*--member.*1 of 3 files failed/s,
    );
  });

  it("goes into one file only as lines", () => {
    const { run, read, list } = workspace({ "a.zip": packed("zip", MEMBERS) });
    expect(run("a.zip -o all.json")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("`--member`"),
    });
    expect(run("a.zip --shape compact -o all.ndjson").status).toBe(0);
    expect([list(), read("all.ndjson")]).toEqual([["a.zip", "all.ndjson"], '{"b":""}\n{"a":""}\n']);
  });
});
