// What names say about elements. Shape alone cannot tell a suite of test cases from a row of cells.

interface Named {
  name: string;
}

const words = (list: string): Set<string> => new Set(list.split(" "));

const RECORDS = words("row tr record rec item entry doc page product event ntry");

const GROUPS = words(
  "group g batch folder category section div chapter table sheet worksheet channel testsuite series " +
    // Tracks and routes in GPX; statements, reports, notifications and payment batches in ISO 20022.
    "trk trkseg rte stmt rpt ntfctn pmtinf",
);

const BATCHES = words("batch statement stmt rpt ntfctn pmtinf testsuite");

const COLLECTIONS = /^(rss|feed|rdf|osm|data|export|dump)$|(set|list|collection|catalog|catalogue|results?)$/;

const FIELDS = words(
  "data prop attr param arg var variable option add meta metadata col column cell value " +
    "str int long float double bool date",
);

const WEAK_KEYS = words("id type code tag field property column label description var attributeid");

const VAGUE = words(
  "id name nm value val code cd type tp text date dt key number no num content description title url " +
    "ref amount amt year month day indicator textblock p para",
);

const wordOf = ({ name }: Named): string =>
  name
    .slice(name.indexOf(":") + 1)
    .replace(/[-_.]/g, "")
    .toLowerCase();

export const isNamedAsRecord = (element: Named): boolean => RECORDS.has(wordOf(element));

export const isNamedAsRow = (element: Named): boolean => wordOf(element) === "row";

/** It sorts records into groups, and is none itself. */
export const isNamedAsGroup = (element: Named): boolean => GROUPS.has(wordOf(element));

/** A group whose values, such as the account, its records need even where a file has only one such group. */
export const isNamedAsBatch = (element: Named): boolean => BATCHES.has(wordOf(element));

export const isNamedAsCollection = (element: Named): boolean => COLLECTIONS.test(wordOf(element));

/** As in `orders` and `order`, `entries` and `entry`, or `ArticleSet` and `Article`. */
export function isPluralOf(parent: Named, child: Named): boolean {
  const [many, one] = [wordOf(parent), wordOf(child)];
  const endings = ["s", "es", "set", "list"];
  return [...endings.map((ending) => one + ending), `${one.slice(0, -1)}ies`, `arrayof${one}`].includes(many);
}

/** As `line`, `InvoiceLine` and `SupplyChainTradeLineItem` are: a part of a document that is no collection. */
export const isNamedAsLine = (element: Named): boolean =>
  /^(line|position|detail)$|lineitem$|(invoice|order)(item|row|detail|position)$/.test(wordOf(element)) ||
  /[a-z](Line|[-_]line)$|(invoice|order)line$/.test(element.name);

/** Its name says only that it is some field, so what it means has to be in its key. */
export const isNamedAsField = (element: Named): boolean =>
  FIELDS.has(wordOf(element)) || /(field|property|attribute|parameter|setting)$/.test(wordOf(element));

export const isNamedAsValue = (part: Named): boolean =>
  /^(v|val|content|text|data)$|value$/.test(wordOf(part));

export const isNamedAsCurrency = (part: Named): boolean =>
  /currency(id|code)?$|ccy$|^(cur|curr)$/.test(wordOf(part));

export const isNamedAsAmount = (part: Named): boolean =>
  /amount|amt|price|total|cost|balance|^(sum|fee|tax|vat|net|gross|value|charge|discount)$/.test(
    wordOf(part),
  );

/** It says little without the name of its parent. */
export const isVagueName = (name: string): boolean => VAGUE.has(wordOf({ name }));

/** It holds a record's values, and adds nothing to their names. */
export const isNamedAsHolder = (element: Named): boolean =>
  /^(properties|fields|attributes|values|data|details|content|body)$/.test(wordOf(element));

/** Its values are kinds or codes, such as `home` or `245`, that mean little without their element's name. */
export const isNamedAsCode = (part: Named): boolean => /^(type|code|tag|id)$/.test(wordOf(part));

/** A name that more often sorts elements than names them, and one that nearly always names them. */
export const WEAK_KEY = 1;
export const STRONG_KEY = 2;

/** How likely an attribute or a child of this name is to be its element's key; 0 if not at all. */
export function keyRankOf(name: string): number {
  const word = wordOf({ name });
  if (/^(k|n)$|^(field|property|prop|attribute|attr|param|parameter|column|meta)?(name|key)$/.test(word)) {
    return STRONG_KEY;
  }
  return WEAK_KEYS.has(word) ? WEAK_KEY : 0;
}
