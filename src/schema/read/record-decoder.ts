// Decodes the records that the scanner selects. With `onReject` the scanner leaves out those that are malformed, and
// this those that do not fit the schema.
import { errorFrom, option, problemOf, text, XmlError } from "../../surface/errors.js";
import { EventKind } from "../../surface/events.js";
import type { TagReader } from "../../surface/tag-reader.js";
import type { Options, Reject } from "../../surface/utilities.js";
import type { ElementDeclaration } from "../format.js";
import { MISMATCH, shown } from "../model/mismatches.js";
import type { SchemaPlan } from "../model/plan.js";
import { localOf } from "../names.js";
import type { Tag } from "./attributes.js";
import { resolving } from "./decode.js";
import { Decoder, type Surroundings } from "./decoder.js";
import { Envelope } from "./envelope.js";
import { type Entries, type Frame, Mismatch } from "./frame.js";

export class RecordDecoder implements Surroundings {
  /** Those that have been decoded, for the caller to take away. */
  readonly values: unknown[] = [];
  /** For the reader that `read` is given. */
  readonly options: Options;
  private readonly envelope: Envelope;
  private readonly decoder: Decoder;
  private readonly onReject: Options["onReject"];
  private events: TagReader = undefined as never;
  /** With `onReject`, the open unit: how many elements are around it, its values so far, and what is wrong with it. */
  private unit: { depth: number; values: unknown[]; error?: XmlError } | undefined = undefined;
  private rejected = 0;
  private rejectedByScanner = 0;

  constructor(
    plan: SchemaPlan,
    options: Options,
    /** Is told the local name of each element around the records. */
    private readonly onElement?: (name: string) => void,
  ) {
    this.envelope = new Envelope(plan);
    this.decoder = new Decoder(plan, this, true);
    this.onReject = options.onReject;
    this.options = resolving(options);
    if (typeof options.onReject === "function") this.options.onReject = (reject) => this.reject(reject);
  }

  /** Reads the events of one step. */
  read(events: TagReader): void {
    this.events = events;
    if (events.rejected > this.rejectedByScanner) this.abandonUnit();
    this.rejectedByScanner = events.rejected;
    while (!this.unit?.error || this.skipUnit(this.unit.error)) {
      try {
        this.decoder.read(events);
        return;
      } catch (error) {
        // An error of `onReject` itself comes when no unit is open.
        if (!(error instanceof XmlError) || error.code !== MISMATCH) throw error;
        if (this.unit) this.unit.error = error;
        else if (isAtMalformedTag(events)) return;
        else throw error;
      }
    }
  }

  enter(name: string, tag: Tag, scope: ReadonlyMap<string, string>): ElementDeclaration | undefined {
    const { events, envelope } = this;
    if (this.onReject && events.opensUnit) this.unit ??= { depth: envelope.depth, values: [] };
    if (events.opensRecord) return envelope.recordDeclaration(name, tag, scope);
    this.onElement?.(localOf(name));
    envelope.enter(name, tag, scope);
    return undefined;
  }

  leave(): void {
    this.envelope.leaveTo(this.envelope.depth - 1);
  }

  take(value: unknown, beside: Entries | undefined, { name, type, element }: Frame): void {
    // An `xsi:type` that names the declared type tells nothing.
    if (beside && type.index !== element.type) {
      const what = `<${shown(name)}> has a simple value, which has no place for its xsi:type`;
      throw new Mismatch(what, "xsi:type", [["Select its parent, whose value has one"]]);
    }
    (this.unit ?? this).values.push(value);
  }

  text(): void {
    if (!this.unit || !this.events.isUnitText) return;
    for (const value of this.unit.values) this.values.push(value);
    this.unit = undefined;
  }

  /** Hands the unit over; false while its end has yet to come. */
  private skipUnit(error: XmlError): boolean {
    const { events } = this;
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      if (kind !== EventKind.Text || !events.isUnitText) continue;
      const xml = events.value;
      if (xml === "") throw error;
      this.abandonUnit();
      this.reject({ error, xml });
      return true;
    }
    return false;
  }

  private abandonUnit(): void {
    if (!this.unit) return;
    this.decoder.leaveTo(this.unit.depth);
    this.envelope.leaveTo(this.unit.depth);
    this.unit = undefined;
  }

  /** The scanner counts only its own, and the limit is for both kinds. */
  private reject(reject: Reject): void {
    const most = this.events.config.limits.rejects;
    if (this.rejected++ >= most) {
      const what = [`More than ${most} records would be rejected`];
      const advice = [text`If that is expected, raise ${option("limits.rejects")}`];
      const error = errorFrom({ ...problemOf(reject.error), code: "reject-limit", what, advice });
      throw Object.assign(error, { cause: reject.error });
    }
    this.onReject?.(reject);
  }
}

/** The scanner opens a malformed start tag to see if it is a record's, and its next step throws the better error. */
function isAtMalformedTag(events: TagReader): boolean {
  return (
    events.fault !== undefined &&
    events.peek(0) === EventKind.Open &&
    events.peek(events.attributeCount + 1) === EventKind.None
  );
}
