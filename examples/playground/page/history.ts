// Keeps the user's work in the tab's history, for Back and for a reload.
import type { Options } from "xmltape";
import type { Choices } from "./table-steps.js";

/** All that the user has put into the page. */
export interface Work {
  source: File | string;
  reading: Options;
  choices: Choices;
}

/** Chromium loses a state that holds a File, so only the file's name is kept. */
interface State {
  work?: Work;
  fileName?: string;
}

export function remember(work: Work): void {
  const { source } = work;
  const withoutSource = { ...work, source: "" };
  const state: State = typeof source === "string" ? { work } : { work: withoutSource, fileName: source.name };
  try {
    history.replaceState(state, "");
  } catch {
    // The text is too long for the history. The browser may still restore the text box itself.
    history.replaceState({ work: withoutSource }, "");
  }
}

export const recall = (): State => history.state ?? {};
