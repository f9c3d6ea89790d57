// Never run: it must compile against the original's types and against ours.
import {
  type Expression,
  type ExpressionOptions,
  type MatcherSnapshot,
  type MatcherView,
  type PathNode,
  type Segment,
  type strnumOptions,
  type ValidationError,
  type validationOptions,
  type X2jOptions,
  XMLBuilder,
  type XMLMetaData,
  XMLParser,
  XMLValidator,
  type XmlBuilderOptions,
} from "fast-xml-parser";

const numberParseOptions: strnumOptions = { hex: false, leadingZeros: false, skipLike: /^\+/ };
const options: X2jOptions = {
  numberParseOptions,
  ignoreAttributes: [/^xmlns/, "id"],
  processEntities: { maxTotalExpansions: 100, tagFilter: (name) => name !== "pre" },
  isArray: (name, path, isLeaf, isAttribute) => name === "a" && path === "r.a" && isLeaf && !isAttribute,
  tagValueProcessor: (_name, value, path) =>
    (path as MatcherView).getDepth() > 1 ? value.trim() : undefined,
  updateTag: (name, _path, attributes) => attributes.id !== "0" && name,
};
const parser: XMLParser = new XMLParser(options);
const validation: validationOptions = { allowBooleanAttributes: true };
parser.addEntity("co", "Co.");
const result = parser.parse(new Uint8Array(), validation);
export const place: XMLMetaData = result.r[XMLParser.getMetaDataSymbol() as symbol];

const verdict: true | ValidationError = XMLValidator.validate("<r/>", validation);
export const line: number = verdict === true ? 0 : verdict.err.line;

const layout: XmlBuilderOptions = { format: true, ignoreAttributes: (name, path) => path.endsWith(name) };
const builder: XMLBuilder = new XMLBuilder(layout);
export const xml: string = builder.build(result);

export const separated: ExpressionOptions = { separator: "/" };
export const stopAt = (expression: Expression): X2jOptions => ({
  stopNodes: expression.hasDeepWildcard() ? [expression] : [expression.pattern],
});
export const lastStep = (expression: Expression): Segment => expression.segments[expression.length - 1];
export const outermost = (snapshot: MatcherSnapshot): PathNode | undefined => snapshot.path[0];
