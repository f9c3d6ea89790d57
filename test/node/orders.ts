// Orders with lines, as XML and as the rows that they should give, made without the scanner.

export const TABLES = {
  shop: { select: "/shop", container: true, fields: { _id: "id()", name: "@name", note: "note" } },
  order: {
    select: "/shop/order",
    fields: {
      _id: "id()",
      _parent_id: "../id()",
      n: { path: "@n", type: "integer" },
      total: { path: "total", type: "decimal", precision: 12, scale: 2 },
    },
  },
  line: { select: "/shop/order/line", fields: { _parent_id: "../id()", at: "position()", sku: "@sku" } },
} as const;

const skusOf = (n: number) => Array.from({ length: n % 4 }, (_, line) => `é${n}-${line}`);

export function orderXml(n: number) {
  const lines = skusOf(n).map((sku) => `<line sku="${sku}"/>`);
  const decoy = n % 5 === 0 ? `<!-- <order n="0"> -->` : "";
  return `<order n="${n}">${lines.join("")}${decoy}<total>${n}.50</total></order>`;
}

export const numbers = (count: number, first = 1) => Array.from({ length: count }, (_, n) => first + n);

export const shopXml = (orders: string[]) =>
  `<shop name="corner">\n${orders.join("\n")}\n<note>last</note></shop>\n`;

/** What `joined` should give for these orders. */
export const expectedOrders = (ns: number[]) => ns.map((n) => ({ n, total: `${n}.50`, skus: skusOf(n) }));

export const parseLines = (text: string) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Each order with the lines whose `_parent_id` is its `_id`. Throws if an id comes twice or a line has no order. */
export function joined(orders, lines) {
  const byId = new Map<string, { skus: string[] }>(
    orders.map(({ _id, n, total }) => [_id, { n, total, skus: [] }]),
  );
  if (byId.size !== orders.length) throw new Error("Two orders share an id");
  for (const { _parent_id, at, sku } of lines) byId.get(_parent_id).skus[at - 1] = sku;
  return [...byId.values()];
}
