import { Fault } from "../../assembly/shared/faults.js";
import { Framing, Target } from "../../assembly/shared/settings.js";
import type { Options } from "../options/types.js";
import type { Config } from "./config.js";
import { csvLayout } from "./csv.js";
import { Reader } from "./reader.js";

/** A reader whose steps leave rows of CSV, without the header. */
export class CsvReader extends Reader {
  private owesWarning: boolean;

  constructor(config: Config, options: Options) {
    const { delimiter, escapesFormulas, hasEscapedHeader } = csvLayout(options);
    super({ ...config, framing: Framing.Lines }, Target.RowsCsv);
    this.scanner.setArgument(delimiter);
    this.scanner.wasm.setCsv(escapesFormulas);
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
