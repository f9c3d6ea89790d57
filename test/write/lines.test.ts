// The command converts ordinary lines of NDJSON from bytes to bytes. It must do what toXml does with their values.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { parse, toXml } from "../../src/index.js";
import { LineConverter } from "../../src/node/json-to-xml/line-converter.js";
import { convertToXml } from "../../src/node/to-xml.js";
import { documents } from "../support/documents.js";
import { inPiecesOf } from "../support/reading.js";

vi.mock("../../src/node/io/read.js", async (original) => ({
  ...(await original()),
  readChunks: async ({ chunks }, _, sink) => chunks.forEach((chunk) => void sink(chunk)),
}));

/** The first two lines are a chunk, after which lines may be converted directly. */
async function convert(head: string, lines: string, options, size = 1000) {
  const chunks = [Buffer.from(head), ...inPiecesOf(Buffer.from(lines), size)];
  const written = [];
  const warnings = [];
  const channel = {
    sink: (bytes) => written.push(Buffer.from(bytes)),
    warn: ({ code, path, line }) => warnings.push([code, path, line]),
  };
  try {
    await convertToXml(
      { path: "-", chunks },
      { options, to: "xml", maxWarnings: 9, summarizes: true },
      channel,
    );
    return { xml: Buffer.concat(written).toString(), warnings };
  } catch ({ name, code, path, line, column, offset }) {
    expect(name).toBe("XmlError");
    return { code, path, line, column, offset, warnings };
  }
}

/** Both ways agree, and the direct one is taken for this share of the lines at least. */
async function agree(cases, share: number, numRuns: number) {
  const { line } = LineConverter.prototype;
  let isOn = true;
  let offered = 0;
  let taken = 0;
  const spy = vi.spyOn(LineConverter.prototype, "line").mockImplementation(function (start) {
    if (!isOn) return -1;
    const next = line.call(this, start);
    offered++;
    if (next >= 0) taken++;
    return next;
  });
  const property = fc.asyncProperty(
    cases,
    fc.constantFrom(7, 1e6),
    async ({ head, lines, options }, size) => {
      isOn = false;
      const general = await convert(head, lines, options, size);
      isOn = true;
      expect(await convert(head, lines, options, size)).toEqual(general);
    },
  );
  await fc.assert(property, { seed: 1, numRuns });
  spy.mockRestore();
  expect(taken / offered).toBeGreaterThan(share);
}

const mostly = (usual, odd) =>
  fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...usual) },
    { weight: 1, arbitrary: fc.constantFrom(...odd) },
  );
const strings = fc
  .array(
    mostly(
      [
        "a",
        "four",
        " ",
        "&",
        "<",
        ">",
        "'",
        '\\"',
        "\\\\",
        "\\/",
        "\\n",
        "\\r",
        "\\t",
        "é",
        "€",
        "🌲",
        "\x7f",
        "\ufffd",
        "\\u00E9",
        "\\u20ac",
        "\\u003c",
        "\\ud83c\\udf32",
      ],
      ["\\b", "\\u0000", "\\ud83c", "\\udf32", "\\ufffe", "\uffff", "\\x", "\\u12", "\t", '"', "\\"],
    ),
    { maxLength: 4 },
  )
  .map((all) => `"${all.join("")}"`);
