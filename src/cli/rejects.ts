// --rejects. Unlike other outputs, this file is written as the records come: with --out-dir, the outputs that lack
// those records stay when the run is stopped, and so must the records.
import { closeSync, fstatSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileError, type Outcome, type Sink, sinkInto } from "../node/internal.js";
import { destinationOf, isStream, openStream, writeOutput } from "../node/internal-files.js";
import type { Reject } from "../surface/utilities.js";
import { entryFor } from "./wording.js";

function fileOf(line: string): unknown {
  try {
    return JSON.parse(line).file;
  } catch {
    return undefined;
  }
}

export class RejectsFile {
  private sink!: Sink;
  private descriptor: number | undefined;
  /** The length of the lines from earlier runs. */
  private oldBytes = 0;
  private readonly converted = new Set<unknown>();

  constructor(
    private readonly path: string,
    private readonly controller: AbortController,
  ) {}

  /** With `keepsOld`, the lines of earlier runs stay, but for those of documents that are converted again. */
  async open(keepsOld: boolean): Promise<void> {
    try {
      const destination = destinationOf(this.path);
      if (isStream(destination)) {
        const { descriptor, isOwned } = await openStream(destination, this.controller.signal);
        if (isOwned) this.descriptor = descriptor;
        this.sink = sinkInto(descriptor, this.fail);
        return;
      }
      mkdirSync(dirname(this.path), { recursive: true });
      this.descriptor = openSync(this.path, keepsOld ? "a" : "w");
      this.oldBytes = fstatSync(this.descriptor).size;
      this.sink = sinkInto(this.descriptor, this.fail);
    } catch (error) {
      this.fail(error);
    }
  }

  add({ error, xml }: Reject, input: string): void {
    this.sink(Buffer.from(`${JSON.stringify({ ...entryFor(input, error, false), xml })}\n`));
  }

  onDone({ path, isSkipped }: Outcome): void {
    if (this.oldBytes > 0 && !isSkipped) this.converted.add(path);
  }

  async close(): Promise<void> {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    if (this.converted.size === 0) return;
    const bytes = readFileSync(this.path);
    const old = bytes.toString("utf8", 0, this.oldBytes).split(/(?<=\n)/);
    const kept = old.filter((line) => !this.converted.has(fileOf(line)));
    if (kept.length === old.length) return;
    await writeOutput(this.path, {}, async (sink) => {
      sink(Buffer.from(kept.join("")));
      sink(bytes.subarray(this.oldBytes));
    });
  }

  /** A record that can be written nowhere would be lost, so that ends the run. */
  private readonly fail = (error: unknown): never => {
    this.controller.abort(fileError("write", this.path, error));
    throw this.controller.signal.reason;
  };
}
