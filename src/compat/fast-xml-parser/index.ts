import { XMLBuilder } from "./builder.js";
import type { validationOptions } from "./options.js";
import { XMLParser } from "./parser.js";
import { type ValidationError, validate } from "./validator.js";

export type {
  EntityDecoderOptions,
  ProcessEntitiesOptions,
  strnumOptions,
  validationOptions,
  X2jOptions,
  XMLMetaData,
  XmlBuilderOptions,
} from "./options.js";
export type {
  Expression,
  ExpressionOptions,
  MatcherSnapshot,
  MatcherView,
  MatcherView as ReadonlyMatcher,
  PathNode,
  Segment,
} from "./path-types.js";
export type { ValidationError };
export { XMLBuilder, XMLParser };

export const XMLValidator = {
  /** `true`, or the first fault. */
  validate: (xml: string, options?: validationOptions): true | ValidationError => validate(xml, options),
};

export default { XMLBuilder, XMLParser, XMLValidator };
