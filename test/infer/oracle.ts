// Checks inferred tables against libxml2's tree of the same documents.
import { XmlCData, XmlElement, XmlText } from "libxml2-wasm";
import { expect } from "vitest";
import { inferTables, inspect } from "../../src/infer/index.js";
import { tableRows } from "../../src/tables/index.js";
import { withLibxml2 } from "../support/libxml2.js";

/** Each table's rows in document order, and the warnings. */
export async function readTables(input, options, file = "in.xml") {
  const rows = Object.fromEntries(Object.keys(options.tables).map((name) => [name, []]));
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  for await (const { table, row } of tableRows(input, { ...options, file, onWarning })) rows[table].push(row);
  for (const each of Object.values(rows)) each.sort((one, other) => (one._id < other._id ? -1 : 1));
  return { rows, warnings };
}

const qualified = (node) => (node.prefix ? `${node.prefix}:${node.name}` : node.name);

/** Our paths compare names as they are written, and XPath by namespace. */
const asXPath = (select) =>
  select.replace(/"[^"]*"|'[^']*'|not\(| or |(\*:)?[^\s/|[\]@=()*]+/g, (token, anyPrefix) => {
    if (/^(["']|not\($| or $)/.test(token)) return token;
    return anyPrefix ? `*[local-name()="${token.slice(2)}"]` : `*[name()="${token}"]`;
  });

/** The binding gives processing instructions no `next`, although libxml2 has one. */
const nextOf = (node) => Reflect.get(XmlElement.prototype, "next", node);

function treeOf(element, byPointer, parent?) {
  const attributes = element.attrs.map((attribute) => [qualified(attribute), attribute.value]);
  const node = {
    name: qualified(element),
    attributes,
    texts: [""],
    children: [],
    parent,
    place: 1,
    order: byPointer.size,
  };
  byPointer.set(element._nodePtr, node);
  const counts = new Map();
  for (let child = element.firstChild; child; child = nextOf(child)) {
    if (child instanceof XmlElement) {
      const inner = treeOf(child, byPointer, node);
      counts.set(inner.name, (counts.get(inner.name) ?? 0) + 1);
      node.children.push(Object.assign(inner, { place: counts.get(inner.name) }));
      node.texts.push("");
    } else if (child instanceof XmlText || child instanceof XmlCData)
      node.texts.push(node.texts.pop() + child.content);
  }
  return node;
}

const trimmed = (text) => text.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, "");

function isSame(cell, value, { type, format }) {
  if (cell === null) return false;
  if (type === "number" && /e/i.test(value)) return cell === Number(value);
  if (format) return Date.parse(cell) === Date.parse(value);
  if (type === "datetime" || type === "timestamp") return cell === trimmed(value).replace(" ", "T");
  return type && type !== "xml" ? String(cell) === trimmed(value) : cell === value;
}

/** Takes a cell that holds the value, so that no cell vouches for two. */
function takeCell(row, value) {
  const index = row.free.findIndex(([cell, field]) => isSame(cell, value, field));
  return index >= 0 && row.free.splice(index, 1).length > 0;
}

