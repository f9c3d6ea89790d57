// --rejects, --report and --skip-existing.
import { statSync, utimesSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { numbers, orderXml, parseLines, shopXml, TABLES } from "../node/orders.js";
import { workspace } from "./support.js";

const BAD = '<order n="7">R & D</order>';
const FILES = {
  "tables.json": JSON.stringify(TABLES),
  "in/a.xml": shopXml([orderXml(1), BAD, orderXml(2)]),
  "in/b.xml": shopXml([orderXml(3).replace("é", "&eacute;")]),
};
const CONVERT = "in --tables tables.json --to csv";

describe("--check", () => {
  it("holds decimals to what Parquet can store, if that is the format", () => {
    const { run } = workspace({ "a.xml": "<r><i>1.5</i><i>0.1234567891</i></r>" });
    const check = (to: string) =>
      run(["a.xml", "--check", "--to", to, "--select", "i", "--field", "n=. as decimal"]);
    expect(check("csv")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(check("parquet")).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining('"0.1234567891"'),
    });
  });
});

it("does not advise --nested for the records that an unclosed one took in", () => {
  const { run } = workspace({ "a.xml": "<r><p><id>1</id><p><id>2</id></p></r>" });
  const { status, stderr } = run("a.xml --select p --field id=id");
  expect([status, stderr]).toEqual([1, expect.not.stringContaining("--nested")]);
});

describe("--rejects", () => {
  it("writes each bad record, and says so even when told to be quiet", () => {
    const { run, read } = workspace(FILES);
    const { status, stderr } = run(`${CONVERT} -o db/{table}.csv --rejects logs/bad.ndjson --max-warnings 0`);
    expect([status, stderr]).toEqual([0, "xmltape: warning: left out 1 bad record; see logs/bad.ndjson\n"]);
    expect(parseLines(read("logs/bad.ndjson"))).toEqual([
      {
        file: "in/a.xml",
        line: 3,
        column: 16,
        code: "bare-ampersand",
        message: expect.stringContaining('"&"'),
        xml: BAD,
      },
    ]);
  });

  it("is refused where there are no records", () => {
    const { status, stderr } = workspace(FILES).run("in --rejects bad");
    expect([status, stderr]).toEqual([2, expect.stringContaining("--rejects needs records")]);
  });

  it("is what an error in a record advises", () => {
    expect(workspace(FILES).run("in/a.xml --select order").stderr).toContain("`--rejects FILE`");
  });

  it("gives the same files on real threads", () => {
    const order = (n: number) => `${n % 1000 ? orderXml(n) : BAD}<!--${"x".repeat(2000)}-->`;
    const small = Object.fromEntries(
      numbers(300).map((n) => [`in/small/${n}.xml`, shopXml([n % 100 ? orderXml(n) : BAD])]),
    );
    const { run, read } = workspace({
      ...FILES,
      ...small,
      "in/large.xml": shopXml(numbers(9000).map(order)),
    });
    for (const jobs of [1, 3])
      run(`${CONVERT} -j ${jobs} -o ${jobs}/{table} --rejects ${jobs}/bad --report ${jobs}/report`);
    for (const name of ["order", "line", "bad", "report"])
      expect(read(`3/${name}`) === read(`1/${name}`), name).toBe(true);
    expect(JSON.parse(read("3/report"))).toMatchObject({ rejected: 13, rows: { order: 9303 - 12 } });
  });

  it.each(["--rejects in/a.xml", "--report tables.json", "--rejects db/line.csv", "--rejects x --report x"])(
    "never replaces another file: %s",
    (flags) => {
      const { run, list } = workspace(FILES);
      expect([run(`${CONVERT} -o db/{table}.csv ${flags}`).status, list().length]).toEqual([2, 3]);
    },
  );

  it.skipIf(process.platform !== "linux")("fails if the records cannot be written", () => {
    const { run, list } = workspace(FILES);
    const { status, stderr } = run(`${CONVERT} -o db/{table}.csv --rejects /dev/full`);
    expect([status, stderr, list("db")]).toEqual([1, expect.stringContaining("Cannot write /dev/full"), []]);
  });
});

it.each([
  ["in/a.xml --report -", '--report takes a file, such as /dev/stdout, and not "-"'],
  ["in/a.xml --select order --rejects -", '--rejects takes a file, such as /dev/stdout, and not "-"'],
  ["--xsd a.xsd --to ts --report r.json", "--to ts cannot be combined with --report"],
  ["--xsd a.xsd --to ts --rejects r.json", "--to ts cannot be combined with --rejects"],
  ["--xsd a.xsd --to ts --select a", "--to ts cannot be combined with --select"],
])("refuses %s", (line, message) => {
  expect(workspace(FILES).run(line)).toEqual({ status: 2, stdout: "", stderr: `xmltape: ${message}\n` });
});

describe("--report", () => {
  const reportOf = (flags: string) => {
    const { run, read } = workspace(FILES);
    return { status: run(`${flags} --report report.json`).status, ...JSON.parse(read("report.json")) };
  };

  it("counts the rows of each table, the rejects and the warnings", () => {
    expect(reportOf(`${CONVERT} --out-dir db --rejects bad`)).toEqual({
      status: 0,
      inputs: 2,
      rows: { shop: 2, order: 3, line: 6 },
      rejected: 1,
      warnings: [
        { file: "in/b.xml", line: 2, column: 25, code: "html-entity", message: expect.any(String), count: 1 },
      ],
      errors: [],
    });
  });

  it.each([
    ["-o out.ndjson", 0],
    ["--out-dir out", 1],
    ["", 2],
  ])("after a failure counts the rows that were written: %s", (flags, rows) => {
    expect(reportOf(`in --select order ${flags}`)).toMatchObject({
      status: 1,
      rows: { rows },
      errors: [{ file: "in/a.xml", line: 3 }],
    });
  });

  it("has the error that ended the run", () => {
    expect(reportOf("in/b.xml -o tables.json/out").errors).toMatchObject([{ file: null, code: "ENOTDIR" }]);
  });
});

describe("--skip-existing", () => {
  const FLAGS = `${CONVERT} --out-dir db --skip-existing --rejects bad --report report.json`;

  it("converts only what is missing or out of date, and keeps the rejects of the rest", () => {
    const { run, read, write, path, shell } = workspace({
      ...FILES,
      "in/c.xml": shopXml([BAD]),
      "in/d.xml": shopXml([]),
    });
    run(FLAGS);
    const written = statSync(path("db/order/a.csv")).mtimeMs;
    shell("rm db/line/b.csv");
    write("in/c.xml", shopXml([orderXml(4)]));
    utimesSync(path("db/shop/c.csv"), 1, 1);
    expect(run(FLAGS).stderr).toContain("skipped 2 inputs");
    expect(JSON.parse(read("report.json"))).toMatchObject({ inputs: 4, skipped: 2, rows: { order: 2 } });
    expect(statSync(path("db/order/a.csv")).mtimeMs).toBe(written);
    expect(parseLines(read("bad")).map(({ file }) => file)).toEqual(["in/a.xml"]);
  });

  it("passes over the members of an archive one by one", () => {
    const { run, shell, list } = workspace({ "a.xml": "<a/>", "b.xml": "<b/>" });
    shell("tar cf in.tar a.xml b.xml && $X in.tar --out-dir out && rm out/b.json");
    expect(run("in.tar --out-dir out --skip-existing").stderr).toContain("skipped 1 input");
    expect(list("out")).toEqual(["a.json", "b.json"]);
  });

  it("needs --out-dir", () => {
    expect(workspace(FILES).run("in --skip-existing").status).toBe(2);
  });
});
