// Outlines the ranges of one file, each on the guess that its first tag stands in the cut's context. The calling
// thread proves each guess, and reads for itself whatever no range could give it.
import { closeSync, openSync } from "node:fs";
import type { Outliner } from "../../infer/outliner.js";
import { type Stretch, StretchReader } from "../../infer/stretches.js";
import { XmlError } from "../../surface/errors.js";
import type { PlainOptions } from "../convert/conversion.js";
import { fileChunks } from "../inputs/chunks.js";
import { findTag } from "../parallel/ranges/boundaries.js";
import type { Pieces, ThreadOutput } from "../parallel/threads/pieces.js";
import type { Monitor } from "../system/monitor.js";
import { systemPath } from "../system/system-path.js";
import { Inspection } from "./inspection.js";
import type { Cut } from "./range-plan.js";

export interface RangeOutlineWork extends Cut {
  kind: "outline-ranges";
  path: string;
  count: number;
  rangeBytes: number;
  options: PlainOptions;
  /** Warnings are wanted, and only a reader that has seen all that comes before can say where they are. */
  hearsWarnings: boolean;
}

export interface RangeOutline {
  index: number;
  /** Missing where the guess led nowhere. */
  guess?: { start: number; end: number; stretch: Stretch; expandedBytes: number };
}

/** Tags that are tried, one after the other, as the end of a range. */
const ENDS_TRIED = 64;

export const nominalStart = ({ leadIn, rangeBytes }: RangeOutlineWork, index: number): number =>
  leadIn + index * rangeBytes;

/** An inspection that throws its first warning, if warnings are wanted. */
export function strictInspection(
  { options, hearsWarnings }: RangeOutlineWork,
  outliner?: Outliner,
): Inspection {
  const onWarning = (warning: XmlError): never => {
    throw warning;
  };
  return new Inspection(outliner, { ...options, onWarning: hearsWarnings ? onWarning : undefined });
}

class RangeOutliner {
  private readonly descriptor: number;
  /** It stands in the cut's context, so it need not read the lead-in again. */
  private idle: Inspection | undefined;

  constructor(
    private readonly work: RangeOutlineWork,
    private readonly monitor: Monitor,
  ) {
    this.descriptor = openSync(systemPath(work.path), "r");
  }

  async guess(index: number): Promise<RangeOutline["guess"]> {
    const { work, descriptor, idle } = this;
    const until = nominalStart(work, index + 1);
    const start = findTag(descriptor, work.pattern, nominalStart(work, index), until);
    if (start === undefined) return undefined;
    const inspection = idle ?? strictInspection(work);
    this.idle = undefined;
    try {
      if (!idle) await this.read(inspection, 0, work.leadIn);
      const guess = await this.readRange(inspection, start, until);
      if (guess) this.idle = inspection;
      return guess;
    } catch (error) {
      // Only a reader with a proven start can tell a bad document from a bad guess.
      if (error instanceof XmlError) return undefined;
      throw error;
    } finally {
      if (!this.idle) inspection.release();
    }
  }

  close(): void {
    this.idle?.release();
    closeSync(this.descriptor);
  }

  private async readRange(
    inspection: Inspection,
    start: number,
    until: number,
  ): Promise<RangeOutline["guess"]> {
    const { pattern, rangeBytes, context, names } = this.work;
    const before = inspection.checkpoint().expandedBytes;
    const reader = new StretchReader(names);
    inspection.outliner = reader.outliner;
    for (let at = start, tried = 0; tried < ENDS_TRIED; tried++) {
      const end = findTag(this.descriptor, pattern, Math.max(until, at + 1), until + rangeBytes);
      if (end === undefined || !(await this.read(inspection, at, end, reader))) return undefined;
      at = end;
      const checkpoint = inspection.checkpoint();
      if (checkpoint.context !== context) continue;
      const { stretch } = reader;
      return stretch && { start, end, stretch, expandedBytes: checkpoint.expandedBytes - before };
    }
    return undefined;
  }

  /** It stops, with false, once the element that the range began in has ended. */
  private async read(
    inspection: Inspection,
    start: number,
    end: number,
    reader?: StretchReader,
  ): Promise<boolean> {
    for (const chunk of fileChunks({ path: this.work.path, descriptor: this.descriptor, start, end })) {
      if (this.monitor.needsPause()) await this.monitor.pause();
      inspection.write(chunk);
      if (reader?.isInside === false) return false;
    }
    return true;
  }
}

export function rangeOutlinePieces(
  work: RangeOutlineWork,
  { report, monitor }: ThreadOutput<RangeOutline>,
): Pieces {
  const outliner = new RangeOutliner(work, monitor);
  return {
    mostWaiting: 8,
    async prepare(index) {
      const guess = await outliner.guess(index);
      return () => {
        report({ index, guess });
        return true;
      };
    },
    close: () => outliner.close(),
  };
}