/** Whether a cell of XML holds the value, once its references are replaced. */
const isInMarkup = (row, value) =>
  Object.entries(row.fields).some(([key, { type }]) => {
    if (type !== "xml" || row.cells[key] === null) return false;
    row.plain ??= {};
    row.plain[key] ??= row.cells[key]
      .replace(/\r\n?/g, "\n")
      .replace(/&#(x?)(\w+);/g, (_, hex, digits) =>
        String.fromCodePoint(Number.parseInt(digits, hex ? 16 : 10)),
      )
      .replace(
        /&(lt|gt|quot|apos|amp);/g,
        (_, name) => ({ lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" })[name],
      )
      .replace(/<!\[CDATA\[|\]\]>|<!--.*?-->|<\?.*?\?>/gs, "")
      .replace(/\s+/g, " ");
    return row.plain[key].includes(value.replace(/\s+/g, " ").trim());
  });

function isKept(node, name, value) {
  const rows = [];
  for (let above = node; above; above = above.parent) if (above.row) rows.push(above.row);
  const [own] = rows;
  if (takeCell(own, value) || rows.some((row) => isInMarkup(row, value))) return true;
  const isColumnKey = Object.values(own.fields).some((field) =>
    (field.path ?? field).includes(`="${value}"]`),
  );
  if (isColumnKey) return true;
  const siblings = node.parent?.children ?? [];
  const next = name === "key" && siblings[siblings.indexOf(node) + 1];
  return next?.row ? takeCell(next.row, value) : false;
}

function checkNode(node, nearest, faults) {
  const { row, name, attributes, texts, children } = node;
  if (row && (row.cells._parent_id ?? null) !== (nearest?.cells._id ?? null))
    faults.push(`the parent of <${name}>`);
  if (row && "_position" in row.cells && row.cells._position !== node.place)
    faults.push(`the position of <${name}>`);
  const text = children.length === 0 ? texts[0] : texts.filter(trimmed).join("");
  const values = [
    ...attributes.filter(([key, value]) => !(/:nil$/.test(key) && /^(true|false|1|0)$/.test(value))),
    [name, text],
  ];
  for (const [key, value] of values.filter(([, value]) => trimmed(value))) {
    const isWhole = isKept(node, key, value);
    const isInPieces = () => key === name && texts.filter(trimmed).every((piece) => isKept(node, key, piece));
    if (!isWhole && !isInPieces()) faults.push(`${name} ${key}=${value.slice(0, 60)}`);
  }
  for (const child of children) checkNode(child, row ?? nearest, faults);
}

/** `wrapped` is the input's documents inside one more element, for libxml2. It gives the number of rows. */
export async function expectComplete(input, wrapped, options) {
  const { rows, warnings } = await readTables(input, options);
  const ownCodes = ["unmapped-content", "repeated-field", "late-field", "type-mismatch", "rounded-number"];
  expect(warnings.filter(({ code }) => ownCodes.includes(code)).map(({ message }) => message)).toEqual([]);
  const faults = [];
  const ids = new Set();
  withLibxml2(wrapped, (document) => {
    const byPointer = new Map();
    const top = treeOf(document.root, byPointer);
    for (const [table, { select, fields }] of Object.entries(options.tables)) {
      const paths = select.split(" | ").flatMap((path) => document.find(`/*${asXPath(path)}`));
      const found = new Set(paths.map((element) => element._nodePtr));
      const nodes = [...found]
        .map((pointer) => byPointer.get(pointer))
        .sort((one, other) => one.order - other.order);
      const data = Object.entries(fields).filter(
        ([, field]) => !/(id|position|name)\(\)$/.test(field.path ?? field),
      );
      expect([table, rows[table].length]).toEqual([table, nodes.length]);
      nodes.forEach((node, index) => {
        const cells = rows[table][index];
        if (node.row || ids.has(cells._id)) faults.push(`<${node.name}> is a row twice`);
        if (Object.values(cells).some((cell) => cell !== null && typeof cell === "object"))
          faults.push(`JSON in ${table}`);
        ids.add(cells._id);
        node.row = { cells, fields, free: data.map(([key, field]) => [cells[key], field]) };
      });
    }
    for (const root of top.children) {
      if (root.row) checkNode(root, undefined, faults);
      else faults.push(`<${root.name}> is no row`);
    }
  });
  expect(faults.slice(0, 10)).toEqual([]);
  return ids.size;
}

export async function inferredTables(documents, previous?, options?) {
  const outlines = await Promise.all([documents].flat().map((each) => inspect(each, options)));
  return {
    ...options,
    ...JSON.parse(JSON.stringify(inferTables(JSON.parse(JSON.stringify(outlines)), previous))),
  };
}
