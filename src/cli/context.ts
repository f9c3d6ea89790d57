import type { Call } from "../node/call.js";
import type { Diagnostics } from "./diagnostics.js";
import type { Request } from "./request.js";
import type { StandardError } from "./standard-error.js";

/** What the steps of carrying out a request share. */
export interface Context {
  request: Request;
  call: Call;
  /** Stops the call. */
  controller: AbortController;
  diagnostics: Diagnostics;
  stderr: StandardError;
}
