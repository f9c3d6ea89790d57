// A name means the same after the `namespaces` option as before it, also when it is written out again.
import fc from "fast-check";
import { XmlDocument } from "libxml2-wasm";
import { describe, expect, test } from "vitest";
import { updateXml } from "../../src/edit/index.js";
import { parse, select, toJson, toXml } from "../../src/index.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const element = (name, attributes = {}, ...children) => ({ name, attributes, children });

describe("a namespace that is mapped to no prefix", () => {
  const namespaces = { "urn:mine": "" };
  const record = '<m:i><x xmlns="urn:other"><id>theirs</id><id>theirs</id></x><m:id>mine</m:id></m:i>';
  const xml = `<m:r xmlns:m="urn:mine">${record.repeat(2)}</m:r>`;

  test("is not taken for another default namespace, by paths or by fields", () => {
    expect(select(xml, "id", { namespaces, shape: "compact" })).toEqual(["mine", "mine"]);
    const row = { mine: ["mine"], theirs: ["theirs", "theirs"] };
    const fields = { mine: [".//id"], theirs: ["_:x/_:id"] };
    expect(select(xml, "i", { namespaces, fields })).toEqual([row, row]);
  });

  test("takes the default declaration, and the other gets a prefix", () => {
    const both = '<r xmlns="urn:other" xmlns:m="urn:mine" k="1"><m:a/></r>';
    expect(toXml(parse(both, { namespaces }))).toBe(
      '<_:r xmlns:_="urn:other" xmlns="urn:mine" k="1"><a/></_:r>',
    );
    expect(parse(both, { namespaces: { ...namespaces, "urn:third": "_" } }).name).toBe("__:r");
  });

  test("leaves names in no namespace alone, and the next document too", () => {
    expect(parse('<m:r xmlns:m="urn:mine"><id/></m:r>', { namespaces }).children[0].name).toBe("id");
    expect(parse('<r xmlns="urn:other"/>', { namespaces: { "urn:mine": "m" } }).name).toBe("r");
  });

  test.each([
    [namespaces, '<r xmlns="urn:other"/>', "_:a", '<r xmlns="urn:other"><a/></r>'],
    [{ "urn:mine": "p" }, '<r xmlns:p="urn:other"/>', "p_:a", '<r xmlns:p="urn:other"><p:a/></r>'],
  ])("updateXml turns a prefix that gave way back: %j", (map, before, name, after) => {
    const root = parse(before, { namespaces: map });
    root.children.push(element(name));
    expect(updateXml(before, root, { namespaces: map })).toBe(after);
  });
});

describe("a map renames the prefix in xsi:type", () => {
  test.each([
    [{ "urn:a": "shop" }, "a:T", "shop:T"],
    [{ "urn:a": "é" }, " a:T ", " é:T "],
    [{ "urn:a": "shop" }, "&#97;:T", "shop:T"],
    [{ "urn:a": "" }, "a:T", "T"],
    [{ "urn:d": "shop" }, "T", "shop:T"],
    [{ "urn:a": "" }, "T", "_:T"],
    [{ "urn:d": "a" }, "a:T", "a_:T"],
    [{ "urn:d": "shop" }, "a:T", "a:T"],
    [{ "urn:a": "shop" }, "unknown:T", "unknown:T"],
    [{ "urn:d": "shop" }, "", ""],
  ])("%j makes %j into %j", (namespaces, written, shown) => {
    const item = `<i xsi:type="${written}" type="a:T"/>`;
    const xml = `<r ${XSI} xmlns:a="urn:a" xmlns="urn:d">${item.repeat(3)}</r>`;
    const expected = new Array(3).fill({ "xsi:type": shown, type: "a:T" });
    for (const root of [parse(xml, { namespaces }), JSON.parse(toJson(xml, { namespaces }))])
      expect(root.children.map(({ attributes }) => attributes)).toEqual(expected);
    const rows = select(xml, "/*/*", { namespaces, fields: { type: "@xsi:type" } });
    expect(rows).toEqual(new Array(3).fill({ type: shown }));
  });

  test("which is known by its namespace", () => {
    const xml = `<r ${XSI.replace("xsi", "i")} xmlns:xsi="urn:x" xmlns:a="urn:a" i:type="a:T" xsi:type="a:T"/>`;
    const { attributes } = parse(xml, { namespaces: { "urn:a": "shop" } });
    expect(attributes).toMatchObject({ "i:type": "shop:T", "xsi:type": "a:T" });
  });

  test("and updateXml turns it back", () => {
    const options = { namespaces: { "urn:a": "shop" } };
    const around = (content) => `<r ${XSI} xmlns:a="urn:a">${content}</r>`;
    const xml = around('<i xsi:type="a:T"/>');
    const root = parse(xml, options);
    root.children[0].attributes["xsi:type"] = "shop:U";
    root.children.push(element("j", { "xsi:type": "shop:V" }));
    expect(updateXml(xml, root, options)).toBe(around('<i xsi:type="a:U"/><j xsi:type="a:V"/>'));
  });
});

