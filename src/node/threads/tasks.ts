// The work that a thread can be given. The calling thread runs the same tasks when it has time.
import type { Conversion } from "../conversion.js";
import { type Outcome, outcomeOf, runFileJob } from "../file-job.js";
import type { Sink } from "../io/sink.js";
import type { Monitor } from "../monitor.js";
import { convertInOnePass } from "../one-pass.js";
import { type Leg, type Relay, runLeg } from "./relay.js";

interface Requests {
  start: Record<string, never>;
  files: { jobs: { path: string; output?: string }[]; conversion: Conversion };
  draftFiles: { paths: string[]; conversion: Conversion; slot: SharedArrayBuffer };
  leg: Relay;
}

/** A draft's output is in its slot, up to `end`. It is null when it failed or did not fit. */
interface Results {
  start: null;
  files: Outcome[];
  draftFiles: ({ outcome: Outcome; end: number } | null)[];
  leg: Leg | null;
}

export type TaskName = keyof Requests;
export type Request<N extends TaskName> = Requests[N];
export type Result<N extends TaskName> = Results[N];
export type Runner = <N extends TaskName>(name: N, request: Request<N>) => Promise<Result<N>>;

class SlotWriter {
  end = 0;
  private readonly bytes: Uint8Array;

  constructor(slot: SharedArrayBuffer) {
    this.bytes = Buffer.from(slot);
  }

  readonly sink: Sink = (piece) => {
    if (this.end + piece.length > this.bytes.length) throw new Error("The slot is full");
    // Unlike `set`, this copies into shared memory with memcpy.
    if (piece.length > 0) (this.bytes as Buffer).fill(piece, this.end, this.end + piece.length);
    this.end += piece.length;
  };
}

const TASKS: { [N in TaskName]: (request: Request<N>, monitor: Monitor) => Promise<Result<N>> } = {
  start: async () => null,

  async files({ jobs, conversion }, monitor) {
    const outcomes: Outcome[] = [];
    for (const job of jobs) {
      monitor.throwIfStopped();
      outcomes.push(await runFileJob(job, conversion, monitor));
    }
    return outcomes;
  },

  async draftFiles({ paths, conversion, slot }, monitor) {
    const writer = new SlotWriter(slot);
    const drafts: Result<"draftFiles"> = [];
    for (const path of paths) {
      const start = writer.end;
      const outcome = await outcomeOf((warn) =>
        convertInOnePass(path, conversion, { sink: writer.sink, warn, monitor }),
      );
      if (outcome.error) writer.end = start;
      drafts.push(outcome.error ? null : { outcome, end: writer.end });
    }
    return drafts;
  },

  leg: runLeg,
};

export function runTask<N extends TaskName>(
  name: N,
  request: Request<N>,
  monitor: Monitor,
): Promise<Result<N>> {
  return TASKS[name](request, monitor);
}
