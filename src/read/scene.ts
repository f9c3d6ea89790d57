// Where a fault lies, and what stands around it.
import { PlaceField } from "../../assembly/shared/faults.js";
import { printable } from "../characters.js";
import { type Text, text } from "../errors/text.js";
import type { Point } from "../nodes.js";
import type { Scanner } from "../wasm/scanner.js";
import { decodeUtf8 } from "../wasm/strings.js";
import { pointIn } from "./checkpoint.js";

/** Characters shown on either side of the caret. */
const EXCERPT = 40;
export const LONGEST_DETAIL = 100;
const HALF_CHARACTER = /[\ud800-\udfff]/gu;
const LINE_BREAK = /\r\n?|\n/;

export interface Scene {
  point: Point;
  /** The line with a caret under the place, if it is still at hand. */
  excerpt?: string;
  /** How the window starts. */
  start?(): string;
  path?: string;
  open?: Text;
  entity?: string;
  skippedBytes?: number;
  hadMultibyte?: boolean;
}

export const shortened = (text: string): string =>
  printable(text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}…` : text);

function excerptOf(before: string, after: string): string {
  const lineStart = Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
  const left = before.slice(Math.max(lineStart, before.length - EXCERPT));
  const right = after.slice(0, EXCERPT).split(LINE_BREAK, 1)[0];
  const line = printable(left + right).replace(HALF_CHARACTER, " ");
  return line ? `  ${line}\n  ${" ".repeat(left.length)}^` : "";
}

/** For a place in the first bytes, before the scanner has seen any. */
export function sceneInHead(head: string, index: number, skipped: number): Scene {
  const lines = head.slice(0, index).split(LINE_BREAK);
  const point = { line: lines.length, column: lines[lines.length - 1].length + 1, offset: skipped + index };
  return { point, excerpt: excerptOf(head.slice(0, index), head.slice(index)) };
}

/** The name and the path of each open element, as far as the scanner has told them. */
export type OpenElements = { name: string; path: string }[];

/** `at` and `frame` are those of `report` in assembly/base/host.ts. */
export function sceneAt(scanner: Scanner, open: OpenElements, at: number, frame: number): Scene {
  const place = scanner.floats(scanner.wasm.describePlace(at, frame), PlaceField.Count).slice();
  const start = place[PlaceField.ExcerptStart];
  const caret = place[PlaceField.At];
  const end = place[PlaceField.ExcerptEnd];
  const between = (from: number, to: number): string =>
    decodeUtf8(scanner.bytes.subarray(Math.max(from, start), Math.min(to, end)));
  const opened = decodeUtf8(scanner.view(scanner.wasm.describePath())).split("/").slice(1);
  open.length = place[PlaceField.Depth] - opened.length;
  for (const name of opened) open.push({ name, path: `${open.at(-1)?.path ?? ""}/${name}` });
  const { name = "", path = "" } = open.at(-1) ?? {};
  return {
    point: pointIn(place, PlaceField.Line),
    excerpt: caret ? excerptOf(between(caret - 4 * EXCERPT, caret), between(caret, caret + 4 * EXCERPT)) : "",
    start: () => between(start, start + 300),
    path,
    open: name ? text`<${shortened(name)}> from ${{ place: pointIn(place, PlaceField.OpenLine) }}` : [],
    entity: shortened(scanner.text(place[PlaceField.EntityStart], place[PlaceField.EntityLength])),
    skippedBytes: place[PlaceField.SkippedBytes],
    hadMultibyte: place[PlaceField.HadMultibyte] > 0,
  };
}
