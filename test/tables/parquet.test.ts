// Two readers that share no code with the writer must find the declared types and the values of the JSON.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { gunzipSync } from "node:zlib";
import { ByteWriter } from "hyparquet-writer";
import { afterAll, describe, expect, test } from "vitest";
import { Random } from "../../bench/src/inputs/random.js";
import { ParquetFile } from "../../src/formats/parquet/file.js";
import { PageEncoder } from "../../src/formats/parquet/pages.js";
import { schemaOf } from "../../src/formats/parquet/schema.js";
import { inferTables, inspect } from "../../src/infer/index.js";
import { tableLayouts } from "../../src/surface/reading.js";
import { hasSharedData, readShared, sharedData, sharedFiles } from "../support/shared-data.js";
import { rowsByTable, writtenTables } from "../support/tables.js";
import { xmltape } from "./support/command.js";
import { openDuckDb } from "./support/duckdb.js";
import { generateDocument, generateFields, scalarField, TYPES } from "./support/generate.js";
import { duckDbType, fromDuckDb, fromJson, readWithArrow } from "./support/values.js";

const folder = mkdtempSync(join(tmpdir(), "xmltape-parquet-"));
const { connection, query, close } = await openDuckDb();
afterAll(() => {
  close();
  rmSync(folder, { recursive: true });
});

let saved = 0;

function save(bytes) {
  const path = join(folder, `${saved++}.parquet`);
  writeFileSync(path, bytes);
  return path;
}

/** Shows only the first row that differs, as a difference of all would take minutes. */
function expectRows(actual, expected, reader) {
  const index = expected.findIndex((row, at) => !isDeepStrictEqual(actual[at], row));
  expect(actual[index], `${reader}, row ${index}`).toEqual(expected[index]);
  expect(actual.length, reader).toBe(expected.length);
}

async function expectFile(path, fields, rows) {
  const expected = rows.map((row) => fromJson(row, { fields }));
  const columns = await query(`DESCRIBE FROM '${path}'`);
  expect(columns.map((column) => [column.column_name, column.column_type.replaceAll('"', "")])).toEqual(
    Object.entries(fields).map(([key, field]) => [key, duckDbType(field)]),
  );
  expectRows(fromDuckDb((await connection.runAndReadAll(`FROM '${path}'`)).getRows()), expected, "DuckDB");
  expectRows(readWithArrow(readFileSync(path)), expected, "arrow-rs");
}

/** Returns the paths of the files. */
async function expectTables(xml, options) {
  const rows = await rowsByTable(xml, options);
  const { files } = await writtenTables(xml, { ...options, to: "parquet" });
  const paths = [];
  for (const [name, { fields }] of Object.entries(options.tables)) {
    paths.push(save(files[name]));
    await expectFile(paths.at(-1), fields, rows[name]);
  }
  return paths;
}

const expectFields = async (xml, fields) =>
  (await expectTables(xml, { tables: { rows: { select: "row", fields } } }))[0];

const everyType = (random) =>
  Object.fromEntries(TYPES.map((type) => [type, scalarField(random, type, type)]));
const documentOf = (rows) => `<rows>${rows.map((row) => `<row>${row}</row>`).join("")}</rows>`;

describe("generated fields", () => {
  test.each(Array.from({ length: 60 }, (_, seed) => seed))(
    "of any type and nesting, seed %i",
    async (seed) => {
      const random = new Random(seed);
      const fields = generateFields(random);
      const count = random.pick([0, 1, 7, 8, 9, 40, 200]);
      await expectFields(
        generateDocument(random, fields, count, Math.min(count, random.pick([1, 5, 200]))),
        fields,
      );
    },
  );

  test.each([1, 300, 20_000])("over several pages, with %i different rows", async (distinct) => {
    const random = new Random(distinct);
    const fields = {
      ...everyType(random),
      list: [{ path: "list", fields: { a: [scalarField(random, "a")] } }],
    };
    await expectFields(generateDocument(random, fields, 20_000, distinct), fields);
  });

  test("with nulls that lists keep", async () => {
    const numbers = [{ path: "n", type: "integer", keepNulls: true }];
    const fields = { numbers, objects: [{ path: "o", fields: { k: "@k", numbers }, keepNulls: true }] };
    const rows = ['<n/><n>1</n><o x:nil="1"/><o><n>2</n><n/></o><o k="a"/>', "", '<n>3</n><o x:nil="1"/>'];
    const path = await expectFields(documentOf(rows), fields);
    expect(
      await query(`SELECT len(numbers)::INT AS n, len(objects)::INT AS o FROM '${path}' LIMIT 1`),
    ).toEqual([{ n: 2, o: 3 }]);
  });

  test("whose dictionary fills up, starts late, or gets no value", async () => {
    const rows = Array.from({ length: 70_000 }, (_, n) =>
      n < 20_000 ? `<a>${n % 3}</a>` : `<a>${n}</a><b>x</b>`,
    );
    const path = await expectFields(documentOf(rows), {
      a: "a",
      b: "b",
      c: "c",
      n: { path: "a", type: "integer" },
    });
    const chunks = await query(`SELECT encodings FROM parquet_metadata('${path}')`);
    expect(chunks.filter(({ encodings }) => encodings.includes("RLE_DICTIONARY"))).toHaveLength(4);
  });

  test("with one row that is larger than any page or dictionary", async () => {
    const random = new Random(1);
    const items = Array.from({ length: 70_000 }, (_, n) => `<i>${n}</i>`).join("");
    const text = Array.from({ length: 300_000 }, () => random.below(1e9).toString(36)).join("");
    const rows = ["<i>1</i>", `${items}<t>${text}${"ab".repeat(200_000)}</t>`, "<t/>"];
    await expectFields(documentOf(rows), { i: ["i"], t: "t" });
  });

  test("with lists eight deep", async () => {
    let fields = { a: "@n" };
    for (let depth = 0; depth < 8; depth++) fields = { a: [{ path: "a", fields }] };
    const nest = (depth) => '<a n="x">'.repeat(depth) + "</a>".repeat(depth);
    await expectFields(documentOf([nest(8) + nest(8), "", nest(3) + nest(8)]), fields);
  });

  test.each([2, 14, 15, 200])("in %i row groups", async (count) => {
    // The encoder ends a group only after many megabytes, so this drives the parts below it.
    const fields = { xmltape: { path: ".", type: "integer" } };
    const [layout] = tableLayouts({ select: "row", fields });
    const pieces = [];
    const file = new ParquetFile(schemaOf(layout), (bytes) => pieces.push(bytes.slice()), new ByteWriter());
    const pages = PageEncoder.acquire(() => {});
    const rows = Array.from({ length: count }, (_, n) => ({ xmltape: 100 + n }));
    for (const row of rows) {
      const group = pages.openGroup(file.schema.fields);
      pages.addRows(group, 1, Buffer.from(`\x03\0\0\0${row.xmltape}`));
      pages.closeGroup(group);
      file.writeGroup(group, pages.bytes);
      pages.clear();
    }
    pages.release();
    file.writeFooter();
    const path = save(Buffer.concat(pieces));
    await expectFile(path, fields, rows);
    expect(
      await query(
        `SELECT num_rows::INT AS n, num_row_groups::INT AS groups FROM parquet_file_metadata('${path}')`,
      ),
    ).toEqual([{ n: count, groups: count }]);
  });

  test("with control characters", async () => {
    const tables = { rows: { select: "row", fields: { a: ".", b: ["."] } } };
    await expectTables(documentOf(["a&#1;b&#31;"]), { tables, illegal: "keep" });
  });
});

