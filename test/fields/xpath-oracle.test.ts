// Generated documents and fields, against what libxml2's XPath finds.
import fc from "fast-check";
import { XmlAttribute } from "libxml2-wasm";
import { expect, test } from "vitest";
import { jsonStream, records } from "../../src/index.js";
import { cuts } from "../support/documents.js";
import { withLibxml2 } from "../support/libxml2.js";
import { collect, splitAt } from "../support/reading.js";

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
  text: fc.constantFrom("x", "\n  ", ' "\\', "&lt;", "<![CDATA[ ]]>", "<!--c-->", "😀"),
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

const step = fc
  .tuple(
    fc.constantFrom(...NAMES, "*", "p:*", "*:a"),
    fc.constantFrom("", "", "", "[1]", "[2]", "[@k]", '[@k="1"][1]'),
  )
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
    fc.constant("name()"),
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

function rowOf(node, all) {
  const matchesOf = (one) => {
    if (one === "name()") return [node.prefix ? `${node.prefix}:${node.name}` : node.name];
    const found = outermost(find(node, one.path ?? one));
    return found.map((match) => (one.fields ? rowOf(match, one.fields) : match.content));
  };
  const entries = Object.entries(all).map(([key, field]) => [
    key,
    Array.isArray(field) ? matchesOf(field[0]) : (matchesOf(field)[0] ?? null),
  ]);
  return Object.fromEntries(entries);
}

function contextOf(record, allRecords, path) {
  const seenAt = (node) => clockOf(node, node instanceof XmlAttribute ? "start" : "end");
  const visible = find(record, path)
    .filter((node) => seenAt(node) < clockOf(record, "start"))
    .filter((node) => !allRecords.some((each) => each.isSameNode(node) || holds(each, node)));
  return visible.sort((one, other) => seenAt(one) - seenAt(other)).at(-1)?.content ?? null;
}

test("rows are what XPath finds, and jsonStream is their JSON", async () => {
  const selection = fc.constantFrom("//i", "/r/*", "//a/b | //i", "/r//*[@k]");
  let values = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(element, { maxLength: 4 }),
      selection,
      fields,
      context,
      cuts,
      async (tree, select, own, outer, places) => {
        const xml = written(tree);
        const expected = withLibxml2(xml, ({ root }) => {
          const found = outermost(find(root, select));
          return found.map((record) => ({
            ...rowOf(record, own),
            outer: contextOf(record, found, outer.join("/self::*")),
          }));
        });
        const options = { fields: { ...own, outer: outer.join("") } };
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
    { seed: 15, numRuns: 2 * Number(process.env.RUNS) },
  );
  expect(values).toBeGreaterThan(10);
});
