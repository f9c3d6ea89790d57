// What XPath cannot judge: ids, waiting, faults and refusals. xpath-oracle.test.ts holds the paths themselves to it.
import { describe, expect, test } from "vitest";
import { parse, select } from "../../src/index.js";
import { openConverter } from "../../src/surface/reading.js";
import { errorOf, inPiecesOf, jsonOf, valuesOf } from "../support/reading.js";
import { expectRows } from "./support.js";

const number = (path) => ({ path, type: "number" });

describe("a test on content", () => {
  test("picks a balance by its code, in the record or around it", () => {
    const balance = (code, amount) => `<Bal><Amt>${amount}</Amt><Tp><Cd>${code}</Cd></Tp></Bal>`;
    const xml = `<Stmt>${balance("CLBD", "n/a")}${balance("OPBD", "7.50")}<Ntry/></Stmt>`;
    const path = 'Bal[Tp/Cd="OPBD"]/Amt';
    expectRows(xml, { select: "Stmt", fields: { v: { path, type: "decimal" } } }, [{ v: "7.50" }]);
    expectRows(xml, { select: "Ntry", fields: { v: number(`../${path}`) } }, [{ v: 7.5 }]);
  });

  test("leaves out a record without a word about its fields", () => {
    const xml = "<r><i><n>x</n><n/><z/></i><i><n>1</n><ok/></i></r>";
    const fields = { n: number("n"), ok: { path: "ok", required: true } };
    expectRows(xml, { select: "i[ok]", fields, unmapped: "warn" }, [{ n: 1, ok: "" }]);
  });

  describe("under `types`", () => {
    const options = { shape: "compact", types: { n: "number", "i/@b": "boolean" } };
    const record = (k, n, b = "true", padding = "") => `<i b="${b}">\n <n>${n}</n>${padding}<k>${k}</k></i>`;
    const LONG = "<p>é</p>".repeat(20_000);

    test("leaves out a record without a word about its values", () => {
      const xml = `<r>${record("no", "x")}${record("yes", 1)}${record("no", "99999999999999.99", "?", LONG)}</r>`;
      const expected = [{ "@b": true, n: 1, k: "yes" }];
      for (const chunks of [[xml], inPiecesOf(xml, 7)]) {
        expect(valuesOf(chunks, { ...options, select: 'i[k="yes"]' })).toMatchObject({
          values: expected,
          warnings: [],
        });
      }
    });

    test.each([
      ["a text", record("yes", "x", "true", LONG)],
      ["an attribute", record("yes", 1, "?")],
    ])("places the fault of %s in a record that it keeps, and can reject that", (_, bad) => {
      const xml = `<r>${record("yes", 1)}${bad}${record("yes", 3)}</r>`;
      const { code, line, column } = errorOf(() => select(xml, "i", options));
      expect(errorOf(() => select(xml, "i[k]", options))).toMatchObject({ code, line, column });
      const rejects = [];
      const kept = select(xml, "i[k]", { ...options, onReject: (reject) => rejects.push(reject.xml) });
      expect([kept.map(({ n }) => n), rejects]).toEqual([[1, 3], [bad]]);
    });

    test("warns once of a rounded number, in however many records it lies", () => {
      const xml = `<i><n>x</n><i><k/><i><k/><n>9007199254740993.00</n></i></i></i>`;
      const { values, warnings } = valuesOf([xml], { ...options, select: "i[k]", nested: true });
      const inner = { k: "", n: 9007199254740992 };
      expect(values).toEqual([inner, { k: "", i: inner }]);
      expect(warnings).toMatchObject([{ code: "rounded-number", column: 26 }]);
    });
  });

  test("keeps markup, entities and nil of the element that it looks into", () => {
    const xml =
      '<!DOCTYPE r [<!ENTITY e "<b>2<c/></b>">]><r><i><a k=">">1\r\n&e;<d/></a><n x:nil="1"/></i></r>';
    const fields = {
      a: { path: "a", type: "xml" },
      b: { path: "a/b", type: "xml" },
      d: { path: "a/d", type: "xml" },
      n: "n",
    };
    expectRows(xml, { select: "i[a/b=2]", fields }, [{ a: "1\r\n&e;<d/>", b: "2<c/>", d: "", n: null }]);
  });

  test("filters records that are longer than the tape, in every shape", () => {
    const record = (n) => `<i>${"<b k='é'>x &amp; y</b><!--c-->".repeat(5000)}<n><![CDATA[${n}]]></n></i>`;
    for (const more of [
      {},
      { shape: "compact", types: { n: "number" } },
      { shape: "lossless" },
      { raw: "b" },
    ]) {
      const expected = select(record("2.0"), "i", more);
      expect(select(`<r>${record(1)}${record("2.0")}${record(3)}</r>`, 'i[n="2.0"]', more)).toEqual(expected);
    }
  });

  test("sees text as the whitespace option leaves it", () => {
    const xml = "<r><i><k> a </k></i></r>";
    expect(select(xml, 'i[k="a"]')).toHaveLength(0);
    expect(select(xml, 'i[k="a"]', { whitespace: "trim" })).toHaveLength(1);
  });

  test("compares long numbers as JavaScript does", () => {
    const xml =
      '<r><i n="9007199254740993"/><i n="0.1000000000000000000001"/><i n="100000000000000000000000"/><i n="1e3"/></r>';
    const count = (test) => select(xml, `i[${test}]`).length;
    expect(["@n=9007199254740992", "@n=0.1", "@n>99999999999999999999", "@n=1000"].map(count)).toEqual([
      1, 1, 1, 0,
    ]);
  });
});

