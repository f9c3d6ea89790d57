import { describe, expect, test } from "vitest";
import { check, parse, records, select, toJson } from "../../src/index.js";
import { openConverter } from "../../src/surface/reading.js";
import { collect, errorOf, jsonOf, splitAt, valuesOf } from "../support/reading.js";
import { hasSharedData, readShared } from "../support/shared-data.js";
import { codesOf, expectRows } from "./support.js";

describe.skipIf(!hasSharedData)("the shared cases", () => {
  const cases = hasSharedData ? JSON.parse(readShared("fields-cases.json")) : [];

  test("each holds, split at every byte", () => {
    expect(cases.length).toBeGreaterThan(10);
    for (const { xml, select: path, options, records: rows, warnings = [], error } of cases) {
      const bytes = Buffer.from(xml);
      if (error) expect(errorOf(() => select(xml, path, options)).message).toContain(error.mentions);
      for (let at = 0; at <= bytes.length; at++) {
        const outcome = valuesOf(splitAt(bytes, [at]), { ...options, select: path });
        expect(outcome.error?.code).toBe(error?.code);
        if (!error)
          expect([JSON.stringify(outcome.values), codesOf(outcome)]).toEqual([
            JSON.stringify(rows),
            warnings,
          ]);
      }
    }
  });
});

