import { describe, expect, test } from "vitest";
import { toXml } from "../../src/index.js";
import { parse } from "../../src/parse/values.js";
import { hasSharedData, readShared, sharedFiles } from "../support/shared-data.js";
import { canonical } from "./support.js";

const stored = (value) => JSON.parse(JSON.stringify(value));
const rewrite = (xml, options) => toXml(stored(parse(xml, options)), options);
const elementsAndText = (xml) =>
  canonical(xml, false)
    .replace(/<\?.*?\?>/gs, "")
    .trim();

describe.skipIf(!hasSharedData)("real files", () => {
  // `toBe` on the strings themselves would print a diff of megabytes.
  test.each(sharedFiles("corpus", "small"))("%s", (file) => {
    const bytes = readShared(file);
    expect(canonical(rewrite(bytes, { shape: "lossless" })) === canonical(bytes), "lossless").toBe(true);

    const original = elementsAndText(bytes);
    for (const shape of ["ordered", "microxml"]) {
      expect(elementsAndText(rewrite(bytes, { shape, whitespace: "keep" })) === original, shape).toBe(true);
    }

    const compact = JSON.stringify(parse(bytes, { shape: "compact" }));
    const again = parse(toXml(JSON.parse(compact), { shape: "compact" }), { shape: "compact" });
    expect(JSON.stringify(again) === compact, "compact").toBe(true);
  });

  test("every well-formed conformance case comes back as the same lossless nodes", () => {
    const cases = JSON.parse(readShared("xmlconf/cases.json").toString()).filter((each) => each.wellFormed);
    const options = { shape: "lossless", mode: "strict" };
    const nodes = (value) => JSON.stringify(value, (key, each) => (key === "encoding" ? undefined : each));
    const failed = cases.flatMap(({ file }) => {
      const value = parse(readShared(`xmlconf/${file}`), options);
      try {
        return nodes(parse(toXml(stored(value), options), options)) === nodes(value) ? [] : [file];
      } catch (error) {
        return [`${file}: ${error.message}`];
      }
    });
    expect(cases.length).toBeGreaterThan(0);
    expect(failed).toEqual([]);
  });
});

test.each([
  ['<r xmlns="urn:a"><b/></r>', { namespaces: "resolve", positions: true }],
  ["<r><b>x <i>y</i> &amp; z</b></r>", { raw: "b" }],
  ['<r><b k="1">x <i>y</i></b></r>', { shape: "compact", raw: "b" }],
  ['<r k="1">x<a>1</a><b/><a>true</a></r>', { shape: "compact", keepOrder: "r", types: "auto" }],
  ["<r><a>1</a><b/></r>", { shape: "compact", arrays: true, objects: true }],
  ['<__proto__ constructor="1"><toString/></__proto__>', { shape: "compact" }],
  ['<!DOCTYPE r SYSTEM "r.dtd">\n<r>&unread;<a></a></r>\n', { shape: "lossless" }],
])("%s comes back under %j", (xml, options) => expect(rewrite(xml, options)).toBe(xml));
