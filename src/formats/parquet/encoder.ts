// Writes the tables of one output as Parquet files, within one bound on memory for all of them.
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { errorFrom } from "../../surface/errors.js";
import { tableLayouts } from "../../surface/reading.js";
import { describe } from "../../surface/utilities.js";
import type { Encoder, EncoderSetup } from "../format.js";
import { ParquetFile } from "./file.js";
import { PageEncoder, type RowGroup } from "./pages.js";
import { type Leaf, schemaOf } from "./schema.js";

/**
 * The row groups of all tables end together, when they take this much memory. They are held compressed. A Worker has
 * 128 MB, and a stream may queue a copy of them.
 */
const HELD_BYTES = 24 * 2 ** 20;
/** They also end after this many bytes of cells, since a reader may unpack a whole group at once. */
const CELL_BYTES = 128 * 2 ** 20;

class ParquetEncoder implements Encoder {
  private readonly files: ParquetFile[];
  private readonly groups = new Map<ParquetFile, RowGroup>();
  private pages: PageEncoder | undefined;
  private cellBytes = 0;
  private hasWarned = false;

  constructor(private readonly setup: EncoderSetup) {
    const { options, sinks } = setup;
    const output = new ByteWriter();
    this.files = tableLayouts(options).map(
      (table, index) => new ParquetFile(schemaOf(table), sinks[index], output),
    );
  }

  write({ table, rows, bytes }: Parameters<Encoder["write"]>[0]): void {
    if (rows === 0) return;
    this.pages ??= PageEncoder.acquire((leaf, time) => this.warnOfCutTime(leaf, time));
    const { pages, groups } = this;
    const file = this.files[table];
    const group = groups.get(file) ?? pages.openGroup(file.schema.fields);
    groups.set(file, group);
    pages.addRows(group, rows, bytes);
    this.cellBytes += bytes.length;
    if (pages.heldBytes >= HELD_BYTES || this.cellBytes >= CELL_BYTES) this.writeGroups(pages);
  }

  end(): void {
    if (this.pages) this.writeGroups(this.pages);
    for (const file of this.files) file.writeFooter();
  }

  release(): void {
    this.pages?.release();
    this.pages = undefined;
  }

  private writeGroups(pages: PageEncoder): void {
    for (const [file, group] of this.groups) {
      pages.closeGroup(group);
      file.writeGroup(group, pages.bytes);
    }
    this.groups.clear();
    this.cellBytes = 0;
    pages.clear();
  }

  private warnOfCutTime({ label }: Leaf, time: string): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.setup.onWarning(
      errorFrom({
        code: "truncated-time",
        subject: label,
        loses: true,
        what: [
          `Parquet holds microseconds, so finer digits are cut, first of ${describe(time)} in ${describe(label)}`,
        ],
        advice: [['To keep them, give the field the type "string"']],
      }),
    );
  }
}

export const openEncoder = (setup: EncoderSetup): Encoder => new ParquetEncoder(setup);
