import { Fault } from "../../../assembly/shared/faults.js";
import { Framing, Target } from "../../../assembly/shared/settings.js";
import type { Options } from "../../options/types.js";
import type { Config } from "../config/config.js";
import { Reader } from "../reader.js";
import { csvLayout } from "./csv.js";

/** A reader whose steps leave rows of CSV, without the header. */
export class CsvReader extends Reader {
  /** What the output of each table must begin with. */
  readonly heads: string[];
  private owesWarning: boolean;

  constructor(config: Config, options: Options) {
    const { delimiter, join, escapesFormulas, heads, hasEscapedHeader } = csvLayout(options, config.tables);
    super({ ...config, framing: Framing.Lines }, Target.RowsCsv);
    const { scanner } = this;
    scanner.wasm.setCsv(scanner.internText(delimiter), join ? scanner.internText(join) : 0, escapesFormulas);
    this.heads = heads;
    this.owesWarning = hasEscapedHeader;
  }

  override step(): boolean {
    if (this.owesWarning) {
      this.owesWarning = false;
      this.reporter.reportAtStart(Fault.EscapedFormula);
    }
    return super.step();
  }
}
