// The names of the options, and what to say of one that is none.
import { usageError } from "../errors/problem.js";
import { type Mention, option, text } from "../errors/text.js";
import { editDistance } from "../spelling.js";
import type { Options } from "./types.js";

export const KNOWN_OPTIONS: readonly string[] = [
  "shape",
  "whitespace",
  "indent",
  "declaration",
  "arrays",
  "objects",
  "keepOrder",
  "types",
  "raw",
  "namespaces",
  "positions",
  "mode",
  "encoding",
  "entities",
  "limits",
  "select",
  "signal",
  "root",
  "record",
  "wrap",
  "cdata",
  "illegal",
  "onWarning",
  "onReject",
  "fields",
  "tables",
  "nested",
  "unmapped",
  "file",
  "csv",
  "attributePrefix",
  "textKey",
  "nulls",
  "multipleRoots",
  "envelope",
  "into",
  "names",
  "emptyElements",
] satisfies (keyof Options)[];

/** Ours, with a value where one is needed, and a pattern for the like of fast-xml-parser, xml2js and xml-js. */
const EQUIVALENTS: [ours: string, value: string | boolean | undefined, theirs: RegExp][] = [
  [
    "attributePrefix",
    undefined,
    /^(attributeNamePrefix|attributesGroupName|attrkey|attributesKey|mergeAttrs)$/,
  ],
  ["textKey", undefined, /^(textNodeName|charkey)$/],
  ["objects", true, /^(alwaysCreateTextNode|explicitCharkey)$/],
  ["arrays", undefined, /^(is|explicit|always)Array$/],
  ["types", "auto", /^(parse(Tag|Attribute)Value|numberParseOptions|nativeType\w*|(v|attrV)alueProcessors)$/],
  ["whitespace", "trim", /^(trim(Values)?|normalize)$/],
  ["namespaces", "strip", /^(removeNSPrefix|(tag|attr)NameProcessors)$/],
  ["namespaces", "resolve", /^xmlns$/],
  ["shape", "ordered", /^(preserve\w*Order|explicitChildren)$/],
  [
    "shape",
    "lossless",
    /^((comment|cdata)(PropName|Key)|ignore(Comment|Cdata|Declaration|Doctype|Instruction|PiTags))$/,
  ],
  ["shape", "compact", /^compact$/],
  ["fields", undefined, /^(ignoreAttr(s|ibutes)|explicitRoot)$/],
  ["raw", undefined, /^stopNodes$/],
  ["mode", undefined, /^(strict|unpairedTags|allowBooleanAttributes|htmlEntities)$/],
  ["entities", undefined, /^processEntities$/],
  ["positions", true, /^captureMetaData$/],
  ["indent", undefined, /^(format|indentBy|spaces|renderOpts|pretty)$/],
  ["root", undefined, /^rootName$/],
  ["declaration", undefined, /^(headless|xmldec)$/],
  ["emptyElements", undefined, /^(suppressEmptyNode|fullTagEmptyElement)$/],
];

function nearestOption(name: string): Mention | undefined {
  const distanceOf = (known: string): number =>
    editDistance(name.slice(0, 40).toLowerCase(), known.toLowerCase());
  const nearest = KNOWN_OPTIONS.reduce((best, known) =>
    distanceOf(known) < distanceOf(best) ? known : best,
  );
  return distanceOf(nearest) <= Math.max(2, name.length / 3) ? option(nearest) : undefined;
}

export function unknownOption(name: string): TypeError {
  const equivalent = EQUIVALENTS.find(([, , theirs]) => theirs.test(name));
  const nearest = nearestOption(name);
  const advice = equivalent
    ? text`That is another library's; here see ${option(equivalent[0], equivalent[1])}`
    : nearest
      ? text`The nearest is ${nearest}`
      : ["docs/reference/options.md lists the options"];
  return usageError([`Unknown option "${name}"`], { advice: [advice] });
}
