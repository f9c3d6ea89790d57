// The steps after the input: the choice of a record or a table, the fields, and the rows that they give.
import type { Options } from "xmltape";
import { countRecords } from "../../../src/cli/infer/outline-text.js";
import { describeTables } from "../../../src/cli/infer/tables-text.js";
import { endOf } from "../../../src/infer/main-record.js";
import type { Inference } from "../../../src/node/inference/options.js";
import { problemOf } from "../../../src/surface/errors.js";
import { type TableLayout, tableLayouts } from "../../../src/surface/reading.js";
import { FORMATS, type Format, fileNameOf } from "../tasks.js";
import { button, byId, onTyping, radiosOf } from "./dom.js";
import { download } from "./downloads.js";
import { Editor } from "./editor.js";
import { errorMessage, message, show, warningMessages } from "./messages.js";
import { showOutline } from "./outline-view.js";
import { type Inferences, optionsOf, type Plan, textOf } from "./plan.js";
import { showRecipes } from "./recipes.js";
import { runTask } from "./run-task.js";
import { type ListedTable, showRows, showTables } from "./tables-view.js";
import { counted, sentencesFor } from "./wording.js";

/** An input that has been read. */
export interface Input extends Pick<Plan, "source" | "reading"> {
  inferences: Inferences;
}

/** What the user has chosen in these steps. */
export interface Choices {
  layout: string;
  to: string;
  hasBom: boolean;
  select?: string;
  table?: string;
  fields?: string;
  tables?: string;
}

const selectBox = byId<HTMLInputElement>("select");
const bomBox = byId<HTMLInputElement>("bom");
const editors = { fields: new Editor("fields", refresh), tables: new Editor("tables", refresh) };

let input: Input | undefined;
/** Undefined until the user picks another record than the likely one, or a table. */
let select: string | undefined;
let table: string | undefined;
/** What the buttons act on. It is undefined while the options are out of date or wrong. */
let plan: Plan | undefined;
let shownTable: string | undefined;
let previewing = new AbortController();

export const currentChoices = (): Choices => ({
  layout: radiosOf("layout").value,
  to: radiosOf("format").value,
  hasBom: bomBox.checked,
  select,
  table,
  fields: editors.fields.edits,
  tables: editors.tables.edits,
});

export function restoreChoices(choices: Choices): void {
  radiosOf("layout").value = choices.layout;
  radiosOf("format").value = choices.to;
  bomBox.checked = choices.hasBom;
  ({ select, table } = choices);
  editors.fields.restore(choices.fields);
  editors.tables.restore(choices.tables);
}

/** For an input of another kind, which the choices would not fit. The edits can be brought back. */
export function putChoicesAside(): void {
  select = table = undefined;
  editors.fields.putAside();
  editors.tables.putAside();
}

export function setInput(next: Input | undefined): void {
  input = next;
  refresh();
}

function setPlan(next: Plan | undefined): void {
  plan = next;
  for (const id of ["download", "download-all", "copy-command", "copy-code"])
    byId<HTMLButtonElement>(id).disabled = !next;
  byId("page").classList.toggle("stale", !next);
  if (next) showRecipes(next);
}

/** A preview that is under way was for the page as it stood before. Downloads go on. */
function outdate(): void {
  previewing.abort();
  previewing = new AbortController();
  setPlan(undefined);
  for (const id of ["options-error", "table-messages", "summary"]) show(id);
}

function pickRecord(path: string): void {
  select = path;
  editors.fields.putAside();
  refresh();
}

function pickTable(name: string): void {
  table = name;
  refresh();
}

function inferOneTable({ inferences }: Input, to: Format): Inference {
  const path = select ?? inferences.likelyRecord;
  if (selectBox.value !== path) selectBox.value = path;
  let inference: Inference | undefined;
  try {
    inference = inferences.oneTable(path, to);
    return inference;
  } finally {
    // Where the path is bad, the outline is the way to a good one.
    showOutline(inferences.outline, inference?.table?.chains.map(endOf) ?? [], pickRecord);
  }
}

/** The counts come from the outline, so they hold only for a table that still selects what was inferred. */
function listOf({ conversion, tables }: Inference, rows: Options): ListedTable[] {
  const selectionOf = ({ tables = {} }: Options, name: string): string =>
    `${tables[name].select} ${!!tables[name].nested}`;
  return tableLayouts(rows).map((layout) => {
    const wanted = selectionOf(rows, layout.name);
    const summary = tables?.summaries.find(({ name }) => selectionOf(conversion.options, name) === wanted);
    return { layout, rows: summary?.rows, parents: summary?.parents ?? [] };
  });
}

