import { describe, expect, test } from "vitest";
import xmlcreate, { document, XmlCharRef, XmlElement, XmlNode } from "../../src/compat/xmlcreate/index.js";

const FLAT = { pretty: false };
const root = () => document().element({ name: "r" });

describe("a whole document", () => {
  const expected = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!DOCTYPE book PUBLIC "-//Shelf//DTD Book//EN" "book.dtd">',
    '<book xmlns="urn:shelf" xml:lang="en">',
    "    <front>",
    "        <title>Tides</title>",
    "    </front>",
    "    <p>High &amp; low.</p>",
    "</book>",
  ].join("\n");

  test("in version 1's form", () => {
    const book = xmlcreate.document("book");
    book
      .decl({ encoding: "UTF-8" })
      .up()
      .dtd("book", "book.dtd", "-//Shelf//DTD Book//EN")
      .up()
      .root()
      .attribute("xmlns", "urn:shelf")
      .up()
      .attribute("xml:lang", "en")
      .up()
      .element("front")
      .element("title")
      .charData("Tides")
      .up()
      .up()
      .up()
      .element("p")
      .charData("High & low.");
    expect(book.toString({ doubleQuotes: true })).toBe(expected);
  });

  test("in version 2's form", () => {
    const book = document();
    book
      .decl({ encoding: "UTF-8" })
      .up()
      .dtd({ name: "book", sysId: "book.dtd", pubId: "-//Shelf//DTD Book//EN" })
      .up()
      .element({ name: "book" })
      .attribute({ name: "xmlns" })
      .text({ charData: "urn:shelf" })
      .up()
      .up()
      .attribute({ name: "xml:lang" })
      .text({ charData: "en" })
      .up()
      .up()
      .element({ name: "front" })
      .element({ name: "title" })
      .charData({ charData: "Tides" })
      .up()
      .up()
      .up()
      .element({ name: "p" })
      .charData({ charData: "High & low." });
    expect(book.toString({ doubleQuotes: true })).toBe(expected);
  });
});

test("trees can be edited, and a refused edit changes nothing", () => {
  const parent = new XmlElement("r");
  const last = parent.element("b");
  const first = parent.element("a", 0);
  const attribute = parent.attribute("k", ["x", new XmlCharRef("é", true)]);
  expect(first.next()).toBe(last);
  expect(last).toBeInstanceOf(XmlNode);
  first.insertChild(last);
  last.name = "c";
  attribute.text("y");
  expect(() => last.insertChild(parent)).toThrow("inside itself");
  expect(() => parent.insertChild(last, 9)).toThrow(RangeError);
  expect(() => {
    last.name = "c d";
  }).toThrow('"c d"');
  expect(parent.toString(FLAT)).toBe("<r k='x&#xe9;y'><a><c/></a></r>");
  expect(first.remove()).toBe(parent);
  expect(last.top()).toBe(first);
});

test("what a node cannot hold is replaced on request", () => {
  const replace = { replaceInvalidCharsInCharData: true };
  const element = root()
    .comment({ charData: "a--b-", ...replace })
    .up()
    .cdata({ charData: "\0]]>", ...replace })
    .up();
  expect(element.toString()).toBe("<r><!--a??b?--><![CDATA[????]]></r>".replaceAll("?", "\uFFFD"));
});

test.each([
  ["invalid-name", () => root().element({ name: "1" })],
  ["invalid-name", () => root().procInst({ target: "XML" })],
  ["invalid-name", () => root().entityRef({ name: "#1" })],
  ["illegal-character", () => root().charData({ charData: "\0" })],
  ["illegal-character", () => root().charRef({ char: "\0" })],
  ["invalid-value", () => root().cdata({ charData: "]]>" })],
  ["invalid-comment", () => root().comment({ charData: "--" })],
  ["invalid-instruction", () => root().procInst({ target: "t", content: "?>" })],
  ["duplicate-attribute", () => root().attribute({ name: "k" }).up().attribute({ name: "k" })],
  ["multiple-roots", () => root().up().element({ name: "r" })],
  ["missing-root", () => document().toString()],
  ["missing-root", () => document("r").root().remove()],
  ["misplaced-node", () => root().up().decl()],
  ["misplaced-node", () => root().up().dtd({ name: "r" })],
  ["misplaced-node", () => document("r").decl().up().comment("c", 0)],
  ["invalid-declaration", () => document().decl({ standalone: "maybe" })],
  ["invalid-doctype", () => document().dtd({ name: "r", pubId: "p" })],
  ["invalid-doctype", () => document("r").dtd("r").entity("no value").top().toString()],
])("%s, case %#", (code, build) => expect(build).toThrow(expect.objectContaining({ code })));

test("unlike the original, it writes text that reads back unchanged", () => {
  const element = document("r").root().attribute("k", "\t\n").up();
  element.charData("\r]]").up().charData(">").up().element("b").element("c");
  expect(element.toString()).toBe("<r k='&#9;&#10;'>&#13;]]&gt;<b><c/></b></r>");
});

test("without validation a document may be a fragment", () => {
  expect(
    document({ validation: false }).element({ name: "a" }).up().element({ name: "b" }).up().toString(),
  ).toBe("<a/>\n<b/>");
});

describe("what is checked", () => {
  test("no reference in the DTD needs a declaration, even in a standalone document", () => {
    const whole = document();
    whole.decl({ standalone: "yes" });
    const dtd = whole.dtd({ name: "r" });
    dtd.attlist({ charData: 'r k CDATA "&e;"' });
    dtd.paramEntityRef({ name: "p" });
    whole.element({ name: "r" });
    expect(whole.toString(FLAT)).toBe(
      `<?xml version='1.0' standalone='yes'?><!DOCTYPE r [<!ATTLIST r k CDATA "&e;">%p;]><r/>`,
    );
  });

  test("validation: false allows any roots and declarations, but no text that would end its node", () => {
    const whole = document({ validation: false });
    whole.dtd({ name: "r" }).element({ charData: "r (%p;)" });
    const first = whole.element({ name: "r" });
    whole.element({ name: "s" });
    expect(whole.toString(FLAT)).toBe("<!DOCTYPE r [<!ELEMENT r (%p;)>]><r/><s/>");
    expect(() => first.comment({ charData: "-->" })).toThrow("comment");
    expect(() => first.cdata({ charData: "]]>" })).toThrow("CDATA");
    expect(() => first.procInst({ target: "t", content: "?>" })).toThrow("instruction");
  });
});