describe("statistics", () => {
  test.each([1, 2, 3, 4, 5, 6])(
    "are the least and the greatest value, and count nulls, seed %i",
    async (seed) => {
      const random = new Random(seed);
      const fields = everyType(random);
      const path = await expectFields(generateDocument(random, fields, 300, seed % 2 ? 300 : 12), fields);
      for (const [name, field] of Object.entries(fields)) {
        const bound = (column) => `(SELECT ${column}::${duckDbType(field)} FROM chunk)`;
        // A long text has bounds that are shorter than it.
        const [below, above] = name === "string" ? ["<=", ">="] : ["=", "="];
        const found = await query(`
        WITH chunk AS (FROM parquet_metadata('${path}') WHERE path_in_schema = '${name}'),
          data AS MATERIALIZED (SELECT unnest(list("${name}")) AS v FROM '${path}')
        SELECT ${bound("stats_min_value")} ${below} min(v) AS min, ${bound("stats_max_value")} ${above} max(v) AS max,
          (SELECT stats_null_count FROM chunk) = count(*) - count(v) AS nulls FROM data`);
        expect(found, name).toEqual([{ min: true, max: true, nulls: true }]);
      }
    },
  );

  test("never make a reader skip a long text", async () => {
    const texts = ["b", "茶", "a"].map((end) => "é".repeat(50) + end);
    const path = await expectFields(documentOf(texts), { t: "." });
    for (const text of texts)
      expect(await query(`FROM '${path}' WHERE t = '${text}'`)).toEqual([{ t: text }]);
  });
});

describe.skipIf(!hasSharedData)("real files", () => {
  test.each(sharedFiles("corpus", "small", "dumps", "tables", "wild"))(
    "%s as inferred tables",
    async (file) => {
      const xml = file.endsWith(".gz") ? gunzipSync(readShared(file)) : readShared(file);
      const reading = { multipleRoots: true, mode: file.startsWith("wild") ? "recover" : "standard" };
      const { tables } = inferTables([await inspect(xml, reading)]);
      const paths = await expectTables(xml, { ...reading, tables });

      let [ours, theirs] = [0, 0];
      for (const path of paths) {
        await connection.run(`COPY (FROM '${path}') TO '${path}.copy' (FORMAT parquet, COMPRESSION snappy)`);
        ours += statSync(path).size;
        theirs += statSync(`${path}.copy`).size;
      }
      expect(ours / theirs, "size against DuckDB's").toBeLessThanOrEqual(1.3);
    },
  );

  test.each(["corpus/medline-citations.xml", "dumps/discogs-releases.xml.gz", "corpus/osm-leeds.xml"])(
    "%s as one nested table, from the command",
    async (file) => {
      const [options, parquet] = ["options.json", `${saved++}.parquet`].map((name) => join(folder, name));
      const convert = (...flags) => xmltape(sharedData + file, "--multiple-roots", ...flags).stdout;
      writeFileSync(options, convert("--infer"));
      convert("--options", options, "--to", "parquet", "-o", parquet);
      const lines = convert("--options", options).trimEnd().split("\n");
      const rows = lines.map((line) => JSON.parse(line));
      await expectFile(parquet, JSON.parse(readFileSync(options, "utf8")).fields, rows);
    },
  );
});
