import type { Point } from "../nodes.js";
import type { ErrorCode } from "./codes.js";

/** What is wrong with a document that is being read, or with a value that is being written. */
export class XmlError extends Error {
  static {
    // Consoles show the class's own name, which minifying would change.
    Object.defineProperty(XmlError, "name", { value: "XmlError" });
  }

  override readonly name = "XmlError";
  /** Stable across releases; docs/reference/errors.md lists the codes. */
  readonly code: ErrorCode;
  /** Reading: the open elements, as in `/feed/entry`. Writing: the key path of the value. */
  readonly path: string;
  /** From 1; 0 when writing. */
  readonly line: number;
  /** From 1, in characters; 0 when writing. */
  readonly column: number;
  /** From 0: bytes for UTF-8 bytes, otherwise UTF-16 units of the decoded text. */
  readonly offset: number;

  constructor(code: string, message: string, path = "", point?: Point) {
    super(message);
    // A program may make errors with codes of its own.
    this.code = code as ErrorCode;
    this.path = path;
    this.line = point?.line ?? 0;
    this.column = point?.column ?? 0;
    this.offset = point?.offset ?? 0;
  }
}