describe("a field", () => {
  test.each([
    [
      "all text with its blanks",
      "<i>\n <a>x</a>\n <b>&amp;<![CDATA[<]]></b><!-- c -->\r\n</i>",
      ".",
      "\n x\n &<\n",
    ],
    ["an empty element", "<i><a/></i>", "a", ""],
    ["an empty attribute", '<i k=""/>', "@k", ""],
    [
      "XML as written",
      "<i><a>x &amp; <b k='v'/>\r\n</a></i>",
      { path: "a", type: "xml" },
      "x &amp; <b k='v'/>\r\n",
    ],
    ["empty XML", "<i><a/></i>", { path: "a", type: "xml" }, ""],
    ["numbers", "<i><a> 7.50 </a><a/><a>1e3</a><a> </a></i>", [{ path: "a", type: "number" }], [7.5, 1000]],
    [
      "nulls in their places",
      '<i><a x:nil="1"/><a>2</a><a/></i>',
      [{ path: "a", type: "number", keepNulls: true }],
      [null, 2, null],
    ],
    [
      "a nil object in its place",
      '<i><a k="1"/><a x:nil="1"/></i>',
      [{ path: "a", fields: { k: "@k" }, keepNulls: true }],
      [{ k: "1" }, null],
    ],
    ["booleans", "<i><a>1</a><a>false</a></i>", [{ path: "a", type: "boolean" }], [true, false]],
    ["only outermost matches", "<i><a>1<a>2</a></a><b><a>3</a></b></i>", [".//a"], ["12", "3"]],
    ["a union in document order", '<i k="0"><b>1</b><a>2</a></i>', ["a | b | @k | ./a"], ["0", "1", "2"]],
    [
      "attributes, but no declarations",
      '<i xmlns:p="u" a="1" p:b="2"><c a="3"/></i>',
      [".//@*"],
      ["1", "2", "3"],
    ],
    ["a position in each parent", "<i><a>1</a><a>2</a><g><a>3</a><a>4</a></g></i>", [".//a[2]"], ["2", "4"]],
    ["nil as XML", '<i><a x:nil="true"></a></i>', { path: "a", type: "xml" }, null],
    [
      "nil as an object",
      '<i><a x:nil="true"/></i>',
      { path: "a", fields: { k: { path: "@k", required: true } } },
      null,
    ],
    ["nil that is not empty", '<i><a x:nil="true">t</a></i>', "a", "t"],
    [
      "names of a list's items",
      "<i><a/><p:b/></i>",
      [{ path: "*", fields: { n: "name()" } }],
      [{ n: "a" }, { n: "p:b" }],
    ],
    ["file() without a file", "<i/>", "file()", null],
  ])("gives %s", (_, record, v, value) => {
    expectRows(`<r>${record}${record}</r>`, { select: "/r/i", fields: { v } }, [{ v: value }, { v: value }]);
  });

  test("several may match one element, and elements inside one another", () => {
    const xml = '<!DOCTYPE i [<!ENTITY e "<b>2<c/></b>"><!ATTLIST c k CDATA "d">]><i><a>1&e;</a></i>';
    const fields = {
      a: "a",
      outer: { path: "a", type: "xml" },
      inner: { path: "a/b", type: "xml" },
      k: ".//@k",
    };
    expectRows(xml, { select: "i", fields }, [{ a: "12", outer: "1&e;", inner: "2<c/>", k: "d" }]);
  });

  test("a value may be longer than the window and the tape", () => {
    const inner = "<b>é</b> ".repeat(20_000);
    const fields = { text: ".", xml: { path: ".", type: "xml" } };
    expect(parse(`<i>${inner}</i>`, { fields })).toEqual({ text: "é ".repeat(20_000), xml: inner });
  });

  test("may be changed between two calls, or used with other options", () => {
    const fields = { v: { path: "a" }, f: "file()" };
    const xml = "<r><a>1</a><i><a>2</a></i></r>";
    expect(parse(xml, { fields })).toEqual({ v: "1", f: null });
    expect(["x", "y"].map((file) => parse(xml, { fields, file }).f)).toEqual(["x", "y"]);
    expect(select(xml, "i", { fields })).toEqual([{ v: "2", f: null }]);
    fields.v.type = "number";
    expect(select(xml, "i", { fields })).toEqual([{ v: 2, f: null }]);
    expect(() => select("<i><a>x</a></i>", "i", { fields })).toThrow("not a number");
    expect(select(xml, "i", { fields })).toEqual([{ v: 2, f: null }]);
  });

  test("keys are text, and in the order given", () => {
    const fields = JSON.parse('{"b":"@k","__proto__":"@k","\\"\\n\\u0001":"@k","a":"@k"}');
    expect(toJson('<i k="v"/>', { fields })).toBe(JSON.stringify(fields).replaceAll("@k", "v"));
    expect(Object.keys(parse('<i k="v"/>', { fields }))).toEqual(Object.keys(fields));
  });

  test("follows the reading options", () => {
    const xml = '<r xmlns:n="u"><n:i><n:a> x&#4; </n:a></n:i></r>';
    const options = { select: "m:i", namespaces: { u: "m" }, whitespace: "trim", illegal: "keep" };
    expectRows(xml, { ...options, fields: { a: "m:a", name: "name()" } }, [{ a: "x\x04", name: "m:i" }]);
  });

  test("follows a path of several steps through a map of namespaces", () => {
    const record = "<n:i><n:a><n:b><n:c>x</n:c></n:b></n:a></n:i>";
    const options = {
      select: "m:i",
      namespaces: { u: "m" },
      fields: { c: "m:a/m:b/m:c", written: "n:a/n:b/n:c" },
    };
    expectRows(`<r xmlns:n="u">${record.repeat(3)}</r>`, options, Array(3).fill({ c: "x", written: null }));
  });

  test("raises no warning about blanks that nobody wants", () => {
    expectRows("<i><p><a/>\n<a/> text</p></i>", { select: "i", fields: { k: "@k" } }, [{ k: null }]);
  });

  test("without a selection the root is the record", async () => {
    const options = { fields: { n: { path: "@n", type: "number" }, all: ["a"] }, indent: 1 };
    expect(toJson('<r n="1"><a/></r>', options)).toBe(JSON.stringify({ n: 1, all: [""] }, null, 1));
    const several = { ...options, multipleRoots: true };
    expect(toJson("<r/><r n='2'/>", several)).toBe(JSON.stringify(parse("<r/><r n='2'/>", several), null, 1));
    expect(await collect(records("<r/><r n='2'/>", "/r", several))).toEqual([
      { n: null, all: [] },
      { n: 2, all: [] },
    ]);
  });
});

