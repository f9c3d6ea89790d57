import { STANDARD_INPUT } from "../node/io/read.js";
import type { XmlError } from "../surface/errors.js";

/** The library's advice names options, as in `mode: "recover"`; here they are flags. */
export function inFlagTerms(sentences: string): string {
  return sentences
    .replace(/`(\w+): "([\w-]+)"`/g, "`--$1 $2`")
    .replace(/`limits\.(\w+)`/g, "`--limits $1=N`")
    .replace(/\bthe `(\w+)` option/g, "`--$1`")
    .replace(/\b[Oo]ption "(\w+)"/g, (_, name: string) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`)
    .replace(/\bOptions "root" and "record"/, "--root and --record")
    .replace(/ needs shape: "compact"/, " needs --shape compact")
    .replace(/Stream it with records\(\).* a path/, "Stream its records with `--select`");
}

function placeOf(input: string, { line, column }: Partial<XmlError>): string {
  const name = input === STANDARD_INPUT ? "<stdin>" : input.replace(/[^ -~\xa0-\uffff]/g, "?");
  return line ? `${name}:${line}:${column}` : name;
}

/** The sentences, without the place that the line begins with, and then the lines of the excerpt. */
function linesOf({ message, line, column }: XmlError): string[] {
  const [sentences, ...excerpt] = message.split("\n");
  const place = `line ${line}, column ${column}`;
  return [inFlagTerms(sentences.replace(` (${place})`, "").replace(`(${place}, `, "(")), ...excerpt];
}

/** Prints errors and warnings as `file:line:column: message`. */
export class Diagnostics {
  failures = 0;
  private warnings = 0;
  private readonly filesWithMore = new Set<string>();

  constructor(
    private readonly maxWarnings: number,
    private readonly print: (text: string) => void,
  ) {}

  warn(warning: XmlError, input: string): void {
    if (this.warnings++ >= this.maxWarnings) this.filesWithMore.add(input);
    else this.print(`${placeOf(input, warning)}: warning: ${linesOf(warning)[0]}\n`);
  }

  fail(error: Error, input: string): void {
    this.failures++;
    this.print(`${placeOf(input, error as XmlError)}: ${linesOf(error as XmlError).join("\n")}\n`);
  }

  summarize(files: number): void {
    const { size } = this.filesWithMore;
    if (size > 0) {
      const where = size === 1 ? "1 file" : `${size} files`;
      this.print(`xmltape: more warnings in ${where} were left out; --max-warnings shows more\n`);
    }
    if (this.failures > 0 && files > 1) this.print(`xmltape: ${this.failures} of ${files} files failed\n`);
  }
}
