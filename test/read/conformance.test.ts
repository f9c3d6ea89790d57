import { describe, expect, test } from "vitest";
import { check, parse, toJson } from "../../src/index.js";
import { errorOf, factsOf, inPiecesOf, valuesOf } from "../support/reading.js";
import { hasSharedData, readShared } from "../support/shared-data.js";

const cases = hasSharedData ? JSON.parse(readShared("xmlconf/cases.json").toString()) : [];
const ESCAPES = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};
const escaped = (text) => text.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character]);

/** James Clark's canonical XML, which the suite gives its results in. */
function canonical(node): string {
  if (typeof node === "string") return escaped(node);
  if (node.type === "cdata") return escaped(node.value);
  if (node.type === "instruction") return `<?${node.target} ${node.value}?>`;
  if (node.type === "document")
    return node.children
      .filter((child) => typeof child !== "string")
      .map(canonical)
      .join("");
  if (node.type !== "element") return "";
  const attributes = Object.keys(node.attributes)
    .sort()
    .map((name) => ` ${name}="${escaped(node.attributes[name])}"`);
  return `<${node.name}${attributes.join("")}>${node.children.map(canonical).join("")}</${node.name}>`;
}

describe.skipIf(!hasSharedData)("the W3C conformance suite", () => {
  test("has its cases", () => expect(cases.length).toBeGreaterThanOrEqual(1414));

  test.each(cases)("$file", ({ file, wellFormed, namespaces, canonical: expected }) => {
    const bytes = readShared(`xmlconf/${file}`);
    const options = {
      mode: "strict",
      shape: "lossless",
      namespaces: namespaces ? "resolve" : "keep",
    } as const;
    const byteByByte = valuesOf(inPiecesOf(bytes, 1), options);
    if (!wellFormed) return expect(byteByByte.error).toEqual(factsOf(errorOf(() => check(bytes, options))));
    const document = parse(bytes, options);
    expect(byteByByte.values).toEqual([document]);
    expect(toJson(bytes, options)).toBe(JSON.stringify(document));
    if (!expected) return;
    expect(canonical(document)).toBe(
      readShared(`xmlconf/${expected}`)
        .toString()
        .replace(/<!DOCTYPE.*?\]>\n/s, ""),
    );
  });
});
