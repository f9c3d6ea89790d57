// The steps of the page: a change to one redoes those after it.
import type { Options } from "xmltape";
import { type InferredOptions, inferFields, type Outline } from "xmltape/infer";
import { formatFields } from "../../src/cli/infer/options-text.js";
import { countRecords } from "../../src/cli/infer/outline-text.js";
import { byId, showError } from "./dom.js";
import { runTask, stopTask } from "./run-task.js";
import { markRecords, showOutline, showRecipes, showRows } from "./views.js";

/** The text of example.xml, which the build puts in. */
declare const EXAMPLE: string;

const TYPING_PAUSE_MS = 250;

const xmlBox = byId<HTMLTextAreaElement>("xml");
const selectBox = byId<HTMLInputElement>("select");
const fieldsBox = byId<HTMLTextAreaElement>("fields");
const fileBox = byId<HTMLInputElement>("file");
const dropHint = byId("file-name").textContent;

let source: File | string = "";
let outline: Outline | undefined;
/** What the rows on show were made with; nothing while they are out of date. */
let table: InferredOptions | undefined;
/** The fields' text before any edit. */
let inferredText = "";
let typingTimer: number | undefined;

const fileName = (): string => (typeof source === "string" ? "input.xml" : source.name);

const readingOptions = (): Options => ({
  ...(byId<HTMLInputElement>("multiple-roots").checked && { multipleRoots: true }),
  ...(byId<HTMLInputElement>("recover").checked && { mode: "recover" }),
});

function setTable(options: InferredOptions | undefined): void {
  table = options;
  byId("table").classList.toggle("stale", !options);
  for (const id of ["csv", "ndjson", "copy-command", "copy-code"])
    byId<HTMLButtonElement>(id).disabled = !options;
}

/** Whatever was under way was for the page as it stood before. */
function outdate(): void {
  clearTimeout(typingTimer);
  stopTask();
  setTable(undefined);
  for (const id of ["fields-error", "table-error", "table-warnings"]) showError(id);
}

async function readSource(next: File | string): Promise<void> {
  outdate();
  source = next;
  outline = undefined;
  if (typeof next !== "string") xmlBox.value = "";
  byId("file-name").textContent =
    typeof next === "string" ? dropHint : `${next.name}, ${next.size.toLocaleString("en-US")} bytes`;
  const laterSteps = ["record", "columns", "table", "reuse"].map((id) => byId(id));
  for (const step of laterSteps) step.hidden = true;
  for (const id of ["input-error", "input-warnings"]) showError(id);
  if (next === "") return;
  const ending = await runTask({ kind: "inspect", source, options: readingOptions() });
  if (!ending) return;
  byId("input-warnings").textContent = ending.warnings.join("\n");
  if ("failure" in ending) return showError("input-error", ending.failure);
  if (ending.result.documents === 0) return showError("input-error", "There are no elements.");
  outline = ending.result;
  const { select } = inferFields(outline);
  showOutline(outline, select, pickRecords);
  for (const step of laterSteps) step.hidden = false;
  pickRecords(select);
}

function pickRecords(select: string): void {
  if (!outline) return;
  outdate();
  if (selectBox.value !== select) selectBox.value = select;
  try {
    inferredText = formatFields(inferFields(outline, select).fields);
    fieldsBox.value = inferredText;
    markRecords(outline, select);
    void preview();
  } catch (error) {
    showError("fields-error", (error as Error).message);
  }
}

async function preview(): Promise<void> {
  outdate();
  let options: InferredOptions;
  try {
    options = { select: selectBox.value, fields: JSON.parse(fieldsBox.value) };
  } catch (error) {
    return showError("fields-error", `The fields are not valid JSON: ${(error as Error).message}`);
  }
  const ending = await runTask({ kind: "preview", source, options: { ...readingOptions(), ...options } });
  if (!ending || !outline) return;
  if ("failure" in ending) return showError("fields-error", ending.failure);
  showRows(ending.result, options.fields);
  showRecipes(fileName(), readingOptions(), options, fieldsBox.value !== inferredText);
  byId("summary").textContent =
    `Showing ${ending.result.length} of ${countRecords(outline, options.select)}.`;
  byId("table-warnings").textContent = ending.warnings.join("\n");
  setTable(options);
}

async function download(kind: "csv" | "ndjson"): Promise<void> {
  const ending = await runTask({ kind, source, options: { ...readingOptions(), ...table } });
  if (!ending) return;
  byId("table-warnings").textContent = ending.warnings.join("\n");
  if ("failure" in ending) return showError("table-error", ending.failure);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(ending.result);
  link.download = `${fileName().replace(/(\.\w+)?(\.gz)?$/, "")}.${kind}`;
  link.click();
  // The download starts after this turn, and keeps the Blob for itself from then on.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function onTyping(box: HTMLElement, redo: () => unknown): void {
  box.oninput = () => {
    outdate();
    typingTimer = window.setTimeout(redo, TYPING_PAUSE_MS);
  };
}

function offerCopy(id: "command" | "code"): void {
  const button = byId(`copy-${id}`);
  const label = button.textContent;
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(byId(id).textContent ?? "");
      button.textContent = "Copied";
    } catch {
      // A page that is served without TLS has no clipboard.
      getSelection()?.selectAllChildren(byId(id));
      button.textContent = "Selected, for you to copy";
    }
    setTimeout(() => button.replaceChildren(label ?? ""), 2000);
  };
}

onTyping(xmlBox, () => readSource(xmlBox.value));
onTyping(selectBox, () => pickRecords(selectBox.value));
onTyping(fieldsBox, preview);
offerCopy("command");
offerCopy("code");
byId("csv").onclick = () => download("csv");
byId("ndjson").onclick = () => download("ndjson");
byId("stop").onclick = stopTask;
byId("multiple-roots").onchange = byId("recover").onchange = () =>
  readSource(xmlBox.value || (typeof source === "string" ? "" : source));
byId("choose").onclick = () => fileBox.click();
byId("example").onclick = () => {
  xmlBox.value = EXAMPLE;
  void readSource(EXAMPLE);
};
fileBox.onchange = () => {
  if (fileBox.files?.[0]) void readSource(fileBox.files[0]);
  // Choosing the same file again is then a change too.
  fileBox.value = "";
};

document.ondragover = (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = (event) => {
  document.body.classList.remove("dragging");
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void readSource(file);
};
