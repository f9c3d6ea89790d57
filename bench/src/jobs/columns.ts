// What it costs to take every column, and how that depends on their number.
import type { Input } from "../inputs/files.js";
import { columnName, type Kind } from "../inputs/generate.js";
import { type Entrant, featureJob } from "./features.js";
import { type Context, generatedInput, type Job } from "./job.js";

const generated = (kinds: Kind[], context: Context): Input[] =>
  kinds.map((kind) => generatedInput(kind, context.settings.documentBytes, context));

const INFERRING = ["xmltape", "xmltape/infer"];

/** The same values in the same number of bytes, but for the rows' own tags, in rows of this many columns. */
function withColumns(count: number): Entrant {
  const encode = (xml: string): Buffer => {
    const values = [...xml.matchAll(/>([\d.]+)<\//g)].map(([, value]) => value);
    const cells = values.slice(0, values.length - (values.length % count)).map((value, index) => {
      const name = columnName(index % count);
      return `${index % count === 0 ? "<row>" : ""}<${name}>${value}</${name}>${(index + 1) % count === 0 ? "</row>\n" : ""}`;
    });
    return Buffer.from(`<feed>\n${cells.join("")}</feed>\n`);
  };
  return { trial: "columns-json", imports: INFERRING, encode };
}

export const COLUMN_JOBS: Job[] = [
  featureJob({
    name: "columns",
    title: "Every inferred column, beside the same records in the compact shape",
    inputs: (context) => [
      ...(context.files.length > 0 ? context.files : generated(["citations", "attributes"], context)),
      ...generated(["numbers"], context),
    ],
    asShares: true,
    entrants: {
      "xmltape-compact": { trial: "compact-records", imports: INFERRING },
      "xmltape-ndjson": { trial: "columns-json", imports: INFERRING },
      "xmltape-csv": { trial: "columns-csv", imports: INFERRING },
      "xmltape-tables-csv": { trial: "tables-csv", imports: ["xmltape/infer", "xmltape/tables"] },
    },
  }),
  featureJob({
    name: "column-count",
    title: "The same numbers as 10, 100 and 1,000 columns, to NDJSON",
    inputs: (context) => generated(["numbers"], context),
    asShares: true,
    entrants: {
      "xmltape-10": withColumns(10),
      "xmltape-100": withColumns(100),
      "xmltape-1000": withColumns(1000),
    },
  }),
];