describe("context", () => {
  test.each([
    ["ancestor::g/@k", '<g k="1"><g><i/></g><x><i/></x></g>', [null, "1"]],
    ["ancestor::g[@k]/@k", '<g k="1"><g><i/></g></g>', ["1"]],
    ["../../h/t", "<r><h><t>1</t></h><g><i/></g><h><t>2</t></h><g><i/></g></r>", ["1", "2"]],
    ["..//t", "<r><h><t>1</t></h><i><t>2</t></i><i/></r>", ["1", "1"]],
    ["../i", "<r><i>1</i><i/></r>", [null, null]],
    ["../g", "<r><g>a<i>b</i>c</g><i/></r>", [null, "abc"]],
    ["@k | ../@k | ../../@k", '<r k="1"><g k="2"><i/><i k="3"/></g><g><i/></g></r>', ["2", "3", "1"]],
    ["../@k", "<i/>", [null]],
  ])("%s", (v, xml, values) => {
    expectRows(
      xml,
      { select: "i", fields: { v } },
      values.map((value) => ({ v: value })),
    );
  });

  test("is converted only for a record that takes it", () => {
    const fields = { v: { path: "../n", type: "number" }, x: { path: "../n", type: "xml" } };
    expectRows("<r><n>x</n><n><b>2</b></n><i/></r>", { select: "i", fields }, [{ v: 2, x: "<b>2</b>" }]);
  });

  test("does not pass from one root to the next", () => {
    const options = { select: "i", multipleRoots: true, fields: { v: "ancestor::r/h" } };
    expectRows("<r><h>1</h><i/></r><r><i/></r>", options, [{ v: "1" }, { v: null }]);
  });

  test("of some length may go into many rows", () => {
    const suite = `<suite><about>${"x".repeat(10_000)}</about>${"<i/>".repeat(1500)}</suite>`;
    expect(jsonOf([`<r>${suite}${suite}</r>`], { select: "i", fields: { h: "../about" } }).json).toHaveLength(
      3000 * 10_009,
    );
  });

  test("is held once, however many ancestors share it", () => {
    const xml = `${"<g>".repeat(1000)}<t>${"x".repeat(500_000)}</t><i/>${"</g>".repeat(1000)}`;
    const reader = openConverter({ select: "i", fields: { t: "..//t" } });
    reader.write(xml);
    reader.end();
    const before = reader.scanner.bytes.length;
    while (reader.step());
    expect(reader.takeOutput()).toHaveLength(500_009);
    expect(reader.scanner.bytes.length - before).toBeLessThan(20e6);
    reader.release();
  });

  test("that is long and repeated counts as an expansion", () => {
    const xml = `<r><h>${"x".repeat(400_000)}</h>${"<i/>".repeat(100_000)}</r>`;
    expect(errorOf(() => select(xml, "i", { fields: { h: "../h" } })).code).toBe("amplification-limit");
  });
});

