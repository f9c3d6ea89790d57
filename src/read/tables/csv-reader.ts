import { Fault } from "../../../assembly/shared/faults.js";
import { Framing, Target } from "../../../assembly/shared/settings.js";
import type { Config } from "../config/config.js";
import { Reader } from "../reader.js";
import type { CsvLayout } from "./csv.js";

/** A reader whose steps leave rows of CSV, without the header. */
export class CsvReader extends Reader {
  private owesWarning: boolean;

  constructor(config: Config, { delimiter, join, escapesFormulas, hasEscapedHeader }: CsvLayout) {
    super({ ...config, framing: Framing.Lines }, Target.RowsCsv);
    const { scanner } = this;
    scanner.wasm.setCsv(scanner.internText(delimiter), join ? scanner.internText(join) : 0, escapesFormulas);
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
