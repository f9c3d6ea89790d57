// Generated documents and fields, against what libxml2's XPath finds.
import fc from "fast-check";
import { XmlAttribute } from "libxml2-wasm";
import { expect, test } from "vitest";
import { jsonStream, records } from "../../src/index.js";
import { cuts } from "../support/documents.js";
import { withLibxml2 } from "../support/libxml2.js";
import { collect, jsonOf, splitAt, valuesOf } from "../support/reading.js";
import { tablesOf } from "./support.js";

const NAMES = ["a", "a", "b", "i", "p:a"];
const NAMESPACES = { p: "urn:p" };

const { element } = fc.letrec((tie) => ({
  element: fc.record({
    name: fc.constantFrom(...NAMES),
    attributes: fc.subarray([' k="1"', ' j="é&amp;"', ' p:k="2"']),
    children: fc.array(
      fc.oneof(
        { maxDepth: 5, depthSize: "large" },
        tie("text"),
        tie("element"),
        tie("element"),
        tie("element"),
      ),
      { maxLength: 4 },
    ),
  }),
  text: fc.constantFrom(
    "x",
    "x",
    "2",
    " 1.5 ",
    "-",
    "\r\n  ",
    "\n  ",
    ' "\\',
    "&lt;",
    "<![CDATA[ ]]>",
    "<!--c-->",
    "😀",
  ),
}));

/** Each element is numbered where it starts and where it ends, so that the oracle can tell what comes first. */
function written(root) {
  let clock = 0;
  const write = (node) => {
    if (typeof node === "string") return node;
    const start = clock++;
    const inner = node.children.map(write).join("");
    return `<${node.name} start="${start}" end="${clock++}"${node.attributes.join("")}>${inner}</${node.name}>`;
  };
  return write({ name: "r", attributes: [' xmlns:p="urn:p"'], children: root });
}

const ATTRIBUTE_TESTS = [
  "@k",
  '@k="1"',
  "@j!='é&'",
  "@start>3",
  "5>=@end",
  "@*=2",
  "not(@j)",
  '@k="1" or @k="2"',
];
const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2 },
    fc
      .tuple(
        fc.constantFrom(
          ".",
          "a",
          "a",
          "b",
          "*",
          "a/@k",
          ".//b",
          "*:a[2]",
          "a[b]",
          "a[@k][1]/i",
          ".//@j",
          "p:*",
        ),
        fc.constantFrom("", "", '="x"', '="x"', '="2"', '=""', '!="x"', "=2", "!=2", "<2", '>="1.5"'),
      )
      .map((parts) => parts.join("")),
    fc.constantFrom(...ATTRIBUTE_TESTS),
    tie("condition").map((inner) => `not(${inner})`),
    fc
      .tuple(tie("condition"), fc.constantFrom(" and ", " or "), tie("condition"))
      .map(([a, by, b]) => `(${a})${by}${b}`),
  ),
}));
const brackets = fc.oneof(
  fc.constantFrom("", "", "", "[1]", "[2]", "[@k]", '[@k="1"][1]'),
  fc.constant(""),
  fc.tuple(fc.constantFrom("", "", "[1]"), condition).map(([first, test]) => `${first}[${test}]`),
  condition.map((test) => `[${test}][2]`),
);
const step = fc
  .tuple(fc.constantFrom(...NAMES, "*", "*", "p:*", "*:a"), brackets)
  .map((parts) => parts.join(""));
const slash = fc.constantFrom("/", "/", "//");
const elementTail = fc
  .array(fc.tuple(slash, step), { minLength: 1, maxLength: 2 })
  .map((all) => all.flat().join(""));
const attributeTail = fc
  .tuple(fc.option(elementTail, { nil: "", freq: 2 }), slash, fc.constantFrom("@k", "@j", "@*", "@*:k"))
  .map((parts) => parts.join(""));
const tail = fc.oneof(elementTail, elementTail, attributeTail);
const inside = (tails) =>
  fc
    .array(fc.oneof(tails, tails, tails, fc.constant("")), { minLength: 1, maxLength: 2 })
    .map((all) => all.map((each) => `.${each}`.replace(/^\.\/(?!\/)/, "")).join(" | "));

const { fields } = fc.letrec((tie) => ({
  fields: fc.dictionary(fc.constantFrom("u", "v", "w"), fc.oneof(tie("one"), fc.tuple(tie("one"))), {
    minKeys: 1,
  }),
  one: fc.oneof(
    { maxDepth: 2 },
    inside(tail),
    fc.constantFrom("name()", "position()"),
    fc.record({ path: fc.array(inside(tail), { minLength: 2, maxLength: 2 }) }),
    fc.record({ path: inside(elementTail), fields: tie("fields") }),
  ),
}));
const context = fc.tuple(fc.constantFrom("..", "../..", "ancestor::a", "ancestor::*"), tail);

const find = (node, path) =>
  node.find(path.replace(/\*:(\w)/g, "*[local-name()='$1']").replace(/ancestor::[\w*]/, "$&[1]"), NAMESPACES);
const ownerOf = (node) => (node instanceof XmlAttribute ? node.parent : node);
const clockOf = (node, edge) => Number(ownerOf(node).attr(edge).value);
const holds = (outer, node) =>
  !(outer instanceof XmlAttribute) &&
  !outer.isSameNode(node) &&
  clockOf(outer, "start") <= clockOf(node, "start") &&
  clockOf(node, "end") <= clockOf(outer, "end");
