import { expect, test } from "vitest";
import { records } from "../../src/index.js";
import { decodeRecords } from "../../src/schema/index.js";
import { compile, element, seededRandom, XS, XSI } from "./support.js";

const schema = compile(
  `<xs:element name="item"><xs:complexType><xs:sequence>${element("n", "", "xs:decimal")}
  <xs:element ref="item" minOccurs="0" maxOccurs="unbounded"/><xs:any namespace="urn:x" processContents="skip" minOccurs="0"/>
  </xs:sequence></xs:complexType></xs:element>`,
);
const item = (n, more = "") => `<item><n>${n}</n>${more}</item>`;

async function read(source, options = {}, path = "item") {
  const result = { values: [], rejects: [] };
  const onReject = ({ error, xml }) => result.rejects.push([error.code, error.line, xml]);
  try {
    for await (const value of decodeRecords(schema, source, path, { onReject, ...options }))
      result.values.push(value.n ?? value);
  } catch (error) {
    result.error = error;
  }
  return result;
}

const BAD = [
  item("é &amp; <!-- ß -->"),
  "<item\t/>",
  "<item k='é'><n>1</n></item >",
  `<item>${item(1)}</item>`,
  item(1, `${item("x")}<x xmlns="urn:x"><y/></x>`),
  '<item xmlns="urn:other"><n>1</n></item>',
  item(1, "é".repeat(40_000)),
];
const FEED = `<feed>é${BAD.map((bad, at) => `\r\n${bad}${item(at)}`).join("")}</feed>`;

function* reusing(bytes, size) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size);
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

const declared = (name) => `<?xml version="1.0" encoding="${name}"?>${FEED}`;

test.each([
  ["a string", `\ufeff${FEED}`],
  ["UTF-8", Buffer.from(`\ufeff${FEED}`)],
  ["UTF-16", Buffer.from(`\ufeff${FEED}`, "utf16le")],
  ["Latin-1", Buffer.from(declared("ISO-8859-1"), "latin1")],
  ["Latin-2", Buffer.from(declared("ISO-8859-2"), "latin1")],
])("in %s, a record that does not fit is handed over as it was written", async (_, input) => {
  const expected = {
    values: BAD.map((_, at) => `${at}`),
    rejects: BAD.map((xml, at) => ["schema-mismatch", at + 2, xml]),
  };
  expect(await read(input)).toEqual(expected);
  expect(await read(typeof input === "string" ? input.match(/.{1,37}/gs) : reusing(input, 37))).toEqual(
    expected,
  );
});

test("the limits bound the rejects", async () => {
  const many = await read(FEED, { limits: { rejects: 2 } });
  expect([many.values, many.error.code, many.error.cause.line]).toEqual([["0", "1"], "reject-limit", 4]);
  expect((await read(FEED, { limits: { recordBytes: 1000 } })).error.message).toContain("limits.recordBytes");
});

const MALFORMED = [
  item("&"),
  "<item k=1><n>1</n></item>",
  "<item p:k='1'/>",
  "<item><n>x</m></item>",
  "<item><n>2</n>",
  '<item xmlns="urn:o"><a></item>',
];

test.each(MALFORMED)("%s is handed over too, and leaves nothing behind", async (bad) => {
  const feed = `<feed>${item(1)}${bad}${item(3)}${item("x")}${item(4)}</feed>`;
  for (const source of [feed, [...feed]]) {
    for (const path of ["item", "item[not(none)]"]) {
      const { values, rejects, error } = await read(source, {}, path);
      expect([values, rejects.map(([, , xml]) => xml), error]).toEqual([
        ["1", "3", "4"],
        [bad, item("x")],
        undefined,
      ]);
      expect(rejects[0][0]).not.toBe("schema-mismatch");
    }
  }
  expect((await read(feed, { limits: { rejects: 1 } })).error.code).toBe("reject-limit");
});

test("without onReject, a malformed start tag is not taken for a mismatch", async () => {
  expect((await read("<feed><item p:k='1'/></feed>", { onReject: undefined })).error.code).toBe(
    "unbound-prefix",
  );
});

test("a record that a test leaves out need not fit, and those inside it go or stay together", async () => {
  const feed = `<feed>${item("x")}${item(7)}${item("x", item(8) + item(9, "<b/>"))}${item("x", item(10))}</feed>`;
  expect(await read(feed, {}, "item[n>5]")).toEqual({
    values: ["7", "10"],
    rejects: [["schema-mismatch", 1, item("x", item(8) + item(9, "<b/>"))]],
  });
});

test("a record from an entity has no text to hand over", async () => {
  const { rejects, error } = await read(`<!DOCTYPE feed [<!ENTITY e "${item("x")}">]><feed>&e;</feed>`);
  expect([rejects, error.code]).toEqual([[], "schema-mismatch"]);
});

test.each(["standard", "recover", "html"])(
  "in %s mode, an unclosed record that took in others is an error",
  async (mode) => {
    const options = { mode, onReject: undefined };
    for (const end of ["</feed>", ""]) {
      const { values, error } = await read(`<feed>${item(1)}<item><n>2</n>${item(3)}${end}`, options);
      expect([values, error?.code]).toEqual([["1"], expect.stringMatching(/mismatched-tag|unexpected-end/)]);
    }
    expect((await read(`<feed><item><n>2</n>${item(3)}</feed>`, { mode })).values).toEqual(["3"]);
    expect(await read(`<feed>${item(1, item(2))}</feed>`, options)).toEqual({ values: ["1"], rejects: [] });
  },
);

test("recovery closes a last record, and goes on past the first root", async () => {
  expect(
    (await read(`<feed>${item(1)}<item><n>2</n></feed><feed>${item(3)}</feed>`, { mode: "recover" })).values,
  ).toEqual(["1", "2", "3"]);
});

test("a simple record does not lose its xsi:type without a word", async () => {
  const typed = (type) => `<n xsi:type="xs:${type}">1</n>`;
  const { values, rejects } = await read(
    `<feed ${XS} ${XSI}>${typed("decimal")}${typed("int")}</feed>`,
    {},
    "n",
  );
  expect([values, rejects]).toEqual([["1"], [["schema-mismatch", 1, typed("int")]]]);
});

test("whatever the damage, each record that `records` finds is decoded or handed over", async () => {
  const random = seededRandom(5);
  const whole = Array.from({ length: 6 }, (_, at) => item(at, at % 2 ? item(9) : "")).join("\n");
  for (let turn = 0; turn < Number(process.env.RUNS); turn++) {
    const at = random(whole.length);
    const feed = `<feed>${whole.slice(0, at)}${["", "<", "&", "x", "<b>"][random(5)]}${whole.slice(at + random(8))}</feed>`;
    const path = turn % 2 ? "item" : "item[n]";
    const expected = { count: 0, code: undefined };
    try {
      const options = { namespaces: "resolve", onReject: () => expected.count++ };
      for await (const _ of records(feed, path, options)) expected.count++;
    } catch (error) {
      expected.code = error.code;
    }
    const { values, rejects, error } = await read(feed.match(/.{1,29}/gs), {}, path);
    expect({ count: values.length + rejects.length, code: error?.code }, feed).toEqual(expected);
  }
});
