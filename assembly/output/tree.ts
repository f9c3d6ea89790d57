// Writes the ordered, microxml and lossless shapes, which differ only in their punctuation.
import { Char, putWord, splat } from "../base/bytes";
import { Name } from "../base/names";
import { enabled, settings } from "../base/settings";
import { EVENT, Event, eventAt, tape } from "../base/tape";
import { POINT } from "../input/position";
import { Framing, Setting, Target } from "../shared/settings";
import { Flag, Kind } from "../shared/tape";
import {
  appendWord,
  beforeComma,
  endValue,
  output,
  PUNCTUATION,
  putEscaped,
  putKey,
  putLiteral,
  putName,
  putString,
  putStringEnd,
} from "./json";

/** Each piece has 32 bytes of text, then its length. */
const enum Piece {
  BeforeName = 0,
  BeforeAttributes = 48,
  BeforeChildren = 96,
  Close = 144,
  SelfClose = 192,
}

const pieces = memory.data(240, 16);
/** The shape that `pieces` was last filled for. @lasting */
let piecesTarget = -1;

/** @notInKey There is no key where documents are values. */
let documentIsOpen = false;

function setPiece(piece: Piece, text: string): void {
  putWord(pieces + piece, text);
  store<usize>(pieces + piece, text.length, 32);
}


@inline
function putShortPiece(to: usize, piece: Piece): usize {
  store<v128>(to, load<v128>(pieces + piece));
  return to + load<usize>(pieces + piece, 32);
}


@inline
function putPiece(to: usize, piece: Piece): usize {
  store<v128>(to, load<v128>(pieces + piece, 16), 16);
  return putShortPiece(to, piece);
}

export function resetTree(): void {
  documentIsOpen = false;
  const micro = settings.target == Target.MicroXmlJson;
  const lossless = settings.target == Target.LosslessJson;
  if (piecesTarget == settings.target) return;
  piecesTarget = settings.target;
  setPiece(Piece.BeforeName, micro ? '["' : lossless ? '{"type":"element","name":"' : '{"name":"');
  setPiece(Piece.BeforeAttributes, micro ? '",{' : '","attributes":{');
  setPiece(Piece.BeforeChildren, micro ? "},[" : '},"children":[');
  setPiece(Piece.Close, micro ? "]]," : lossless ? '],"selfClosing":false},' : "]},");
  setPiece(Piece.SelfClose, micro ? "]]," : lossless ? '],"selfClosing":true},' : "]},");
}


@inline
function putClose(to: usize, head: i32): usize {
  return putPiece(beforeComma(to), head & Flag.SelfClosing ? Piece.SelfClose : Piece.Close);
}

/** Writes events until one is unusual or does not fit, and returns that one. It makes no call. */
function writeUsual(at: usize): usize {
  const quotes = splat(Char.Quote);
  const backslashes = splat(Char.Backslash);
  const controls = splat(0x1f);
  const end = tape.end;
  const limit = output.limit - PUNCTUATION;
  let to = output.end;
  while (at < end) {
    const event = eventAt(at);
    const kind = event.kind;
    if (kind == Kind.Open) {
      if (to + event.name.length > limit) break;
      let next = putShortPiece(putName(putPiece(to, Piece.BeforeName), event.name), Piece.BeforeAttributes);
      const last = at + event.length * EVENT;
      if (last > at) {
        let attribute = event;
        do {
          attribute = attribute.next;
          if (next + attribute.name.length + 2 * attribute.length > limit) {
            output.end = to;
            return at;
          }
          next = putKey(next, attribute.name);
          store<u8>(next, Char.Quote);
          next = putStringEnd(
            putEscaped(next + 1, attribute.start, attribute.length, quotes, backslashes, controls),
          );
        } while (changetype<usize>(attribute) < last);
        next--;
      }
      to = putShortPiece(next, Piece.BeforeChildren);
      at = last;
    } else if (kind == Kind.Text) {
      if (to + 2 * event.length > limit) break;
      store<u8>(to, Char.Quote);
      to += event.head & Flag.Continues ? -2 : 1;
      to = putStringEnd(putEscaped(to, event.start, event.length, quotes, backslashes, controls));
    } else {
      if ((event.head & ~Flag.SelfClosing) != Kind.Close || to > limit) break;
      to = putClose(to, event.head);
    }
    at += EVENT;
  }
  output.end = to;
  return at;
}

function putInteger(to: usize, value: f64): usize {
  let end = to;
  let rest = <u64>value;
  do end++;
  while ((rest /= 10));
  rest = <u64>value;
  for (let digit = end; digit > to; rest /= 10) store<u8>(--digit, Char.Zero + <i32>(rest % 10));
  return end;
}

function putPoint(to: usize, point: usize): usize {
  to = putInteger(putWord(to, '{"line":'), load<f64>(point));
  to = putInteger(putWord(to, ',"column":'), load<f64>(point, 8));
  return putWord(putInteger(putWord(to, ',"offset":'), load<f64>(point, 16)), "}");
}

function writeAnnotatedClose(event: Event): void {
  const uri = changetype<Name>(event.length);
  let to = putClose(output.reserve(4 * PUNCTUATION + 2 * uri.length), event.head);
  if (event.head & Flag.HasUri) {
    to = putWord(putString(putWord(to - 2, ',"uri":'), uri.bytes + 1, uri.length - 1) - 1, "},");
  }
  if (event.head & Flag.HasPosition) {
    to = putPoint(putWord(to - 2, ',"position":{"start":'), event.start);
    to = putWord(putPoint(putWord(to, ',"end":'), event.start + POINT), "}},");
  }
  output.end = to;
  // A single value waits for the end of the input, so that the JSON of a broken document stays unfinished.
  if (event.head & Flag.EndsRecord && settings.framing != Framing.One) endValue(to);
}

function openDocument(at: usize): void {
  if (documentIsOpen || at == tape.end || !enabled(Setting.Documents)) return;
  appendWord('{"type":"document","children":[');
  documentIsOpen = true;
}

function closeDocument(): void {
  output.end = beforeComma(output.end);
  appendWord("]},");
  if (settings.framing != Framing.One) endValue(output.end);
  documentIsOpen = false;
}

function writeNode(node: Event): void {
  if (node.head & Flag.EndsRecord) return closeDocument();
  appendWord('{"type":');
  output.end = putString(output.reserve(PUNCTUATION), node.name.bytes, node.name.length);
  for (let count = node.length, field = node.next; count; count--, field = field.next) {
    const to = putKey(output.reserve(PUNCTUATION + 2 * field.length), field.name);
    const isLiteral = field.head & Flag.Literal;
    output.end = isLiteral
      ? putLiteral(to, field.start, field.length)
      : putString(to, field.start, field.length);
  }
  output.end--;
  appendWord("},");
}

export function writeTree(): void {
  openDocument(tape.start);
  output.reserve(PUNCTUATION);
  for (let at = writeUsual(tape.start); at < tape.end; at = writeUsual(at)) {
    const event = eventAt(at);
    if (event.kind == Kind.Node) {
      writeNode(event);
      at += (event.length + 1) * EVENT;
      openDocument(at);
    } else if (event.kind == Kind.Close) {
      writeAnnotatedClose(event);
      at += EVENT;
    } else {
      output.grow(output.limit - output.end + 1);
    }
  }
}
