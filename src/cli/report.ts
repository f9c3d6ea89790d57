// --report: what a run did, as JSON.
import { type Outcome, usesReader, writesRecords } from "../node/internal.js";
import { writeOutput } from "../node/internal-files.js";
import type { Diagnostics } from "./diagnostics.js";
import { leadsToStream } from "./outputs.js";
import type { Request } from "./run.js";
import { type Entry, entryFor } from "./wording.js";

export class Report {
  private readonly rows: number[] = [];
  private readonly errors: Entry[] = [];
  /** The rows before an error have gone out, and cannot be taken back. */
  private readonly isStreaming: boolean;

  constructor(
    private readonly path: string,
    private readonly request: Request,
    private readonly diagnostics: Diagnostics,
  ) {
    const { output, toStandardOutput } = request;
    this.isStreaming = toStandardOutput || (output !== undefined && leadsToStream(output));
  }

  onDone({ path, error, summary }: Outcome): void {
    if (error) this.errors.push(entryFor(path, error));
    if (error && !this.isStreaming) return;
    for (const [table, count] of (summary?.rows ?? []).entries())
      this.rows[table] = (this.rows[table] ?? 0) + count;
  }

  /** `fatal` is what ended the run early. */
  async write(fatal?: Error): Promise<void> {
    const { request, diagnostics } = this;
    const errors = fatal ? [...this.errors, entryFor(null, fatal)] : this.errors;
    const isUnwritten = errors.length > 0 && request.output !== undefined && !this.isStreaming;
    const conversion = diagnostics.conversion ?? request.conversion;
    const { options, infersTables, skipsExisting } = conversion;
    const countsRows = conversion.xsd ? writesRecords(conversion) : usesReader(conversion);
    const tables = infersTables || !countsRows ? [] : Object.keys(options.tables ?? { rows: 0 });
    const report = {
      inputs: diagnostics.documents,
      skipped: skipsExisting ? diagnostics.skipped : undefined,
      rows: Object.fromEntries(
        tables.map((name, table) => [name, isUnwritten ? 0 : (this.rows[table] ?? 0)]),
      ),
      rejected: diagnostics.rejected,
      warnings: diagnostics.warnings.entries(),
      errors,
    };
    await writeOutput(this.path, {}, async (sink) =>
      sink(Buffer.from(`${JSON.stringify(report, null, 2)}\n`)),
    );
  }
}
