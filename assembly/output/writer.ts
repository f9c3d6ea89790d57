// Runs the writer for the chosen shape, and hands its output to JavaScript.
import { Buffer, BUFFER } from "../base/buffer";
import { enabled, settings } from "../base/settings";
import { Setting, Target } from "../shared/settings";
import { resetCompact, writeCompact } from "./compact";
import { indented, indentJson, indents, resetIndent } from "./indent";
import { json, output, resetJson } from "./json";
import { resetGroups } from "./member-groups";
import { resetParking } from "./parking";
import { finishTree, startTree, writeTree } from "./tree";

/** @temporary */
const taken = changetype<Buffer>(memory.data(BUFFER));
/** @notInKey It describes `output`. */
let takenLength: usize = 0;


@inline
function writesCompact(): bool {
  return settings.target == Target.CompactJson;
}

export function resetWriter(): void {
  takenLength = 0;
  resetJson();
  resetIndent();
  if (!writesCompact()) return startTree();
  resetGroups();
  resetParking();
  resetCompact();
}

function dropTaken(): void {
  if (!takenLength) return;
  output.end -= takenLength;
  memory.copy(output.start, output.start + takenLength, output.length);
  json.completeLength = takenLength = 0;
}

export function writeJson(isLast: bool): void {
  dropTaken();
  if (writesCompact()) return writeCompact();
  writeTree();
  if (isLast) finishTree();
  // The last two bytes may yet be overwritten. Holding them also keeps the JSON of a broken document unfinished.
  if (!enabled(Setting.Select))
    json.completeLength = isLast ? output.length : max<usize>(output.length, 2) - 2;
}

/** The output that is ready, if it is at least this long; it is valid until the next call. */
export function takeJson(minimum: usize): Buffer {
  dropTaken();
  takenLength = json.completeLength >= minimum ? json.completeLength : 0;
  taken.start = output.start;
  taken.end = output.start + takenLength;
  if (!indents()) return taken;
  indentJson(taken.start, taken.end);
  return indented;
}
