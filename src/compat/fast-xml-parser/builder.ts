import { describe } from "../../surface/utilities.js";
import { Serializer } from "../../surface/writing.js";
import { patternsOf } from "./expression.js";
import { Markup } from "./markup.js";
import { type BuilderSettings, builderSettings, type XmlBuilderOptions } from "./options.js";
import type { Pattern, Unchecked } from "./path-types.js";
import { KeyedWriter } from "./write-keyed.js";
import { OrderedWriter } from "./write-ordered.js";

export class XMLBuilder {
  private readonly options: BuilderSettings;
  private readonly stops: Pattern[];

  constructor(options?: XmlBuilderOptions) {
    this.options = builderSettings(options);
    this.stops = patternsOf(this.options.stopNodes);
  }

  build(value: Unchecked): string {
    const { options } = this;
    if (!options.preserveOrder && (value === null || value === undefined)) {
      throw new TypeError(`The value to build must be an object, not ${describe(value)}`);
    }
    const Writer = options.preserveOrder ? OrderedWriter : KeyedWriter;
    const xml = new Writer(options, new Markup(options, this.stops)).write(value);
    return new Serializer().guard.legal(xml);
  }
}
