// Rows from JSON, DuckDB and Arrow in one exact form: a decimal is its scaled integer, a date its days, a time its
// microseconds, and an object or a row the array of its values.
import { DataType, makeVector, tableFromIPC } from "apache-arrow";
import { readParquet } from "parquet-wasm/node";

const itemOf = (field) => (Array.isArray(field) ? field[0] : field);
const scaleOf = ({ precision = 38, scale = Math.min(9, precision) }) => scale;

export function typeOf(field) {
  const { type, path = field } = field;
  return type ?? (/position\(\)$/.test(path) ? "integer" : "string");
}

export function scaled(decimal, scale) {
  const [, sign, whole, fraction = ""] = /^([+-]?)(\d*)(?:\.(\d*))?$/.exec(decimal);
  return BigInt(`${sign}0${whole}${fraction.padEnd(scale, "0").slice(0, scale)}`);
}

function microseconds(time) {
  const [, seconds, fraction = "", offset] = /^(.{19})(?:\.(\d+))?(.*)$/.exec(time);
  return BigInt(Date.parse(seconds + (offset || "Z"))) * 1000n + scaled(`.${fraction}`, 6);
}

export function fromJson(value, field) {
  if (value === null) return null;
  if (Array.isArray(field)) return value.map((item) => fromJson(item, field[0]));
  if (field.fields) return Object.entries(field.fields).map(([key, inner]) => fromJson(value[key], inner));
  const type = typeOf(field);
  if (type === "integer") return BigInt(value);
  if (type === "decimal") return scaled(value, scaleOf(field));
  if (type === "date") return Date.parse(value) / 86_400_000;
  return type === "datetime" || type === "timestamp" ? microseconds(value) : value;
}

export function fromDuckDb(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(fromDuckDb);
  if ("items" in value) return fromDuckDb(value.items);
  if ("entries" in value) return fromDuckDb(Object.values(value.entries));
  return value.value ?? value.days ?? value.micros;
}

/** The type that DuckDB should report for a field. */
export function duckDbType(field) {
  const item = itemOf(field);
  if (item !== field) return `${duckDbType(item)}[]`;
  if (field.fields) {
    const members = Object.entries(field.fields).map(([key, inner]) => `${key} ${duckDbType(inner)}`);
    return `STRUCT(${members.join(", ")})`;
  }
  return {
    string: "VARCHAR",
    xml: "VARCHAR",
    number: "DOUBLE",
    boolean: "BOOLEAN",
    integer: "BIGINT",
    decimal: `DECIMAL(${field.precision ?? 38},${scaleOf(field)})`,
    date: "DATE",
    datetime: "TIMESTAMP",
    timestamp: "TIMESTAMP WITH TIME ZONE",
  }[typeOf(field)];
}

/** Arrow's own getters round times to milliseconds, so this reads its buffers. */
function arrowValues(data) {
  const { type, values, valueOffsets } = data;
  const children = data.children.map(arrowValues);
  const vector = makeVector(data);
  return Array.from({ length: data.length }, (_, index) => {
    if (!data.getValid(index)) return null;
    if (DataType.isList(type)) return children[0].slice(valueOffsets[index], valueOffsets[index + 1]);
    if (DataType.isStruct(type)) return children.map((child) => child[index]);
    if (DataType.isDate(type) || DataType.isTimestamp(type)) return values[index];
    if (!DataType.isDecimal(type)) return vector.get(index);
    const words = [...values.subarray(4 * index, 4 * index + 4)];
    return BigInt.asIntN(
      128,
      words.reduceRight((sum, word) => (sum << 32n) + BigInt(word), 0n),
    );
  });
}

/** Reads with arrow-rs, which shares no code with the writer or with DuckDB. */
export function readWithArrow(parquet) {
  const { batches } = tableFromIPC(readParquet(parquet).intoIPCStream());
  return batches.flatMap(({ data }) => (data.length > 0 ? arrowValues(data) : []));
}
