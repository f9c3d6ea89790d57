import { openSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type SharedSink, sinkInto } from "../outputs/sink.js";
import { fileError } from "./errors.js";

export const temporaryName = (): string => `.xmltape-${Math.random().toString(36).slice(2)}.tmp`;

/** Opens a file that has lost its name already, so it goes with its descriptor however the process ends. */
export function openNameless(): SharedSink & { descriptor: number } {
  const fail = (error: unknown): never => {
    throw fileError("write", `a temporary file in ${tmpdir()}`, error);
  };
  try {
    const path = join(tmpdir(), temporaryName());
    const descriptor = openSync(path, "wx+", 0o600);
    unlinkSync(path);
    return Object.assign(sinkInto(descriptor, fail, true), { descriptor });
  } catch (error) {
    return fail(error);
  }
}
