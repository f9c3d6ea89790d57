// The forgiving modes of the reader keep raw content and a DOCTYPE's subset as they were written, with their faults.
// These functions make well-formed XML of them.
import { XmlError } from "../../errors/xml-error.js";
import type { LosslessDocument, LosslessElement, LosslessNode } from "../../nodes.js";
import type { Options } from "../../options/types.js";
import { readValues } from "../../parse/values.js";
import { documentConfig } from "../../read/config/config.js";
import type { Listener } from "../../read/faults/listener.js";
import { htmlEntity } from "../../read/html/entities.js";
import { TreeWalker } from "../walkers/tree-walker.js";
import type { Checker, CheckerOptions } from "./checker.js";
import { SUBSET_PIECE } from "./entities.js";
import { referenceTo, spaceDashes } from "./guard.js";
import { Serializer } from "./serializer.js";

/** The top-level nodes of a document, or none if the reader refuses it, as it does for one that exceeds a limit. */
function read(
  xml: string,
  options: Options,
  wantsWarning: Listener["wantsWarning"] = () => false,
): LosslessNode[] {
  try {
    const config = documentConfig({
      ...options,
      shape: "lossless",
      limits: { depth: Infinity },
      onWarning() {},
    });
    return (readValues(xml, { ...config, listener: { wantsWarning } })[0] as LosslessDocument).children;
  } catch (error) {
    if (error instanceof XmlError) return [];
    throw error;
  }
}

/** Counts the letters and digits outside end tags and references. A repair that lowers the count has lost content. */
const countLettersAndDigits = (xml: string): number =>
  xml.replace(/<\/[^\s<>]*|&#?\w+;|[^\p{L}\p{N}]/gu, "").length;

/**
 * Escapes the tags so that they become text. References stay references, but what looks like one in a CDATA section is
 * text too.
 */
const asText = (xml: string): string =>
  xml
    .replace(/<!\[CDATA\[.*?(\]\]>|$)/gs, (section) => section.replaceAll("&", "&amp;"))
    .replaceAll("<", "&lt;");

/**
 * The element that is put around the content to parse it. Its name is unusual, so that no stray end tag in the content
 * closes it.
 */
const WRAPPER = "xmltape-raw";
/** Names such as `pubDate`, which the html mode would spoil by putting them in lower case. */
const MIXED_CASE = /<\/?([a-z:]+[A-Z]|[A-Z]+[a-z])/;

/** Reads the content as `options.mode` would, and writes that. If that loses anything, its tags become text. */
export function repairRaw(
  content: string,
  prolog: string,
  { illegal, repairs }: CheckerOptions,
  { mode, entities }: Options,
): string {
  let hasBadTags = false;
  // Only the codes of the warnings matter here. Answering false saves finding their places and wording them.
  const wantsWarning: Listener["wantsWarning"] = ({ code }) => {
    hasBadTags ||= /-(tag|attribute|end)$/.test(code);
    return false;
  };
  function rewrite(xml: string, mode: Options["mode"]): string {
    const root = read(
      `${prolog}<${WRAPPER}>${xml}</${WRAPPER}>`,
      { mode, entities, illegal },
      wantsWarning,
    ).at(-1);
    const out = new Serializer(undefined, { illegal, repairs, fragment: true, undeclared: "trust" });
    // The content is written inside an element, because outside one the serializer does not escape blanks.
    out.open("a");
    new TreeWalker(out, { shape: "lossless" }).content(
      (root as LosslessElement | undefined)?.children ?? [xml],
    );
    out.close(true);
    return out.finish().slice("<a>".length, -"</a>".length);
  }
  let repaired = rewrite(content, "recover");
  if (mode === "html" || (hasBadTags && mode !== "recover" && !MIXED_CASE.test(content)))
    repaired = rewrite(content, "html");
  const lostNothing =
    countLettersAndDigits(repaired) >= countLettersAndDigits(content) &&
    !(content + repaired).includes(WRAPPER);
  return lostNothing ? repaired : rewrite(asText(content), "recover");
}

function withValidReferences(declaration: string): string {
  const isEntity = declaration.startsWith("<!ENTITY");
  return declaration.replace(/&(?:([^\s&;"'<]+);)?/g, (reference, name?: string) => {
    // An entity's value is read twice: when it is declared, and when it is used.
    if (!name) return isEntity ? "&#38;#38;" : "&#38;";
    const character = htmlEntity(name);
    return character ? referenceTo(character) : reference;
  });
}

/**
 * Repairs the references in each faulty declaration. One that is still faulty becomes a comment, which loses nothing,
 * as the reader has already applied it to the nodes.
 */
export function repairSubset(subset: string, checker: Checker): string | undefined {
  const nodes = read(`<!DOCTYPE a [${subset}]><a/>`, { mode: "recover" });
  if (
    !nodes.some(
      (node) =>
        typeof node !== "string" &&
        node.type === "doctype" &&
        node.subset?.length === subset.replaceAll("\r\n", "\n").length,
    )
  )
    return undefined;
  return subset.replace(SUBSET_PIECE, (piece) => {
    const valid =
      [piece, withValidReferences(piece)].find((each) => !checker.objection("", each)) ??
      `<!--${spaceDashes(piece.startsWith("<!--") ? piece.slice(4, -3) : piece)}-->`;
    checker.entities?.add(valid);
    return valid;
  });
}