describe("id()", () => {
  const xml = '<!DOCTYPE r [<!ENTITY e "<i/><i><i/></i>">]><r>é<i>&e;&e;</i>x<i/></r>';
  const options = { select: "i", nested: true, fields: { id: "id()", parent: "../id()" }, file: "a.xml" };

  test("is unique, sorts in document order, and is the same at any split and for a string", () => {
    const rows = valuesOf([xml], options).values;
    expectRows(xml, options, rows);
    expectRows(xml, { ...options, select: "i[not(z)]" }, rows);
    const order = rows.map(({ id }) => id).sort();
    expect(rows.map(({ id }) => order.indexOf(id))).toEqual([1, 3, 2, 4, 6, 5, 0, 7]);
    expect(rows.map(({ parent }) => order.indexOf(parent))).toEqual([0, 2, 0, 0, 5, 0, -1, -1]);
  });

  test("sorts as text when the offsets differ in length", () => {
    const ids = select(`<r>${"<i/>".repeat(20_000)}</r>`, "i", { fields: { id: "id()" } }).map(
      ({ id }) => id,
    );
    expect([...new Set(ids)].sort()).toEqual(ids);
  });

  test("differs between inputs of different names", () => {
    const names = Array.from({ length: 2000 }, (_, index) => `dumps/${index}.xml`);
    const ids = ["", ...names].map((file) => parse("<r/>", { fields: { id: "id()" }, file }).id);
    expect(new Set(ids).size).toBe(2001);
  });

  test("is that of one pass for a reader that jumps over repaired bytes", () => {
    const pieces = ["<r><i/>", "<i>\xff\xff</i>", '<i k="\xfe"/><i/></r>'].map((piece) =>
      Buffer.from(piece, "latin1"),
    );
    const recovering = { select: "i", fields: { id: "id()" }, mode: "recover" };
    const whole = jsonOf(inPiecesOf(Buffer.concat(pieces), 1), recovering).json.split("\n");
    const reader = openConverter(recovering);
    for (const piece of [pieces[0], pieces[2]]) {
      reader.write(piece);
      while (reader.step());
      reader.skip(pieces[1].length);
    }
    expect(Buffer.from(reader.takeOutput()).toString().split("\n")).toEqual(whole.toSpliced(1, 1));
    reader.release();
  });
});

describe("functions", () => {
  test("position() counts the siblings of that name, also those that a test leaves out", () => {
    const xml = '<r><o><l/></o><x/><o><l/><x/><l k=""/></o></r>';
    const fields = {
      n: "position()",
      of: "ancestor::o/position()",
      up: "../position()",
      name: "../name()",
      far: "../../../id()",
    };
    expectRows(xml, { select: "l[@k]", fields }, [{ n: 2, of: 2, up: 2, name: "o", far: null }]);
  });

  test("text() is an element's own text, without the blanks between its children", () => {
    const xml = "<r><i>\n <b>1</b>\n one <b>2<b/>3</b>\r\n two&amp;<b/> </i><i>\n<b/>\n</i></r>";
    expectRows(xml, { select: "i", fields: { own: "text()", inner: ["b/text()"] } }, [
      { own: "\n one \n two&", inner: ["1", "23"] },
      { own: null, inner: [] },
    ]);
  });

  test("file() is the option", () => {
    expect(parse("<r/>", { fields: { f: "file()" }, file: "a\x01.xml" })).toEqual({ f: "a\x01.xml" });
  });
});

describe("paths in order of preference", () => {
  test("take the first value other than null, wherever it stands", () => {
    const xml = '<r n="9"><i><b>2</b><a>1</a></i><i><a/><b>2</b></i><i><a x:nil="1"/></i></r>';
    expectRows(xml, { select: "i", fields: { v: number(["a", "b", "../@n"]) } }, [
      { v: 1 },
      { v: 2 },
      { v: 9 },
    ]);
  });

  test("have only the faults of the path that is chosen", () => {
    const options = { select: "i", fields: { v: { ...number(["a", "b"]), required: true } } };
    expectRows("<i><b>x</b><b/><a>1</a></i>", options, [{ v: 1 }]);
    expectRows("<i><b>2</b><b/></i>", options, [{ v: 2 }], ["repeated-field"]);
    expect(
      ["<i><a>x</a><b>2</b></i>", "<i><a/></i>"].map((xml) => valuesOf([xml], options).error.code),
    ).toEqual(["type-mismatch", "missing-field"]);
  });

  test("serve objects", () => {
    const fields = { v: { path: ["a", "b"], fields: { k: "@k" } } };
    expectRows('<r><i><b k="2"/><a k="1"/></i><i><b k="2"/></i></r>', { select: "i", fields }, [
      { v: { k: "1" } },
      { v: { k: "2" } },
    ]);
  });
});

