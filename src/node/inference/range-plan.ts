// Decides from the head of a large file where its outline can be cut: between the children of one element.
import type { OutlineElement } from "../../infer/outline.js";
import { Outliner } from "../../infer/outliner.js";
import { localOf } from "../../infer/traits.js";
import { XmlError } from "../../surface/errors.js";
import { detectEncoding } from "../../surface/reading.js";
import type { PlainOptions } from "../convert/conversion.js";
import { formatOf } from "../inputs/signatures.js";
import { asByteText, PROLOG_NAMES, tagPattern } from "../parallel/ranges/boundaries.js";
import { Inspection } from "./inspection.js";

export const HEAD_BYTES = 2 ** 20;
/** Fewer in the head are sections, and the ranges should lie inside one of them. */
const LEAST_SIBLINGS = 3;
const TAGS_TRIED = 1000;

export interface Cut {
  /** Reading this many of the file's first bytes puts a reader in `context`, where every range begins and ends. */
  leadIn: number;
  context: string;
  /** The elements that are open there. */
  names: string[];
  /** Finds the tags at which to try a cut. */
  pattern: string;
}

/** What `read` gives, unless the head has a fault, which one pass will come upon again. */
function scout<T>(
  options: PlainOptions,
  read: (inspection: Inspection, outliner: Outliner) => T,
): T | undefined {
  const outliner = new Outliner();
  const inspection = new Inspection(outliner, options);
  try {
    return read(inspection, outliner);
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  } finally {
    inspection.release();
  }
}

/** The outermost open element that has had several children of one name, and those children. */
function listIn({ outline, openNames }: Outliner): { names: string[]; items: OutlineElement[] } | undefined {
  let children = outline.roots;
  for (let depth = 0; depth <= openNames.length; depth++) {
    const open = children.find(({ name }) => name === openNames[depth]);
    const items = children.filter(({ count }) => count >= LEAST_SIBLINGS);
    if (open ? items.includes(open) : items.length > 0) return { names: openNames.slice(0, depth), items };
    children = open?.children ?? [];
  }
  return undefined;
}

export function findCut(head: Buffer, options: PlainOptions): Cut | undefined {
  if (formatOf(head) || detectEncoding(head, true, options.encoding)?.encoding !== "utf-8") return undefined;
  const list = scout(options, (inspection, outliner) => {
    inspection.write(head);
    return listIn(outliner);
  });
  if (!list) return undefined;
  const { names, items } = list;
  const tags = items.map(({ name }) => asByteText(localOf(name)));
  const pattern = tagPattern(names.length === 0 ? [...tags, ...PROLOG_NAMES] : tags);
  return scout(options, (inspection, outliner) => {
    let at = 0;
    let tried = 0;
    for (const { index } of head.toString("latin1").matchAll(new RegExp(pattern, "g"))) {
      if (++tried > TAGS_TRIED) break;
      inspection.write(head.subarray(at, index));
      at = index;
      const { context } = inspection.checkpoint();
      // A reader that has had no byte would take the encoding from its range.
      const isThere = at > 0 && outliner.openNames.join("/") === names.join("/");
      if (context && isThere) return { leadIn: at, context, names, pattern };
    }
    return undefined;
  });
}
