// Bytes in shared memory are copied in a way of their own, which depends on how they are aligned.
import { expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { jsonToXml } from "../../src/json/index.js";

const values = Array.from({ length: 30_000 }, (_, n) => `é${n}`);
const XML = `<r>${values.map((value) => `<a>${value}</a>`).join("")}</r>`;

function shared(bytes, offset) {
  const view = new Uint8Array(new SharedArrayBuffer(offset + bytes.length), offset);
  view.set(bytes);
  return view;
}

test.each([0, 1, 2, 3, 4, 5, 6, 7])("shared bytes at offset %i are read as any others", (offset) => {
  const value = { r: { a: values } };
  for (const bytes of [Buffer.from(XML), Buffer.from(`\ufeff${XML}`, "utf16le")])
    expect(parse(shared(bytes, offset), { shape: "compact" })).toEqual(value);
  const written = jsonToXml(shared(Buffer.from(JSON.stringify(value)), offset), { shape: "compact" });
  expect(Buffer.from(written).toString()).toBe(XML);
});
