import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { parse, records } from "../../src/index.js";
import { openConverter } from "../../src/surface/reading.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

function liveBytes() {
  collectGarbage();
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

test.each(["ascii", "кириллица"])("a kept value does not keep its document alive: %s", (word) => {
  const documentOf = (n) =>
    `<r><id>identifier-${word}-${n}</id>${`<p>${word.repeat(40)}</p>`.repeat(10_000)}</r>`;
  parse(documentOf(0));
  const before = liveBytes();
  const kept = Array.from({ length: 40 }, (_, n) => parse(documentOf(n)).children[0].children[0]);
  expect(liveBytes() - before).toBeLessThan(4 * documentOf(0).length);
  expect(kept[39]).toBe(`identifier-${word}-39`);
});

test.each([
  ["ordered", {}, (item) => item.children[0].children[0]],
  ["compact", { shape: "compact" }, (item) => item.title],
  ["an attribute", { shape: "compact" }, (item) => item["@id"]],
  ["fields", { fields: { title: "title", body: "body" } }, (item) => item.title],
])("a value kept from each record does not keep the stream alive: %s", async (_name, options, titleOf) => {
  const [count, body] = [10_000, "text ".repeat(400)];
  function* feed() {
    yield "<feed>";
    for (let n = 0; n < count; n++)
      yield `<item id="the title of item ${n}"><title>the title of item ${n}</title><body>${body}</body></item>`;
    yield "</feed>";
  }
  const kept = [];
  const before = liveBytes();
  for await (const item of records(feed(), "item", options)) kept.push(titleOf(item));
  expect(liveBytes() - before).toBeLessThan((count * body.length) / 4);
  expect(kept[count - 1]).toBe(`the title of item ${count - 1}`);
});

test.each([
  [
    "records",
    { select: "item", shape: "compact" },
    "",
    (n) => `<item><a>${n}</a><b/><a/></item>`.repeat(1000),
  ],
  [
    "ever new names and URIs",
    { select: "item", namespaces: "resolve" },
    "",
    (n) => Array.from({ length: 1000 }, (_, i) => `<item xmlns="u${n}.${i}"><n${n}.${i}/></item>`).join(""),
  ],
  [
    "ever new names, compact",
    { select: "item", shape: "compact" },
    "",
    (n) => Array.from({ length: 1000 }, (_, i) => `<item><n${n}.${i}/><a/><n${n}.${i}/></item>`).join(""),
  ],
  ["one long text", {}, "", () => "text &amp; ".repeat(4000)],
  ["one long CDATA section", {}, "<![CDATA[", () => "data ".repeat(8000)],
  ["blanks between records", { select: "item" }, "", () => " ".repeat(40_000)],
])("the scanner's memory stays flat for %s", (_name, options, opener, chunkOf) => {
  const reader = openConverter(options);
  const sizeAfter = (from, to) => {
    for (let n = from; n < to; n++) {
      reader.write(n ? chunkOf(n) : `<feed>${opener}`);
      while (reader.step()) reader.takeOutput();
    }
    return reader.scanner.bytes.length;
  };
  const early = sizeAfter(0, 100);
  expect(sizeAfter(100, 600)).toBeLessThanOrEqual(early + 2 ** 20);
});
