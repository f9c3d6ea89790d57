// Reads the elements of the ordered, microxml and lossless shapes, as src/write/walkers/tree-walker.ts does. Their keys
// must be in the order in which the reader gives them. A function that returns false declines.
import { Char, startsWith } from "../base/bytes";
import {
  closeElement,
  innermost,
  markKey,
  open,
  OpenElement,
  openElement,
  Outcome,
  writeAttribute,
  writeText,
} from "./elements";
import { cursor, peek, takes, takesTokens } from "./input";
import { Guess, guessAfter, readKey } from "./keys";
import { written } from "./output";
import { settings } from "./settings";
import { Role, Shape } from "./shared";

/** Starts after the brace. */
@inline
function writeAttributes(element: OpenElement): bool {
  if (takes(Char.CloseBrace)) return true;
  let guess = guessAfter(element.key, Guess.FirstKey);
  do {
    peek();
    const key = readKey(guess);
    if (key.role == Role.Declined || !markKey(element, key) || !takes(Char.Colon)) return false;
    guess = guessAfter(key, Guess.NextKey);
    peek();
    if (writeAttribute(element, key) == Outcome.Declined) return false;
  } while (takes(Char.Comma));
  return takes(Char.CloseBrace);
}

function endLosslessElement(): bool {
  let isPair = false;
  if (takesTokens(',"selfClosing":')) {
    peek();
    isPair = startsWith(cursor.at, "false");
    if (!isPair && !startsWith(cursor.at, "true")) return false;
    cursor.at += isPair ? 5 : 4;
  }
  // It counts only for an element without children, even empty ones.
  return takes(Char.CloseBrace) && closeElement(isPair && innermost().isFirst);
}

/** Reads what follows the children. */
@inline
function endElement(): bool {
  if (settings.shape == Shape.Lossless) return endLosslessElement();
  return takes(settings.shape == Shape.MicroXml ? Char.CloseBracket : Char.CloseBrace) && closeElement(false);
}

/** Reads up to the first child, or the whole element if it has no list of them. */
function startElement(): bool {
  const shape = settings.shape;
  const isMicroXml = shape == Shape.MicroXml;
  if (shape == Shape.Ordered) {
    if (!takesTokens('{"name":')) return false;
  } else if (isMicroXml) {
    if (!takes(Char.OpenBracket)) return false;
  } else if (!takesTokens('{"type":') || !takesTokens('"element"') || !takesTokens(',"name":')) {
    return false;
  }
  peek();
  const parent = innermost();
  const key = readKey(parent.guess);
  if (key.role == Role.Declined || !openElement(key)) return false;
  parent.guess = guessAfter(key, Guess.NextKey);

  const element = innermost();
  const hasAttributes = takesTokens(isMicroXml ? ",{" : ',"attributes":{');
  if (hasAttributes && !writeAttributes(element)) return false;
  element.stamp = 0;
  element.isFirst = true;
  if ((isMicroXml && !hasAttributes) || !takesTokens(isMicroXml ? ",[" : ',"children":['))
    return endElement();
  element.guess = guessAfter(key, Guess.FirstChild);
  element.inputStart = cursor.at;
  element.outputStart = written();
  return true;
}

/** Reads the text in the innermost element, and then its end or the start of a child. */
function continueElement(): bool {
  const element = innermost();
  while (true) {
    let byte = peek();
    if (byte == Char.CloseBracket) {
      cursor.at++;
      return endElement();
    }
    if (element.isFirst) element.isFirst = false;
    else if (byte == Char.Comma) cursor.at++;
    else return false;
    byte = peek();
    if (byte == Char.OpenBrace || byte == Char.OpenBracket) return startElement();
    if (writeText(element) == Outcome.Declined) return false;
  }
}

export function writeTreeRecord(): bool {
  if (!startElement()) return false;
  while (open.depth > 0) if (!continueElement()) return false;
  return true;
}
