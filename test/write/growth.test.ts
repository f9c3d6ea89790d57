// Growth is counted: in characters that the reader is asked to check, and in steps of key paths that are made.
import { expect, test, vi } from "vitest";
import { document, toXml } from "../../src/index.js";
import { KeyPath } from "../../src/write/walkers/key-path.js";
import { element, lossless, node } from "./support.js";

const checked = vi.hoisted(() => ({ characters: 0 }));
vi.mock("../../src/read/check.js", async (original) => {
  const { check } = await original();
  return {
    check(xml, options) {
      checked.characters += xml.length;
      check(xml, options);
    },
  };
});

const upTo = (count) => Array.from({ length: count }, (_, index) => `e${1000 + index}`);
const declarations = (names) => names.map((name) => `<!ENTITY ${name} 'x'>`).join("");
const under = (subset, children, options) =>
  toXml(lossless({ type: "doctype", name: "r", subset }, node("r", {}, ...children)), {
    shape: "lossless",
    ...options,
  });
const references = (names) => names.map((name) => ({ type: "reference", name }));

test.each([
  ["declared entities", (names) => under(declarations(names), references(names))],
  [
    "entities from a parameter entity",
    (names) => under(`<!ENTITY % p "${declarations(names)}">%p;`, references(names)),
  ],
  [
    "undeclared entities",
    (names) => under(declarations(names), references(names.map((name) => `un${name}`))),
  ],
  [
    "raw elements",
    (names) =>
      under(
        declarations(names),
        names.map((name) => node("b", {}, `&${name};`)),
        { raw: "b" },
      ),
  ],
  ["faulty declarations", (names) => under(declarations(names).replaceAll("x", "&"), [])],
  [
    "the builder's entities and references",
    (names) => {
      const root = document("r");
      const doctype = root.doctype();
      for (const name of names)
        doctype.entity(name, "x").up().reference(name).reference("#65").reference("lt");
      return root.end();
    },
  ],
])("%s are checked in linear time", (_, write) => {
  const [few, many] = [100, 400].map((count) => {
    checked.characters = 0;
    write(upTo(count));
    return checked.characters;
  });
  expect(few).toBeGreaterThan(100);
  expect(many / few).toBeLessThan(4.5);
});

test.each([
  [
    "ordered",
    (inner) => element("a", {}, "\0", inner),
    (depth) => `${"children[1].".repeat(depth)}children[0]`,
  ],
  ["compact", (inner) => ({ b: "\0", a: inner }), (depth) => `${"a.".repeat(depth)}b`],
])("a warning at each level of the %s shape does not walk all the levels", (shape, around, pathAt) => {
  const depth = 2000;
  let value = "x";
  for (let level = 0; level < depth; level++) value = around(value);
  let steps = 0;
  const { place } = KeyPath.prototype;
  const spy = vi.spyOn(KeyPath.prototype, "place").mockImplementation(function (...given) {
    const { stepAt } = this;
    this.stepAt = (level) => {
      steps++;
      return stepAt(level);
    };
    const found = place.apply(this, given);
    this.stepAt = stepAt;
    return found;
  });
  const warnings = [];
  toXml(value, { shape, root: "r", illegal: "replace", onWarning: (each) => warnings.push(each) });
  spy.mockRestore();
  expect(steps).toBeGreaterThanOrEqual(depth);
  expect(steps).toBeLessThan(3 * depth);
  for (const level of [0, 1, 150, depth - 1]) expect(warnings[level].path).toBe(pathAt(level));
  const path = pathAt(depth - 1);
  expect(warnings.at(-1).message).toContain(`(at ${path.slice(0, 80)}…${path.slice(-120)})`);
});
