// What every thread does, the calling one included: claim a piece, prepare it, and finish it when its turn comes.

import type { RangeOutlineWork } from "../../inference/range-pieces.js";
import type { FileOutlineWork } from "../../inference/whole-files.js";
import type { LineWork } from "../../json-to-xml/line-pieces.js";
import { discard, type Sink, sinkInto } from "../../outputs/sink.js";
import { OutputFailure } from "../../system/errors.js";
import type { Monitor } from "../../system/monitor.js";
import { type BatchWork, filePieces, streamPieces } from "./batch-pieces.js";
import type { Finish, Pieces, ThreadOutput } from "./pieces.js";
import { type RangeWork, rangePieces } from "./range-pieces.js";
import { RelayBuffers } from "./relay.js";
import { canWriteTo, type SharedOutput } from "./shared-output.js";
import { Turns } from "./turns.js";

export type Work = RangeWork | BatchWork | LineWork | RangeOutlineWork | FileOutlineWork;

export interface Task {
  work: Work;
  output: SharedOutput;
  turnsMemory: SharedArrayBuffer;
}

export interface TaskResult {
  /** The calling thread words it, as only that knows the output's name. */
  writeError?: NodeJS.ErrnoException;
}

/** A report is plain JSON, or bytes for an output that is relayed. */
export type OnReport = (number: number, report: unknown) => void;

export const pieceCount = (work: Work): number =>
  work.kind === "ranges" ? work.plan.count : "count" in work ? work.count : work.batches.length;

async function piecesOf(work: Work, output: ThreadOutput<unknown>): Promise<Pieces> {
  if (work.kind === "lines")
    return (await import("../../json-to-xml/line-pieces.js")).linePieces(work, output);
  if (work.kind === "outline-ranges")
    return (await import("../../inference/range-pieces.js")).rangeOutlinePieces(work, output);
  if (work.kind === "outline-files")
    return (await import("../../inference/whole-files.js")).fileOutlinePieces(work, output);
  if (work.kind === "ranges") return rangePieces(work, output);
  return work.kind === "to-stream" ? streamPieces(work, output) : filePieces(work, output);
}

function sinkTo(
  { descriptor, isRelayed }: SharedOutput,
  result: TaskResult,
  report: (bytes: Uint8Array) => void,
  buffers: RelayBuffers,
): Sink {
  if (isRelayed) {
    buffers.dropUnreleased();
    return (bytes) => bytes.length > 0 && report(buffers.copy(bytes));
  }
  if (descriptor === undefined) return discard;
  return sinkInto(descriptor, (error) => {
    // An error's own properties do not cross between threads.
    const { name, message, code, errno, syscall } = error as NodeJS.ErrnoException;
    result.writeError = { name, message, code, errno, syscall };
    throw new OutputFailure();
  });
}

/** Works until no piece is left. A thread that cannot write to the output takes none. */
export async function takeTurns(
  task: Task,
  monitor: Monitor,
  onReport: OnReport,
  buffers = new RelayBuffers(),
): Promise<TaskResult> {
  const { work, output } = task;
  const result: TaskResult = {};
  if (!canWriteTo(output)) return result;
  const turns = new Turns(pieceCount(work), task.turnsMemory);
  const report = (each: unknown): void => onReport(turns.numberReport(), each);
  const pieces = await piecesOf(work, { sink: sinkTo(output, result, report, buffers), report, monitor });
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
