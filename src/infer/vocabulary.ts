// What names say about elements. Shape alone cannot tell a suite of test cases from a row of cells.
import type { OutlineElement } from "./outline.js";

const words = (list: string): Set<string> => new Set(list.split(" "));

const RECORDS = words("row tr record rec item entry doc page product event ntry");

const GROUPS = words(
  "group g batch folder category section div chapter table sheet worksheet channel testsuite " +
    // Tracks and routes in GPX; statements, reports, notifications and payment batches in ISO 20022.
    "trk trkseg rte stmt rpt ntfctn pmtinf",
);

const COLLECTIONS = /^(rss|feed|rdf|osm|data|export|dump)$|(set|list|collection|catalog|catalogue|results?)$/;

const wordOf = ({ name }: OutlineElement): string =>
  name
    .slice(name.indexOf(":") + 1)
    .replace(/[-_.]/g, "")
    .toLowerCase();

export const isNamedAsRecord = (element: OutlineElement): boolean => RECORDS.has(wordOf(element));

export const isNamedAsRow = (element: OutlineElement): boolean => wordOf(element) === "row";

/** It sorts records into groups, and is none itself. */
export const isNamedAsGroup = (element: OutlineElement): boolean => GROUPS.has(wordOf(element));

export const isNamedAsCollection = (element: OutlineElement): boolean => COLLECTIONS.test(wordOf(element));

/** As in `orders` and `order`, `entries` and `entry`, or `ArticleSet` and `Article`. */
export function isPluralOf(parent: OutlineElement, child: OutlineElement): boolean {
  const [many, one] = [wordOf(parent), wordOf(child)];
  const endings = ["s", "es", "set", "list"];
  return [...endings.map((ending) => one + ending), `${one.slice(0, -1)}ies`, `arrayof${one}`].includes(many);
}
