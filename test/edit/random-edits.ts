// Random edits that leave a value in a form that `parse` could have given.
export function randomFrom(seed: number) {
  let state = seed;
  const below = (count: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 8) / 2 ** 24) * count);
  };
  return { below, pick: <T>(all: readonly T[]): T => all[below(all.length)] };
}
type Random = ReturnType<typeof randomFrom>;

const WORDS = [
  "x",
  "new words",
  "a & b",
  "<",
  "]]",
  ">",
  "]]>",
  "q\"'",
  "1\n2",
  "1\r2",
  "1\t2",
  "é€",
  "🌲",
  "日本",
];
const PADDED = [" ", "\n  ", " x ", "\n"];
const NAMES = ["a", "new", "ñ"];
const KEYS = ["k", "extra", "ü"];

function textFor(old: string, random: Random, options) {
  const word = random.pick(options.whitespace === "trim" ? WORDS : [...WORDS, ...PADDED]);
  const characters = [...old];
  characters.splice(random.below(characters.length + 1), random.below(3), word);
  return random.below(2) ? word : characters.join("");
}

function move(list: unknown[], random: Random) {
  list.splice(random.below(list.length), 0, ...list.splice(random.below(list.length), 1));
}

function editAttributes(owner, prefix: string, random: Random, options, isFixed: (key: string) => boolean) {
  const keys = Object.keys(owner).filter(
    (key) => key.startsWith(prefix) && !isFixed(key.slice(prefix.length)),
  );
  const key = random.pick(keys);
  // Under "strip" or a map, whether q:k shows its prefix depends on the other attributes.
  const renames = options.namespaces === "strip" || typeof options.namespaces === "object";
  if (renames && keys.some((each) => each.endsWith(":k"))) return;
  const action = key && key !== "__proto__" ? random.below(4) : 0;
  if (action === 0) owner[prefix + random.pick(KEYS)] = textFor("", random, options);
  else if (action === 1) owner[key] = textFor(String(owner[key]), random, options);
  else {
    const value = owner[key];
    delete owner[key];
    if (action === 2) owner[key] = value;
  }
}

/** What the DTD supplies or normalises, and what other names depend on. */
const isFixed = (name: string) => /^(xmlns|kind$|id$|xsi:|nil$|space$)/.test(name);

export function treeAccess(shape = "ordered") {
  const isMicro = shape === "microxml";
  return {
    isElement: (node) => typeof node === "object" && (shape !== "lossless" || node.type === "element"),
    name: (node) => (isMicro ? node[0] : node.name),
    attributes: (node) => (isMicro ? node[1] : node.attributes),
    children: (node) => (isMicro ? node[2] : node.children),
    make: (name, attributes, children) =>
      isMicro
        ? [name, attributes, children]
        : shape === "lossless"
          ? { type: "element", name, attributes, children, selfClosing: children.length === 0 }
          : { name, attributes, children },
  };
}

/** Joins the strings that an edit has brought together, as `parse` does. */
function joinTexts(list: unknown[]) {
  for (let at = list.length - 1; at > 0; at--)
    if (typeof list[at] === "string" && typeof list[at - 1] === "string")
      list[at - 1] += list.splice(at, 1)[0];
}

/** Makes one edit, and returns the element that it was made in. */
export function editTree(value, random: Random, options) {
  const tree = treeAccess(options.shape);
  const elements = options.shape === "lossless" ? value.children.filter(tree.isElement) : [value];
  for (const element of elements) elements.push(...tree.children(element).filter(tree.isElement));
  const element = random.pick(elements);
  const children = tree.children(element);
  const at = random.below(children.length);
  const insert = (node) => children.splice(random.below(children.length + 1), 0, node);
  const fresh = (inner) => tree.make(random.pick(NAMES), random.below(2) ? { k: "v" } : {}, inner);
  const action = random.below(8);
  if (action < 2) editAttributes(tree.attributes(element), "", random, options, isFixed);
  else if (action === 2) children.splice(at, 1);
  else if (action === 3) move(children, random);
  else if (action === 4)
    insert(fresh(random.pick([[], [textFor("", random, options)], [fresh([]), fresh(["y"])]])));
  else if (action === 5 && options.shape === "lossless")
    insert({ type: random.pick(["comment", "cdata"]), value: "note\n€" });
  else if (typeof children[at] === "string") children[at] = textFor(children[at], random, options);
  else insert(textFor("", random, options));
  joinTexts(children);
  if (element.selfClosing && children.length > 0) element.selfClosing = false;
  return element;
}

export function editCompact(value, random: Random, options) {
  const { attributePrefix = "@", textKey = "#text" } = options;
  const isChildKey = (key) => !key.startsWith(attributePrefix) && key !== textKey;
  const places = [[value, Object.keys(value)[0]]];
  for (const [owner, key] of places) {
    const member = owner[key];
    if (Array.isArray(member)) member.forEach((_, index) => void places.push([member, index]));
    else if (typeof member === "object" && member !== null && !member["#children"])
      for (const inner of Object.keys(member).filter(isChildKey)) places.push([member, inner]);
  }
  const [owner, key] = random.pick(places.filter(([, key]) => key !== "__proto__"));
  const member = owner[key];
  const fresh = () =>
    random.pick([textFor("", random, options), { [`${attributePrefix}k`]: "v", new: ["1x", ""] }]);
  const action = random.below(4);
  // The DTD gives every b an attribute, and an element that is marked nil reads as null once it is empty.
  const isB = (name) => /(^|:)b$/.test(name);
  const holder = places.find(([list, name]) => list[name] === owner);
  const isNil = (each) =>
    each?.[textKey] === null || Object.keys(each ?? {}).some((name) => name.endsWith("nil"));
  if (isNil(member) || (Array.isArray(member) && isNil(owner))) return;
  if (isB(key) && (Array.isArray(member) ? action === 1 : typeof member !== "object")) return;
  if (holder && isB(holder[1]) && typeof member !== "object") return;
  if (Array.isArray(member)) {
    if (action === 0) member.splice(random.below(member.length), 1);
    else if (action === 1) member.splice(random.below(member.length + 1), 0, fresh());
    else move(member, random);
  } else if (typeof member !== "object" || member === null) {
    owner[key] = action ? textFor(String(member), random, options) : fresh();
  } else if (action === 0) {
    editAttributes(member, attributePrefix, random, options, isFixed);
  } else if (member["#children"]) {
    const children = member["#children"];
    if (action === 1) children.splice(random.below(children.length), 1);
    else if (action === 2) move(children, random);
    else children.splice(random.below(children.length + 1), 0, random.pick(["text", { new: fresh() }]));
    joinTexts(children);
  } else if (action === 1) {
    member[textKey] = textFor(String(member[textKey] ?? ""), random, options);
  } else if (action === 2) {
    delete member[random.pick(Object.keys(member).filter((name) => isChildKey(name) || name === textKey))];
  } else {
    member[random.pick(NAMES)] = fresh();
  }
}
