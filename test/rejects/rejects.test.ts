import { describe, expect, test } from "vitest";
import { jsonStream, parse, records, select } from "../../src/index.js";
import { openConverter } from "../../src/surface/reading.js";
import { collect, errorOf, inPiecesOf } from "../support/reading.js";
import { readWithRejects } from "./support.js";

/** The same whole and a byte at a time. */
function read(input, options = {}) {
  const all = { select: "p", shape: "compact", ...options };
  const outcome = readWithRejects([input], all);
  expect(readWithRejects(inPiecesOf(input, 1), all)).toEqual(outcome);
  return outcome;
}

const summaryOf = ({ rows, rejects, error }) => [
  rows,
  rejects.map(({ code, xml }) => `${code} ${xml}`),
  error?.code,
];

describe("a rejected record", () => {
  test("has the error that reading it would have thrown", () => {
    const xml = "<r>\n<p>1</p>\n<p>a & b</p>\n<p>3</p>\n<p>&own;</p></r>";
    expect(read(xml)).toMatchObject({
      rows: ["1", "3"],
      rejects: [
        { code: "bare-ampersand", line: 3, column: 6, offset: 18, path: "/r/p", xml: "<p>a & b</p>" },
        { code: "undeclared-entity", line: 5, column: 4, offset: 38, path: "/r/p", xml: "<p>&own;</p>" },
      ],
    });
  });

  test.each([
    ["an empty element", '<p k="&"/>', "bare-ampersand"],
    ["an unbound prefix", "<p x:k='1'>2</p>", "unbound-prefix", { namespaces: "resolve" }],
    ["an attribute of the wrong type", '<p k="x"/>', "type-mismatch", { types: { "@k": "number" } }],
    ["too great a depth", "<p><a><b/></a></p>", "depth-limit", { limits: { depth: 3 } }],
    ["a CDATA section without an end", "<p><![CDATA[2</p>", "mismatched-tag"],
    ["an instruction without an end", "<p><?go 2</p>", "mismatched-tag"],
    ["a misspelt end tag", "<p>2</q>", "mismatched-tag"],
    ["a list of its own kind and no end tag", "<p><list><p>inner</p></list>", "mismatched-tag"],
    ["an inner one of its kind without an end tag", "<p><list><p>a</p><p>b</list></p>", "mismatched-tag"],
    ["an entity that holds half an element", "<p>&half;</p>", "unbalanced-entity"],
    ["a fault in an entity in its tag", '<p k="&half;"/>', "bare-less-than"],
  ])("may have %s", (_, record, code, options = {}) => {
    const xml = `<!DOCTYPE r [<!ENTITY half "<a>">]><r><p>1</p>${record}<p>3</p>${record}</r>`;
    const reject = `${code} ${record}`;
    expect(summaryOf(read(xml, options))).toEqual([["1", "3"], [reject, reject], undefined]);
  });

  test("with a CDATA section that never ends spoils none that does", () => {
    const bad = "<p><![CDATA[x</p>";
    const xml = `<r>${bad}${bad}${"<p>1</p>".repeat(20)}<p><![CDATA[2]]></p></r>`;
    const { rows, rejects } = read(xml, { limits: { recordBytes: 100 } });
    expect([rows.length, rows.at(-1), rejects.map(({ xml }) => xml)]).toEqual([21, "2", [bad, bad]]);
  });

  test("leaves no namespace bound and no position uncounted", () => {
    const xml = '<r><p xmlns:x="u">&</p><p><x:a/></p><p>3</p></r>';
    expect(read(xml, { namespaces: "resolve" }).rejects).toHaveLength(2);
    expect(read(xml, { select: "/r/p[3]", mode: "recover" }).rows).toEqual(["3"]);
  });

  test("ends at a sibling of another name where the indentation shows it", () => {
    const xml = "<r>\n  <a>\n    <n>1</n>\n  <b>2</b>\n  <a>3</a>\n</r>";
    expect(summaryOf(read(xml, { select: "/r/*" }))).toEqual([
      ["2", "3"],
      ["mismatched-tag <a>\n    <n>1</n>"],
      undefined,
    ]);
  });

  test("may be one of several documents", () => {
    const xml = ["<p>1</p>", "<p>2", "<p>&</p>", "<p>4</p>"]
      .map((each) => `<?xml version="1.0"?>\n${each}\n`)
      .join("");
    expect(summaryOf(read(xml, { multipleRoots: true }))).toEqual([
      ["1", "4"],
      ["mismatched-tag <p>2", "bare-ampersand <p>&</p>"],
      undefined,
    ]);
  });

  test("is decoded, and later offsets still count the input", () => {
    const latin = Buffer.from(
      '<?xml version="1.0" encoding="ISO-8859-2"?><r><p>\xb1&</p><p>\xb1</p></r>',
      "latin1",
    );
    expect(summaryOf(read(latin))).toEqual([["ą"], ["bare-ampersand <p>ą&</p>"], undefined]);
    const broken = Buffer.from("<r><p>\xff\xe2</p><p k='\xe9'/><p>3</p><p>&</p></r>", "latin1");
    const { rows, rejects } = read(broken);
    expect(rows).toEqual(["3"]);
    expect(rejects.map(({ offset, xml }) => [offset, xml])).toEqual([
      [6, "<p>\ufffd\ufffd</p>"],
      [18, "<p k='\ufffd'/>"],
      [33, "<p>&</p>"],
    ]);
  });

  test("takes its warnings with it, and those of the records that it took in come once", () => {
    const { warnings, rows } = read("<r><p>&nbsp;\n<p>&eacute;</p></r>");
    expect([rows, warnings.map(({ code, line, path }) => [code, line, path])]).toEqual([
      ["é"],
      [["html-entity", 2, "/r/p"]],
    ]);
  });

  test("is not one that the mode repairs", () => {
    const xml = Buffer.from("<r><p>\xe9 &</p><p>\xe9<p>\xe9</p><p>&</p></r>", "latin1");
    const outcome = read(xml, { mode: "recover" });
    expect(summaryOf(outcome)).toEqual([["é &", "é", "&"], ["mismatched-tag <p>é"], undefined]);
    expect(outcome.warnings.map(({ offset }) => offset)).toEqual([6, 8, 16, 20, 28]);
    const html = read("<ul><LI>1<li>x<LI>3</ul>", { mode: "html", select: "li", types: { li: "number" } });
    expect(summaryOf(html)).toEqual([[1, 3], ["type-mismatch <li>x"], undefined]);
  });
});

