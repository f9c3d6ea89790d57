import type { Observer, Outcome } from "../node/call.js";
import type { Summary } from "../node/findings.js";
import { problemOf, type XmlError } from "../surface/errors.js";
import { Notices, passedOver } from "./notes.js";
import { Warnings } from "./warnings.js";
import { counted, harmless, messageFor, placeOf } from "./wording.js";

/** Further folders and archives with files that were passed over share a line. */
const FOLDERS_SHOWN = 3;

/** Prints errors as `file:line:column: message` when they come, and warnings and notes at the end. */
export class Diagnostics implements Observer {
  failures = 0;
  private documents = 0;
  private readonly warnings: Warnings;
  private readonly notices = new Notices();
  private readonly skipNotes: string[] = [];
  private skippedElsewhere = 0;

  constructor(
    private readonly maxWarnings: number | undefined,
    private readonly print: (line: string) => void,
  ) {
    this.warnings = new Warnings(maxWarnings, print);
  }

  readonly onWarning = (warning: XmlError, input: string): void => this.warnings.warn(warning, input);

  /** More than one document has been read. */
  get hasSeveral(): boolean {
    return this.documents > 1;
  }

  onSummary(summary: Summary, input: string): void {
    this.warnings.add(summary, input);
    this.notices.add(summary.notices);
  }

  readonly onDone = ({ path, error, summary }: Outcome): void => {
    this.documents++;
    if (summary) this.onSummary(summary, path);
    if (!error) return;
    this.failures++;
    this.print(`${placeOf(path, problemOf(error))}: ${messageFor(error)}`);
  };

  readonly onPassedOver = (input: string, count: number, isArchive = true): void => {
    if (this.skipNotes.length < FOLDERS_SHOWN) this.skipNotes.push(passedOver(input, count, isArchive));
    else this.skippedElsewhere += count;
  };

  readonly note = (text: string): void => {
    if (this.maxWarnings !== 0) this.print(`xmltape: note: ${harmless(text)}`);
  };

  /** For a conversion that was cut short: only what means loss. */
  finishEarly(): void {
    this.warnings.finish(0);
  }

  finish(select: string | undefined): void {
    const { failures, documents, skippedElsewhere } = this;
    this.warnings.finish();
    for (const text of this.notices.notes(documents > failures ? select : undefined)) this.note(text);
    for (const text of this.skipNotes) this.note(text);
    if (skippedElsewhere > 0)
      this.note(`passed over ${counted(skippedElsewhere, "more file")} in other inputs.`);
    if (failures > 0 && documents > 1) this.print(`xmltape: ${failures} of ${documents} files failed`);
  }
}
