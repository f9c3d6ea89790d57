import fc from "fast-check";
import { expect, test } from "vitest";
import { csvStream } from "../../src/index.js";
import { openConverter } from "../../src/surface/reading.js";
import { inPiecesOf } from "../support/reading.js";
import { damagedDocuments } from "./support.js";

function tableRows(chunks, options) {
  const outcome = { rows: [], rejects: [], warnings: [], repeats: 0 };
  const reader = openConverter(
    {
      ...options,
      onReject: ({ xml }) => outcome.rejects.push(xml),
      onWarning: ({ code, path }) => outcome.warnings.push(`${code} ${path}`),
    },
    { output: "rows", onRepeat: () => outcome.repeats++ },
  );
  let lines = "";
  try {
    for (const chunk of [...chunks, undefined]) {
      if (chunk === undefined) reader.end();
      else reader.write(chunk);
      while (reader.step()) lines += Buffer.from(reader.takeOutput());
    }
    outcome.rows = lines.split("\n").filter(Boolean).map(JSON.parse);
    return { ...outcome, counts: reader.rowCounts() };
  } finally {
    reader.release();
  }
}

const brief = ({ rows }) => rows.map(({ table, row }) => `${table} ${Object.values(row)}`);

test("the rows of a record in all tables go or stay together, and keep their ids", () => {
  const tables = {
    root: { select: "/r", container: true, fields: { id: "id()" } },
    group: { select: "/r/g", container: true, fields: { id: "id()", place: "position()" } },
    p: { select: "/r/g/p", fields: { id: "id()", group: "../id()", key: "@id", text: "." } },
    n: { select: "/r/g/p/n", fields: { parent: "../id()", n: { path: ".", type: "integer" } } },
    t: { select: "t", fields: { parent: "ancestor::p/id()", key: "ancestor::p/@id", text: "." } },
  };
  const property = fc.property(
    damagedDocuments,
    fc.integer({ min: 1, max: 200 }),
    ({ xml, records }, size) => {
      const bad = records.filter(({ damage }) => damage);
      const blanked = bad.reduceRight(
        (all, { start, text }) =>
          all.slice(0, start) + " ".repeat(Buffer.byteLength(text)) + all.slice(start + text.length),
        xml,
      );
      const rejects = bad.map(({ text }) => text.trimEnd());
      const expected = tableRows([Buffer.from(blanked)], { tables });
      expect(tableRows(inPiecesOf(Buffer.from(xml), size), { tables })).toEqual({ ...expected, rejects });
    },
  );
  fc.assert(property, { numRuns: Math.ceil(process.env.RUNS / 2), seed: 1 });
});

const ORDERS = {
  root: { select: "/r", container: true, fields: { day: "@day" } },
  order: { select: "/r/order", fields: { id: { path: "@id", required: true }, place: "position()" } },
  line: {
    select: "/r/order/line",
    fields: { sku: ".", total: { path: "../total", type: "decimal", late: true } },
  },
};

test("a value that is missing, or comes late and does not fit, rejects the whole order", () => {
  const orders = [
    '<order id="1"><line>a</line><total>1.0</total></order>',
    "<order><line>b</line><total>2</total></order>",
    '<order id="3"><line>c</line><total>x</total></order>',
    '<order id="4"><line>d</line><line>e<line>f</line><total>4</total></order>',
    '<order id="5"><line>g</line><total>5</total></order>',
  ];
  const outcome = tableRows([`<r day="x">${orders.join("")}</r>`], { tables: ORDERS });
  expect(brief(outcome)).toEqual(["line a,1.0", "order 1,1", "line g,5", "order 5,5", "root x"]);
  expect(outcome.rejects).toEqual(orders.slice(1, 4));
});

test("a fault in a container remains an error", () => {
  expect(() => tableRows(['<r day="&"><order id="1"/></r>'], { tables: ORDERS })).toThrow(
    "starts no reference",
  );
  expect(() => tableRows(['<r><order id="1"/>&</r>'], { tables: ORDERS })).toThrow("starts no reference");
});

test("drift is told of the records that stay, and not of what an unclosed one took in", () => {
  const xml =
    '<r><order id="1"><x>1</x><order id="2"><x>2</x></order><order id="3"><x>3</x></order><order id="4"/></r>';
  const warned = tableRows([xml], { tables: ORDERS, unmapped: "warn" });
  expect([warned.warnings, warned.repeats]).toEqual([["unmapped-content /r/order/x"], 1]);
  const refused = tableRows([xml], { tables: ORDERS, unmapped: "error" });
  expect([brief(refused), refused.rejects.length]).toEqual([["order 4,4", "root "], 3]);
});

test("a match inside a record is noted only if the record stays", () => {
  const noticesIn = (xml) => {
    const kinds = [];
    const options = { select: "p", fields: { text: "." }, onReject() {} };
    const reader = openConverter(options, { onNotice: ({ kind }) => kinds.push(kind) });
    reader.write(xml);
    reader.end();
    while (reader.step());
    reader.release();
    return kinds;
  };
  expect(noticesIn("<r><p>1<p>2</p></p></r>")).toContain("nested-match");
  expect(noticesIn("<r><p>1<p>2</p></r>")).not.toContain("nested-match");
});

test("CSV leaves the record out too", async () => {
  const rejects = [];
  const fields = { n: { path: "@n", type: "integer" } };
  const stream = csvStream({ select: "p", fields, onReject: ({ xml }) => rejects.push(xml) });
  const csv = await new Response(
    new Blob(['<r><p n="1"/><p n="x"/><p n="3"/></r>']).stream().pipeThrough(stream),
  ).text();
  expect([csv, rejects]).toEqual(["n\n1\n3\n", ['<p n="x"/>']]);
});
