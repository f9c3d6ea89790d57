import type { Conversion, Observer, Outcome, ProblemWithRemedy, Summary } from "../node/internal.js";
import { problemOf, type XmlError } from "../surface/errors.js";
import { Notices, passedOver } from "./notes.js";
import { Warnings } from "./warnings.js";
import { counted, harmless, messageFor, placeOf } from "./wording.js";

/** Further folders and archives with files that were passed over share a line. */
const FOLDERS_SHOWN = 3;

/** Prints errors as `file:line:column: message` when they come, and warnings and notes at the end. */
export class Diagnostics implements Observer {
  failures = 0;
  documents = 0;
  skipped = 0;
  rejected = 0;
  /** What was converted with, after any inference. */
  conversion: Conversion | undefined;
  readonly warnings: Warnings;
  private readonly notices = new Notices();
  private readonly skipNotes: string[] = [];
  private skippedElsewhere = 0;

  constructor(
    private readonly maxWarnings: number | undefined,
    private readonly print: (line: string) => void,
    /** Gives the command line that would do the same work with other options. */
    private readonly commandWith: (options: object) => string,
  ) {
    this.warnings = new Warnings(maxWarnings, print);
  }

  readonly onWarning = (warning: XmlError, input: string): void => this.warnings.warn(warning, input);

  readonly onWriterWarning = (warning: XmlError, path: string): void => {
    this.warnings.warn(warning, path);
    this.warnings.add({ groups: [{ first: problemOf(warning), count: 1 }], notices: [] }, path);
  };

  /** More than one document has been read. */
  get hasSeveral(): boolean {
    return this.documents > 1;
  }

  onSummary(summary: Summary, input: string): void {
    this.warnings.add(summary, input);
  }

  readonly onDone = ({ path, error, summary, isSkipped }: Outcome): void => {
    if (isSkipped) this.skipped++;
    this.documents++;
    if (summary) {
      this.onSummary(summary, path);
      this.notices.add(summary.notices, error ? undefined : path);
    }
    if (!error) return;
    this.failures++;
    const problem: ProblemWithRemedy = problemOf(error);
    this.print(`${placeOf(path, problem)}: ${messageFor(error)}`);
    if (problem.workingOptions) this.print(`  Try: ${this.commandWith(problem.workingOptions)}`);
  };

  readonly onPassedOver = (input: string, count: number, isArchive = true): void => {
    if (this.skipNotes.length < FOLDERS_SHOWN) this.skipNotes.push(passedOver(input, count, isArchive));
    else this.skippedElsewhere += count;
  };

  readonly note = (text: string): void => {
    if (this.maxWarnings !== 0) this.print(`xmltape: note: ${harmless(text)}`);
  };

  /** For a conversion that was cut short: only what means loss. */
  finishEarly(rejects?: string): void {
    this.warnings.finish(0);
    this.printRejected(rejects);
  }

  /** `rejects` is the file of --rejects. */
  finish(rejects?: string): void {
    const { failures, documents, skipped, skippedElsewhere } = this;
    this.warnings.finish();
    this.printRejected(rejects);
    const options = documents > failures + skipped ? this.conversion?.options : undefined;
    for (const text of this.notices.notes(options)) this.note(text);
    if (skipped > 0) this.note(`skipped ${counted(skipped, "input")} whose outputs are newer.`);
    for (const text of this.skipNotes) this.note(text);
    if (skippedElsewhere > 0)
      this.note(`passed over ${counted(skippedElsewhere, "more file")} in other inputs.`);
    if (failures > 0 && documents > 1) this.print(`xmltape: ${failures} of ${documents} files failed`);
  }

  /** It means loss, so it is printed whatever --max-warnings says. */
  private printRejected(file: string | undefined): void {
    if (this.rejected > 0)
      this.print(
        `xmltape: warning: left out ${counted(this.rejected, "bad record")}; see ${harmless(`${file}`)}`,
      );
  }
}
