// The original is not on the registry. Its nodes are sax's events, so those are what is compared.
import fc from "fast-check";
import sax from "sax";
import { expect, test } from "vitest";
import { toJson, toXml } from "../../src/compat/xml2json-canonical/index.js";
import { anyOf, elements, joined, RUNS, textOf } from "./reader-documents.js";

function saxEvents(xml) {
  const events = [];
  Object.assign(sax.parser(true), {
    onopentag: ({ name, attributes, isSelfClosing }) => events.push([name, { ...attributes }, isSelfClosing]),
    onclosetag: () => events.push("close"),
    ontext: (text) => events.push(["text", text]),
    oncomment: (text) => events.push(["comment", text]),
    oncdata: (text) => events.push(["cdata", text]),
    onprocessinginstruction: ({ body }) => events.push(["instruction", body]),
  })
    .write(xml)
    .close();
  return events;
}

function nodeEvents({ type, name, attrs, selfClosing, content, declaration }) {
  if (type === "xml")
    return [...(declaration ? [["instruction", declaration]] : []), ...content.flatMap(nodeEvents)];
  return type === "element"
    ? [[name, attrs, selfClosing], ...content.flatMap(nodeEvents), "close"]
    : [[type, content]];
}

test("the nodes are sax's events, before and after toXml", () => {
  const units = ["x", " ", "\r\n", "\t", "é", "🌲", ">", "'", "&amp;", "&lt;", "&quot;", "&#233;", "&copy;"];
  const others = fc.constantFrom("<!-- c\r\n-->", "<![CDATA[<&>\r\n]]>", "<?mark  here ?>");
  const root = elements({
    names: ["a", "B", "p:a", "é"],
    attributeNames: ["k", "p:k"],
    value: textOf(units, 0),
    content: (child) => anyOf(child, textOf(units), others),
  });
  const prolog = fc.constantFrom(
    "",
    "\n ",
    " <?xml  version='1.0' ?>\n",
    '<?xml version="1.0" encoding="UTF-8"?>',
  );
  fc.assert(
    fc.property(joined(prolog, root, anyOf(fc.constantFrom("\n", "<b/>", "<!--z-->"))), (xml) => {
      const expected = saxEvents(xml);
      const document = toJson(xml, { reportError: expect.unreachable });
      expect(nodeEvents(document)).toEqual(expected);
      expect(saxEvents(toXml(document))).toEqual(expected);
    }),
    RUNS,
  );
});