describe("what remains an error", () => {
  test.each([
    ["a fault between records", "<r><p>1</p>&<p>2</p></r>", "bare-ampersand"],
    ["a fault in another element's tag", "<r><p>1</p><q k=1/><p>2</p></r>", "invalid-attribute"],
    ["a bad character in another element's tag", "<r><p>1</p><q k='\x01'/></r>", "illegal-character"],
    ["an input that is cut off", "<r><p>1</p><p>2", "unexpected-end"],
    ["an input that is cut off in a tag", "<r><p>1</p><p k='", "unexpected-end"],
    ["an input that is cut off after a fault", "<r><p>1</p><p>& 2", "unexpected-end"],
    [
      "a record from an entity",
      '<!DOCTYPE r [<!ENTITY e "<p>&own;</p>">]><r><p>1</p>&e;</r>',
      "undeclared-entity",
    ],
  ])("%s", (_, xml, code) => {
    expect(summaryOf(read(xml))).toEqual([["1"], [], code]);
  });

  test("a fault in a document that is read as one value", () => {
    const onReject = () => expect.unreachable();
    for (const more of [{}, { fields: { a: "." } }])
      expect(errorOf(() => parse("<p>&</p>", { ...more, onReject })).code).toBe("bare-ampersand");
  });

  test("what the callback throws", () => {
    const onReject = ({ error }) => {
      throw new RangeError(error.code);
    };
    expect(() => select("<r><p>&</p></r>", "p", { onReject })).toThrow(new RangeError("bare-ampersand"));
    expect(() => select("<r/>", "p", { onReject: "log" })).toThrow('"onReject" must be a function');
  });

  test("one reject more than the limit", () => {
    const outcome = read("<r><p>&</p><p>1</p><p>&</p><p>2</p></r>", { limits: { rejects: 1 } });
    expect(summaryOf(outcome)).toEqual([["1"], ["bare-ampersand <p>&</p>"], "reject-limit"]);
  });

  test("a record longer than the limit, which only `onReject` brings in", () => {
    const limits = { recordBytes: 12 };
    const xml = "<r><p>12345</p><p>123456</p></r>";
    expect(summaryOf(read(xml, { limits }))).toEqual([["12345"], [], "record-limit"]);
    expect(select(xml, "p", { limits })).toHaveLength(2);
  });
});

describe("an error without `onReject`", () => {
  const messageOf = (xml, options) => errorOf(() => select(xml, "p", options)).message;

  test.each(["<r><p>&</p></r>", "<r><p k='&'/></r>", "<r><p k='\x01'/></r>"])(
    "advises it before recover: %j",
    (xml) => {
      for (const options of [{}, { fields: { k: "@k" } }])
        expect(messageOf(xml, options)).toMatch(/`onReject`.*recover/);
    },
  );

  test.each(["<r>&</r>", "<r><q k='&'/></r>", "<r><p>1"])("does not where it would not help: %j", (xml) => {
    expect(messageOf(xml)).not.toContain("onReject");
  });
});

describe("in a stream", () => {
  const LONG = `<r>${Array.from({ length: 20_000 }, (_, id) => `<p>${id}${id % 5000 === 7 ? "" : "</p>"}\n`).join("")}</r>`;

  test("a record without its end tag is given up at the limit, far from the parent's end", async () => {
    const rejects = [];
    const onReject = ({ error, xml }) => rejects.push([error.line, xml]);
    const options = { shape: "compact", limits: { recordBytes: 100_000 }, onReject };
    const rows = await collect(records(inPiecesOf(Buffer.from(LONG), 5000), "p", options));
    expect(rejects).toEqual([7, 5007, 10_007, 15_007].map((id) => [id + 1, `<p>${id}`]));
    expect(rows).toEqual(Array.from({ length: 20_000 }, (_, id) => `${id}`).filter((id) => id % 5000 !== 7));
    const lines = await new Response(
      new Blob([LONG]).stream().pipeThrough(jsonStream({ ...options, select: "p" })),
    ).text();
    expect(lines).toBe(rows.map((row) => `"${row}"\n`).join(""));
  });

  test("it is handed over as soon as it has ended, and only then has the reader a context again", () => {
    const rejects = [];
    const reader = openConverter({ select: "p", onReject: ({ xml }) => rejects.push(xml) });
    const contextAfter = (chunk) => {
      reader.write(chunk);
      while (reader.step());
      return reader.checkpoint().context;
    };
    const context = contextAfter("<r><p>1</p>");
    expect([contextAfter("<p>& <a>"), rejects]).toEqual(["", []]);
    expect([contextAfter("</a></p>"), rejects]).toEqual([context, ["<p>& <a></a></p>"]]);
    expect(context).not.toBe("");
    reader.release();
  });
});
