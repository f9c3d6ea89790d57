import type { Contender } from "../contenders/catalog.js";
import type { Input } from "../inputs/files.js";
import type { Timed, Verified } from "../results.js";
import type { Digests } from "../verify/digest.js";

export type Work =
  | { action: "json" | "parse" | "parse-string" | "write"; model: "ordered" | "compact" | "xml2js" }
  | { action: "events" | "check" };

export type StreamWork = "ndjson" | "records";

/** What a contender's process is asked to do, by kind. */
export interface Requests {
  document: { work: Work; input: Input; milliseconds: number };
  "first-use": { input: Input; action: "json" | "parse" };
  "stream-sample": { work: StreamWork; blockPath: string; expected: Digests };
  stream: { work: StreamWork; blockPath: string; blocks: number; faulty: boolean; unitsPerBlock: number };
}

export interface Replies {
  document: Timed;
  "first-use": Verified;
  /** Units are bytes of NDJSON, or records. */
  "stream-sample": { problem?: string; unitsPerBlock: number };
  stream: Timed;
}

export type TaskKind = keyof Requests;

export type Task<Kind extends TaskKind = TaskKind> = {
  [K in Kind]: Requests[K] & { kind: K; contender: Contender; libraryUrl?: string };
}[Kind];

export type Answer<Reply> = { reply: Reply } | { error: string };
