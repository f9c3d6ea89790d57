import { type Selection, selectRecords } from "../../infer/infer-fields.js";
import { endOf } from "../../infer/main-record.js";
import type { Outline } from "../../infer/outline.js";
import { withUnifiedPrefixes } from "../../infer/prefixes.js";
import { inferenceOfTables } from "../../infer/tables/infer-tables.js";
import { printable } from "../../surface/utilities.js";
import { commandLine } from "../command-line.js";
import { outlineRows, type Row } from "./outline-rows.js";
import { numeral, tableLines } from "./tables-text.js";

export interface OutlineView {
  /** The inputs as the user named them; none for standard input. */
  inputs?: readonly string[];
  /** The flags that reading them took, one argument each, as in `["--mode", "recover"]`. */
  flags?: readonly string[];
  /** The user's `--select`, which is marked in place of the likely record. */
  select?: string;
  /** The user's `--nested`. Without it, the nodes of a tree are rows. */
  nested?: boolean;
  /** Options with last time's tables. */
  previous?: unknown;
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
export function countRecords({ rows, isUpperBound, share }: Selection): string {
  const counted = `${numeral(rows)} ${rows === 1 ? "record" : "records"}`;
  if (rows === 0) return counted;
  if (isUpperBound) return `at most ${counted}`;
  const percent = Math.floor(100 * share);
  return `${counted}, ${percent === 100 ? "all" : percent === 0 ? "under 1%" : `about ${percent}%`} of the content`;
}

/** Says what the records are, as in `/rss/channel/item (186 records, about 94% of the content)`. */
export const describeSelection = (selection: Selection): string =>
  `${plain(selection.select)} (${countRecords(selection)})`;

export const describeRecords = (outline: Outline, select: string): string =>
  describeSelection(selectRecords(outline, { select }));

/** The text of `--inspect`, with its last line end: the tree, the tables, the likely record, and what to run next. */
export function formatOutline(given: Outline, view: OutlineView = {}): string {
  if (given.roots.length === 0) return "There are no elements.\n";
  const { inputs = [], flags = [], width = 100, nested = "auto" } = view;
  const outline = withUnifiedPrefixes(given);
  const selected =
    view.select === undefined ? undefined : selectRecords(outline, { select: view.select, nested });
  const shown = selected?.chains.length ? selected : selectRecords(outline, { nested });
  const records = shown.chains.map(endOf);
  const isRecord = ({ chain }: Row): boolean => chain !== undefined && records.includes(endOf(chain));
  return [
    ...table(outlineRows(outline, records, MAX_ROWS), isRecord, width),
    "",
    LEGEND,
    "",
    ...tableLines(inferenceOfTables(given, view.previous).summaries).map(plain),
    "",
    "To keep everything in these tables:",
    `  ${commandLine(inputs, [...flags, "--tables", "auto", "--to", "csv", "-o", "tables/{table}.csv"])}`,
    "",
    ...(selected ? [`Selected: ${describeSelection(selected)}`] : []),
    ...(shown === selected ? [] : [`Likely record: ${describeSelection(shown)}`]),
    "To make a table of it:",
    `  ${commandLine(inputs, [...flags, "--select", shown.select, "--to", "csv"])}`,
    "",
  ].join("\n");
}
