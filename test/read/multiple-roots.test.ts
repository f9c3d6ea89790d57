import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, eventParser, parse, select, toJson } from "../../src/index.js";
import { cuts, documents } from "../support/documents.js";
import { element, errorOf, inPiecesOf, jsonOf, splitAt, valuesOf } from "../support/reading.js";
import { hasSharedData, readShared } from "../support/shared-data.js";

const several = { multipleRoots: true };
const lines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");

function warningsOf(run) {
  const warnings = [];
  run((warning) => warnings.push(warning));
  return warnings;
}

describe("multipleRoots", () => {
  test("any documents, joined and split anywhere, give what each gives alone", () => {
    const options = fc.record({
      shape: fc.constantFrom("ordered", "compact", "microxml", "lossless"),
      mode: fc.constantFrom("strict", "standard", "recover"),
      namespaces: fc.constantFrom("keep", "resolve"),
      select: fc.constantFrom(undefined, "/root/*[1]", "/root[1]", "//b"),
    });
    // Without its mark, the comment that begins a document would end the one before.
    const marked = fc
      .tuple(documents, fc.boolean())
      .map(([xml, mark]) => (mark || !/^<(\?xml |!DOC|r)/.test(xml) ? `\ufeff${xml}` : xml));
    fc.assert(
      fc.property(fc.array(marked, { maxLength: 4 }), options, cuts, (all, given, places) => {
        const alone = all.flatMap((xml) => valuesOf([xml], given).values);
        const joined = { ...given, ...several };
        const chunks = splitAt(Buffer.from(all.join("")), places);
        expect(valuesOf(chunks, joined)).toMatchObject({ values: alone, error: undefined });
        expect(jsonOf(chunks, joined).json).toBe(lines(alone));
        if (given.select) return;
        expect(parse(all.join(""), joined)).toEqual(alone);
        expect(toJson(all.join(""), { ...joined, indent: 2 })).toBe(JSON.stringify(alone, null, 2));
      }),
      { seed: 13, numRuns: 300 },
    );
  });

  test.each(["strict", "standard", "recover", "html"])("blanks between them are no fault in %s", (mode) => {
    const xml = '<a/>\r\n<?xml version="1.0"?><b/> \ufeff\n<!DOCTYPE c><c/>\n';
    const read = (onWarning) =>
      expect(parse(xml, { ...several, mode, onWarning })).toEqual([..."abc"].map((name) => element(name)));
    expect(warningsOf(read)).toEqual([]);
  });

  test("a document sees no other's declarations", () => {
    const first = '<!DOCTYPE a [<!ENTITY e "1"><!ATTLIST a k CDATA "v">]><a>&e;</a>';
    const second = '<!DOCTYPE a [<!ENTITY e "2">]><a>&e;</a>';
    expect(parse(`${first}${second}<a/>`, several)).toEqual([
      element("a", { k: "v" }, "1"),
      element("a", {}, "2"),
      element("a"),
    ]);
    expect(errorOf(() => parse(`${first}\n<a>&e;</a>`, several))).toMatchObject({
      code: "undeclared-entity",
      line: 2,
      offset: first.length + 4,
    });
  });

  test("no document is an empty array, but half of one is an error", () => {
    expect([
      parse(" ", several),
      toJson("", several),
      toJson("\n", { ...several, shape: "lossless" }),
    ]).toEqual([[], "[]", "[]"]);
    expect(errorOf(() => parse("<!-- only this -->", several)).code).toBe("no-root");
    const cut = '<a/><?xml version="1.0"?>';
    expect(errorOf(() => parse(cut, several)).code).toBe("unexpected-end");
    const forgiving = { ...several, mode: "recover", shape: "lossless" };
    expect(toJson(cut, forgiving)).toBe(JSON.stringify(parse(cut, forgiving)));
  });

  test("a later document in another encoding is not garbled in silence", () => {
    const declaring = (label) => `<?xml version="1.0" encoding="${label}"?><a/>`;
    const bytes = (...labels) => Buffer.from(labels.map(declaring).join(""));
    const strict = { ...several, mode: "strict" };
    expect(errorOf(() => check(bytes("latin1", "utf-8"), strict)).code).toBe("encoding-conflict");
    expect(parse(bytes("latin1", "ISO-8859-1", "us-ascii"), strict)).toHaveLength(3);
  });

  test("events go on through the roots", () => {
    const names = [];
    const parser = eventParser({ open: (name) => names.push(name), comment: () => {} }, several);
    parser.write("<a/><!-- c --><b/>");
    parser.end();
    expect(names).toEqual(["a", "b"]);
  });

  test.skipIf(!hasSharedData).each([
    ["patents-concatenated.xml", 2],
    ["log4j-no-root.xml", 6],
  ])("%s", (name, count) => {
    const bytes = readShared(`dumps/${name}`);
    expect(errorOf(() => check(bytes)).message).toContain("multipleRoots");
    expect(parse(bytes, several)).toHaveLength(count);
  });
});

describe("without multipleRoots", () => {
  test.each([
    ["<b/>", "content-after-root"],
    ["\ufeff<b/>", "content-after-root"],
    ['<?xml version="1.0"?><b/>', "misplaced-declaration"],
    ["<!DOCTYPE b><b/>", "invalid-doctype"],
  ])("the error before %j names it, and not recover", (second, code) => {
    const error = errorOf(() => check(`<a/>\n${second}`));
    expect(error).toMatchObject({ code, line: 2, column: 1 });
    expect(error.message).toContain("`multipleRoots: true`");
    expect(error.message).not.toContain("recover");
  });

  test("in recover a selection goes on through later roots, with one warning", () => {
    const xml = '<r><i>1</i></r><?xml version="1.0"?><r><i>2</i></r><i>3</i>';
    const read = (onWarning) =>
      expect(select(xml, "i", { mode: "recover", shape: "compact", onWarning })).toEqual(["1", "2", "3"]);
    expect(warningsOf(read)).toMatchObject([{ code: "content-after-root", offset: 15 }]);
  });

  test.each([
    ["<a/>\n<b>é</b>", {}, "9 bytes"],
    ["junk <a/>", {}, "5 bytes"],
    ["<a/>]\ufeff", several, "4 bytes"],
    ["<a/>x<b/>", several, "1 byte was"],
  ])("in recover the warning says how much of %j was skipped", (xml, more, amount) => {
    const options = { ...more, mode: "recover" };
    const [{ message, offset }] = warningsOf((onWarning) =>
      parse(Buffer.from(xml), { ...options, onWarning }),
    );
    expect(message).toContain(amount);
    expect(valuesOf(inPiecesOf(Buffer.from(xml), 1), options).warnings).toMatchObject([{ offset }]);
  });
});
