import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { expectedOrders, joined, numbers, orderXml, parseLines, shopXml, TABLES } from "../node/orders.js";
import { until } from "../node/support.js";
import { success, workspace } from "./support.js";

const shopOf = (ns: number[]) => shopXml(ns.map(orderXml));
const FILES = { "tables.json": JSON.stringify(TABLES), "in/a.xml": shopOf([1, 2]), "in/b.xml": shopOf([3]) };

describe("--tables", () => {
  it("writes a file for each table from all inputs", () => {
    const { run, read } = workspace(FILES);
    expect(run("in --tables tables.json -o db/{table}.ndjson")).toEqual(success(""));
    expect(joined(parseLines(read("db/order.ndjson")), parseLines(read("db/line.ndjson")))).toEqual(
      expectedOrders([1, 2, 3]),
    );
  });

  it("writes none if an input is bad", () => {
    const { run, list } = workspace({ ...FILES, "in/c.xml": "<shop>" });
    const { status, stderr } = run("in --tables tables.json --to csv -o db/{table}.csv");
    expect([status, list("db")]).toEqual([1, []]);
    expect(stderr).toContain("To keep what is good, use `--out-dir`");
  });

  it("names each row's table on standard output", () => {
    const { stdout } = workspace(FILES).run(["in/b.xml", "--tables", JSON.stringify(TABLES)]);
    expect(parseLines(stdout).map(({ table }) => table)).toEqual(["line", "line", "line", "order", "shop"]);
  });

  it.each([
    ["--tables tables.json --to csv", "Use -o 'db/{table}.csv'"],
    ["--tables auto --to csv -o all.csv", "must have {table}"],
    ["--tables auto --fields auto", "cannot be combined"],
    ["--tables tables.json --file x", "--file names one input"],
  ])("refuses %s", (flags, message) => {
    const { status, stderr } = workspace(FILES).run(`in ${flags}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  it.each([
    ["--tables options.json", "Use --options in place of --tables"],
    ["--options options.json --to xml", "cannot be combined with `--to xml`"],
  ])("refuses inferred options with %s", (flags, message) => {
    const { run } = workspace({
      ...FILES,
      "options.json": JSON.stringify({ tables: TABLES, unmapped: "warn" }),
    });
    const { status, stderr } = run(`in/a.xml ${flags}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  it("leaves no table behind when it is stopped", async () => {
    const { start, list } = workspace({ ...FILES, "db/order.csv": "old" });
    const child = start("--tables tables.json --to csv -o db/{table}.csv");
    child.stdin.write(shopOf(numbers(50)).slice(0, -20));
    await until(() => list("db").length === 4);
    child.kill("SIGTERM");
    expect([(await once(child, "exit"))[1], list("db")]).toEqual(["SIGTERM", ["order.csv"]]);
  });

  it.each(["csv", "parquet"])("leaves no table half written when SIGKILL ends it, as %s", async (to) => {
    const { start, run, list, read } = workspace({ ...FILES, [`db/order.${to}`]: "old" });
    const flags = `--tables tables.json --to ${to} -o db/{table}.${to}`;
    const child = start(flags);
    // The pipe holds far less than this, so the command has converted most of it when the write is done.
    const input = shopOf(numbers(20_000));
    await new Promise((resolve) => child.stdin.write(input.slice(0, -20), resolve));
    expect(list("db")).toHaveLength(4);
    child.kill("SIGKILL");
    await once(child, "exit");
    const visible = () => list("db").filter((name) => name[0] !== ".");
    expect([visible(), read(`db/order.${to}`)]).toEqual([[`order.${to}`], "old"]);
    // What the killed run has left is in nobody's way.
    expect(run(flags, shopOf([1])).status).toBe(0);
    expect(visible()).toEqual([`line.${to}`, `order.${to}`, `shop.${to}`]);
  });

  it("gives the same files on real threads, for one large input and for many small ones", () => {
    const padded = (n: number) => `${orderXml(n)}<!--${"x".repeat(2000)}-->`;
    const small = Object.fromEntries(numbers(300).map((n) => [`in/small/${n}.xml`, shopOf([n])]));
    const { run, read } = workspace({
      ...FILES,
      ...small,
      "in/large.xml": shopXml(numbers(9000).map(padded)),
    });
    for (const jobs of [1, 3])
      expect(run(`in --tables tables.json -j ${jobs} -o ${jobs}/{table}`)).toEqual(success(""));
    for (const table of Object.keys(TABLES)) expect(read(`3/${table}`) === read(`1/${table}`)).toBe(true);
    expect(joined(parseLines(read("3/order")), parseLines(read("3/line"))).length).toBe(9303);
  });
});

describe("--to parquet", () => {
  async function rowsOf(path: string) {
    const { parquetReadObjects } = await import("hyparquet");
    return parquetReadObjects({ file: new Uint8Array(readFileSync(path)).buffer });
  }

  it("writes a folder for each table with --out-dir", async () => {
    const { run, list, path } = workspace(FILES);
    expect(run("in --tables tables.json --to parquet --out-dir db")).toEqual(success(""));
    expect(list("db")).toEqual(
      ["line", "order", "shop"].flatMap((table) => [`${table}/a.parquet`, `${table}/b.parquet`]),
    );
    expect(await rowsOf(path("db/order/a.parquet"))).toMatchObject([
      { n: 1n, total: 1.5 },
      { n: 2n, total: 2.5 },
    ]);
  });

  it("writes one table from several inputs to a pipe", async () => {
    const { shell, path } = workspace(FILES);
    expect(shell("$X in --select order --field 'n=@n as integer' --to parquet | cat > out")).toEqual(
      success(""),
    );
    expect(await rowsOf(path("out"))).toEqual([{ n: 1n }, { n: 2n }, { n: 3n }]);
  });

  it.for(["", "-o /dev/tty"])("is not written to a terminal %s", (flags, { skip }) => {
    const { shell } = workspace(FILES);
    skip(!shell("script --version").stdout.includes("util-linux"), "needs the script of util-linux");
    const { status, stdout } = shell(`script -qec "$X in --to parquet ${flags}" /dev/null < /dev/null`);
    expect([status > 0, stdout.includes("terminal"), stdout.includes("PAR1")]).toEqual([true, true, false]);
  });
});

it("--sql prints the tables without reading an input", () => {
  const { status, stdout } = workspace(FILES).run("--tables tables.json --sql");
  expect([status, stdout.match(/CREATE TABLE \S+/g)]).toEqual([
    0,
    ['CREATE TABLE "shop"', 'CREATE TABLE "order"', 'CREATE TABLE "line"'],
  ]);
});

describe("the flags of fields", () => {
  it("take a type after `as`, and leave a colon to names", () => {
    const fields = [
      "sum=sum as decimal(5,2)",
      "day=@on as date(dd.MM.yyyy)",
      "n=[n as integer]",
      "dc:date=dc:date",
      'x=n[@k="a as b"]',
    ];
    const xml = '<r on="31.01.2024"><sum>1.50</sum><n>1</n><n k="a as b">2</n><dc:date>now</dc:date></r>';
    expect(
      workspace().run(
        fields.flatMap((field) => ["--field", field]),
        xml,
      ),
    ).toEqual(success('{"sum":"1.50","day":"2024-01-31","n":[1,2],"dc:date":"now","x":"2"}\n'));
  });

  it("include --nested, --file and --csv join", () => {
    const flags = "--select g --nested --file x.xml --field f=file() --field t=[t] --to csv --csv join=|";
    expect(workspace().run(flags, "<g><t>a</t><t>b</t><g><t>c</t></g></g>")).toEqual(
      success("f,t\nx.xml,c\nx.xml,a|b\n"),
    );
  });
});

describe("the command notes", () => {
  it("a field that matched in no record of any input, and a table without rows", () => {
    const { run } = workspace({ ...FILES, "in/c.xml": '<shop><order n="9"><gift>yes</gift></order></shop>' });
    expect(run("in --select order --field gift=gift --field cost=price").stderr).toMatch(
      /^xmltape: note: the field "cost" matched in no record/,
    );
    expect(run("in/c.xml --tables tables.json").stderr).toContain('the table "line" matched nothing');
  });

  it("a match inside a record", () => {
    expect(workspace().run("--select g", "<r><g><g/></g></r>").stderr).toMatch(
      /<g> also matched inside a record.*--nested/,
    );
  });

  it("how often content was unmapped, over all inputs", () => {
    const { stderr } = workspace(FILES).run(
      "in --select order --field n=@n --field sku=[line/@sku] --unmapped warn",
    );
    expect(stderr).toMatch(/total.*\(3 times in 2 files\)/);
  });
});
