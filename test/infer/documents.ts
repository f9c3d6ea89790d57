// Small documents with few names, so that elements repeat, nest and change their form from one place to the next.
import fc from "fast-check";

const NAMES = [
  "a",
  "a",
  "a",
  "b",
  "b",
  "B",
  "p:a",
  "p_a",
  "value",
  "key",
  "group",
  "row",
  "__proto__",
  "é-é",
];
const ATTRIBUTES = ["a", "k", "p:k", "q:k", "value", "kind"];
/** Each gets a serial number, by which it can be found again. */
const FORMS = [
  ...Array(4).fill((n) => `${n}`),
  (n) => `-${n}.50`,
  (n) => ` ${n}\n`,
  (n) => `0${n}`,
  (n) => `${n}123456789012345`,
  (n) => `${n}e1`,
  (n) => `w${n}é`,
  () => "true",
  () => "",
  () => " ",
];

const value = fc.nat(FORMS.length - 1);

const tree = fc.letrec((tie) => ({
  element: fc.record({
    name: fc.constantFrom(...NAMES),
    attributes: fc.uniqueArray(fc.tuple(fc.constantFrom(...ATTRIBUTES), value), {
      maxLength: 2,
      selector: ([name]) => name,
    }),
    nil: fc.constantFrom(...Array(12).fill(undefined), "true", "1", "false"),
    content: fc.oneof(
      { maxDepth: 5, depthSize: "large" },
      fc.array(value, { maxLength: 1 }),
      { weight: 3, arbitrary: fc.array(tie("element"), { minLength: 1, maxLength: 3 }) },
      fc.array(fc.oneof(value, { weight: 3, arbitrary: tie("element") }), { maxLength: 3 }),
    ),
  }),
})).element;

function write(roots) {
  let serial = 1000;
  const text = (form) => FORMS[form](++serial);
  const element = ({ name, attributes, nil, content }) => {
    const written = attributes.map(([key, form]) => ` ${key}="${text(form)}"`).join("");
    const inner = content.map((item) => (typeof item === "number" ? text(item) : `${element(item)}\n`));
    return `<${name}${written}${nil ? ` p:nil="${nil}"` : ""}>${inner.join("")}</${name}>`;
  };
  return roots.map((children) => `<r xmlns:p="urn:p" xmlns:q="urn:q">${children.map(element).join("")}</r>`);
}

/** One to three documents. */
export const documentSets = fc
  .array(fc.array(tree, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 3 })
  .map(write);
