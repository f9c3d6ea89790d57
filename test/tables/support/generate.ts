// Fields of every type and nesting, and documents for them.
const digits = (random, count) => Array.from({ length: count }, () => random.below(10)).join("");
const padded = (number, length = 2) => `${number}`.padStart(length, "0");
const sign = (random) => random.pick(["", "-"]);

const TEXTS = [
  "",
  " ",
  "a",
  "é茶🌍",
  "=1+1",
  "-x",
  '"',
  "a,b",
  "a\nb",
  "a&#13;\nb",
  "&lt;&amp;",
  "\\.",
  "NULL",
  "\\N",
];
const EDGE_NUMBERS = [0, 0.1, 5e-324, 1.7976931348623157e308, 1e21, 1e-7, 9007199254740991, 0.1 + 0.2];
const EDGE_DATES = ["0001-01-02", "1969-12-31", "1970-01-01", "2000-02-29", "1900-03-01", "9999-12-30"];

function date(random) {
  if (random.below(4) === 0) return random.pick(EDGE_DATES);
  return `${padded(1 + random.below(9998), 4)}-${padded(1 + random.below(12))}-${padded(1 + random.below(28))}`;
}

function time(random) {
  const fraction = digits(random, random.below(7));
  const clock = [24, 60, 60].map((count) => padded(random.below(count))).join(":");
  return `${date(random)}T${clock}${fraction && `.${fraction}`}`;
}

function decimal(random, { precision = 38, scale = 9 }) {
  const isLargest = random.below(8) === 0;
  const some = (most) => (isLargest ? "9".repeat(most) : digits(random, random.below(most + 1)));
  const fraction = some(scale) + random.pick(["", "", "000"]);
  const whole = random.pick(["", "00"]) + some(precision - scale) || (fraction ? "" : "0");
  return random.pick(["", "-", "+"]) + whole + (fraction ? `.${fraction}` : random.pick(["", "."]));
}

const VALUES = {
  string: (random) => random.pick([random.pick(TEXTS), digits(random, 9), "茶".repeat(random.below(60))]),
  xml: (random) => `<b n="${random.below(9)}">x</b>`,
  boolean: (random) => random.pick(["true", "false"]),
  number: (random) =>
    random.below(3) === 0
      ? `${random.pick(EDGE_NUMBERS)}`
      : `${Number(`${sign(random)}.${digits(random, 1 + random.below(17))}e${random.below(23) - 10}`)}`,
  integer: (random) => `${Number(sign(random) + digits(random, 1 + random.below(15)))}`,
  decimal,
  date,
  datetime: time,
  timestamp: (random) => time(random) + random.pick(["Z", "+01:00", "-09:30", "+14:00"]),
};

export const TYPES = Object.keys(VALUES);

export function scalarField(random, path, type = random.pick(TYPES)) {
  if (type !== "decimal" || random.below(4) === 0) return { path, type };
  const precision = random.pick([1, 9, 10, 18, 19, 38]);
  return { path, type, precision, scale: random.below(precision + 1) };
}

export function generateFields(random, depth = 3) {
  const fields = Array.from({ length: 1 + random.below(4) }, (_, index) => {
    const path = `f${index}`;
    const isObject = depth > 0 && random.below(3) === 0;
    const field = isObject ? { path, fields: generateFields(random, depth - 1) } : scalarField(random, path);
    if (random.below(4) === 0) field.required = true;
    return [path, random.below(3) === 0 ? [field] : field];
  });
  return Object.fromEntries(fields);
}

function content(random, fields) {
  const elements = Object.values(fields).flatMap((field) => {
    const item = Array.isArray(field) ? field[0] : field;
    const count = item !== field ? random.below(4) : Number(item.required || random.below(4) > 0);
    const inner = () => (item.fields ? content(random, item.fields) : VALUES[item.type](random, item));
    return Array.from({ length: count }, () => `<${item.path}>${inner()}</${item.path}>`);
  });
  return elements.join("");
}

/** `count` elements named `row`, drawn from `distinct` different ones if that is fewer. */
export function generateDocument(random, fields, count, distinct = count) {
  const rows = Array.from({ length: distinct }, () => `<row>${content(random, fields)}</row>`);
  return `<rows>${Array.from({ length: count }, (_, index) => rows[index] ?? random.pick(rows)).join("")}</rows>`;
}
