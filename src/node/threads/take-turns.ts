// What every thread does, the calling one included: claim a piece, prepare it, and finish it when its turn comes.
import { OutputFailure } from "../errors.js";
import { discard, type Sink, sinkInto } from "../io/sink.js";
import type { Monitor } from "../monitor.js";
import { type BatchWork, filePieces, streamPieces } from "./batch-pieces.js";
import type { Finish, Pieces, Workplace } from "./pieces.js";
import { type RangeWork, rangePieces } from "./range-pieces.js";
import { canWriteTo, type SharedOutput } from "./shared-output.js";
import { Turns } from "./turns.js";

export type Work = RangeWork | BatchWork;

export interface Task {
  work: Work;
  output: SharedOutput;
  turnsMemory: SharedArrayBuffer;
}

export interface TaskResult {
  /** The calling thread words it, as only that knows the output's name. */
  writeError?: NodeJS.ErrnoException;
}

export type OnReport = (number: number, report: unknown) => void;

export const pieceCount = (work: Work): number =>
  work.kind === "ranges" ? work.plan.count : work.batches.length;

function piecesOf(work: Work, place: Workplace<unknown>): Pieces {
  if (work.kind === "ranges") return rangePieces(work, place);
  return work.kind === "to-stream" ? streamPieces(work, place) : filePieces(work, place);
}

function sinkTo({ descriptor }: SharedOutput, result: TaskResult): Sink {
  if (descriptor === undefined) return discard;
  return sinkInto(descriptor, (error) => {
    // An error's own properties do not cross between threads.
    const { name, message, code, errno, syscall } = error as NodeJS.ErrnoException;
    result.writeError = { name, message, code, errno, syscall };
    throw new OutputFailure();
  });
}

/** Works until no piece is left. A thread that cannot write to the output takes none. */
export async function takeTurns(task: Task, monitor: Monitor, onReport: OnReport): Promise<TaskResult> {
  const { work, output } = task;
  const result: TaskResult = {};
  if (!canWriteTo(output)) return result;
  const turns = new Turns(pieceCount(work), task.turnsMemory);
  const report = (each: unknown): void => onReport(turns.numberReport(), each);
  const pieces = piecesOf(work, { sink: sinkTo(output, result), report, monitor });
  const waiting: { index: number; finish: Finish }[] = [];
  try {
    while (!turns.isStopped) {
      const [oldest] = waiting;
      const mayClaim = waiting.length < pieces.mostWaiting && !(oldest && turns.isAt(oldest.index));
      const index = mayClaim ? turns.claim() : undefined;
      if (index !== undefined) {
        waiting.push({ index, finish: await pieces.prepare(index) });
        continue;
      }
      if (!oldest) break;
      await turns.waitFor(oldest.index, monitor);
      if (!turns.isStopped && (await oldest.finish())) turns.passOn(oldest.index);
      else turns.stop();
      waiting.shift();
    }
  } catch (error) {
    turns.stop();
    if (!result.writeError) throw error;
  } finally {
    pieces.close?.();
  }
  return result;
}
