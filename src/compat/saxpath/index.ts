import { SaXPath } from "./saxpath.js";
import { createStream } from "./stream.js";

export type { MatchState, Recorder } from "./recorder.js";
export type { SAXOptions } from "./sax-events.js";
export type { SAXStream } from "./stream.js";
export type { Tag } from "./tags.js";
export { createStream, SaXPath };

export default { createStream, SaXPath };
