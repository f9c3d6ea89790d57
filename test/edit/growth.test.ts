// Work is counted as looks at the value, and as the pieces that are compared in a list.
import { expect, test } from "vitest";
import { updateXml } from "../../src/edit/index.js";
import { align } from "../../src/edit/value/align.js";
import { parse } from "../../src/index.js";

const list = (ids) => `<r>\n${ids.map((id) => ` <a id="${id}"/>\n`).join("")}</r>`;
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** Counts each reading of `owner[key]`. */
function watch(owner, key, counter) {
  const member = owner[key];
  const get = () => {
    counter.looks++;
    return member;
  };
  Object.defineProperty(owner, key, { get, enumerable: true });
}

test.each(["ordered", "compact"])(
  "one of 100,000 siblings is removed in a few looks at each: %s",
  (shape) => {
    const ids = upTo(100_000);
    const xml = list(ids);
    const value = parse(xml, { shape });
    const items = shape === "compact" ? value.r.a : value.children;
    const counter = { looks: 0 };
    for (const item of items) watch(item, shape === "compact" ? "@id" : "attributes", counter);
    items.splice(50_000, 1);
    expect(updateXml(xml, value, { shape }) === list(ids.toSpliced(50_000, 1))).toBe(true);
    expect(counter.looks).toBeGreaterThan(ids.length);
    expect(counter.looks).toBeLessThan(5 * ids.length);
  },
);

test.each([
  ["reversed", (ids) => ids.toReversed()],
  ["thinned", (ids) => ids.filter((id) => id % 2)],
  ["all changed", (ids) => ids.map((id) => -id - 1)],
  ["made alike", (ids) => ids.map((id) => (id % 3) + 1)],
])("a list that is %s is matched in a few steps for each item", (_, change) => {
  const ids = upTo(20_000);
  let steps = 0;
  const counted =
    (work) =>
    (...all) => {
      steps++;
      return work(...all);
    };
  const likeness = {
    isSame: counted((a, b) => a === b),
    key: counted((id) => id),
    kind: counted(() => "a"),
    features: counted((id) => [id % 7]),
  };
  align(ids, change(ids), likeness);
  expect(steps).toBeLessThan(10 * ids.length);
});

test("depth needs no stack, and only a few looks at each level", () => {
  const depth = 20_000;
  const options = { shape: "compact", limits: { depth: 2 * depth } };
  const nested = (levels, text) => "<a>".repeat(levels) + text + "</a>".repeat(levels);
  const counter = { looks: 0 };
  let value = "y";
  for (let level = 0; level < depth + 5000; level++) {
    value = { a: value };
    watch(value, "a", counter);
  }
  expect(updateXml(nested(depth, "x"), value, options) === nested(depth + 5000, "y")).toBe(true);
  expect(counter.looks).toBeLessThan(15 * depth);
});
