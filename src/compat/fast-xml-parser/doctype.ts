// The entities of an internal subset, as the original takes them: plain text, in which nothing is expanded.
import { describe } from "../../surface/utilities.js";
import type { ProcessEntitiesOptions } from "./options.js";

export type EntityLimits = Required<
  Pick<
    ProcessEntitiesOptions,
    "enabled" | "maxEntityCount" | "maxEntitySize" | "maxExpandedLength" | "maxTotalExpansions"
  >
>;

const LITERAL = `"[^"]*"|'[^']*'`;
/** Comments, instructions and other literals are matched so that what they hold is passed over. */
const PART = `<!--[^]*?(?:-->|$)|<\\?[^]*?(?:\\?>|$)|<!ENTITY\\s+(%\\s+)?([^\\s"'<]+)\\s*(${LITERAL})?|${LITERAL}`;

/** Markup of XML's own, and what would run in a web page. An entity that holds any of it is not expanded. */
const SUSPECT = [
  /<!(?:--|\[CDATA\[|DOCTYPE(?![^\s[])|ENTITY[\s%])|<\?(?:xml[ -]|php|asp)|(?:--|\]\]|\?)>/i,
  /\b(?:SYSTEM|PUBLIC)\s+["']|(?:\bxmlns(?::\w{1,40})?|\bon\w{1,30}|srcdoc)\s*=/i,
  /<(?:embed|form|iframe|object|script)[\s/>]|<(?:base|\/script)[\s>]/i,
  /<meta.{0,40}http-equiv.{0,20}refresh|style.{0,20}expression\s*\(/is,
  /vbscript\s*:|data\s*:\s*(?:text\/html|application\/xhtml|image\/svg\+xml)/i,
  new RegExp([..."javascript:"].join("\\s*"), "i"),
];

export const isSuspect = (text: string): boolean => SUSPECT.some((pattern) => pattern.test(text));

export function declaredEntities(doctype: string, limits: EntityLimits): Record<string, string> {
  const entities: Record<string, string> = Object.create(null);
  let count = 0;
  for (const [, percent, name, literal] of doctype.matchAll(new RegExp(PART, "g"))) {
    if (name === undefined) continue;
    const subject = `The entity ${describe(name)}`;
    if (percent) throw new Error(`${subject} is a parameter entity, which XMLParser does not read`);
    if (!literal) throw new Error(`${subject} is external, which XMLParser does not read`);
    const text = literal.slice(1, -1);
    if (limits.enabled && text.length > limits.maxEntitySize) {
      throw new Error(`${subject} is longer than maxEntitySize, which is ${limits.maxEntitySize}`);
    }
    if (text.includes("&")) continue;
    if (limits.enabled && ++count > limits.maxEntityCount) {
      throw new Error(`${subject} is one more than maxEntityCount, which is ${limits.maxEntityCount}`);
    }
    entities[name] = text;
  }
  return entities;
}
