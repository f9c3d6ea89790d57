// Draws the outline, the first rows, and the command and the code that make them.
import type { Options } from "xmltape";
import type { InferredOptions, Outline, OutlineElement } from "xmltape/infer";
import { formatFields } from "../../src/cli/infer/options-text.js";
import { outlineRows } from "../../src/cli/infer/outline-rows.js";
import { commandLine } from "../../src/cli/infer/shell.js";
import { pathOf } from "../../src/infer/choose.js";
import { matchingElements } from "../../src/infer/match.js";
import { byId, element } from "./dom.js";

type Fields = InferredOptions["fields"];

const OUTLINE_ROWS = 600;
const CELL_LENGTH = 300;

const choices = new Map<OutlineElement, HTMLInputElement>();

export function showOutline(outline: Outline, select: string, onPick: (select: string) => void): void {
  choices.clear();
  const rows = outlineRows(outline, matchingElements(outline, select), OUTLINE_ROWS);
  const lines = rows.map(({ branch, label, count, type, sample, chain }) => {
    const name = [element("span", "faint", branch), label];
    let path: HTMLElement = element("span", "", element("span", "no-choice"), ...name);
    if (chain) {
      const radio = Object.assign(element("input", ""), { type: "radio", name: "record" });
      radio.ariaLabel = pathOf(chain);
      radio.onchange = () => onPick(pathOf(chain));
      choices.set(chain[chain.length - 1], radio);
      path = element("label", "", radio, ...name);
    }
    return element(
      "tr",
      "",
      element("td", "", path),
      element("td", "number", count?.toLocaleString("en-US") ?? ""),
      element("td", "faint", type),
      element("td", "", sample),
    );
  });
  byId<HTMLTableElement>("outline").tBodies[0].replaceChildren(...lines);
}

export function markRecords(outline: Outline, select: string): void {
  const records = matchingElements(outline, select);
  for (const [each, radio] of choices) {
    radio.closest("tr")?.classList.toggle("chosen", records.includes(each));
    radio.checked = records.length === 1 && each === records[0];
  }
}

/** As in the CSV, an object's fields are columns of their own. */
const columnsOf = (fields: Fields): string[][] =>
  Object.entries(fields).flatMap(([key, field]) =>
    typeof field === "object" && "fields" in field
      ? columnsOf(field.fields).map((keys) => [key, ...keys])
      : [[key]],
  );

function cellOf(value: unknown, alignment: string): HTMLElement {
  if (value === null || value === undefined) return element("td", `faint ${alignment}`, "null");
  const text = (typeof value === "string" ? value : JSON.stringify(value)).slice(0, CELL_LENGTH);
  return Object.assign(element("td", alignment, text), { title: text });
}

export function showRows(rows: unknown[], fields: Fields): void {
  const columns = columnsOf(fields);
  const valueAt = (row: unknown, keys: string[]): unknown =>
    keys.reduce((value, key) => (value as Record<string, unknown> | null)?.[key], row);
  const alignments = columns.map((keys) =>
    rows.some((row) => typeof valueAt(row, keys) === "number") ? "number" : "",
  );
  const heads = columns.map((keys, index) => element("th", alignments[index], keys.join(".")));
  const lines = rows.map((row) =>
    element("tr", "", ...columns.map((keys, index) => cellOf(valueAt(row, keys), alignments[index]))),
  );
  byId("rows").replaceChildren(
    element("thead", "", element("tr", "", ...heads)),
    element("tbody", "", ...lines),
  );
}

export function showRecipes(
  fileName: string,
  reading: Options,
  { select, fields }: InferredOptions,
  isEdited: boolean,
): void {
  const flags = [
    ...(reading.multipleRoots ? ["--multiple-roots"] : []),
    ...(reading.mode ? ["--mode", reading.mode] : []),
    ...["--select", select, "--to", "csv"],
    ...(isEdited ? ["--fields", JSON.stringify(fields)] : []),
  ];
  byId("command").textContent = commandLine([fileName], flags);
  const isGzip = fileName.endsWith(".gz");
  byId("code").textContent = [
    'import { createReadStream } from "node:fs";',
    ...(isGzip ? ['import { createGunzip } from "node:zlib";'] : []),
    'import { records } from "xmltape";',
    "",
    `const xml = createReadStream(${JSON.stringify(fileName)})${isGzip ? ".pipe(createGunzip())" : ""};`,
    `const rows = records(xml, ${JSON.stringify(select)}, {`,
    ...Object.entries(reading).map(([name, value]) => `  ${name}: ${JSON.stringify(value)},`),
    `  fields: ${formatFields(fields, "  ")},`,
    "});",
    "for await (const row of rows) console.log(row);",
  ].join("\n");
}
