// Fields, CSV, and the way from an unknown file to a table.
import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { convertFiles } from "../../src/node/index.js";
import { hasPackers, packed } from "../node/archive-support.js";
import { success, workspace } from "./support.js";

const invoice = (n: number) => `<invoice id="${n}"><total>${n}.50</total><tag>a</tag><tag>b</tag></invoice>`;
const INVOICES = { "in/1.xml": invoice(1), "in/2.xml.gz": gzipSync(invoice(2)) };
const FEED =
  '<feed><title>T</title><item n="1"><name>a, b</name></item><item n="2"><name>c</name></item></feed>';
const TABLE = 'n,name\n1,"a, b"\n2,c\n';

describe("fields", () => {
  it("come from a file, from JSON and from --field, which adds to them", () => {
    const { run } = workspace({ ...INVOICES, "f.json": '{"id":"@id"}' });
    const row = '{"id":"1","tags":["a","b"],"is":"a","total":1.5}\n';
    const more = [
      "--field",
      "tags=[tag]",
      "--field",
      "is=tag[1]",
      "--field",
      'total={"path":"total","type":"number"}',
    ];
    for (const fields of ["f.json", '{"id":"@id"}'])
      expect(run(["in/1.xml", "--fields", fields, ...more])).toEqual(success(row));
  });

  it("make one table of several inputs, in a file or on standard output", () => {
    const { run, read } = workspace(INVOICES);
    const args = "in - --field id=@id --field from=file()";
    const table = "id;from\n1;in/1.xml\n2;in/2.xml.gz\n3;\n";
    expect(run(`${args} --to csv --csv delimiter=;`, invoice(3))).toEqual(success(table));
    expect(run(`${args} --to csv --csv delimiter=tab --csv bom=true -o all.csv`, invoice(3))).toEqual(
      success(""),
    );
    expect(read("all.csv")).toBe(`\ufeff${table.replaceAll(";", "\t")}`);
    expect(run("in --field id=@id -o all")).toEqual(success(""));
    expect(read("all")).toBe('{"id":"1"}\n{"id":"2"}\n');
  });

  it("leave the old table when one of the inputs is bad", () => {
    const { run, read } = workspace({ ...INVOICES, "in/0.xml": "<", "all.csv": "old" });
    const result = run("in --field id=@id --to csv -o all.csv");
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("all.csv was not written") });
    expect(read("all.csv")).toBe("old");
  });

  it("name the flag that keeps a formula", () => {
    const { run } = workspace({ "a.xml": "<a>=1</a>" });
    const escaped = {
      status: 0,
      stdout: "a\n'=1\n",
      stderr: expect.stringContaining("`--csv formulas=keep`"),
    };
    expect(run("a.xml --field a=. --to csv")).toEqual(escaped);
    expect(run("a.xml --field a=. --to csv --csv formulas=keep --csv header=false")).toEqual(success("=1\n"));
  });

  it("have one header for many files on threads", () => {
    const numbers = Array.from({ length: 600 }, (_, n) => 1000 + n);
    const { run } = workspace(Object.fromEntries(numbers.map((n) => [`${n}.xml`, invoice(n)])));
    expect(run(". --field id=@id --to csv --jobs 3")).toEqual(success(`id\n${numbers.join("\n")}\n`));
  });
});

