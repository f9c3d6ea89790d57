// The options `attributePrefix` and `textKey`.
import { argument, Buffer, BUFFER, workspace } from "../base/buffer";
import { byteAt, Char, findByte, putWord } from "../base/bytes";
import { intern, Name } from "../base/names";

/** @setting */
export namespace keys {
  /** `"` and the prefix of attributes, then the whole `"key":` of text; both escaped for JSON. */
  export const spelled = changetype<Buffer>(memory.data(BUFFER));
  export let prefixLength: usize = 0;
  /** The prefix, only where an attribute's key may also be that of a child or of the text. */
  export let prefix: Name | null = null;
  /** Likewise the key of text. */
  export let text: Name | null = null;
}

export function resetKeys(): void {
  keys.spelled.truncate(0);
  keys.spelled.end = putWord(keys.spelled.reserve(16), '"@"#text":');
  keys.prefixLength = 2;
  keys.prefix = keys.text = null;
}

/**
 * The argument buffer has what `keys.spelled` needs, with a line feed between the two. `prefix` and `text` come
 * from `internKey` in src/read/config/setup.ts.
 */
export function setKeys(prefix: Name | null, text: Name | null): void {
  const between = findByte(argument.start, argument.end, Char.LineFeed);
  keys.spelled.truncate(0);
  keys.spelled.append(argument.start, (keys.prefixLength = between - argument.start));
  keys.spelled.append(between + 1, argument.end - between - 1);
  keys.prefix = prefix;
  keys.text = text;
}

/** What stands for the attribute's key when keys are compared: a name if the key is one, and otherwise text. */
export function identityOfKey(prefix: Name, attribute: Name): Name {
  if (prefix.length == 1 && byteAt(prefix.bytes) == Char.Space) return attribute;
  workspace.truncate(0);
  workspace.append(prefix.bytes, prefix.length);
  workspace.append(attribute.bytes, attribute.length);
  return intern(workspace.start, workspace.length);
}