describe('a selected element under "resolve"', () => {
  const options = { namespaces: "resolve" };
  const written = (xml, path) => select(xml, path, options).map((record) => toXml(record, options));

  test("declares what its attributes need, once", () => {
    const records = '<a p:k="1" xml:lang="en"><b p:k="2"/></a><a><b p:k="3"/></a><a/>';
    expect(written(`<r xmlns:p="urn:p" xmlns:q="urn:q" p:k="0">${records}</r>`, "a")).toEqual([
      '<a p:k="1" xml:lang="en" xmlns:p="urn:p"><b p:k="2"/></a>',
      '<a><b p:k="3" xmlns:p="urn:p"/></a>',
      "<a/>",
    ]);
  });

  test("declares the prefix of its xsi:type", () => {
    expect(written(`<r ${XSI} xmlns:p="urn:p"><a xsi:type="p:T"/></r>`, "a")).toEqual([
      `<a xsi:type="p:T" ${XSI} xmlns:p="urn:p"/>`,
    ]);
  });

  test("keeps its default namespace", () => {
    const xml = '<r xmlns="urn:d" xmlns:p="urn:p"><a><b>x</b></a><p:a><b>x</b></p:a></r>';
    expect(written(xml, "/r/*")).toEqual([
      '<a xmlns="urn:d"><b>x</b></a>',
      '<p:a xmlns:p="urn:p"><b xmlns="urn:d">x</b></p:a>',
    ]);
  });

  test("is written with the namespaces that libxml2 finds in the whole document", () => {
    const prefix = fc.constantFrom("", "p:", "q:");
    const declaration = fc.constantFrom("", "", ' xmlns:p="urn:1"', ' xmlns:q="urn:2"', ' xmlns="urn:3"');
    const { tree } = fc.letrec((inner) => ({
      tree: fc
        .tuple(
          prefix,
          prefix,
          declaration,
          fc.array(fc.oneof({ maxDepth: 3 }, fc.constant("x"), inner("tree")), { maxLength: 3 }),
        )
        .map(
          ([own, other, declared, children]) =>
            `<${own}e ${other}k=""${declared}>${children.join("")}</${own}e>`,
        ),
    }));
    const namespacesIn = (xml, path) => {
      using document = XmlDocument.fromString(xml);
      return document
        .find(`${path}/descendant-or-self::*`)
        .map((each) => [each.namespaceUri, each.attrs[0].namespaceUri]);
    };
    const property = fc.property(tree, (content) => {
      const xml = `<r xmlns:p="urn:p" xmlns:q="urn:q" xmlns="urn:d">${content}</r>`;
      expect(written(xml, "/*/*/*").flatMap((each) => namespacesIn(each, "/*"))).toEqual(
        namespacesIn(xml, "/*/*/*"),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
