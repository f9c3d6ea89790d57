import { EventEmitter } from "node:events";
import { describe } from "../../surface/utilities.js";
import { compilePaths, PathMatcher } from "../../surface/writing.js";
import { type MatchState, type Recorder, XmlRecorder } from "./recorder.js";
import { attributeValue, type Tag } from "./tags.js";

/** The original's paths may compare with bare digits, as in `[@n=1]`. */
const LITERAL_OR_DIGITS = /"[^"]*"|'[^']*'|=(\d+)(?=\])/g;

function matcherFor(path: string): PathMatcher<true> {
  if (typeof path !== "string") throw new TypeError(`The path must be a string, not ${describe(path)}`);
  const quoted = path.replace(LITERAL_OR_DIGITS, (whole, digits) => (digits ? `="${digits}"` : whole));
  try {
    return new PathMatcher(compilePaths("SaXPath", [[quoted, true]]));
  } catch (cause) {
    throw new SyntaxError((cause as Error).message, { cause });
  }
}

/** Emits `match` as each element at the path closes, nested ones included, and then `end`. */
export class SaXPath extends EventEmitter {
  readonly recorder: Recorder;

  constructor(
    readonly saxParser: Pick<EventEmitter, "on">,
    xpath: string,
    recorder?: Recorder | null,
  ) {
    super();
    const matcher = matcherFor(xpath);
    const open: (MatchState | undefined)[] = [];
    let matches = 0;
    this.recorder = recorder ?? new XmlRecorder();

    saxParser.on("opentag", (tag: Tag) => {
      const { name, attributes } = tag;
      const isMatch = matcher.enter(name, (key) =>
        Object.hasOwn(attributes, key) ? attributeValue(attributes[key]) : undefined,
      );
      const state = isMatch && { id: `match-${++matches}`, name };
      open.push(state);
      if (state) this.recorder.start(state);
      this.recorder.onOpenTag?.(tag);
    });
    saxParser.on("closetag", (name: string) => {
      this.recorder.onCloseTag?.(name);
      matcher.leave();
      const state = open.pop();
      if (state) this.emit("match", this.recorder.stop(state));
    });
    saxParser.on("text", (text: string) => this.recorder.onText?.(text));
    saxParser.on("opencdata", () => this.recorder.onOpenCDATA?.());
    saxParser.on("cdata", (text: string) => this.recorder.onCDATA?.(text));
    saxParser.on("closecdata", () => this.recorder.onCloseCDATA?.());
    saxParser.on("end", () => this.emit("end"));
  }
}
