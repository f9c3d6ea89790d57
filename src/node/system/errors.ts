import { getSystemErrorMap } from "node:util";
import { errorFrom, type Problem, problemOf } from "../../surface/errors.js";

/** An error as plain JSON, which can pass between threads and machines. */
export interface PackedError {
  name: string;
  message: string;
  problem: Problem;
}

export function packError(thrown: unknown): PackedError {
  const error = (typeof thrown === "object" && thrown ? thrown : new Error(String(thrown))) as Error;
  return { name: error.name, message: error.message, problem: problemOf(error) };
}

export function unpackError({ name, message, problem }: PackedError): Error {
  if (name === "XmlError") return errorFrom(problem);
  return Object.assign(new Error(message), { name, code: problem.code, path: problem.path });
}

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException)?.code;

export function cannot(
  action: "read" | "write",
  path: string,
  reason: string,
  code: string | undefined,
  cause?: unknown,
): Error {
  return Object.assign(new Error(`Cannot ${action} ${path}: ${reason}`, { cause }), { code, path });
}

/** Words a system error for people and keeps its code. Other errors pass unchanged. */
export function fileError(action: "read" | "write", path: string, cause: unknown): unknown {
  const { errno, code, message } = (cause ?? {}) as NodeJS.ErrnoException;
  if (errno === undefined) return cause;
  return cannot(action, path, getSystemErrorMap().get(errno)?.[1] ?? message, code, cause);
}

/** The code of an archive or a compressed file that is corrupt, cut off, or of a kind that is not read. */
export const BAD_ARCHIVE = "bad-archive";

/** An error of zlib's keeps its code. */
export function badData(path: string, format: string, cause: Error | string): Error {
  const [reason, code] = typeof cause === "string" ? [cause] : [cause.message, codeOf(cause)];
  const kept = code?.startsWith("Z_") ? code : BAD_ARCHIVE;
  return cannot("read", path, `bad ${format} data (${reason})`, kept, cause);
}

/** Passes the handlers that would blame one input and go on to the next. */
export class OutputFailure extends Error {}
