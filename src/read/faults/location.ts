// Finds where in the input a fault lies, and what its message needs to know about the surroundings.
import { PlaceField } from "../../../assembly/shared/faults.js";
import { printable } from "../../characters.js";
import { type Text, text } from "../../errors/text.js";
import type { Point } from "../../nodes.js";
import type { Scanner } from "../../wasm/scanner.js";
import { decodeUtf8 } from "../../wasm/strings.js";
import { pointIn } from "../checkpoint.js";

/** The number of characters that an excerpt shows on each side of the caret. */
const EXCERPT_RADIUS = 40;
export const LONGEST_DETAIL = 100;
const HALF_CHARACTER = /[\ud800-\udfff]/gu;
const LINE_BREAK = /\r\n?|\n/;

export interface FaultLocation {
  point: Point;
  /** The line of input with a caret under the fault, if the scanner still has that line. */
  excerpt?: string;
  /** The input that the scanner holds, from which the advice guesses what a file is that is not XML. */
  windowText?(): string;
  path?: string;
  /** The innermost open element and the place of its start tag, worded for a message. */
  open?: Text;
  /** The entity whose text holds the fault. */
  entity?: string;
  skippedBytes?: number;
  /** Whether valid UTF-8 beyond ASCII came before the fault, which makes another encoding unlikely. */
  hadMultibyte?: boolean;
}

export const shortened = (text: string): string =>
  printable(text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}…` : text);

function excerptOf(before: string, after: string): string {
  const lineStart = Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
  const left = before.slice(Math.max(lineStart, before.length - EXCERPT_RADIUS));
  const right = after.slice(0, EXCERPT_RADIUS).split(LINE_BREAK, 1)[0];
  const line = printable(left + right).replace(HALF_CHARACTER, " ");
  return line ? `  ${line}\n  ${" ".repeat(left.length)}^` : "";
}

/** For a place in the first bytes, before the scanner has seen any. */
export function locateInHead(head: string, index: number, skipped: number): FaultLocation {
  const lines = head.slice(0, index).split(LINE_BREAK);
  const point = { line: lines.length, column: lines[lines.length - 1].length + 1, offset: skipped + index };
  return { point, excerpt: excerptOf(head.slice(0, index), head.slice(index)) };
}

/**
 * The name and the path of each open element. The scanner describes only those that were opened since the last fault,
 * so that many warnings deep in a document cost linear time.
 */
export type OpenElements = { name: string; path: string }[];

/** `at` and `frame` are those of `report` in assembly/base/host.ts. */
export function locateFault(scanner: Scanner, open: OpenElements, at: number, frame: number): FaultLocation {
  const place = scanner.floats(scanner.wasm.describePlace(at, frame), PlaceField.Count).slice();
  const start = place[PlaceField.ExcerptStart];
  const caret = place[PlaceField.At];
  const end = place[PlaceField.ExcerptEnd];
  const between = (from: number, to: number): string =>
    decodeUtf8(scanner.bytes.subarray(Math.max(from, start), Math.min(to, end)));
  const opened = decodeUtf8(scanner.view(scanner.wasm.describePath())).split("/").slice(1);
  if (place[PlaceField.Depth] < 0) open = [];
  else open.length = place[PlaceField.Depth] - opened.length;
  for (const name of opened) open.push({ name, path: `${open.at(-1)?.path ?? ""}/${name}` });
  const path = open.at(-1)?.path ?? "";
  const name = open[place[PlaceField.OpenDepth] - 1]?.name;
  return {
    point: pointIn(place, PlaceField.Line),
    excerpt: caret
      ? excerptOf(between(caret - 4 * EXCERPT_RADIUS, caret), between(caret, caret + 4 * EXCERPT_RADIUS))
      : "",
    // The scanner's sentinel covers the two bytes at the end of those that it has checked.
    windowText: () =>
      between(start, end) + decodeUtf8(scanner.bytes.subarray(end + 2, place[PlaceField.WindowEnd])),
    path,
    open: name ? text`<${shortened(name)}> from ${{ place: pointIn(place, PlaceField.OpenLine) }}` : [],
    entity: shortened(scanner.text(place[PlaceField.EntityStart], place[PlaceField.EntityLength])),
    skippedBytes: place[PlaceField.SkippedBytes],
    hadMultibyte: place[PlaceField.HadMultibyte] > 0,
  };
}
