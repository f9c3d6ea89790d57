import { faultyOption, text, usageError } from "../surface/errors.js";
import { badOption, describe, type Fields, isRecord } from "../surface/utilities.js";
import { chooseRecords } from "./choose.js";
import { KIND, recordColumns } from "./columns.js";
import { contextColumns } from "./context.js";
import { withKeys } from "./keys.js";
import { matchingElements } from "./match.js";
import { OTHER_NAMES, type Outline } from "./outline.js";
import { mergeElements, OutlineMerger } from "./tally.js";
import { isProse } from "./traits.js";

/** Options for `jsonStream` and `csvStream`; `select` and `records` take the path apart. */
export interface InferredOptions {
  select: string;
  fields: Fields;
}

function merged(outlines: Outline | readonly Outline[]): Outline {
  const merger = new OutlineMerger();
  for (const outline of [outlines].flat()) {
    if (!isRecord(outline) || !Array.isArray(outline.roots)) {
      throw new TypeError(`Expected an outline, as inspect() resolves to, not ${describe(outline)}`);
    }
    merger.add(outline);
  }
  return merger.outline;
}

/** Fields that hold every value of the records. Without `select`, it picks the records too. */
export function inferFields(outlines: Outline | readonly Outline[], select?: string): InferredOptions {
  if (select !== undefined && typeof select !== "string") {
    throw badOption("select", 'a path such as "//item"', select);
  }
  const outline = merged(outlines);
  if (outline.roots.length === 0) throw new TypeError("There is no element to infer fields from");
  const choice = chooseRecords(outline);
  const path = select ?? choice.select;
  const records = matchingElements(outline, path);
  if (records.length === 0) {
    throw usageError(text`${faultyOption("select")} matches no element: ${path}`, {
      advice: [text`The likely record is ${choice.select}`],
    });
  }
  const hasKinds = records.some(({ name }) => name !== records[0].name || name === OTHER_NAMES);
  // One kind of record that is prose must not take their columns from the others.
  const prose = records.every((record) => record.children.length === 0 || isProse(record));
  const record = mergeElements(records);
  const columns = [
    ...(path === choice.select ? contextColumns(choice) : []),
    ...(hasKinds ? [KIND] : []),
    ...recordColumns({ ...record, prose: prose && record.prose }),
  ];
  return { select: path, fields: withKeys(columns) };
}
