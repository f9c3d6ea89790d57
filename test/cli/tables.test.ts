// Fields, CSV, and the way from an unknown file to a table.
import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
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

  it("names the likely record when --select matches nothing", () => {
    const result = workspace().run("--to csv --select entry", FEED);
    expect(result).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/--select matches no .*item/),
    });
  });
});
