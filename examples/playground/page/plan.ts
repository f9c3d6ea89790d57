// Works out the options of a conversion as the command does, so that a download has the command's bytes.
import type { Fields, Options } from "xmltape";
import type { Outline } from "xmltape/infer";
import type { Tables } from "xmltape/tables";
import { formatFields, formatTables } from "../../../src/cli/infer/options-text.js";
import { selectRecords } from "../../../src/infer/infer-fields.js";
import { outlineFrom } from "../../../src/infer/outlines.js";
import { withoutAppendedMarkup } from "../../../src/node/inference/appended.js";
import { type Inference, inferenceFrom } from "../../../src/node/inference/options.js";
import type { Format } from "../tasks.js";

/** Everything that a download, the command and the code are made from. */
export interface Plan {
  source: File | string;
  /** The options that say how the XML is read. */
  reading: Options;
  /** The options that say what the rows are: `tables`, or `select` and `fields`. */
  rows: Options;
  to: Format;
  hasBom: boolean;
  isEdited: boolean;
}

export const inputNameOf = (source: File | string): string =>
  typeof source === "string" ? "input.xml" : source.name;

/** The input's name without its extensions, from which the outputs are named. */
export const stemOf = (source: File | string): string =>
  inputNameOf(source).replace(/(\.\w+)?(\.b?gz)?$/i, "") || "table";

export const optionsOf = ({ source, reading, rows, hasBom }: Plan): Options => ({
  file: inputNameOf(source),
  ...reading,
  ...rows,
  ...(hasBom && { csv: { bom: true } }),
});

/** What is inferred from one reading of the input. */
export class Inferences {
  /** For the one table. */
  readonly outline: Outline;
  readonly likelyRecord: string;
  private linked: Inference | undefined;

  constructor(
    private readonly whole: Outline,
    { mode, multipleRoots }: Options,
  ) {
    this.outline = outlineFrom(mode === "recover" && !multipleRoots ? withoutAppendedMarkup(whole) : whole);
    this.likelyRecord = selectRecords(this.outline, { nested: "auto" }).select;
  }

  /** The types depend on the format. It throws a TypeError if the path is bad or matches nothing. */
  oneTable(select: string, to: Format): Inference {
    // Only where it picks the record itself does inference say what the table leaves out.
    return inferenceFrom(this.outline, {
      to,
      maxWarnings: 0,
      options: select === this.likelyRecord ? {} : { select },
    });
  }

  linkedTables(): Inference {
    this.linked ??= inferenceFrom(this.whole, {
      to: "json",
      maxWarnings: 0,
      options: {},
      infersTables: true,
    });
    return this.linked;
  }
}

export const textOf = ({ tables, fields }: Options, indent = ""): string =>
  tables ? formatTables(tables as Tables, indent) : formatFields(fields as Fields, indent);
