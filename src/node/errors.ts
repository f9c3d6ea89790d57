import { getSystemErrorMap } from "node:util";
import { XmlError } from "../surface/errors.js";

/** An error as plain JSON, which can pass between threads and machines. */
export interface PackedError {
  name: string;
  message: string;
  code?: string;
  path?: string;
  line?: number;
  column?: number;
  offset?: number;
}

export function packError(error: unknown): PackedError {
  const { name, message, code, path, line, column, offset } = error as XmlError;
  return { name, message, code, path, line, column, offset };
}

export function unpackError(packed: PackedError): Error {
  const { name, message, code = "", path, line = 0, column = 0, offset = 0 } = packed;
  if (name === "XmlError") return new XmlError(code, message, path, { line, column, offset });
  return Object.assign(new Error(message), { name, code, path });
}

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException)?.code;

/** Words a system error for people and keeps its code. Other errors pass unchanged. */
export function fileError(action: "read" | "write", path: string, cause: unknown): unknown {
  const { errno, code, syscall, message } = (cause ?? {}) as NodeJS.ErrnoException;
  if (errno === undefined) return cause;
  const reason = syscall ? (getSystemErrorMap().get(errno)?.[1] ?? message) : `bad gzip data (${message})`;
  return Object.assign(new Error(`Cannot ${action} ${path}: ${reason}`, { cause }), { code, path });
}
