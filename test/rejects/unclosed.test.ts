import { describe, expect, test } from "vitest";
import { parse, select } from "../../src/index.js";
import { errorOf, inPiecesOf, jsonOf, valuesOf } from "../support/reading.js";

const OPTIONS = [{}, { shape: "compact" }, { fields: { id: "id" } }, { raw: "p" }];
const START = "<r><p><id>1</id></p>\n<p><id>2</id>";

describe.each(["strict", "standard", "recover"])("in the mode %s", (mode) => {
  test.each([
    [`${START}<p><id>3</id></p><p/></r>`, "mismatched-tag", "2 others"],
    [`${START}<a><p>3</p></r>`, "mismatched-tag", "1 other"],
    [`${START}<p>3<p>4</p><p>5</r>`, "mismatched-tag", "3 others"],
    [`${START}<p>3</p><p>4</p>`, "unexpected-end", "2 others"],
  ])("an unclosed record that took in others is an error: %j", (xml, code, count) => {
    for (const more of OPTIONS) {
      for (const path of ["p", "/r/p", "/r/*"]) {
        const options = { ...more, mode, select: path };
        const { message } = errorOf(() => select(xml, path, options));
        expect(message).toMatch(
          new RegExp(`^The record <p> from line 2, column 1 .* took in ${count} of its name`),
        );
        expect(message).not.toContain("recover");
        const { values, error } = valuesOf(inPiecesOf(xml, 1), options);
        expect([values.length, error.code]).toEqual([1, code]);
        expect(jsonOf([xml], options).error).toEqual(error);
      }
    }
  });
});

test("in HTML too, unless the element may do without its end tag", () => {
  const options = { mode: "html" };
  expect(errorOf(() => select("<body><DIV>1<div>2</div></body>", "div", options)).message).toContain(
    "1 other",
  );
  expect(select("<ul><li>1<ul><li>2</ul><li>3<ul><li>4", "li", options)).toHaveLength(2);
});

test("recover still repairs what loses no record", () => {
  for (const more of OPTIONS) {
    const options = { ...more, mode: "recover" };
    expect(select(`${START}</r>`, "p", options)).toHaveLength(2);
    expect(select(`${START}<p>3</p><a></p><p/></r>`, "p", options)).toHaveLength(3);
  }
  // The inner record lies in a list that has ended, so it belongs there.
  expect(select(`${START}<list><p>3</p></list></r>`, "p", { mode: "recover" })).toHaveLength(2);
  expect(parse(`${START}<p>3</p></r>`, { mode: "recover" }).children).toHaveLength(2);
});
