// The functions of xmltape/tables. test/tables checks their Parquet and SQL with other programs.
import { Writable } from "node:stream";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { describe, expect, test } from "vitest";
import { Random } from "../../bench/src/inputs/random.js";
import { parquetStream, tableRows, tablesSql, writeTables } from "../../src/tables/index.js";
import { rowsByTable, writtenTables } from "../support/tables.js";

const XML = '<r><order n="1"><line sku="é"/><line/></order><order n="2"><line sku=""/></order></r>';
const tables = {
  order: { select: "order", fields: { n: { path: "@n", type: "number" } } },
  line: { select: "line", fields: { order: "../@n", sku: "@sku" } },
  note: { select: "note", fields: { text: "." } },
};
const ROWS = {
  order: [{ n: 1 }, { n: 2 }],
  line: [
    { order: "1", sku: "é" },
    { order: "1", sku: null },
    { order: "2", sku: "" },
  ],
  note: [],
};

const bufferOf = (bytes) => new Uint8Array(bytes).buffer;
const readParquet = (bytes) => parquetReadObjects({ file: bufferOf(bytes) });
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
const tick = () => new Promise((resolve) => setImmediate(resolve));

/** An `open` whose streams note how they ended. `sinks` replaces methods of some of them. */
function watched(sinks = {}) {
  const endings = {};
  const note = (table, ending) => () => {
    endings[table] = ending;
  };
  const open = async (table) =>
    new WritableStream({ close: note(table, "closed"), abort: note(table, "aborted"), ...sinks[table] });
  return { open, endings };
}

/** Orders without end. */
function endless() {
  const state = { pulls: 0, isCancelled: false };
  const stream = new ReadableStream({
    pull: (controller) => controller.enqueue(state.pulls++ ? '<order n="1"><line/></order>' : "<r>"),
    cancel: () => {
      state.isCancelled = true;
    },
  });
  return { stream, state };
}

describe("tableRows", () => {
  test("gives rows as their elements end, at any split", async () => {
    const order = [];
    for await (const { table } of tableRows(XML, { tables })) order.push(table);
    expect(order).toEqual(["line", "line", "order", "line", "order"]);
    const bytes = [...Buffer.from(XML)].map((byte) => Uint8Array.of(byte));
    expect(await rowsByTable(bytes, { tables })).toEqual(ROWS);
  });

  test("takes the charset of a Response", async () => {
    const headers = { "content-type": "text/xml; charset=iso-8859-1" };
    expect(await rowsByTable(new Response(Buffer.from(XML, "latin1"), { headers }), { tables })).toEqual(
      ROWS,
    );
  });

  test("gives the rows before an error, and then throws it", async () => {
    const rows = tableRows('<r><order n="1"/><order></r>', { tables });
    expect((await rows.next()).value).toEqual({ table: "order", row: { n: 1 } });
    await expect(rows.next()).rejects.toMatchObject({ code: "mismatched-tag" });
  });

  test("releases the source when the loop is left", async () => {
    const { stream, state } = endless();
    for await (const _ of tableRows(stream, { tables })) break;
    expect(state.isCancelled).toBe(true);
  });

  test("refuses bad options at once", () => {
    expect(() => tableRows(XML)).toThrow(/"tables" must be/);
    expect(() => tableRows(XML, { tables, shap: "compact" })).toThrow(/Unknown option "shap"/);
  });
});

