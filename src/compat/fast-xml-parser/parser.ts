import { htmlEntity } from "../../surface/dialects.js";
import { describe } from "../../surface/utilities.js";
import type { EntityLimits } from "./doctype.js";
import { patternsOf } from "./expression.js";
import { checkKeyOptions } from "./names.js";
import { type ParserSettings, parserSettings, type validationOptions, type X2jOptions } from "./options.js";
import type { Pattern, Unchecked } from "./path-types.js";
import { Reading } from "./reading.js";
import {
  type Decoding,
  hasOnlyPredefined,
  keepsPredefined,
  limitsOf,
  namesFor,
  References,
} from "./references.js";
import { META_DATA } from "./results.js";
import { validate } from "./validator.js";

function textOf(input: unknown): string {
  if (typeof input === "string") return input;
  if (input === null || input === undefined) {
    throw new TypeError(`The XML must be a string or bytes, not ${input}`);
  }
  // A Buffer decodes itself, also where there is no TextDecoder.
  const isPlainBytes = ArrayBuffer.isView(input) && !("readUInt8" in input);
  return isPlainBytes ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(input) : String(input);
}

export class XMLParser {
  private readonly options: ParserSettings;
  private readonly stops: Pattern[];
  private readonly limits: EntityLimits;
  private readonly entities: Map<string, string>;

  constructor(options?: X2jOptions) {
    this.options = parserSettings(options);
    checkKeyOptions(this.options);
    this.stops = patternsOf(this.options.stopNodes);
    this.limits = limitsOf(this.options.processEntities);
    this.entities = namesFor(this.options);
  }

  /** The key of a node's `XMLMetaData`, under `captureMetaData`. */
  static getMetaDataSymbol(): symbol {
    return META_DATA;
  }

  /** Bytes are read as UTF-8. With `validation`, a fault that `XMLValidator` would report is thrown. */
  parse(xml: string | Uint8Array, validation?: validationOptions | boolean): Unchecked {
    const text = textOf(xml);
    if (validation) this.check(text, validation === true ? undefined : validation);
    return new Reading(text, this.options, this.stops, this.decodingFor(text)).toResult();
  }

  /** The name is given without `&` and `;`. */
  addEntity(name: string, text: string): void {
    if (/[&;]/.test(name)) throw new Error(`Give the entity ${describe(name)} without "&" and ";"`);
    if (text.includes("&")) throw new Error(`The text of the entity ${describe(name)} cannot hold "&"`);
    this.entities.set(name, text);
  }

  private decodingFor(text: string): Decoding {
    const { entities, limits } = this;
    const { entityDecoder, htmlEntities, processEntities } = this.options;
    const decoder = entityDecoder || new References(entities, Boolean(htmlEntities ?? true), limits);
    const isUsual = processEntities === true && !entityDecoder && keepsPredefined(entities);
    return { decoder, limits, isLeftToScanner: isUsual && hasOnlyPredefined(text) };
  }

  private check(text: string, validation: validationOptions | undefined): void {
    // What the program's own decoder knows cannot be told, so it is trusted with every name.
    const entity = (name: string): string | undefined =>
      this.options.entityDecoder || this.entities.has(name) ? "" : htmlEntity(name);
    const verdict = validate(text, validation, entity);
    if (verdict !== true) throw new Error(`${verdict.err.msg}:${verdict.err.line}:${verdict.err.col}`);
  }
}
