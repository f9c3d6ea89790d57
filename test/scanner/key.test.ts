import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openConverter } from "../../src/surface/reading.js";

/** The key after the first part of a document, and what the rest then gives. */
function readInTwo(first, rest, options) {
  const warnings = [];
  const reader = openConverter({ ...options, onWarning: ({ code }) => warnings.push(code) });
  const read = (chunk) => {
    let output = "";
    reader.write(chunk);
    while (reader.step()) output += Buffer.from(reader.takeOutput()).toString();
    return output;
  };
  try {
    read(first);
    const { context } = reader.checkpoint();
    warnings.length = 0;
    try {
      return { context, outcome: [read(rest), warnings] };
    } catch (error) {
      return { context, outcome: error.code };
    }
  } finally {
    reader.release();
  }
}

const rootTable = (fields) => ({ select: undefined, tables: { root: { select: "/r", fields } } });

describe("the key that proves a range", () => {
  test.each([
    [
      "a prefix's URI",
      '<r xmlns:p="u">',
      '<r xmlns:p="v">',
      "<p:i/>",
      { select: "p:i", namespaces: "resolve" },
    ],
    ["the prefix", '<r xmlns:p="u">', '<r xmlns:q="u">', "<p:i/>", { select: "p:i", namespaces: "resolve" }],
    [
      "a hidden URI",
      '<r xmlns="u"><g xmlns="w">',
      '<r xmlns="v"><g xmlns="w">',
      "</g><i/>",
      { namespaces: "resolve" },
    ],
    [
      "where a prefix is bound",
      '<r xmlns="u"><g>',
      '<r><g xmlns="u">',
      "</g><i/>",
      { namespaces: "resolve" },
    ],
    ["an open element's name", "<r><a>", "<r><b>", "</a>", {}],
    ["xml:space", '<r xml:space="preserve">', "<r>", "<i>\n<b/></i>", {}],
    ["prose", "<r>text<b/>", "<r><b/>", "<i>\n<b/></i>", {}],
    ["a predicate", '<r k="1">', "<r>", "<i/>", { select: "/r[@k]/i" }],
    ["a position", "<r><i/>", "<r>", "<i/>", { select: "/r/i[2]" }],
    ["a context's value", "<r><h>1</h>", "<r><h>2</h>", "<i/>", { fields: { h: "../h" } }],
    ["a context's nil", "<r><h/>", '<r><h x:nil="1"/>', "<i/>", { fields: { h: "../h" } }],
    ["a context that a record has missed", "<r><i/>", "<r>", "<h/>", { fields: { h: "../h" } }],
    ["a context's predicate", '<r><g k="1">', "<r><g>", "<h/></g><i/>", { fields: { h: "../g[@k]/h" } }],
    ["a context's position", "<r><h/><i/>", "<r><i/>", "<h>2</h><i/>", { fields: { h: "../h[2]" } }],
    ["a sibling's position", "<r><i/>", "<r>", "<i/>", { fields: { n: "position()" } }],
    ["the id of a parent", "<r><g>", "<r> <g>", "<i/>", { fields: { n: "../id()" } }],
    ["a value of the root's row", "<r><h>1</h>", "<r><h>2</h>", "</r>", rootTable({ h: "h" })],
    [
      "an object in the root's row",
      '<r><h k="1">',
      '<r><h k="2">',
      "</h></r>",
      rootTable({ h: [{ path: "h", fields: { k: "@k" } }] }),
    ],
    ["the root's own text", "<r>a<h/>", "<r>b<h/>", "</r>", rootTable({ t: "text()" })],
    ["a version", '<?xml version="1.1"?><r>', "<r>", "<i>&#1;</i>", {}],
    [
      "a later document's DOCTYPE",
      '<r/><!DOCTYPE r SYSTEM "d">',
      "<r/>",
      "<i>&e;</i>",
      { multipleRoots: true },
    ],
    ["an unread DTD", '<!DOCTYPE r SYSTEM "d"><r>', "<!DOCTYPE r><r>", "<i>&e;</i>", {}],
  ])("tells apart %s", (_, one, other, rest, more) => {
    const options = { select: "i", ...more };
    const [first, second] = [one, other].map((start) => readInTwo(start, rest, options));
    expect(first.outcome).not.toEqual(second.outcome);
    expect(first.context).not.toBe("");
    expect(first.context).not.toBe(second.context);
  });

  test.each(["", "<r", "<r><!-- a", "<r><![CDATA[a", "<r><i>", "<r>&am"])("is empty after %j", (start) => {
    expect(readInTwo(start, "", { select: "i" }).context).toBe("");
  });

  test("readers with equal keys read on alike", () => {
    const pieces = ["<g>", '<g xmlns="u">', '<g xmlns="v">', '<g k="1">', '<g xml:space="preserve">', "</g>"];
    const markup = fc
      .array(fc.constantFrom(...pieces, "<i/>", "<i>\n<b/></i>", "<h>1</h>", "<h>2</h>", "t"), {
        maxLength: 3,
      })
      .map((parts) => parts.join(""));
    const options = fc.constantFrom(
      { select: "i", namespaces: "resolve" },
      { select: "g[@k]/i | /r/i[2]" },
      { select: "i", fields: { h: "../h", k: "ancestor::g/@k", far: "../..//h[2]" } },
      {
        select: "i[b]",
        fields: { h: { path: "../h", late: true }, two: "ancestor::g/h[.=2]", n: "../position()" },
      },
      {
        tables: {
          g: { select: "g", nested: true, container: true, fields: { h: ["h"], t: "text()" } },
          i: { select: "i", fields: { k: "../@k" } },
        },
      },
    );
    let alike = 0;
    fc.assert(
      fc.property(markup, markup, markup, options, (one, other, rest, given) => {
        const [first, second] = [one, other].map((start) =>
          readInTwo(`<r><g><g><g>${start}<x/>`, rest, given),
        );
        if (!first.context || first.context !== second.context || one === other) return;
        alike++;
        expect(first.outcome).toEqual(second.outcome);
      }),
      { seed: 12, numRuns: 3000 },
    );
    expect(alike).toBeGreaterThan(100);
  });
});
