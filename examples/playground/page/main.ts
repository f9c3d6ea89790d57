// The first step, which reads the XML. Whatever replaces the user's work can be undone, and Back restores it.
import type { Options } from "xmltape";
import { button, byId, onTyping } from "./dom.js";
import { recall, remember, type Work } from "./history.js";
import { errorMessage, message, show, warningMessages } from "./messages.js";
import { Inferences } from "./plan.js";
import { offerCopy } from "./recipes.js";
import { runTask } from "./run-task.js";
import { currentChoices, putChoicesAside, restoreChoices, setInput } from "./table-steps.js";
import { counted } from "./wording.js";

/** The text of example.xml, which the build puts in. */
declare const EXAMPLE: string;

const xmlBox = byId<HTMLTextAreaElement>("xml");
const fileBox = byId<HTMLInputElement>("file");
const rootsBox = byId<HTMLInputElement>("multiple-roots");
const recoverBox = byId<HTMLInputElement>("recover");
const encodingBox = byId<HTMLSelectElement>("encoding");
const dropHint = byId("file-name").textContent;

let source: File | string = "";
let inspecting = new AbortController();
/** What other inputs have replaced, the latest last. */
const replaced: Work[] = [];
/** The likely record of the last input that could be read, by which a new input is known to be of the same kind. */
let lastRecord: string | undefined;
let isNewInput = false;

const readingOptions = (): Options => ({
  ...(rootsBox.checked && { multipleRoots: true }),
  ...(recoverBox.checked && { mode: "recover" }),
  ...(encodingBox.value && { encoding: encodingBox.value }),
});

const currentWork = (): Work => ({ source, reading: readingOptions(), choices: currentChoices() });

function setSource(next: File | string): void {
  source = next;
  const isText = typeof next === "string";
  const text = isText ? next : "";
  if (xmlBox.value !== text) xmlBox.value = text;
  byId("file-name").textContent = isText
    ? dropHint
    : `${next.name}, ${counted(next.size, "byte").replace(" ", "\xa0")}`;
  // Pasted text has been decoded already.
  encodingBox.disabled = isText;
  if (isText) encodingBox.value = "";
}

/** The later steps stay on show, so that the page does not jump at every keystroke. */
function outdate(): void {
  inspecting.abort();
  inspecting = new AbortController();
  setInput(undefined);
  for (const id of ["input-error", "input-warnings"]) show(id);
}

function showLaterSteps(areShown: boolean): void {
  byId("steps").hidden = !areShown;
}

function endReading(...messages: HTMLElement[]): void {
  showLaterSteps(false);
  show("input-error", ...messages);
}

async function read(): Promise<void> {
  outdate();
  remember(currentWork());
  if (source === "") return endReading();
  const reading = readingOptions();
  const ending = await runTask("Reading", { kind: "inspect", source, options: reading }, inspecting.signal);
  if (ending === "cancelled") return;
  if (ending === "stopped")
    return endReading(message("notice", "Stopped before the XML was read.", button("Read it again", read)));
  show("input-warnings", ...warningMessages(ending.warnings));
  if ("failure" in ending) return endReading(errorMessage(ending.failure));
  if (ending.result.documents === 0) return endReading(message("error", "There are no elements."));
  const inferences = new Inferences(ending.result, reading);
  if (isNewInput && lastRecord && inferences.likelyRecord !== lastRecord) putChoicesAside();
  isNewInput = false;
  lastRecord = inferences.likelyRecord;
  showLaterSteps(true);
  setInput({ source, reading, inferences });
}

function restore(work: Work): void {
  rootsBox.checked = work.reading.multipleRoots === true;
  recoverBox.checked = work.reading.mode === "recover";
  encodingBox.value = work.reading.encoding ?? "";
  setSource(work.source);
  restoreChoices(work.choices);
  isNewInput = false;
  showLaterSteps(false);
  void read();
}

const isWorthKeeping = ({ source }: Work): boolean => source !== "" && source !== EXAMPLE;

function offerUndo(): void {
  const last = replaced.at(-1);
  const bringBack = (): void => {
    const work = currentWork();
    if (isWorthKeeping(work)) replaced.unshift(work);
    else putChoicesAside();
    restore(replaced.pop() as Work);
    offerUndo();
  };
  const name = typeof last?.source === "object" ? last.source.name : "my text";
  show("undo", ...(last ? [button(`Bring back ${name}`, bringBack)] : []));
}

/** Begins on another input, and keeps the present one for the user to bring back. */
function replaceSource(next: File | string): void {
  const work = currentWork();
  if (isWorthKeeping(work)) replaced.push(work);
  offerUndo();
  show("drop-note");
  // The last file's encoding would garble this one without a word.
  encodingBox.value = "";
  setSource(next);
  isNewInput = true;
  showLaterSteps(false);
}

function openFiles([file, ...others]: File[]): void {
  replaceSource(file);
  if (others.length > 0) {
    const names = others.map(({ name }) => name);
    const rest =
      names.length > 3
        ? `The other ${names.length} were`
        : `${names.join(", ")} ${names.length > 1 ? "were" : "was"}`;
    const text = `The page takes one file at a time, and took ${file.name}. ${rest} left out; the command takes any number.`;
    show("drop-note", message("warning", text));
  }
  void read();
}

onTyping(
  xmlBox,
  () => {
    if (typeof source === "string") source = xmlBox.value;
    else replaceSource(xmlBox.value);
    outdate();
  },
  read,
);
offerCopy("command");
offerCopy("code");
rootsBox.onchange = recoverBox.onchange = encodingBox.onchange = read;
byId("page").onsubmit = (event) => event.preventDefault();
byId("choose").onclick = () => fileBox.click();
byId("example").onclick = () => {
  replaceSource(EXAMPLE);
  void read();
};
fileBox.onchange = () => {
  if (fileBox.files?.length) openFiles([...fileBox.files]);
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
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
};

// By the time of `pagehide`, it is too late to change the history. Some phones skip this event, so reading remembers too.
addEventListener("beforeunload", () => remember(currentWork()));
addEventListener("pageshow", ({ persisted }) => {
  // The browser has kept the whole page, or the user was quicker than its loading.
  if (persisted || source !== "") return;
  const { work = currentWork(), fileName } = recall();
  if (fileName) show("drop-note", message("notice", `Choose ${fileName} again to go on where you were.`));
  restore({ ...work, source: xmlBox.value || work.source });
});