describe("late", () => {
  const fields = { n: ".", total: { ...number("../total"), late: true }, before: "../h" };

  test("rows wait, in their order, with the context that they had", () => {
    const xml =
      "<r><g><h>a</h><i>1</i><h>b</h><i>2</i><s><total>5</total><i>3</i></s><total>7</total></g><g><i>4</i></g></r>";
    expectRows(xml, { select: "i", fields }, [
      { n: "1", total: 7, before: "a" },
      { n: "2", total: 7, before: "b" },
      { n: "3", total: 5, before: null },
      { n: "4", total: null, before: null },
    ]);
  });

  test("the nearest ancestor of a union is waited for", () => {
    const late = { v: { path: "../t | ../../t", late: true } };
    expectRows("<r><t>far</t><g><i/><t>near</t></g><g><i/></g></r>", { select: "i", fields: late }, [
      { v: "near" },
      { v: "far" },
    ]);
  });

  test("the rows that wait are bounded, but not those that have been written", () => {
    const group = (rows) => `<g>${"<i>1</i>".repeat(rows)}<total>1</total></g>`;
    const options = { fields, limits: { recordBytes: 5000 } };
    expect(select(`<r>${group(10).repeat(100)}</r>`, "i", options)).toHaveLength(1000);
    expect(errorOf(() => select(group(1000), "i", options)).code).toBe("record-limit");
  });

  test("is what the warning advises", () => {
    const messages = [];
    select("<g><i/><t/></g>", "i", {
      fields: { t: "../t" },
      onWarning: ({ message }) => messages.push(message),
    });
    expect(messages).toEqual([expect.stringContaining('{ path: "../t", late: true }')]);
  });
});

describe("nested", () => {
  test("gives each node of a tree its parent's values", () => {
    const xml = "<c><n>top</n><c><n>a</n><c><n>a1</n></c></c><c><n>b</n></c></c>";
    const rows = [
      ["a1", "a"],
      ["a", "top"],
      ["b", "top"],
      ["top", null],
    ];
    const fields = { n: "n", parent: "ancestor::c/n" };
    expectRows(
      xml,
      { select: "c", nested: true, fields },
      rows.map(([n, parent]) => ({ n, parent })),
    );
  });

  test.each([{ fields: { all: "." } }, {}])(
    "content that is repeated at every level counts as an expansion (%j)",
    (more) => {
      const xml = `${"<c>".repeat(2000)}${"x".repeat(100_000)}${"</c>".repeat(2000)}`;
      expect(jsonOf([xml], { ...more, select: "c", nested: true }).error.code).toBe("amplification-limit");
    },
  );

  test.each([{ fields: { k: "@k" } }, {}])(
    "without it, a match inside a record is worth a notice (%j)",
    (more) => {
      const kinds = (xml) => {
        const notices = [];
        const reader = openConverter(
          { ...more, select: "c" },
          { onNotice: ({ kind }) => notices.push(kind) },
        );
        reader.write(xml);
        while (reader.step());
        reader.release();
        return notices;
      };
      expect(kinds("<r><c><x/></c><c><x><c/></x></c></r>")).toContain("nested-match");
      expect(kinds("<r><c><x/></c><c/></r>")).not.toContain("nested-match");
    },
  );
});

test.each([
  [{ select: "a[b]/c" }, "Only the last step"],
  [{ select: "a[b=c]" }, '"[b=c]"'],
  [{ select: "a[text()='x']" }, '[.="x"]'],
  [{ select: `a[${"(".repeat(500)}b${")".repeat(500)}]` }, "Unsupported path"],
  [{ select: "a", raw: "a[b]" }, '"raw"'],
  [{ fields: { a: "ancestor::a[b]/c" } }, "later step"],
  [{ fields: { a: ["x", "y"] } }, "{ path: [a, b] }"],
  [{ fields: { a: { path: [] } } }, '"fields.a.path"'],
  [{ fields: { a: { path: "x", late: true } } }, '"../total"'],
  [{ fields: { a: { path: "x", keepNulls: true } } }, "brackets"],
  [{ fields: { a: "x//id()" } }, '"fields.a"'],
  [{ fields: { a: "a" }, unmapped: true }, '"unmapped"'],
  [{ tables: {} }, '"tables"'],
  [{ tables: { t: { select: "a", fields: { k: 1 } } } }, '"tables.t.fields.k"'],
  [{ tables: { t: { fields: {} } } }, '"tables.t.select"'],
  [{ tables: { t: { select: "a", fields: {}, nest: true } } }, '"nest"'],
  [{ tables: { t: { select: "a", fields: {} } }, select: "a" }, '"select"'],
])("a refusal names the fault or the way out (%#)", (options, named) => {
  expect(() => openConverter(options)).toThrow(TypeError);
  expect(() => openConverter(options)).toThrow(named);
});
