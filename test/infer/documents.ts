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

const pick = (...choices) => fc.constantFrom(...choices);
const many = (item, most, least = 0) =>
  fc.array(item, { minLength: least, maxLength: most }).map((items) => items.join(""));
const tag = (name, ...parts) =>
  fc.tuple(name, ...parts).map(([each, ...rest]) => `<${each}>${rest.join("")}</${each}>`);
const word = pick(
  "1",
  "2.50",
  "1.1",
  "1.10",
  "007",
  "2024-02-29",
  "2023-02-29",
  "2024-01-01 09:30:00",
  "true",
  "x",
  "",
);
const key = pick("User", "User", "Ip", "Ip", "ip", "it's", "3", "");

const part = fc.letrec((tie) => {
  const deeper = (make) =>
    fc.oneof({ maxDepth: 7, depthSize: "large", depthIdentifier: "part" }, fc.constant(""), {
      weight: 4,
      arbitrary: make,
    });
  return {
    keyed: fc.oneof(
      many(
        fc.tuple(key, word).map(([name, text]) => `<Data Name="${name}">${text}</Data>`),
        3,
      ),
      many(tag(pick("Prop"), tag(pick("Name"), key), tag(pick("Value"), word)), 3),
      many(
        fc
          .tuple(key, word, pick("", ' unit="kg"'))
          .map(([name, text, unit]) => `<p:field name="${name}" value="${text}"${unit}/>`),
        3,
      ),
    ),
    facts: many(
      fc.tuple(pick(..."abcdef"), word).map(([name, text]) => `<f${name} ref="c">${text}</f${name}>`),
      6,
    ),
    prose: tag(pick("note"), word, pick("", ' and <b k="v">bold</b>', "<node/>"), word),
    value: fc.oneof(
      { maxDepth: 5, depthIdentifier: "part" },
      tag(pick("string", "real"), word),
      tie("dict"),
      tag(pick("array"), many(tie("value"), 2)),
    ),
    dict: tag(
      pick("dict"),
      many(
        fc.tuple(tag(pick("key"), key), tie("value")).map((pair) => pair.join("")),
        3,
      ),
    ),
    node: deeper(tag(pick("node", "node", "q:node", "left", "group"), many(tie("any"), 3, 1))),
    any: fc.oneof(
      { depthIdentifier: "part" },
      tie("keyed"),
      tie("facts"),
      tie("prose"),
      tie("dict"),
      tag(pick("name"), word),
      { weight: 5, arbitrary: tie("node") },
    ),
  };
}).any;

/** One to three documents with keyed children, like values, pairs, prose and trees. `p` and `q` are one namespace. */
export const shapedSets = fc.array(
  many(tag(pick("rec"), many(part, 3, 1)), 4, 1).map(
    (records) => `<r xmlns:p="urn:p" xmlns:q="urn:p">${records}</r>`,
  ),
  { minLength: 1, maxLength: 3 },
);