/** Lists the tables, and gives the one to show. At first that is the one with the most columns, which is usually the record. */
function chooseTable(list: ListedTable[]): ListedTable {
  // A table of one row mostly describes the document.
  const widthOf = ({ rows, layout }: ListedTable): number => (rows === 1 ? 0 : layout.columns.length);
  const chosen =
    list.find(({ layout }) => layout.name === table) ??
    list.reduce((most, each) => (widthOf(each) > widthOf(most) ? each : most));
  showTables(list, chosen.layout.name, pickTable);
  return chosen;
}

async function preview(made: Plan, layout: TableLayout, total: string, losses: HTMLElement[]): Promise<void> {
  const { source, to } = made;
  showRows(layout, [], to);
  show("table-messages", ...losses);
  byId("summary").textContent = "Finding the first rows…";
  const task = { kind: "preview", source, options: optionsOf(made), table: layout.name } as const;
  const ending = await runTask("Finding the first rows", task, previewing.signal);
  if (ending === "cancelled") return;
  show("summary");
  if (ending === "stopped") {
    const text = "Stopped before the first rows were found. You can still download the table.";
    return show("table-messages", message("notice", text, button("Find the rows", refresh)), ...losses);
  }
  if ("failure" in ending) {
    setPlan(undefined);
    return show("options-error", errorMessage(ending.failure));
  }
  showRows(layout, ending.result, to);
  byId("summary").textContent =
    `Showing ${total ? `${ending.result.length} of ${total}` : counted(ending.result.length, "row")}.`;
  // What is wrong with the XML itself has been said beside it.
  const said = byId("input-warnings").textContent ?? "";
  const warnings = ending.warnings.filter(({ first }) => !said.includes(sentencesFor(first)));
  show("table-messages", ...losses, ...warningMessages(warnings));
}

/** Throws a TypeError if the options are bad. */
function convert(from: Input, isLinked: boolean, to: Format): void {
  const inference = isLinked ? from.inferences.linkedTables() : inferOneTable(from, to);
  const key = isLinked ? "tables" : "fields";
  const editor = editors[key];
  editor.propose(textOf(inference.conversion.options));
  const parsed = editor.parse();
  if (parsed === undefined) return;
  const rows = { ...inference.conversion.options, [key]: parsed };
  let [layout] = tableLayouts(rows);
  let total = inference.table ? countRecords(inference.table) : "";
  if (inference.tables) {
    byId("tables-note").textContent =
      `Inference found ${describeTables(inference.tables.summaries)}. A row's _parent_id is the _id of a row in its parent.`;
    const chosen = chooseTable(listOf(inference, rows));
    layout = chosen.layout;
    total = chosen.rows === undefined ? "" : `${counted(chosen.rows, "row")} of ${layout.name}`;
    byId("download").textContent = `Download ${fileNameOf(layout.name, to)}`;
  }
  // While the user types, the box must stay where it is.
  if (isLinked && layout.name !== shownTable && document.activeElement !== editor.box)
    editor.scrollToKey(layout.name);
  shownTable = isLinked ? layout.name : undefined;
  const { source, reading } = from;
  const made = {
    source,
    reading,
    rows,
    to,
    hasBom: to === "csv" && bomBox.checked,
    isEdited: editor.edits !== undefined,
  };
  setPlan(made);
  const advice = [["“Linked tables” keeps everything"]];
  const losses = made.isEdited
    ? []
    : inference.losses.map((loss) => ({ first: { ...loss, advice }, count: 1 }));
  void preview(made, layout, total, warningMessages(losses));
}

function refresh(): void {
  outdate();
  const isLinked = radiosOf("layout").value === "linked";
  const to = radiosOf("format").value as Format;
  byId("page").classList.toggle("linked", isLinked);
  byId("bom-choice").hidden = to !== "csv";
  byId("download").textContent = `Download ${FORMATS[to].title}`;
  byId("download").classList.toggle("primary", !isLinked);
  if (!input) return;
  try {
    convert(input, isLinked, to);
  } catch (error) {
    show("options-error", errorMessage(problemOf(error as Error)));
  }
}

onTyping(
  selectBox,
  () => {
    select = selectBox.value;
    outdate();
  },
  refresh,
);
for (const editor of Object.values(editors)) {
  onTyping(
    editor.box,
    () => {
      editor.noteTyping();
      outdate();
    },
    refresh,
  );
}
for (const control of [...radiosOf("layout"), ...radiosOf("format"), bomBox]) control.onchange = refresh;
byId("download").onclick = () => plan && download(plan, shownTable);
byId("download-all").onclick = () => plan && download(plan);
