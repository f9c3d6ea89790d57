import fc from "fast-check";
import { expect, test } from "vitest";
import { eventParser, parse } from "../../src/index.js";
import { cuts, documents } from "../support/documents.js";
import { element, errorOf, splitAt } from "../support/reading.js";

function eventsOf(xml, kinds, options = {}) {
  const events = [];
  const parser = eventParser(
    Object.fromEntries(kinds.map((kind) => [kind, (...values) => events.push([kind, ...values])])),
    options,
  );
  parser.write(xml);
  parser.end();
  return events;
}

test("every kind of event, in order", () => {
  const xml =
    '<?xml version="1.0"?>\n<!DOCTYPE r SYSTEM "r.dtd">\n<r k="&lt;">\n <!--c--><![CDATA[d]]><?p v?><e/></r>\n';
  expect(
    eventsOf(xml, ["open", "close", "text", "cdata", "comment", "instruction", "doctype", "declaration"]),
  ).toEqual([
    ["declaration", { type: "declaration", version: "1.0" }],
    ["doctype", { type: "doctype", name: "r", systemId: "r.dtd" }],
    ["open", "r", { k: "<" }],
    ["text", "\n "],
    ["comment", "c"],
    ["cdata", "d"],
    ["instruction", "p", "v"],
    ["open", "e", {}],
    ["close", "e"],
    ["close", "r"],
  ]);
});

test("a tree built from its events is the parsed one, however the input is split", () => {
  fc.assert(
    fc.property(documents, cuts, (xml, places) => {
      const open = [element("")];
      const parser = eventParser({
        open(name, attributes) {
          const opened = element(name, attributes);
          open.at(-1).children.push(opened);
          open.push(opened);
        },
        close: (name) => expect(open.pop().name).toBe(name),
        text(value) {
          const { children } = open.at(-1);
          children.push(typeof children.at(-1) === "string" ? children.pop() + value : value);
        },
      });
      for (const chunk of splitAt(Buffer.from(xml), places)) parser.write(chunk);
      parser.end();
      expect(open[0].children).toEqual([parse(xml, { whitespace: "keep" })]);
    }),
    { seed: 4, numRuns: 300 },
  );
});

test("it takes the reading options", () => {
  expect(eventsOf("<p:r xmlns:p='u'>&", ["open", "text"], { namespaces: "strip", mode: "recover" })).toEqual([
    ["open", "r", {}],
    ["text", "&"],
  ]);
});

test("a handler may call parse", () => {
  const names = [];
  const parser = eventParser({
    text: (inner) => names.push(parse(inner).name),
    close: (name) => names.push(name),
  });
  parser.write("<r><a>&lt;x/></a><b>&lt;y/></b></r>");
  expect(names).toEqual(["x", "a", "y", "b", "r"]);
});

test("events before an error are delivered, and the error stays", () => {
  const names = [];
  const parser = eventParser({ open: (name) => names.push(name) });
  const error = errorOf(() => parser.write("<r><a/><b k></r>"));
  expect(names).toEqual(["r", "a"]);
  expect(errorOf(() => parser.end())).toBe(error);
});

test("misuse is refused", () => {
  expect(() => eventParser({ open: 1 })).toThrow(/"open" must be a function/);
  const ended = eventParser({});
  ended.write("<a/>");
  ended.end();
  expect(() => ended.write("<b/>")).toThrow(/after end/);
  const nested = eventParser({ open: () => nested.write("x") });
  expect(() => nested.write("<root>")).toThrow(/own parser/);
  expect(() => eventParser({}, { signal: AbortSignal.abort() }).write("<a/>")).toThrow(/aborted/);
});