describe("writeTables", () => {
  test("writes NDJSON by default, and counts the rows", async () => {
    const { files, ...counts } = await writtenTables(XML, { tables });
    expect(counts).toEqual({ rows: { order: 2, line: 3, note: 0 }, rejected: 0 });
    expect(mapValues(files, String)).toEqual(
      mapValues(ROWS, (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("")),
    );
  });

  test("gives every table of CSV its header", async () => {
    const { files } = await writtenTables(XML, { tables, to: "csv", csv: { delimiter: ";" } });
    expect(mapValues(files, String)).toEqual({
      order: "n\n1\n2\n",
      line: 'order;sku\n1;é\n1;\n2;""\n',
      note: "text\n",
    });
  });

  test("writes Parquet, also several runs at a time", async () => {
    const runs = await Promise.all([1, 2, 3].map(() => writtenTables([...XML], { tables, to: "parquet" })));
    for (const { files } of runs) {
      for (const table in ROWS) expect(await readParquet(files[table])).toEqual(ROWS[table]);
    }
  });

  test("counts rejects, whose rows are in no table", async () => {
    const rejects = [];
    const xml = XML.replace('n="1"', 'n="one"');
    const options = { tables, to: "parquet", onReject: ({ error }) => rejects.push(error.code) };
    const { files, ...counts } = await writtenTables(xml, options);
    expect(counts).toEqual({ rows: { order: 1, line: 1, note: 0 }, rejected: 1 });
    expect(rejects).toEqual(["type-mismatch"]);
    expect(await readParquet(files.line)).toEqual(ROWS.line.slice(2));
  });

  test.each(["json", "csv", "parquet"])("closes all streams of %s, or aborts all", async (to) => {
    const [good, bad] = [watched(), watched()];
    await writeTables(XML, good.open, { tables, to });
    expect(good.endings).toEqual(mapValues(tables, () => "closed"));
    await expect(writeTables(XML.slice(0, -1), bad.open, { tables, to })).rejects.toMatchObject({
      code: "unexpected-end",
    });
    expect(bad.endings).toEqual(mapValues(tables, () => "aborted"));
  });

  test.each(["json", "parquet"])("closes no stream of %s if the last write of one fails", async (to) => {
    const { open, endings } = watched({ line: { write: () => tick().then(() => Promise.reject("full")) } });
    await expect(writeTables(XML, open, { tables, to })).rejects.toBe("full");
    expect(endings).toEqual({ order: "aborted", note: "aborted" });
  });

  test("aborts the others, and cancels the source, if a stream cannot be opened", async () => {
    const { open, endings } = watched();
    const { stream, state } = endless();
    const failing = (table) =>
      table === "order" ? Promise.reject("denied") : tick().then(() => open(table));
    await expect(writeTables(stream, failing, { tables })).rejects.toBe("denied");
    expect(endings).toEqual({ line: "aborted", note: "aborted" });
    expect(state.isCancelled).toBe(true);
  });

  test("reads no further while a stream is busy, and a signal ends the wait", async () => {
    const { open, endings } = watched({ line: { write: () => new Promise(() => {}) } });
    const { stream, state } = endless();
    const controller = new AbortController();
    const run = writeTables(stream, open, { tables, signal: controller.signal });
    for (let turns = 0; turns < 20; turns++) await tick();
    expect(state.pulls).toBeLessThan(6);
    controller.abort("enough");
    await expect(run).rejects.toBe("enough");
    await tick();
    expect(endings).toEqual({ order: "aborted", note: "aborted" });
  });

  test("waits for a stream that claims room for everything", async () => {
    const controller = new AbortController();
    const open = () =>
      new WritableStream({ write: () => new Promise(() => {}) }, { highWaterMark: Infinity });
    let chunks = 0;
    function* source() {
      yield "<r>";
      for (; chunks < 100; chunks++) yield `<note>${"x".repeat(100_000)}</note>`;
    }
    const run = writeTables(source(), open, { tables, signal: controller.signal });
    await tick();
    expect(chunks).toBeGreaterThan(1);
    expect(chunks).toBeLessThan(30);
    controller.abort("enough");
    await expect(run).rejects.toBe("enough");
  });

  test("opens nothing for bad arguments", async () => {
    const open = () => expect.unreachable();
    await expect(writeTables(XML, open, { tables, to: "xml" })).rejects.toThrow(/"to" must be one of/);
    await expect(writeTables(XML, open, { tables, onReject: 1 })).rejects.toThrow(/"onReject" must be/);
    await expect(writeTables(XML, open, { tables, to: "csv", csv: { bom: 1 } })).rejects.toThrow(/csv.bom/);
    await expect(writeTables(XML, open, {})).rejects.toThrow(/"tables" must be/);
    await expect(writeTables(7, open, { tables })).rejects.toMatchObject({ code: "invalid-input" });
  });

  test("says how to give it a Node stream", async () => {
    await expect(writeTables(XML, () => new Writable(), { tables })).rejects.toThrow("Writable.toWeb()");
  });
});

describe("Parquet", () => {
  const convert = async (xml, options) =>
    new Response(new Blob([xml]).stream().pipeThrough(parquetStream(options))).arrayBuffer();

  test("comes from a stream, even without rows", async () => {
    for (const table in ROWS)
      expect(await readParquet(await convert(XML, tables[table]))).toEqual(ROWS[table]);
  });

  test("fails with its input, and leaves nothing behind for the next", async () => {
    await expect(convert(XML.slice(0, -1), tables.line)).rejects.toMatchObject({ code: "unexpected-end" });
    expect(await readParquet(await convert(XML, tables.line))).toEqual(ROWS.line);
  });

  test("holds lists that are nested as deep as fields may be", async () => {
    let fields = { a: "@n" };
    for (let depth = 0; depth < 200; depth++) fields = { a: [{ path: "a", fields }] };
    const xml = `<r>${'<a n="x">'.repeat(200)}${"</a>".repeat(200)}</r>`;
    const [row] = await readParquet(await convert(xml, { select: "r", fields }));
    expect(JSON.stringify(row)).toBe(`${'{"a":['.repeat(200)}{"a":"x"}${"]}".repeat(200)}`);
  });

  test("needs fields, in every object", async () => {
    expect(() => parquetStream({ select: "a" })).toThrow(/Parquet needs the `fields` option/);
    const fields = { a: { path: ".", fields: {} } };
    await expect(convert(XML, { select: "line", fields })).rejects.toThrow(/"a" has none/);
  });

  test.each([
    [{}, "0.1234567891", "29 digits before the point and 9 after"],
    [{ precision: 11 }, "112.5", "2 digits before the point and 9 after"],
  ])("says how many digits it has for a decimal with %j", async (digits, value, room) => {
    const fields = { a: { path: ".", type: "decimal", ...digits } };
    await expect(convert(`<a>${value}</a>`, { select: "a", fields })).rejects.toThrow(
      `at most ${room} it (line 1, column 1). Give the field a \`precision\` and \`scale\``,
    );
  });

  test("cuts times to microseconds, and warns once if that loses a digit", async () => {
    const warningsFor = async (...fractions) => {
      const warnings = [];
      const xml = `<r>${fractions.map((each) => `<t>1969-12-31T23:59:59.${each}</t>`).join("")}</r>`;
      const fields = { a: { path: ".", type: "datetime" }, b: { path: ".", type: "datetime" } };
      const file = await convert(xml, { select: "t", fields, onWarning: (each) => warnings.push(each.code) });
      const rows = await parquetReadObjects({ file, parsers: { timestampFromMicroseconds: Number } });
      return [rows.map(({ a }) => a), warnings];
    };
    expect(await warningsFor("999999000")).toEqual([[-1], []]);
    expect(await warningsFor("9999999", "0000001")).toEqual([[-1, -1e6], ["truncated-time"]]);
  });

  test("refuses a decimal that its column cannot hold", async () => {
    const options = { select: "d", fields: { d: { path: ".", type: "decimal" } } };
    await expect(convert("<d>0.0000000001</d>", options)).rejects.toMatchObject({ code: "type-mismatch" });
  });

  test("bounds the row groups of all tables together", async () => {
    // Each table gets about 1 MB that does not compress, which is far below the bound.
    const random = new Random(1);
    const texts = Array.from({ length: 1000 }, () => random.some(340, () => random.below(2e9).toString(36)));
    const table = { select: "a", fields: { text: "." } };
    const many = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`t${index}`, table]));
    const chunks = ["<r>", ...texts.map((text) => `<a>${text}</a>`), "</r>"];
    const { files } = await writtenTables(chunks, { tables: many, to: "parquet" });
    const firstGroups = Object.values(files).map((file) => parquetMetadata(bufferOf(file)).row_groups[0]);
    expect(firstGroups.filter((group) => group.num_rows === 1000n)).toEqual([]);
    const bytes = firstGroups.reduce((sum, group) => sum + Number(group.total_compressed_size), 0);
    expect(bytes).toBeLessThan(24 * 2 ** 20);
    expect((await readParquet(files.t29)).map(({ text }) => text)).toEqual(texts);
  });
});

