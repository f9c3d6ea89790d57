import { chooseRecords, shareOf } from "../../infer/choose.js";
import { matchingElements } from "../../infer/match.js";
import type { Outline } from "../../infer/outline.js";
import { printable } from "../../surface/utilities.js";
import { outlineRows, type Row } from "./outline-rows.js";
import { commandLine } from "./shell.js";

export interface OutlineView {
  /** The inputs as the user named them; none for standard input. */
  inputs?: readonly string[];
  /** The flags that reading them took, one argument each, as in `["--mode", "recover"]`. */
  flags?: readonly string[];
  /** The user's `--select`, which is marked in place of the likely record. */
  select?: string;
  /** The terminal's columns. Default 100. */
  width?: number;
}

const MAX_ROWS = 120;
const MAX_NAME_WIDTH = 56;
const RECORD_MARK = " ◀ record";
const LEGEND = "? optional   + repeats   * optional and repeats   most: in one parent";

/** Marks that reorder or break a line are blanked along with the control characters. */
const plain = (text: string): string => printable(text).replace(/[\u2028-\u202e\u2066-\u2069]/g, " ");

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

const widthOf = (text: string): number => text.length + (text.match(WIDE)?.length ?? 0);

function cut(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = [...text.slice(0, width)];
  while (characters.length > 0 && widthOf(characters.join("")) >= width) characters.pop();
  return `${characters.join("")}…`;
}

const numeral = (count: number | undefined): string => count?.toLocaleString("en-US") ?? "";

function table(rows: Row[], isRecord: (row: Row) => boolean, width: number): string[] {
  const cells = rows.map((row) => [
    row.branch +
      cut(plain(row.label), Math.max(24, MAX_NAME_WIDTH - row.branch.length)) +
      (isRecord(row) ? RECORD_MARK : ""),
    numeral(row.count),
    numeral(row.most),
    row.type,
    plain(row.sample),
  ]);
  cells.unshift(["", "count", "most", "type", "sample"]);
  const widths = [0, 1, 2, 3].map((column) => Math.max(...cells.map((row) => widthOf(row[column]))));
  return cells.map(([name, count, most, type, sample]) => {
    const padding = " ".repeat(widths[0] - widthOf(name));
    const start = [
      name + padding,
      count.padStart(widths[1]),
      most.padStart(widths[2]),
      type.padEnd(widths[3]),
    ].join("  ");
    return `${start}  ${cut(sample, Math.max(12, width - widthOf(start) - 2))}`.trimEnd();
  });
}

/** As in `186 records, about 94% of the content`. */
export function countRecords(outline: Outline, select: string): string {
  const records = matchingElements(outline, select);
  // A recursive element is counted with another that is among the matches.
  const count = records.reduce((sum, record) => sum + (record.recursive ? 0 : record.count), 0);
  const counted = `${numeral(count)} ${count === 1 ? "record" : "records"}`;
  if (count === 0) return counted;
  if (select.includes("[")) return `at most ${counted}`;
  const percent = Math.floor(100 * shareOf(records, outline));
  const share = percent === 100 ? "all" : percent === 0 ? "under 1%" : `about ${percent}%`;
  return `${counted}, ${share} of the content`;
}

/** Says what the records are, as in `/rss/channel/item (186 records, about 94% of the content)`. */
export const describeRecords = (outline: Outline, select: string): string =>
  `${plain(select)} (${countRecords(outline, select)})`;

/** The text of `--inspect`, with its last line end: the tree, the likely record, and the command to run next. */
export function formatOutline(outline: Outline, view: OutlineView = {}): string {
  if (outline.roots.length === 0) return "There are no elements.\n";
  const { inputs = [], flags = [], width = 100 } = view;
  const hasMatch = view.select !== undefined && matchingElements(outline, view.select).length > 0;
  const select = hasMatch ? (view.select as string) : chooseRecords(outline).select;
  const records = matchingElements(outline, select);
  const isRecord = ({ chain }: Row): boolean =>
    chain !== undefined && records.includes(chain[chain.length - 1]);
  return [
    ...table(outlineRows(outline, records, MAX_ROWS), isRecord, width),
    "",
    LEGEND,
    "",
    ...(view.select === undefined ? [] : [`Selected: ${describeRecords(outline, view.select)}`]),
    ...(hasMatch ? [] : [`Likely record: ${describeRecords(outline, select)}`]),
    "To make a table of it:",
    `  ${commandLine(inputs, [...flags, "--select", select, "--to", "csv"])}`,
    "",
  ].join("\n");
}
