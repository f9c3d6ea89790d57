// Notes on command lines that work, and are probably not what was meant.
import { FORMAT_NAMES, FORMATS } from "../formats/index.js";
import { type Conversion, hasTables, shellWord, TABLE } from "../node/internal.js";
import type { Flags } from "./run.js";

export function noteMistakes(flags: Flags, conversion: Conversion, note: (text: string) => void): void {
  const { select = [], to, output = "", csv, inspect, infer, sql } = flags;
  if (select.length > 1) {
    note(
      `the last --select replaces any before it. To take all, use --select ${shellWord(select.join(" | "))}.`,
    );
  }
  if (inspect || infer || sql) return;
  if (output.includes(TABLE) && !hasTables(conversion))
    note(`${TABLE} stays in the name of the output without \`--tables\`.`);
  if (to !== undefined) return;
  const name = output.toLowerCase().replace(/\.gz$/, "");
  const meant = FORMAT_NAMES.find(
    (each) => FORMATS[each].needsFields && name.endsWith(`.${FORMATS[each].extension(true)}`),
  );
  if (meant)
    note(`${output} gets JSON, whatever its name. For ${FORMATS[meant].title} add \`--to ${meant}\`.`);
  else if (csv) note("--csv has no effect without `--to csv`.");
}