describe("tablesSql", () => {
  test("has the columns of the CSV", () => {
    const fields = {
      id: { path: "@id", type: "integer", required: true },
      price: { path: "price", fields: { amount: { path: ".", type: "decimal", scale: 2, required: true } } },
      rate: { path: "rate", type: "decimal" },
      tags: ["tag"],
    };
    expect(tablesSql({ 'the "order"': { select: "order", fields } })).toBe(
      `CREATE TABLE "the ""order""" (
  "id" BIGINT NOT NULL,
  "price.amount" DECIMAL(38, 2),
  "rate" DECIMAL(38, 9),
  "tags" TEXT
);
`,
    );
  });

  test("changes only the names that a database would refuse, and says so", () => {
    const fields = { name: ".", Name: ".", Name_2: ".", xmin: "." };
    expect(
      tablesSql({ box: { select: "box", fields } })
        .split("\n")
        .slice(1, 5),
    ).toEqual([
      '  "name" TEXT,',
      '  "Name_3" TEXT, -- renamed from "Name"',
      '  "Name_2" TEXT,',
      '  "_xmin" TEXT -- renamed from "xmin"',
    ]);
  });

  test("refuses a table without columns", () => {
    expect(() => tablesSql({ a: { select: "a", fields: {} } })).toThrow(TypeError);
  });
});
