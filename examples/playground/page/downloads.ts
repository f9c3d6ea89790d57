// Downloads run beside one another and beside the page. Each ends with a line in the bar at the foot of the window.
import { FORMATS, fileNameOf } from "../tasks.js";
import { button, byId, element } from "./dom.js";
import { errorMessage, message, warningMessages } from "./messages.js";
import { optionsOf, type Plan, stemOf } from "./plan.js";
import { runTask } from "./run-task.js";
import { counted } from "./wording.js";

const GOOD_NEWS_MS = 5000;
/** The browser starts to save a little after the click, and keeps the Blob for itself from then on. */
const URL_LIFE_MS = 60_000;

let running = 0;

addEventListener("beforeunload", (event) => {
  if (running > 0) event.preventDefault();
});

function announce(...messages: HTMLElement[]): HTMLElement {
  const line: HTMLElement = element(
    "div",
    "outcome",
    element("div", "messages", ...messages),
    button("Dismiss", () => line.remove()),
  );
  byId("tasks").prepend(line);
  byId("tasks").scrollTop = 0;
  return line;
}

function save(blob: Blob, name: string): void {
  const link = Object.assign(element("a", ""), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
}

function nameFor({ source, rows, to }: Plan, table: string | undefined): string {
  if (!rows.tables) return `${stemOf(source)}.${FORMATS[to].extension}`;
  return table === undefined ? `${stemOf(source)}-tables.zip` : fileNameOf(table, to);
}

/** Of linked tables, it downloads the one that is named, or else a zip of them all. */
export async function download(plan: Plan, table?: string): Promise<void> {
  const { source, to } = plan;
  const name = nameFor(plan, table);
  running++;
  const ending = await runTask(`Writing ${name}`, {
    kind: "download",
    source,
    options: optionsOf(plan),
    table,
    to,
  });
  running--;
  if (typeof ending === "string") {
    announce(message("notice", `Stopped. ${name} was not saved.`));
    return;
  }
  const warnings = warningMessages(ending.warnings);
  if ("failure" in ending) {
    announce(errorMessage(ending.failure, `${name} was not saved. `), ...warnings);
    return;
  }
  save(ending.result, name);
  const line = announce(
    message("notice", `${name} is ready, with ${counted(ending.result.size, "byte")}.`),
    ...warnings,
  );
  if (warnings.length === 0) setTimeout(() => line.remove(), GOOD_NEWS_MS);
}
