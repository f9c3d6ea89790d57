import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { convertFile, convertRange, joinRanges, planRanges } from "../../src/node/index.js";
import { compare } from "./observe.js";
import {
  expectedOrders,
  joined,
  numbers,
  orderXml,
  parseLines,
  shopXml,
  TABLES as tables,
} from "./orders.js";
import { makeFolder } from "./support.js";

const folderOf = (files) => makeFolder(files, onTestFinished);

const DAMAGES = [
  (xml: string) => xml.replace("<total>", "R & D<total>"),
  (xml: string) => xml.replace(".50", " euros"),
  (xml: string) => xml.replace("</total>", "</sum>"),
  (xml: string) => xml.replace("</order>", ""),
];
const damaged = (count: number, damages: Map<number, number>) =>
  numbers(count).map((n) => (damages.has(n) ? DAMAGES[damages.get(n)](orderXml(n)) : orderXml(n)));
const numberOf = ({ xml }) => Number(/n="(\d+)"/.exec(xml)[1]);

it("rows and rejects account for every record, however the file is cut", async () => {
  const { path, write } = folderOf({});
  const damages = fc.array(fc.tuple(fc.integer({ min: 1, max: 80 }), fc.nat(DAMAGES.length - 1)), {
    maxLength: 8,
  });
  await fc.assert(
    fc.asyncProperty(damages, fc.integer({ min: 100, max: 3000 }), async (pairs, rangeBytes) => {
      const bad = new Map(pairs);
      write("a.xml", shopXml(damaged(80, bad)));
      const { output, rejects, error } = await compare(path("a.xml"), { tables, rangeBytes, onReject() {} });
      expect(error).toBeUndefined();
      expect(rejects.map(numberOf)).toEqual(numbers(80).filter((n) => bad.has(n)));
      expect(joined(parseLines(output[1].text), parseLines(output[2].text))).toEqual(
        expectedOrders(numbers(80).filter((n) => !bad.has(n))),
      );
    }),
    { seed: 1, numRuns: 20 },
  );
});

it("a range with a bad record is used, and not read again", async () => {
  const { path } = folderOf({
    "a.xml": shopXml(damaged(300, new Map(numbers(30).map((n) => [10 * n, n % 3])))),
  });
  const { used, count, rejects } = await compare(path("a.xml"), { tables, rangeBytes: 2000, onReject() {} });
  expect(rejects.length).toBe(30);
  expect(used).toBeGreaterThan(count / 2);
});

it("limits.rejects counts for the whole input, not for each range", async () => {
  const { path } = folderOf({ "a.xml": shopXml(damaged(300, new Map(numbers(10).map((n) => [30 * n, 0])))) });
  const { rejects, error } = await compare(path("a.xml"), {
    tables,
    rangeBytes: 1000,
    limits: { rejects: 6 },
    onReject() {},
  });
  expect([rejects.length, error.code]).toEqual([6, "reject-limit"]);
});

it("convertFile names the input, and joinRanges gives the same rejects", async () => {
  const { path, read } = folderOf({ "a.xml": shopXml(damaged(100, new Map([[50, 0]]))) });
  const options = { select: "order", fields: { n: "@n" }, rangeBytes: 1000 };
  const seen = [];
  const onReject = ({ error, xml }, input?) => seen.push([error.line, xml, input]);
  await convertFile(path("a.xml"), path("direct"), { ...options, jobs: 1, onReject });
  const plan = await planRanges(path("a.xml"), options);
  const parts = await Promise.all(
    numbers(plan.count, 0).map((n) => convertRange(plan, n, path(`parts/${n}`))),
  );
  await joinRanges(plan, parts, path("joined"), { onReject });
  const xml = DAMAGES[0](orderXml(50));
  expect(seen).toEqual([
    [51, xml, path("a.xml")],
    [51, xml, undefined],
  ]);
  expect([parseLines(read("direct")).length, read("joined")]).toEqual([99, read("direct")]);
});
