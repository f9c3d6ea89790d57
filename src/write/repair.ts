// The forgiving modes keep raw content and a DOCTYPE's subset as written, faults and all. These make XML of them.
import { XmlError } from "../errors/xml-error.js";
import type { LosslessDocument, LosslessElement, LosslessNode } from "../nodes.js";
import type { Options } from "../options/types.js";
import { readValues } from "../parse/values.js";
import { documentConfig } from "../read/config.js";
import { htmlEntity } from "../read/html-entities.js";
import type { Listener } from "../read/listener.js";
import type { Checker, CheckerOptions } from "./checker.js";
import { SUBSET_PIECE } from "./entities.js";
import { referenceTo, spaceDashes } from "./guard.js";
import { Serializer } from "./serializer.js";
import { TreeWalker } from "./tree-walker.js";

/** The nodes of a document; none if it passes a limit. */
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

/** The letters and digits outside end tags and references: what a repair must not lose. */
const substanceOf = (xml: string): number => xml.replace(/<\/[^\s<>]*|&#?\w+;|[^\p{L}\p{N}]/gu, "").length;

/** Escapes the markup. References stay, but in a CDATA section they never were any. */
const asText = (xml: string): string =>
  xml
    .replace(/<!\[CDATA\[.*?(\]\]>|$)/gs, (section) => section.replaceAll("&", "&amp;"))
    .replaceAll("<", "&lt;");

/** An end tag in the content must not end the element around it. */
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
  // Only the kinds matter, so no warning is placed or worded.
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
    // Between two tags, where blanks are escaped as text.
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
  const isWhole = substanceOf(repaired) >= substanceOf(content) && !(content + repaired).includes(WRAPPER);
  return isWhole ? repaired : rewrite(asText(content), "recover");
}

function withSoundReferences(declaration: string): string {
  const isEntity = declaration.startsWith("<!ENTITY");
  return declaration.replace(/&(?:([^\s&;"'<]+);)?/g, (reference, name?: string) => {
    // An entity's value is read twice: when it is declared, and when it is used.
    if (!name) return isEntity ? "&#38;#38;" : "&#38;";
    const character = htmlEntity(name);
    return character ? referenceTo(character) : reference;
  });
}

/** Mends the references of each faulty declaration, or else makes it a comment: its effects are in the nodes already. */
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
    const sound =
      [piece, withSoundReferences(piece)].find((each) => !checker.objection("", each)) ??
      `<!--${spaceDashes(piece.startsWith("<!--") ? piece.slice(4, -3) : piece)}-->`;
    checker.entities?.add(sound);
    return sound;
  });
}
