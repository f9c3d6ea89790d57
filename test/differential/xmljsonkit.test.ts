import fc from "fast-check";
import { expect, test } from "vitest";
import original from "xmljsonkit";
import ours from "../../src/compat/xmljsonkit/index.js";
import { anyOf, elements, joined, RUNS, textOf } from "./reader-documents.js";

// No references, CDATA or zero, which the original loses.
const UNITS = ["x", " ", "\r\n", "\t", "7", ".5", "e3", "-", "true", "é", ">", "'"];
const text = textOf(UNITS);
const filler = fc.constantFrom("", "\n  ", "<!-- c -->");
const prolog = fc.constantFrom(
  "",
  '<?xml version="1.0"?>\n',
  '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
);
const names = ["a", "b", "item", "x-1"];

const documents = (content) =>
  joined(
    prolog,
    elements({ names, attributeNames: ["k", "id"], value: textOf([...UNITS, "0"], 0), content }),
  );

// Of several texts in one element, the original keeps the last.
const oneText = documents((child) =>
  joined(anyOf(joined(filler, child)), fc.option(text, { nil: "" }), anyOf(child)),
);

const expectSame = (read) =>
  expect(JSON.stringify(read(ours))).toBe(JSON.stringify(read(original) ?? "unread"));

test("xml2json and orderedxml2json", () => {
  fc.assert(
    fc.property(oneText, fc.subarray(names), (xml, ordered) => {
      expectSame((kit) => kit.xml2json(xml));
      expectSame((kit) => kit.orderedxml2json(xml, ...ordered));
    }),
    RUNS,
  );
});

test("mixed content, in order, with a visitor's own conversion and keys", () => {
  fc.assert(
    fc.property(
      documents((child) => anyOf(child, text, filler)),
      (xml) => {
        expectSame((kit) => {
          const visitor = new kit.OrderedXMLToJsonVistor(new Set(names), (value) => `(${value})`, "@", "$");
          return kit.visitXMLResult(kit.parseXML(xml), visitor);
        });
      },
    ),
    RUNS,
  );
});
