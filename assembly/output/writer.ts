// Runs the writer for the chosen shape, and hands its output to JavaScript.
import { Buffer, BUFFER } from "../base/buffer";
import { enabled, settings } from "../base/settings";
import { noteExpansion } from "../base/tape";
import { Framing, Setting, Target } from "../shared/settings";
import { ProgramFlag } from "../shared/tables";
import { Row } from "../tables/objects";
import { programHas } from "../tables/program";
import { asBlocks, noteRow, resetBlocks } from "./blocks";
import { writeCellsRow } from "./cells";
import { resetCompact, writeCompact } from "./compact";
import { resetKeys } from "./compact-keys";
import { withControlsRestored } from "./controls";
import { writeCsvRow } from "./csv";
import { indented, indentJson, indents, resetIndent } from "./indent";
import { appendWord, beforeComma, json, output, resetJson } from "./json";
import { resetGroups } from "./member-groups";
import { resetParking } from "./parking";
import { writeJsonRow } from "./rows";
import { resetTree, writeTree } from "./tree";

/** @temporary */
const taken = changetype<Buffer>(memory.data(BUFFER));
/** @notInKey It describes `output`. */
let takenLength: usize = 0;


@inline
function writesCompact(): bool {
  return settings.target == Target.CompactJson;
}

function writeRow(row: Row): void {
  const target = settings.target;
  if (target == Target.Nothing) return;
  const before = output.length;
  if (target == Target.RowsJson) writeJsonRow(row);
  else if (target == Target.RowsCsv) writeCsvRow(row);
  else writeCellsRow(row);
  if (target != Target.RowsJson) json.completeLength = output.length;
  if (programHas(ProgramFlag.WritesBlocks)) noteRow(row.scope.table.index, output.length - before);
  // Many keys make much output of little input, so a step may have to end early.
  noteExpansion(<f64>(output.length - before));
}

export function rowWriter(): (row: Row) => void {
  return writeRow;
}

export function resetWriter(): void {
  takenLength = 0;
  resetJson();
  resetIndent();
  resetBlocks();
  if (settings.framing == Framing.Array) {
    appendWord("[");
    json.completeLength = 1;
  }
  if (enabled(Setting.Fields)) return;
  if (!writesCompact()) return resetTree();
  resetKeys();
  resetGroups();
  resetParking();
  resetCompact();
}

/** Needed before anything more is written. */
export function dropTaken(): void {
  if (!takenLength) return;
  output.end -= takenLength;
  memory.copy(output.start, output.start + takenLength, output.length);
  json.completeLength = takenLength = 0;
}

export function writeJson(isLast: bool): void {
  // Rows have been written as their records ended.
  const writesTree = !writesCompact() && !enabled(Setting.Fields);
  if (writesCompact()) writeCompact();
  if (writesTree) writeTree();
  if (isLast) finish();
  else if (settings.framing == Framing.One && writesTree) {
    // The last two bytes may yet be overwritten.
    json.completeLength = max<usize>(output.length, 2) - 2;
  }
}

function finish(): void {
  if (settings.framing == Framing.Lines) return;
  // What follows the last value is its comma, and perhaps a document that was cut off before its root.
  if (settings.framing == Framing.Array) {
    output.truncate(json.completeLength);
    appendWord("]");
  } else if (output.length) {
    output.end = beforeComma(output.end);
  }
  json.completeLength = output.length;
}

/** The output that is ready, if it is at least this long; it is valid until the next call. */
export function takeJson(minimum: usize): Buffer {
  dropTaken();
  takenLength = json.completeLength >= minimum ? json.completeLength : 0;
  taken.start = output.start;
  taken.end = output.start + takenLength;
  if (programHas(ProgramFlag.WritesBlocks) && json.completeLength >= minimum) return asBlocks(output.start);
  // Rows have had theirs restored as they were written.
  const bytes = enabled(Setting.Fields) ? taken : withControlsRestored(taken, true);
  if (!indents()) return bytes;
  indentJson(bytes.start, bytes.end);
  return indented;
}

/** Growing by steps would copy the output, and touch twice the pages. Those that are only reserved cost nothing. */
export function expectOutput(bytes: usize): void {
  output.reserve(bytes);
}
