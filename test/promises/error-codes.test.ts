// Programs branch on `code`, so each released code still answers the input that it answered.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { document, parse, select, toXml, XmlError } from "../../src/index.js";
import { convertFile } from "../../src/node/index.js";
import { makeFolder } from "../node/support.js";

const labelled = (label, content) => Buffer.from(`<?xml version="1.0" encoding="${label}"?>${content}`);
const withSubset = (subset, content) => `<!DOCTYPE a [${subset}]><a>${content}</a>`;
const element = (...children) => ({ type: "element", name: "a", attributes: {}, children });
const lossless = (...children) => toXml({ type: "document", children }, { shape: "lossless" });
const compact = (value, options = {}) => toXml(value, { shape: "compact", ...options });
const withCode = (code) => expect.objectContaining({ name: "XmlError", code });

/** Ten levels of entities, each ten times the one below. */
const LAUGHS = Array.from(
  { length: 10 },
  (_, level) => `<!ENTITY e${level} "${level ? `&e${level - 1};`.repeat(10) : "x".repeat(1000)}">`,
).join("");

// `too-large` takes gigabytes, and is left to the tests of limits.
test.each([
  ["misplaced-declaration", '<!--c--><?xml version="1.0"?><a/>'],
  ["invalid-encoding", Buffer.from("<a>\xff</a>", "latin1")],
  ["illegal-character", "<a>\u0001</a>"],
  ["bare-ampersand", "<a>& </a>"],
  ["bare-less-than", "<a>1 < 2</a>"],
  ["cdata-end-in-text", "<a>]]></a>"],
  ["undeclared-entity", "<a>&own;</a>"],
  ["recursive-entity", withSubset('<!ENTITY e "&e;">', "&e;")],
  ["invalid-reference", withSubset('<!ENTITY e SYSTEM "e">', '<b k="&e;"/>')],
  ["unbalanced-entity", withSubset('<!ENTITY e "<b>">', "&e;</b>")],
  ["invalid-tag", "<a></a b>"],
  ["invalid-attribute", "<a k=1/>"],
  ["duplicate-attribute", '<a k="1" k="2"/>'],
  ["mismatched-tag", "<a></b>"],
  ["invalid-comment", "<a><!-- -- --></a>"],
  ["invalid-instruction", "<a><? ?></a>"],
  ["invalid-declaration", "<?xml?><a/>"],
  ["invalid-doctype", "<!DOCTYPE><a/>"],
  ["wrong-case", "<!doctype a><a/>"],
  ["text-before-root", "text<a/>"],
  ["content-after-root", "<a/><b/>"],
  ["unexpected-end", "<a>"],
  ["unbound-prefix", "<p:a/>", { namespaces: "resolve" }],
  ["invalid-namespace", '<a xmlns:p=""/>', { namespaces: "resolve" }],
  ["no-root", "<!--c-->"],
  ["invalid-input", 7],
  ["compressed-input", gzipSync("<a/>")],
  ["unknown-encoding", labelled("x-none", "<a/>")],
  ["type-mismatch", "<a>x</a>", { shape: "compact", types: { a: "number" } }],
  ["depth-limit", "<a><b/></a>", { limits: { depth: 1 } }],
  ["name-limit", "<abc/>", { limits: { nameBytes: 2 } }],
  ["attribute-limit", '<a k="1" l="2"/>', { limits: { attributes: 1 } }],
  ["token-limit", "<a>more than ten bytes</a>", { limits: { tokenBytes: 10 } }],
  ["entity-depth-limit", withSubset(LAUGHS, "&e1;"), { limits: { entityDepth: 1 } }],
  ["amplification-limit", withSubset(LAUGHS, "&e9;")],
])("reading throws %s", (code, input, options = {}) => {
  expect(() => parse(input, options)).toThrow(withCode(code));
});

test.each([
  ["unread-entity", withSubset('<!ENTITY e SYSTEM "e">', "&e;")],
  ["dropped-whitespace", "<p><b>one</b>\n<i>two</i> three</p>"],
  ["mislabelled-encoding", labelled("ISO-8859-1", "<a>café crème</a>")],
  ["encoding-conflict", labelled("UTF-16", "<a/>")],
  ["html-entity", "<a>&nbsp;</a>"],
  ["rounded-number", "<a>9007199254740993.00</a>", { shape: "compact", types: { a: "number" } }],
])("reading warns of %s", (code, input, options = {}) => {
  const warnings = [];
  parse(input, { ...options, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([withCode(code)]);
});

test.each([
  ["record-limit", { recordBytes: 4 }],
  ["reject-limit", { rejects: 0 }],
])("reading with onReject throws %s", (code, limits) => {
  expect(() => select("<r><a>&</a></r>", "a", { limits, onReject() {} })).toThrow(withCode(code));
});

const cyclic = {};
cyclic.a = cyclic;

test.each([
  ["invalid-value", () => toXml({ name: "a", children: [{}] })],
  ["invalid-name", () => compact({ "a b": "" })],
  ["illegal-character", () => compact({ a: "\u0001" })],
  ["invalid-comment", () => document("a").comment("--")],
  ["invalid-instruction", () => lossless(element({ type: "instruction", target: "t", value: "?>" }))],
  ["invalid-declaration", () => lossless({ type: "declaration", version: "x" }, element())],
  ["invalid-doctype", () => lossless({ type: "doctype", name: "a", subset: "<" }, element())],
  ["undeclared-entity", () => document("a").reference("own")],
  ["duplicate-attribute", () => document("a").attribute("k", 1).attribute("k", 2)],
  ["misplaced-node", () => lossless("text", element())],
  ["missing-root", () => lossless()],
  ["multiple-roots", () => lossless(element(), element())],
  ["cycle", () => compact(cyclic)],
])("writing throws %s", (code, write) => {
  expect(write).toThrow(withCode(code));
});

test("writing reports invalid-raw", () => {
  const onWarning = (warning) => {
    throw warning;
  };
  expect(() => compact({ a: "<b>" }, { raw: "a", onWarning })).toThrow(withCode("invalid-raw"));
});

test("a file that is not JSON gives invalid-json", async () => {
  const { root } = makeFolder({ "in.json": "{" }, onTestFinished);
  await expect(convertFile(join(root, "in.json"), join(root, "out.xml"), { to: "xml" })).rejects.toThrow(
    withCode("invalid-json"),
  );
});

test("an error has its released fields", () => {
  const read = () => parse("<a>\n <b>&</b></a>");
  expect(read).toThrow(XmlError);
  expect(read).toThrow(expect.objectContaining({ line: 2, column: 5, offset: 8, path: "/a/b" }));
});
