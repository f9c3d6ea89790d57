// The options of the compact shape.
import { Setting } from "../../../assembly/shared/settings.js";
import { Flag } from "../../../assembly/shared/tape.js";
import { isName } from "../../names.js";
import type { Options } from "../../options/types.js";
import { badOption, oneOf, stringEntries } from "../../options/validate.js";
import { addRules, type PathRule } from "./rules.js";

export interface CompactKeys {
  attributePrefix: string;
  textKey: string;
  /** An attribute, a child and the text may come to have the same key. */
  mayCollide: boolean;
}

/** The part of the config that these options set. */
interface CompactConfig {
  flags: number;
  rules: PathRule[];
  keys: CompactKeys | undefined;
}

export const COMPACT_ONLY = [
  "arrays",
  "objects",
  "keepOrder",
  "types",
  "attributePrefix",
  "textKey",
] as const;

const TYPES: Readonly<Record<string, number>> = {
  number: Flag.AsNumber,
  boolean: Flag.AsBoolean,
  string: Flag.AsString,
  auto: Flag.AsAuto,
  "number?": Flag.AsNumber | Flag.OrNull,
  "boolean?": Flag.AsBoolean | Flag.OrNull,
};

function addTypes(config: CompactConfig, types: unknown): void {
  config.flags |= Setting.Types;
  const entries =
    types === "auto"
      ? [["*", types]]
      : stringEntries("types", types, '"auto" or an object of paths and types');
  entries.forEach(([path, type], index) => {
    // As a setting it needs no matching, and the later paths are its exceptions.
    if (index === 0 && path === "*" && type === "auto") config.flags |= Setting.AutoTypes;
    else addRules(config, "types", path, TYPES[oneOf(`types.${path}`, type, Object.keys(TYPES))]);
  });
}

function keysOf({ attributePrefix = "@", textKey = "#text", keepOrder }: Options): CompactKeys {
  if (typeof attributePrefix !== "string") throw badOption("attributePrefix", "a string", attributePrefix);
  if (typeof textKey !== "string") throw badOption("textKey", "a string", textKey);
  if (keepOrder !== undefined && attributePrefix !== "" && "#children".startsWith(attributePrefix)) {
    throw badOption("attributePrefix", 'one that cannot spell the "#children" of keepOrder', attributePrefix);
  }
  const mayCollide = textKey.startsWith(attributePrefix) || isName(attributePrefix) || isName(textKey);
  return { attributePrefix, textKey, mayCollide };
}

export function addCompactOptions(config: CompactConfig, options: Options): void {
  const { arrays, objects, keepOrder, types, nulls } = options;
  config.flags |= Setting.Compact;
  if (arrays === true) config.flags |= Setting.AllArrays;
  else if (arrays !== false) addRules(config, "arrays", arrays, Flag.Array);
  if (objects === true) config.flags |= Setting.AllObjects;
  else if (objects !== false) addRules(config, "objects", objects, Flag.Object);
  addRules(config, "keepOrder", keepOrder, Flag.KeepOrder);
  if (types !== undefined) addTypes(config, types);
  if (oneOf("nulls", nulls, ["empty", "omit", "nil"]) === "nil") config.flags |= Setting.NilIsNull;
  if (options.attributePrefix !== undefined || options.textKey !== undefined) config.keys = keysOf(options);
}
