import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { describeRecords, formatOptions, formatOutline } from "../../src/cli/infer/index.js";
import { inferFields, inferTables, inspect } from "../../src/infer/index.js";
import { times } from "../infer/support.js";

const SHOP = `<shop>
  <tea id="1"><name>Green <i>No. 2</i></name><tag>hot</tag><tag>dry</tag></tea>
  <tea id="2" sale="true"><name>Black</name></tea>
</shop>`;

describe("the tree", () => {
  test("has counts, marks, types and samples, and ends with the next command", async () => {
    expect(
      formatOutline(await inspect(SHOP), { inputs: ["shop.xml"] }),
    ).toBe(`                 count  most  type     sample
shop                 1
└ tea+ ◀ record      2     2
  ├ @id              2        number   1
  ├ @sale?           1        boolean  true
  ├ name             2        prose    Green
  └ tag*             2     2  string   hot

? optional   + repeats   * optional and repeats   most: in one parent

table  rows  columns  parent
shop      1        1
tea       2        6  shop
tag       2        4  tea

To keep everything in these tables:
  xmltape shop.xml --tables auto --to csv -o 'tables/{table}.csv'

Likely record: /shop/tea (2 records, about 92% of the content)
To make a table of it:
  xmltape shop.xml --select /shop/tea --to csv
`);
  });

  test("marks a given select, and falls back when that matches nothing", async () => {
    const outline = await inspect(SHOP);
    expect(formatOutline(outline, { select: "tag" })).toMatch(/tag\* ◀ record.*--select tag --to/s);
    expect(formatOutline(outline, { select: "cup" })).toMatch(/cup \(0 records\).*--select \/shop\/tea/s);
    expect(describeRecords(outline, "tea[@sale]")).toBe("tea[@sale] (at most 2 records)");
  });

  test.skipIf(process.platform === "win32")("gives a shell each argument as it is", async () => {
    const inputs = ["it's $HOME.xml", "*.xml", "-a"];
    const flags = ["--entities", "a=`b` c"];
    const command = formatOutline(await inspect(SHOP), { inputs, flags })
      .split("\n")
      .at(-2);
    const script = `xmltape() { printf '%s\\n' "$@"; }; ${command}`;
    const given = execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\n");
    expect(given.slice(0, 5)).toEqual([inputs[0], inputs[1], "./-a", ...flags]);
  });

  test("cuts samples to the width, and blanks what would steer a terminal", async () => {
    const outline = await inspect(`<r><a>x\u009b31m\u202ey</a><b>${"語".repeat(99)}</b></r>`);
    const [, , first, second] = formatOutline(outline, { width: 60 }).split("\n");
    expect(first).toMatch(/x 31m y$/);
    expect(second.replaceAll("語", "xx").length).toBeLessThanOrEqual(60);
    expect(second).toMatch(/語…$/);
  });

  test("is folded when it is huge, and still shows the record", async () => {
    const section = (n) => `<s${n}>${times(30, (m) => `<t${m}><u/></t${m}>`)}</s${n}>`;
    const xml = `<r>${times(60, section)}<list>${times(2000, () => "<row><a>1</a></row>")}</list></r>`;
    const tree = formatOutline(await inspect(xml));
    expect(tree.split("\n").length).toBeLessThan(150);
    expect(tree).toMatch(/\(60 inside\).*row\+ ◀ record.*… 21 more/s);
  });
});

test("the options are JSON with one field on each line", async () => {
  const options = { mode: "recover", onWarning() {}, ...inferFields(await inspect(SHOP)) };
  expect(formatOptions(options)).toBe(`{
  "mode": "recover",
  "select": "/shop/tea",
  "fields": {
    "id": { "path": "@id", "type": "number" },
    "sale": { "path": "@sale", "type": "boolean" },
    "name": "name",
    "tag": ["tag"]
  }
}
`);
  const nested = inferFields(await inspect('<r><path fields="1"><a b="1"/><a/></path></r>'), "/r");
  expect(JSON.parse(formatOptions(nested))).toEqual(nested);
  const tables = inferTables(await inspect(SHOP));
  expect(JSON.parse(formatOptions(tables))).toEqual(tables);
  expect(formatOptions(tables)).toContain('\n        "_parent_id": "../id()",\n');
});
