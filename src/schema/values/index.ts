// Puts the codec of a simple type together from its variety and its facets.
import type { SimpleType, TypeDefinition } from "../format.js";
import { INTEGERS, TIMES } from "./builtins.js";
import { type Codec, type SimpleValue, tokensOf, trim } from "./codec.js";
import { booleanCodec, decimalCodec, floatCodec, integerCodec } from "./numbers.js";
import { patternTest } from "./patterns.js";
import { stringCodec } from "./strings.js";
import { timeCodec } from "./times.js";

const MOST_VALUES_SHOWN = 12;

function atomicCodec(type: SimpleType): Codec {
  const { builtin = "" } = type;
  if (builtin === "boolean") return booleanCodec;
  if (builtin === "decimal") return decimalCodec;
  if (builtin === "float" || builtin === "double") return floatCodec;
  if (INTEGERS.has(builtin)) return integerCodec(type);
  return TIMES.has(builtin) ? timeCodec(builtin) : stringCodec(type);
}

function listCodec(item: Codec): Codec {
  return {
    expected: `a list in which each item is ${item.expected}`,
    read(text, scope) {
      const values = tokensOf(text).map((token) => item.read(token, scope));
      return values.includes(undefined) ? undefined : (values as SimpleValue[]);
    },
    write(value, qualify) {
      if (!Array.isArray(value)) return undefined;
      const texts = Array.from(value, (each) => item.write(each, qualify));
      // An item that is empty or has a blank would be read back as none or as several.
      return texts.every((text) => text && !/[ \t\r\n]/.test(text)) ? texts.join(" ") : undefined;
    },
    identity: (value) => (value as SimpleValue[]).map((each) => item.identity?.(each) ?? each).join(" "),
  };
}

function unionCodec(types: readonly TypeDefinition[], indexes: readonly number[]): Codec {
  const members = indexes.map((index) => {
    const { patterns = [], narrowed } = types[index] as SimpleType;
    return { codec: codecOf(types, index), matches: patternTest(patterns), narrowed };
  });
  return {
    expected: [...new Set(members.map(({ codec }) => codec.expected))].join(", or "),
    read(text, scope) {
      let doubtful: SimpleValue | undefined;
      for (const { codec, matches, narrowed } of members) {
        const value = codec.read(text, scope);
        if (value === undefined) continue;
        // A range that is not checked may leave "007" to a later member, for which its zeros are content.
        const mayLose = narrowed && typeof value !== "string" && `${value}` !== trim(text);
        if (!mayLose && matches(typeof value === "string" ? value : trim(text))) return value;
        doubtful ??= value;
      }
      return doubtful;
    },
    write(value, qualify) {
      let doubtful: string | undefined;
      for (const { codec, matches } of members) {
        const text = codec.write(value, qualify);
        if (text !== undefined && matches(text)) return text;
        doubtful ??= text;
      }
      return doubtful;
    },
  };
}

/** An enumeration compares values, so `1.0` is `1.00`. Both directions give the schema's own spelling. */
function enumerated(base: Codec, texts: readonly string[]): Codec {
  const identify = (value: SimpleValue): unknown =>
    base.identity?.(value) ?? (Array.isArray(value) ? value.join(" ") : value);
  const choices = new Map<unknown, { text: string; value: SimpleValue }>();
  for (const text of texts) {
    const value = base.read(text, undefined);
    if (value !== undefined && !choices.has(identify(value))) choices.set(identify(value), { text, value });
  }
  const shown = [...choices.values()].slice(0, MOST_VALUES_SHOWN).map(({ value }) => JSON.stringify(value));
  const more = choices.size > shown.length ? ` and ${choices.size - shown.length} more` : "";
  return {
    expected: `${choices.size === 1 ? "" : "one of "}${shown.join(", ")}${more}`,
    read(text, scope) {
      const value = base.read(text, scope);
      const choice = value === undefined ? undefined : choices.get(identify(value));
      return choice && Array.isArray(value) ? value : choice?.value;
    },
    write(value, qualify) {
      let hasNames = false;
      const text = base.write(value, (name) => {
        hasNames = true;
        return name;
      });
      const read = text === undefined ? undefined : base.read(text, undefined);
      const choice = read === undefined ? undefined : choices.get(identify(read));
      return choice && hasNames ? base.write(value, qualify) : choice?.text;
    },
  };
}

/** Writes the first spelling that the patterns take, such as `01234` for a postcode that is an integer. */
function spelledBy(base: Codec, patterns: readonly string[]): Codec {
  const matches = patternTest(patterns);
  return {
    ...base,
    write(value, qualify) {
      const text = base.write(value, qualify);
      if (text === undefined || matches(text)) return text;
      for (const other of base.respell?.(text, value) ?? []) if (matches(other)) return other;
      return text;
    },
  };
}

const codecs = new WeakMap<TypeDefinition, Codec>();

export function codecOf(types: readonly TypeDefinition[], index: number): Codec {
  const type = types[index] as SimpleType;
  let codec = codecs.get(type);
  if (codec) return codec;
  if (type.item !== undefined) codec = listCodec(codecOf(types, type.item));
  else codec = type.members ? unionCodec(types, type.members) : atomicCodec(type);
  if (type.values) codec = enumerated(codec, type.values);
  else if (type.patterns && codec.respell) codec = spelledBy(codec, type.patterns);
  codecs.set(type, codec);
  return codec;
}
