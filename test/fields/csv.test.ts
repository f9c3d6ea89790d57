import { parse as parseCsv } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { csvStream, select, toXml } from "../../src/index.js";

async function csvOf(xml, options) {
  const warnings = [];
  const stream = csvStream({ select: "i", ...options, onWarning: (warning) => warnings.push(warning) });
  const bytes = await new Response(ReadableStream.from([xml]).pipeThrough(stream)).arrayBuffer();
  return { csv: Buffer.from(bytes).toString(), warnings };
}

describe("csvStream", () => {
  test("flattens objects, and keeps null, the empty string and lists apart", async () => {
    const fields = {
      n: { path: "@n", type: "number" },
      s: "s",
      o: { path: "o", fields: { k: "@k", all: ["t"] } },
      list: [{ path: "o", fields: { k: "@k" } }],
    };
    const { csv } = await csvOf('<r><i n="-1.50"><s/><o k="a,b"><t>"</t></o></i><i/></r>', { fields });
    expect(csv).toBe('n,s,o.k,o.all,list\n-1.5,"","a,b","[""\\""""]","[{""k"":""a,b""}]"\n,,,,[]\n');
  });

  test("has its header, with or without rows, unless that is unwanted", async () => {
    const fields = { "a;b": ".", c: "@k" };
    expect((await csvOf("<r/>", { fields, csv: { delimiter: ";", bom: true } })).csv).toBe('\ufeff"a;b";c\n');
    expect((await csvOf("<i>x</i>", { fields, csv: { header: false } })).csv).toBe("x,\n");
  });

  test("keeps formulas text, and says so once", async () => {
    const texts = ["=1+1", "+A1", "-", "-1-1", "@x", "\tx", "\rx", "-1.5", "+44", "a=1"];
    const xml = toXml({ r: { i: texts } }, { shape: "compact" });
    const { csv, warnings } = await csvOf(xml, { fields: { "=h": "." } });
    expect(parseCsv(csv).flat()).toEqual([
      "'=h",
      ...texts.map((text, index) => (index < 7 ? `'${text}` : text)),
    ]);
    expect(warnings).toMatchObject([{ code: "escaped-formula", message: expect.stringContaining('"keep"') }]);
    const kept = await csvOf(xml, { fields: { "=h": "." }, csv: { formulas: "keep" } });
    expect([parseCsv(kept.csv).flat(), kept.warnings]).toEqual([["=h", ...texts], []]);
  });

  test.each([
    ["a&#13;b", '"a\rb"'],
    ["\\.", '"\\."'],
    ["x;=1+1", '"x;=1+1"'],
    ["x\t=1+1", '"x\t=1+1"'],
    ["a,b", '"a,b"'],
    ["\\.x", "\\.x"],
  ])("quotes %j where some reader would need it, with any delimiter", async (text, cell) => {
    const key = text.replace("&#13;", "\r");
    const { csv } = await csvOf(`<i>${text}</i>`, { fields: { [key]: "." }, csv: { delimiter: "§" } });
    expect(csv).toBe(`${cell}\n${cell}\n`);
  });

  test("never takes a typed value for a formula", async () => {
    const { csv, warnings } = await csvOf("<i>-.5</i>", { fields: { n: { path: ".", type: "decimal" } } });
    expect([csv, warnings]).toEqual(["n\n-.5\n", []]);
  });

  test("joins lists of plain values, and says when that cannot be undone", async () => {
    const fields = { t: ["t"], o: [{ path: "t[2]", fields: { v: "." } }] };
    const options = { fields, csv: { join: "||", header: false } };
    expect(await csvOf("<r><i><t>a</t><t>b</t></i><i/><i><t/></i></r>", options)).toEqual({
      csv: 'a||b,"[{""v"":""b""}]"\n,[]\n"",[]\n',
      warnings: [],
    });
    for (const items of ["<t>a||b</t>", "<t>a|</t><t>b</t>"])
      expect((await csvOf(`<i>${items}</i>`, options)).warnings).toMatchObject([{ code: "ambiguous-join" }]);
  });

  test("any text reads back unchanged through another parser", async () => {
    const text = fc.string({ unit: fc.constantFrom(...'a,;"\n\r\t\x04 é¦§😀\\'), maxLength: 40 });
    await fc.assert(
      fc.asyncProperty(fc.array(text), fc.constantFrom(..."\t,;§"), async (texts, delimiter) => {
        const spelled = texts.map(
          (each) => `<i>${[...each].map((one) => `&#${one.codePointAt(0)};`).join("")}</i>`,
        );
        const xml = `<r>${spelled.join("")}</r>`;
        const options = {
          fields: { text: ".", list: ["."] },
          illegal: "keep",
          csv: { delimiter, formulas: "keep" },
        };
        const rows = parseCsv((await csvOf(xml, options)).csv, {
          delimiter,
          columns: true,
          record_delimiter: "\n",
        });
        expect(rows.map((row) => ({ ...row, list: JSON.parse(row.list) }))).toEqual(
          select(xml, "i", options),
        );
        expect(rows.map((row) => row.text)).toEqual(texts);
      }),
      { seed: 15, numRuns: 100 },
    );
  });

  test.each([
    [{}, "fields"],
    [{ fields: { "a.b": "@k", a: { path: "a", fields: { b: "b" } } } }, '"a.b"'],
    [{ fields: { a: "a" }, csv: { delimiter: '"' } }, "csv.delimiter"],
    [{ fields: { a: "a" }, csv: { delimiter: ",," } }, "csv.delimiter"],
    [{ fields: { a: "a" }, csv: { separator: ";" } }, "separator"],
    [{ fields: { a: "a" }, csv: { header: "no" } }, "csv.header"],
  ])("refuses %j", (options, named) => {
    expect(() => csvStream(options)).toThrow(named);
  });
});
