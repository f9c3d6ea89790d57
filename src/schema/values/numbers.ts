// Booleans, integers, decimals and floats.
import type { SimpleType } from "../format.js";
import { INTEGERS } from "./builtins.js";
import { type Codec, JsonNumber, trim } from "./codec.js";

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const NOT_FINITE: readonly unknown[] = ["INF", "-INF", "NaN"];
/** A pattern that asks for more zeros than this is not met. */
const MOST_PADDING = 20;
/** No float has a higher exponent. A few bytes of JSON must not become gigabytes of zeros. */
const HIGHEST_EXPONENT = 400;

/** A number's digits without an exponent; undefined for what is no finite number. */
function plainDigits(value: unknown): string | undefined {
  const text = value instanceof JsonNumber ? value.digits : String(value);
  if (!(value instanceof JsonNumber) && typeof value !== "bigint" && !Number.isFinite(value))
    return undefined;
  const parts = /^(-?)(\d+)\.?(\d*)e([+-]?\d+)$/i.exec(text);
  if (!parts) return text;
  const [, sign, whole, fraction, exponent] = parts;
  if (Math.abs(Number(exponent)) > HIGHEST_EXPONENT) return undefined;
  const digits = whole + fraction;
  const point = whole.length + Number(exponent);
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
  if (point >= digits.length) return sign + digits.padEnd(point, "0");
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** The same number with zeros before it, with a plus sign and, if it may have a fraction, with zeros after it. */
function* padded(text: string, mayHaveFraction: boolean): Generator<string> {
  const [whole, fraction = ""] = text.replace(/^[+-]/, "").split(".");
  for (const sign of text.startsWith("-") ? ["-"] : ["", "+"]) {
    for (let before = 0; before <= MOST_PADDING; before++) {
      for (let after = 0; after <= (mayHaveFraction ? MOST_PADDING : 0); after++) {
        const decimals = fraction + "0".repeat(after);
        yield `${sign}${"0".repeat(before)}${whole}${decimals && "."}${decimals}`;
      }
    }
  }
}

export const booleanCodec: Codec = {
  expected: "true or false",
  read(text) {
    const word = trim(text);
    if (word === "true" || word === "1") return true;
    return word === "false" || word === "0" ? false : undefined;
  },
  write: (value) => (typeof value === "boolean" ? `${value}` : undefined),
  respell: (text) => [text === "true" ? "1" : "0"],
};

/** Whether every value of an integer type is a safe one, so that none needs to be a string. */
export function isAlwaysSafe({ builtin = "", safeBelow, safeAbove }: SimpleType): boolean {
  const [isSafeBelow, isSafeAbove] = (INTEGERS.get(builtin) ?? []).map((end) =>
    Number.isSafeInteger(Number(end)),
  );
  return (safeBelow ?? isSafeBelow) && (safeAbove ?? isSafeAbove);
}

export function integerCodec(type: SimpleType): Codec {
  const [lowest, highest] = INTEGERS.get(type.builtin as string) ?? [];
  const low = Number(lowest ?? -Infinity);
  const high = Number(highest ?? Infinity);
  const onlySafe = isAlwaysSafe(type);

  function read(text: string): number | string | undefined {
    const digits = trim(text);
    if (!INTEGER.test(digits)) return undefined;
    // Adding zero turns -0 into 0.
    const value = Number(digits) + 0;
    if (Number.isSafeInteger(value)) return value >= low && value <= high ? value : undefined;
    // Forty digits are beyond every bound, and making a BigInt of millions would take long.
    const exact = digits.replace(/^\+?(-?)0*/, "$1");
    const size = BigInt(exact.slice(0, 40));
    return onlySafe || size < (lowest ?? size) || size > (highest ?? size) ? undefined : exact;
  }

  const range = `${lowest === undefined ? "" : ` from ${lowest}`}${highest === undefined ? "" : ` up to ${highest}`}`;
  return {
    expected: `an integer${range}`,
    read,
    write(value) {
      // A number that is not safe has already lost digits.
      if (typeof value === "number" && !Number.isSafeInteger(value)) return undefined;
      const text = typeof value === "string" && !onlySafe ? value : plainDigits(value)?.replace(/\.0*$/, "");
      return text === undefined ? undefined : read(text)?.toString();
    },
    respell: (text) => padded(text, false),
  };
}

export const decimalCodec: Codec = {
  expected: "a decimal number such as 12.50",
  read(text) {
    const digits = trim(text);
    return DECIMAL.test(digits) ? digits : undefined;
  },
  write(value) {
    if (typeof value !== "string") return plainDigits(value);
    return DECIMAL.test(value) ? value : undefined;
  },
  respell: (text, value) => (typeof value === "string" ? [] : padded(text, true)),
  identity(value) {
    const [whole, fraction = ""] = `${value}`.replace(/^[+-]?0*/, "").split(".");
    const digits = `${whole}.${/^\d*[1-9]/.exec(fraction) ?? ""}`;
    return `${value}`.startsWith("-") && digits !== "." ? `-${digits}` : digits;
  },
};

function floatValue(value: number): number | string {
  if (Number.isFinite(value)) return value;
  return Number.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
}

export const floatCodec: Codec = {
  expected: "a number, INF, -INF or NaN",
  read(text) {
    const digits = trim(text);
    if (FLOAT.test(digits)) return floatValue(Number(digits));
    return NOT_FINITE.includes(digits) ? digits : undefined;
  },
  write(value) {
    if (value instanceof JsonNumber) return value.digits;
    if (typeof value === "number") return Object.is(value, -0) ? "-0" : `${floatValue(value)}`;
    return NOT_FINITE.includes(value) ? (value as string) : undefined;
  },
  *respell(text) {
    const value = Number(text);
    const digits = plainDigits(value);
    if (digits === undefined) return;
    yield* padded(digits, true);
    const [mantissa, exponent] = value.toExponential().split("e");
    for (const start of padded(mantissa, true)) {
      for (const end of [`E${Number(exponent)}`, `E${exponent}`])
        yield* [start + end, start + end.toLowerCase()];
    }
  },
};