describe("inference", () => {
  it("--inspect ends with a command that makes the table", () => {
    const { run, shell } = workspace({ "a b.xml": gzipSync(FEED + FEED) });
    const { status, stdout } = run(["a b.xml", "--inspect", "--multiple-roots"]);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/item.*record/)]);
    const next = shell(stdout.trimEnd().split("\n").at(-1).replace("xmltape", "$X"));
    expect([next.status, next.stdout.split("\n").length]).toEqual([0, 6]);
  });

  it("--infer prints options that give what --fields auto does", () => {
    const { run } = workspace({ "a.xml": FEED });
    expect(run("a.xml --infer -o options.json")).toEqual(success(""));
    const auto = run("a.xml --fields auto");
    expect(auto.stderr).toMatch(/^xmltape: note: the record is \S*item \(2 records/);
    expect(run("a.xml --options options.json")).toEqual(success(auto.stdout));
    expect(auto.stdout).toBe('{"n":1,"name":"a, b"}\n{"n":2,"name":"c"}\n');
  });

  it("names no record when all that it has seen is the start of a bad input", () => {
    const { run } = workspace({ "good.xml": FEED, "bad.xml": FEED.replace("a, b", "a & b") });
    const { status, stderr } = run("bad.xml --to csv");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^bad\.xml:1:\d+: This "&" starts no/)]);
    expect(run("good.xml bad.xml --to csv").stderr).toContain("the record is");
  });

  it.skipIf(!hasPackers)(
    "--to csv looks at all inputs together, archives and pipes too, and leaves no file",
    () => {
      const zip = packed("zip", { "x.xml": "<feed><item><zipped>z</zipped></item></feed>" });
      const { shell, path } = workspace({ "a.xml": FEED, "b.zip": zip, "c.zip": zip, "tmp/.keep": "" });
      const result = shell("cat c.zip | TMPDIR=tmp $X a.xml b.zip - --to csv --select item");
      expect(result).toEqual(success('n,name,zipped\n1,"a, b",\n2,c,\n,,z\n,,z\n'));
      expect(readdirSync(path("tmp"))).toEqual([".keep"]);
    },
  );

  it("writes into a folder, and takes --field beside the inferred fields", () => {
    const { run, read } = workspace({ "a.xml": FEED });
    expect(run("a.xml --to csv --out-dir out").status).toBe(0);
    expect(run("a.xml --fields auto --field t=../title --out-dir out").status).toBe(0);
    expect([read("out/a.csv"), read("out/a.ndjson")]).toEqual([
      TABLE,
      expect.stringContaining('"name":"c","t":"T"}'),
    ]);
  });

  it("reports each fault once", () => {
    const { run } = workspace({ "a.xml": FEED.replace("T", "&nbsp;").slice(0, -3), "junk.xml": "junk" });
    const { status, stdout, stderr } = run("a.xml --to csv");
    expect([status, stdout, stderr.match(/^a\.xml:/gm).length]).toEqual([1, TABLE, 2]);
    for (const flag of ["--to csv", "--inspect", "--infer"]) {
      expect(run(`junk.xml ${flag}`)).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringMatching(/^junk\.xml:1:1: /),
      });
    }
  });

  it("gives the columns that convertFiles does, for a good file and one that is cut off", async () => {
    const files = { "in/a.xml": FEED, "in/b.xml": "<feed><item><late>x</late></item><item><la" };
    const { run, read, path } = workspace(files);
    expect(run("in --to csv --out-dir command").status).toBe(1);
    await convertFiles(path("in"), path("library"), { to: "csv" });
    expect(read("library/a.csv")).toBe(read("command/a.csv"));
    expect(read("library/a.csv")).toMatch(/^n,name,late\n/);
  });

  it("warns of what one table leaves out, and --tables auto keeps it", () => {
    const { run, read } = workspace({ "a.xml": FEED.replace("<title>T</title>", "<by>x</by><by>y</by>") });
    expect(run("a.xml --to csv --max-warnings 0")).toEqual({
      status: 0,
      stdout: TABLE,
      stderr: expect.stringMatching(/^a\.xml: warning: .*2 <by> elements.*--tables auto/),
    });
    const { status, stderr } = run("a.xml --tables auto --to csv -o db/{table}.csv");
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^xmltape: note: found 3 tables with 5 rows[^\n]*\n$/),
    ]);
    expect(read("db/by.csv")).toMatch(/^_id,_parent_id,value\n.*,x\n.*,y\n$/);
  });

  it.each([
    ["--tables auto --infer", "item."],
    ["--infer", ""],
  ])("%s lists what has changed since the options were made", (flags, table) => {
    const { run } = workspace({
      "old.xml": FEED,
      "new.xml": FEED.replaceAll("name", "label").replace('"2"', '"b"'),
    });
    expect(run(`old.xml ${flags} -o old.json`)).toEqual(success(""));
    const { status, stdout, stderr } = run("new.xml --infer --options old.json");
    const { tables, fields = tables.item.fields } = JSON.parse(stdout);
    expect([status, Object.keys(fields).slice(-3)]).toEqual([0, ["n", "name", "label"]]);
    expect(stderr.trimEnd().split("\n")).toEqual([
      expect.stringContaining(`column ${table}n was ${table ? "integer" : "number"}, and is now string`),
      expect.stringContaining(`column ${table}name matches nothing`),
      expect.stringContaining(`column ${table}label is new`),
    ]);
  });

  it("takes a record that lacks its end tag for no tree, where records are rejected", () => {
    const { run, read } = workspace({
      "a.xml": "<r><p><a>1</a></p><p><a>2</a><p><a>3</a><b>x</b></p><p><a>4</a></p></r>",
    });
    const { status, stdout } = run("a.xml --to csv --rejects bad.ndjson");
    expect([status, stdout, JSON.parse(read("bad.ndjson")).xml]).toEqual([
      0,
      "a,b\n1,\n3,x\n4,\n",
      "<p><a>2</a>",
    ]);
  });

  it("keeps what follows such a record, and rejects the whole of one document among several", () => {
    const { run, read } = workspace({
      "a.xml":
        "<orders><order><t>1</t></order><order><t>2</t><order><t>3</t></order><batch>B</batch></orders>",
      "b.xml": "<doc><n>1</n></doc><doc><n>2 & 3</n></doc><doc><n>4</n></doc>",
    });
    const flags = "--tables auto --to csv -o db/{table}.csv --rejects bad.ndjson";
    expect(run(`a.xml ${flags}`)).toMatchObject({
      status: 0,
      stderr: expect.not.stringContaining("No field"),
    });
    expect(read("db/orders.csv")).toMatch(/^_id,batch\n.*,B\n$/);
    expect(run(`b.xml --multiple-roots ${flags}`).status).toBe(0);
    expect(read("db/doc.csv")).toMatch(/^_id,n\n.*,1\n.*,4\n$/);
  });

  it("finds the same on any number of threads, in one large file and in many", () => {
    const rows = Array.from(
      { length: 170 },
      (_, n) => `<row n="${n}"><c${n % 9}>${"x".repeat(100_000)}</c${n % 9}></row>`,
    );
    // It takes this many for threads to be started.
    const small = Array.from({ length: 2000 }, (_, n) => [
      `small/${n}.xml`,
      `<rows><row k${n % 7}="1"/></rows>`,
    ]);
    const { run } = workspace({ "large.xml": `<rows>${rows.join("")}</rows>`, ...Object.fromEntries(small) });
    const [one, three] = [1, 3].map((jobs) => run(`large.xml small --inspect --jobs ${jobs}`));
    expect(one.stdout).toContain("(2,170 records");
    expect(three).toEqual(one);
  });

  it("names the likely record when --select matches nothing", () => {
    const result = workspace().run("--to csv --select entry", FEED);
    expect(result).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/--select matches no .*item/),
    });
  });
});

it("--tables auto does not count the rows of an input that fails", () => {
  const { status, stderr } = workspace().run("--tables auto", "<r><a>1</a><a>2</a></r><r/>");
  expect(status).toBe(1);
  expect(stderr).toContain("--multiple-roots");
  expect(stderr).not.toContain("note: found");
});