describe("faults", () => {
  const price = { path: "price", type: "number" };

  test("a misfit names its field and its place, and in recover is null", () => {
    const xml = "<i>\n<o><price>n/a</price></o></i>";
    const fields = { offer: { path: "o", fields: { price } } };
    const error = errorOf(() => check(xml, { fields }));
    expect(error).toMatchObject({ code: "type-mismatch", line: 2, column: 4, path: "/i/o/price" });
    expect(error.message).toContain('"offer.price"');
    expectRows(
      xml,
      { select: "i", fields, mode: "recover" },
      [{ offer: { price: null } }],
      ["type-mismatch"],
    );
  });

  test("a fault has the same place at any split, and its path is as written", () => {
    const record = (text) => `\n <n:i><n:o>\n<n:price k="${text}">${text}</n:price></n:o></n:i>`;
    const xml = `<r xmlns:n="u">${record(1)}${record(1)}${record("x")}${record(1)}</r>`;
    const fields = { price: { ...price, path: "o/price" }, k: { ...price, path: "o/price/@k" } };
    const place = { code: "type-mismatch", line: 7, path: "/r/n:i/n:o/n:price" };
    for (const select of ["i", "i[o]"]) {
      for (let at = 0; at < xml.length; at++) {
        const options = { select, fields, namespaces: "strip" };
        expect(valuesOf(splitAt(xml, [at]), options).error).toMatchObject(place);
        const { warnings } = valuesOf(splitAt(xml, [at]), { ...options, mode: "recover" });
        expect(warnings).toMatchObject([place, { ...place, column: 1 }]);
      }
    }
  });

  test.each([
    ["1<br/>2", null],
    ["<b>1</b><b>2</b>", null],
    ["1<b>2</b> ", null],
    [" <b>12</b> <br/> ", 12],
    ["<br/>1<!-- -->2<![CDATA[3]]>", 123],
  ])("a tag parts a number: %s", (content, value) => {
    const fields = { price, text: "price", outer: { path: "../price", type: "number" } };
    const element = `<price>${content}</price>`;
    const text = content.replace(/<!\[CDATA\[|\]\]>|<[^>]*>/g, "");
    expectRows(
      `<r>${element}<i>${element}</i></r>`,
      { select: "i", fields, mode: "recover" },
      [{ price: value, text, outer: value }],
      value ? [] : ["type-mismatch", "type-mismatch"],
    );
  });

  test.each(["<i/>", "<i><price/></i>", "<i><price>x</price></i>"])(
    "a required field is never null: %s",
    (xml) => {
      const options = { fields: { price: { ...price, required: true } }, mode: "recover" };
      expect(errorOf(() => parse(xml, options)).code).toBe("missing-field");
    },
  );

  test("the rows before an error are given", () => {
    const outcome = jsonOf(["<r><i><price>1</price></i><i><price>x</price></i></r>"], {
      select: "i",
      fields: { price },
    });
    expect([outcome.json, outcome.error.code]).toEqual(['{"price":1}\n', "type-mismatch"]);
  });

  test("each repeating field warns once, and shows both ways out", () => {
    const messages = [];
    const xml = `<r>${"<i><a/><a/><a/><b/><b/></i>".repeat(3)}</r>`;
    select(xml, "i", {
      fields: { a: "a", b: "b", first: "a[1]" },
      onWarning: ({ message }) => messages.push(message),
    });
    expect(messages).toEqual([expect.stringMatching(/\["a"\].*\[1\]/), expect.stringContaining('["b"]')]);
  });

  const cyclic = {};
  cyclic.a = cyclic.b = { path: "a", fields: cyclic };

  test.each([
    [{ fields: [] }, '"fields"'],
    [{ fields: { a: 1 } }, '"fields.a"'],
    [{ fields: { a: ["x", "y"] } }, '"fields.a"'],
    [{ fields: { a: [["x"]] } }, '"fields.a"'],
    [{ fields: { a: {} } }, '"fields.a.path"'],
    [{ fields: { a: { path: "x", type: "day" } } }, '"fields.a.type"'],
    [{ fields: { a: { path: "x", requried: true } } }, '"requried"'],
    [{ fields: { a: { path: "@x", fields: {} } } }, '"fields.a"'],
    [{ fields: { a: { path: "x", fields: { b: "y[last()]" } } } }, '"fields.a.b"'],
    [{ fields: { a: "/r/x" } }, '".."'],
    [{ fields: { a: "//x" } }, '".//"'],
    [{ fields: { a: "x/.." } }, '"fields.a"'],
    [{ fields: { a: "name()/x" } }, '"fields.a"'],
    [{ fields: { a: ".." } }, '"fields.a"'],
    [{ fields: { a: ["../x"] } }, "single value"],
    [{ fields: { a: { path: "x", fields: { b: "../y" } } } }, '"fields.a.b"'],
    [{ fields: cyclic }, "nested"],
    ...Object.entries({
      shape: "ordered",
      arrays: true,
      objects: true,
      keepOrder: "a",
      types: "auto",
      raw: "a",
      positions: true,
    }).map(([name, value]) => [{ fields: { a: "a" }, [name]: value }, `"${name}"`]),
  ])("bad options are a TypeError that points at the fault (%#)", (options, named) => {
    expect(() => parse("<r/>", options)).toThrow(TypeError);
    expect(() => parse("<r/>", options)).toThrow(named);
  });
});
