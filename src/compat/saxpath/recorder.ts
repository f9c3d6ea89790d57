import { Serializer, type Style } from "../../surface/writing.js";
import { attributeValue, type Tag } from "./tags.js";

/** Stands for one match, from `start` to `stop`. */
export interface MatchState {
  /** Different for each match. */
  id: string;
  name: string;
}

/** Hears every event of the document, inside a match or not. What `stop` returns is the value of `match`. */
export interface Recorder {
  start(state: MatchState): void;
  stop(state: MatchState): unknown;
  onOpenTag?(tag: Tag): void;
  onCloseTag?(name: string): void;
  onText?(text: string): void;
  onOpenCDATA?(): void;
  onCDATA?(text: string): void;
  onCloseCDATA?(): void;
}

const ESCAPES = { ">": "&gt;", '"': "&quot;", "'": "&apos;" };
// Reading leaves line ends alone, so writing must too.
const STYLE: Style = { empty: "pair", text: { ...ESCAPES, "\r": "\r" }, attribute: ESCAPES };

/** Records each match as XML. A nested match is written once, and is then also part of the one around it. */
export class XmlRecorder implements Recorder {
  private out: Serializer | undefined;
  /** What each open match holds so far. */
  private readonly recordings: string[] = [];
  private cdata = "";

  start(): void {
    this.out ??= new Serializer(STYLE);
    this.out.endStartTag();
    this.append(this.out.take());
    this.recordings.push("");
  }

  stop(): string {
    const xml = `${this.recordings.pop()}${this.out?.take()}`;
    this.append(xml);
    if (this.recordings.length === 0) this.out = undefined;
    return xml;
  }

  onOpenTag({ name, attributes }: Tag): void {
    const { out } = this;
    if (!out) return;
    out.open(name);
    for (const [key, value] of Object.entries(attributes)) out.attribute(key, attributeValue(value));
  }

  onCloseTag(): void {
    this.out?.close();
  }

  onText(text: string): void {
    this.out?.text(text);
  }

  onCDATA(text: string): void {
    this.cdata += text;
  }

  onCloseCDATA(): void {
    this.out?.cdata(this.cdata);
    this.cdata = "";
  }

  private append(xml: string): void {
    if (this.recordings.length > 0) this.recordings[this.recordings.length - 1] += xml;
  }
}