const scalars = mostly(
  [
    "0",
    "-0",
    "7",
    "-12",
    "0.5",
    "-0.25",
    "1.50",
    "1.0",
    "0.00001",
    "0.0000001",
    "1e3",
    "1E-7",
    "2e+400",
    "123456789012345",
    "12345678901234567890",
    "0.1234567890123456",
    "true",
    "false",
    "null",
  ],
  ["01", "1.", ".5", "-", "1e", "+1", "tru", "nul", ""],
);
const keys = mostly(
  ["a", "b", "c", "d", "é", "long-name", "__proto__", "@k", "@id", "#text", "p:a", "@xmlns:p", "_x"],
  ["a b", "a_b", "", "1", "\\u0061", "#children", "@", "@p:k", "@xml:space", ":a"],
);
const comma = mostly([",", ",", ", "], [",,", " ", "\t,\r"]);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, strings, scalars, tie("object"), tie("object"), tie("array")),
  array: fc
    .tuple(fc.array(tie("value"), { maxLength: 2 }), comma)
    .map(([items, between]) => `[${items.join(between)}]`),
  object: fc
    .tuple(fc.array(fc.tuple(keys, fc.constantFrom(":", " : "), tie("value")), { maxLength: 3 }), comma)
    .map(
      ([members, between]) =>
        `{${members.map(([key, colon, each]) => `"${key}"${colon}${each}`).join(between)}}`,
    ),
}));
const layouts = {
  indent: fc.constantFrom(0, 2),
  emptyElements: fc.constantFrom("self-closing", "spaced", "pair"),
  namespaces: fc.constantFrom("keep", "resolve"),
};
const frames = fc.constantFrom(
  { root: "r" },
  { envelope: '<e xmlns:p="urn:p"><r><h/></r><f/></e>', into: "r" },
  { envelope: "<r>text</r>" },
);

test("compact lines, sound or not, give the same output, warnings and errors both ways", async () => {
  const options = fc.record(
    {
      ...layouts,
      record: fc.constant("row"),
      names: fc.constantFrom("escape", "replace"),
      nulls: fc.constantFrom("empty", "omit", "nil"),
      illegal: fc.constant("replace"),
      attributePrefix: fc.constantFrom("@", "@", "", "_"),
      textKey: fc.constantFrom("#text", "#text", "d"),
    },
    { requiredKeys: [] },
  );
  const cases = fc
    .tuple(
      fc.array(value, { minLength: 1, maxLength: 3 }),
      mostly(["\n", "\r\n"], ["\n\n", "x\n"]),
      options,
      frames,
    )
    .map(([values, end, chosen, frame]) => ({
      head: '{"a":1}\n{"a":2}\n',
      lines: values.map((each) => (chosen.record ? each : `{"a":${each}}`) + end).join(""),
      options: { shape: "compact", ...chosen, ...frame },
    }));
  await agree(cases, 0.4, 1200);
});

test("lines in the tree shapes do too", async () => {
  const cases = fc
    .tuple(documents, fc.constantFrom("ordered", "microxml", "lossless"), fc.record(layouts), frames)
    .map(([xml, shape, layout, frame]) => {
      const top = parse(xml, { shape });
      const root = shape === "lossless" ? top.children.find((node) => node.type === "element") : top;
      const elements = [
        root,
        ...(root.children ?? root[2]).filter((node) => node.attributes || Array.isArray(node)),
      ];
      const lines = elements.map((each) => `${JSON.stringify(each)}\n`);
      return { head: lines[0] + lines[0], lines: lines.join(""), options: { shape, ...layout, ...frame } };
    });
  await agree(cases, 0.4, 150);
});

test.each([
  ["deep", JSON.parse(`${'{"a":'.repeat(200)}1${"}".repeat(200)}`)],
  ["many-keyed", Object.fromEntries(Array.from({ length: 6000 }, (_, index) => [`k${index}`, index]))],
  ["much longer as XML", { ["n".repeat(200)]: Array(3000).fill(1), text: "&".repeat(100_000) }],
])("a %s record comes out as toXml writes it", async (_, record) => {
  const options = { shape: "compact", root: "r", record: "i" };
  const line = JSON.stringify(record);
  const { xml } = await convert("1\n2\n", `${line}\n${line}\n`, options, 1e7);
  expect(xml === toXml([1, 2, record, record], options)).toBe(true);
  const repeated = `${line.slice(0, -1)},"${Object.keys(record)[0]}":1}\n`;
  expect(await convert("1\n2\n", repeated, options, 1e7)).toMatchObject({ code: "invalid-json", line: 3 });
});
