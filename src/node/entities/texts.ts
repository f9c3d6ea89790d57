// From the replacement text of general entities to the plain text that a document gets from them.
import { parse } from "../../surface/reading.js";
import { isName, replaceIllegal } from "../../surface/utilities.js";
import { characterOf, type Expansion, type LeaveOut, MARKUP, type Value } from "./expansion.js";

/** A "<" or "&" that starts nothing is text, as some sets escape it only once. */
const SPECIAL = /<!\[CDATA\[(.*?)(\]\]>|$)|&#(?:\d+|x[\da-fA-F]+);|&([^\s&;<#]+);|<[\p{L}_:/!?]/gsu;

/** What a document would make of a name that it does not declare: XML's five, and those of HTML 4. */
function builtIn(name: string): Value {
  const text = parse(`<a>&${name};</a>`, { mode: "recover", shape: "compact", whitespace: "keep" }).a;
  return typeof text === "string" && text !== `&${name};` ? text : { cause: `&${name}; is not declared` };
}

export function textsOf(
  declared: Map<string, Value>,
  expansion: Expansion,
  leaveOut: LeaveOut,
): Map<string, string> {
  const known = new Map<string, Value>();

  function valueOfPart(part: string, cdata?: string, cdataEnd?: string, name?: string): Value {
    if (cdataEnd) return cdata ?? "";
    if (part[0] === "<") return MARKUP;
    if (name === undefined) return characterOf(part);
    return isName(name) ? valueFor(name) : part;
  }

  function read(replacement: string): Value {
    let failure: Value | undefined;
    const text = replacement.replace(SPECIAL, (part, cdata, cdataEnd, name) => {
      const value = failure ?? valueOfPart(part, cdata, cdataEnd, name);
      if (typeof value === "string") return expansion.charge(value);
      failure = value;
      return "";
    });
    if (failure || replaceIllegal(text) === text) return failure ?? text;
    return { cause: "there are bytes that the encoding lacks, or characters that XML cannot hold" };
  }

  function valueFor(name: string): Value {
    const reference = `&${name};`;
    if (expansion.isOpen(reference)) return { cause: `${reference} refers to itself` };
    let value = known.get(name);
    if (value !== undefined) return value;
    value = /^(lt|gt|amp|apos|quot)$/.test(name) ? undefined : declared.get(name);
    if (typeof value === "string") {
      expansion.enter(reference);
      value = read(value);
      expansion.leave();
    }
    value ??= builtIn(name);
    known.set(name, value);
    return value;
  }

  const texts = new Map<string, string>();
  for (const name of declared.keys()) {
    const value = valueFor(name);
    if (typeof value === "string") texts.set(name, value);
    else leaveOut(`&${name};`, value.cause);
  }
  return texts;
}