const outermost = (nodes) => nodes.filter((node) => !nodes.some((other) => holds(other, node)));

const positionOf = (node) =>
  1 +
  node.find("preceding-sibling::*").filter((each) => each.name === node.name && each.prefix === node.prefix)
    .length;

function rowOf(node, all) {
  const matchesOf = (one) => {
    if (one === "name()") return [node.prefix ? `${node.prefix}:${node.name}` : node.name];
    if (one === "position()") return [positionOf(node)];
    const choices = [one.path ?? one].flat().map((path) => outermost(find(node, path)));
    const found = choices.find((matches) => matches.length > 0) ?? [];
    return found.map((match) => (one.fields ? rowOf(match, one.fields) : match.content));
  };
  const entries = Object.entries(all).map(([key, field]) => [
    key,
    Array.isArray(field) ? matchesOf(field[0]) : (matchesOf(field)[0] ?? null),
  ]);
  return Object.fromEntries(entries);
}

/** The last match before the record. A late field that has none takes the first after it. */
function contextOf(record, allRecords, path, late) {
  const seenAt = (node) => clockOf(node, node instanceof XmlAttribute ? "start" : "end");
  const visible = find(record, path)
    .filter((node) => !allRecords.some((each) => each.isSameNode(ownerOf(node)) || holds(each, node)))
    .sort((one, other) => seenAt(one) - seenAt(other));
  const before = visible.findLast((node) => seenAt(node) < clockOf(record, "start"));
  const after = late ? visible.find((node) => seenAt(node) > clockOf(record, "end")) : undefined;
  return (before ?? after)?.content ?? null;
}

const selection = fc.oneof(
  fc.constantFrom("//i", "/r/*", "//a/b | //i", "/r//*[@k]"),
  fc
    .tuple(fc.constantFrom("//a", "/r/*", "/r//*", "//*[@start!=1]/a"), brackets)
    .map((parts) => parts.join("")),
);
const inOrderOfEnds = (nodes) => nodes.toSorted((one, other) => clockOf(one, "end") - clockOf(other, "end"));
const tree = fc.array(element, { maxLength: 4 });
const settings = { seed: Number(process.env.SEED ?? 15), numRuns: Number(process.env.RUNS) };

test("rows are what XPath finds, and jsonStream is their JSON", async () => {
  let values = 0;
  await fc.assert(
    fc.asyncProperty(
      tree,
      selection,
      fields,
      context,
      fc.boolean(),
      cuts,
      async (children, select, own, outer, late, places) => {
        const xml = written(children);
        const expected = withLibxml2(xml, ({ root }) => {
          const found = outermost(find(root, select));
          return found.map((record) => ({
            ...rowOf(record, own),
            outer: contextOf(record, found, outer.join("/self::*"), late),
          }));
        });
        const options = { fields: { ...own, outer: { path: outer.join(""), late } } };
        const chunks = splitAt(Buffer.from(xml), places);
        const rows = await collect(records(chunks, select, options));
        expect(rows, `${select}\n${outer.join("")}\n${xml}`).toEqual(expected);
        const json = await new Response(
          ReadableStream.from(chunks).pipeThrough(jsonStream({ ...options, select })),
        ).text();
        expect(json).toBe(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
        values += rows.filter((row) => row.outer !== null).length;
      },
    ),
    settings,
  );
  expect(values).toBeGreaterThan(5);
});

test("the records of a shape are those that XPath finds", () => {
  let found = 0;
  const property = fc.property(tree, selection, fc.boolean(), cuts, (children, select, nested, places) => {
    const xml = written(children);
    const starts = withLibxml2(xml, ({ root }) => {
      const matches = find(root, select);
      return inOrderOfEnds(nested ? matches : outermost(matches)).map((node) => clockOf(node, "start"));
    });
    const chunks = splitAt(Buffer.from(xml), places);
    for (const more of [
      { whitespace: "keep", positions: true },
      { shape: "compact", whitespace: "keep" },
    ]) {
      const expected = starts.flatMap(
        (start) => valuesOf([Buffer.from(xml)], { ...more, select: `*[@start="${start}"]` }).values,
      );
      expect(valuesOf(chunks, { ...more, select, nested }).values, `${select}\n${xml}`).toEqual(expected);
      expect(jsonOf(chunks, { ...more, select, nested }).json).toBe(
        expected.map((each) => `${JSON.stringify(each)}\n`).join(""),
      );
    }
    found += starts.length;
  });
  fc.assert(property, settings);
  expect(found).toBeGreaterThan(50);
});

test("each of several tables has the rows that XPath finds", () => {
  const table = fc.record({ select: selection, fields, nested: fc.boolean() });
  const tables = fc.dictionary(fc.constantFrom("s", "t", "u"), table, { minKeys: 2 });
  let rows = 0;
  const property = fc.property(tree, tables, cuts, (children, given, places) => {
    const xml = written(children);
    const expected = withLibxml2(xml, ({ root }) =>
      Object.values(given).map(({ select, fields: own, nested }) => {
        const matches = find(root, select);
        return inOrderOfEnds(nested ? matches : outermost(matches)).map((node) => rowOf(node, own));
      }),
    );
    expect(Object.values(tablesOf(splitAt(Buffer.from(xml), places), { tables: given }).rows), xml).toEqual(
      expected,
    );
    rows += expected.flat().length;
  });
  fc.assert(property, { ...settings, numRuns: settings.numRuns / 4 });
  expect(rows).toBeGreaterThan(30);
});
