// The original needs libxmljs, a native addon, and calls a function that its current version lacks. So its own
// conversion runs here on libxml2 compiled to WebAssembly, which package.json installs under that name.
import { createRequire } from "node:module";
import fc from "fast-check";
import { XmlCData, XmlDocument, XmlElement } from "libxmljs";
import { expect, test } from "vitest";
import ours from "../../src/compat/libxml-to-js/index.js";
import { anyOf, elements, joined, RUNS, textOf } from "./reader-documents.js";

function asLibxmljs(node) {
  const type = node instanceof XmlElement ? "element" : node instanceof XmlCData ? "cdata" : "text";
  const isElement = type === "element";
  return {
    type: () => type,
    name: () => (isElement ? node.name : type === "text" ? "text" : undefined),
    text: () => node.content,
    childNodes: () => (isElement ? node.find("node()").map(asLibxmljs) : []),
    attrs: () => node.attrs.map(({ name, value }) => ({ name: () => name, value: () => value })),
    namespace: () =>
      node.namespaceUri ? { prefix: () => node.prefix || null, href: () => node.namespaceUri } : null,
  };
}

let document: XmlDocument;

function parseXmlString(xml) {
  document?.dispose();
  document = XmlDocument.fromString(xml);
  return {
    root: () => asLibxmljs(document.root),
    find: (query, namespaces) => document.root.find(query, namespaces ?? undefined).map(asLibxmljs),
  };
}

const require = createRequire(import.meta.url);
require.cache[require.resolve("libxmljs")] = { loaded: true, exports: { parseXmlString } };
const original = require("libxml-to-js");

// One text, last in its element, as the original keeps no other; and no comments or prefixed attributes.
const text = textOf(["x", " ", "\r\n", "7", "é", "&amp;", "&#233;"]);
const last = fc.oneof(text, fc.constantFrom("", "", "<![CDATA[ <i> ]]>", "<![CDATA[ ]]>"));
const content = (child) => joined(anyOf(joined(fc.constantFrom("", "\n "), child), child), last);
const inner = elements({
  names: ["a", "a", "b", "p:a", "text"],
  attributeNames: ["k", "n"],
  value: text,
  content,
});
const documents = fc
  .tuple(fc.constantFrom("", ' xmlns="urn:d"'), inner, inner)
  .map(
    ([namespace, ...children]) =>
      `<r${namespace} xmlns:p="urn:p" xmlns:u="urn:u"><p:z/>${children.join("")}</r>`,
  );
const QUERIES = ["//a", "a", "/r/*[2]", "//p:a | //b", "//*[@k]/..", "//*[not(*)][last()]", "//*[@n='x']"];

function outcome(parser, ...input) {
  const calls = [];
  parser(...input, (...result) => calls.push(result));
  return calls;
}

test("documents and queries", () => {
  fc.assert(
    fc.property(documents, fc.constantFrom(...QUERIES), (xml, query) => {
      const inputs = [[xml], [xml, query], ...(xml.includes("urn:d") ? [[xml, "//xmlns:a"]] : [])];
      for (const input of inputs) {
        const expected = outcome(original, ...input);
        expect(expected[0][0]).toBeNull();
        expect(outcome(ours, ...input)).toEqual(expected);
      }
    }),
    { ...RUNS, numRuns: 300 },
  );
});
