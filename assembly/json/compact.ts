// Reads the compact shape, as src/write/walkers/compact-walker.ts does. A function that returns false declines.
import { Char } from "../base/bytes";
import {
  awaitPrefix,
  closeElement,
  innermost,
  markKey,
  open,
  OpenElement,
  openElement,
  Outcome,
  stampObject,
  writeAttribute,
  writeLeaf,
  writeText,
} from "./elements";
import { cursor, peek, takes } from "./input";
import { Guess, guessAfter, Key, NO_KEY, readKey } from "./keys";
import { undoMarks } from "./marks";
import { written } from "./output";
import { isAtEmptyString, takesNull } from "./scalars";
import { settings } from "./settings";
import { Nulls, Role } from "./shared";

const enum Part {
  Members,
  /** The array of one member, whose items are elements of one name. */
  Items,
  /** The array of `#children`. */
  Children,
  /** One `{name: value}` in that array, after its value. */
  Child,
}


@inline
function startMembers(element: OpenElement): void {
  element.part = Part.Members;
  element.isFirst = true;
  element.guess = guessAfter(element.key, Guess.FirstKey);
}

/** Writes the element for a scalar, or opens the one for an object. */
@inline
function startValue(key: Key): bool {
  if (takes(Char.OpenBrace)) {
    if (!openElement(key)) return false;
    const element = innermost();
    element.inputStart = cursor.at;
    element.outputStart = written();
    startMembers(element);
    return true;
  }
  let isEmpty = isAtEmptyString();
  if (isEmpty) {
    cursor.at += 2;
  } else if (takesNull()) {
    if (settings.nulls == Nulls.Nil) return false;
    // The root is written even so.
    if (settings.nulls == Nulls.Omit && open.depth + open.outerDepth > 0) return true;
    isEmpty = true;
  }
  return writeLeaf(key, isEmpty);
}

/** Reads `name:` after a brace, or returns `NO_KEY`. */
function readElementKey(guess: usize): Key {
  peek();
  const key = readKey(guess);
  return key.role == Role.Element && takes(Char.Colon) ? key : NO_KEY;
}

/** Prepares to read the object a second time. */
function restart(element: OpenElement): void {
  undoMarks(element.logLength);
  stampObject(element);
  awaitPrefix(element.key);
  startMembers(element);
}

/** Reads on in the innermost element until it ends, or until a child opens. */
function continueElement(): bool {
  const depth = open.depth;
  const element = innermost();
  while (open.depth == depth) {
    const part = element.part;
    const byte = peek();
    if (byte == (part == Part.Members || part == Part.Child ? Char.CloseBrace : Char.CloseBracket)) {
      cursor.at++;
      if (part == Part.Members) return closeElement(false);
      element.part = part == Part.Child ? Part.Children : Part.Members;
      element.isFirst = false;
      continue;
    }
    if (element.isFirst) element.isFirst = false;
    else if (byte == Char.Comma && part != Part.Child) cursor.at++;
    else return false;
    peek();

    let key = element.listKey;
    let role = Role.Element;
    if (part == Part.Members) {
      key = readKey(element.guess);
      role = key.role;
      if (role == Role.Declined || !markKey(element, key) || !takes(Char.Colon)) return false;
      element.guess = guessAfter(key, Guess.NextKey);
      if (takes(Char.OpenBracket)) {
        if (role != Role.Element && role != Role.Children) return false;
        element.part = role == Role.Element ? Part.Items : Part.Children;
        element.listKey = key;
        element.isFirst = true;
        continue;
      }
    } else if (part == Part.Children) {
      role = Role.Text;
      if (takes(Char.OpenBrace)) {
        key = readElementKey(guessAfter(element.key, Guess.FirstChild));
        role = key.role;
        element.part = Part.Child;
      }
    }

    let outcome = Outcome.Declined;
    if (role == Role.Element) outcome = startValue(key) ? Outcome.Written : Outcome.Declined;
    else if (role == Role.Attribute) outcome = writeAttribute(element, key);
    // Null text may call for xsi:nil.
    else if (role == Role.Text && !(settings.nulls == Nulls.Nil && takesNull())) outcome = writeText(element);
    if (outcome == Outcome.Declined) return false;
    if (outcome == Outcome.Rewound) restart(element);
  }
  return true;
}

function writeElement(key: Key): bool {
  if (key.role != Role.Element || !startValue(key)) return false;
  while (open.depth > 0) if (!continueElement()) return false;
  return true;
}

/** Without a `name`, the record must be `{name: value}`. `guess` is for that key. */
export function writeCompactRecord(name: Key, guess: usize): bool {
  if (name != NO_KEY) return writeElement(name);
  if (!takes(Char.OpenBrace)) return false;
  const key = readElementKey(guess);
  if (key == NO_KEY) return false;
  // A document cannot have several roots.
  if (open.outerDepth == 0 || !takes(Char.OpenBracket)) return writeElement(key) && takes(Char.CloseBrace);
  if (peek() != Char.CloseBracket) {
    do if (!writeElement(key)) return false;
    while (takes(Char.Comma));
  }
  return takes(Char.CloseBracket) && takes(Char.CloseBrace);
}
