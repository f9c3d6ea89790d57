// Draws errors, warnings and notes. One that has a place in a text box leads there.
import type { Problem } from "../../../src/surface/errors.js";
import type { Warning } from "../tasks.js";
import { button, byId, element } from "./dom.js";
import { counted, sentencesFor } from "./wording.js";

export interface Place {
  line: number;
  /** In characters, of which some take two of a string's units. */
  column: number;
}

function goTo(box: HTMLTextAreaElement, { line, column }: Place): void {
  const lines = box.value.split("\n", line);
  const text = lines.pop() ?? "";
  const before = [...text.slice(0, 2 * column)].slice(0, column - 1).join("");
  const lineStart = lines.reduce((sum, { length }) => sum + length + 1, 0);
  const start = lineStart + before.length;
  box.setSelectionRange(start, Math.min(start + 40, lineStart + text.length));
  box.focus();
  box.scrollIntoView({ block: "nearest" });
  // Browsers do not scroll to a selection that a script has made.
  const style = getComputedStyle(box);
  const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  ruler.font = `${style.fontSize} ${style.fontFamily}`;
  box.scrollTop = line * Number.parseFloat(style.lineHeight) - box.clientHeight / 2;
  box.scrollLeft = ruler.measureText(before).width - box.clientWidth / 2;
}

export const placeButton = (box: HTMLTextAreaElement, place: Place): HTMLElement =>
  button(`Go to line ${place.line}`, () => goTo(box, place));

export const message = (kind: "error" | "warning" | "notice", text: string, ...extras: Node[]): HTMLElement =>
  element("div", `message ${kind}`, element("span", "", text), ...extras);

/** A file is not on show, so there the excerpt of an error has to do. */
function wayTo({ point }: Problem): HTMLElement[] {
  const box = byId<HTMLTextAreaElement>("xml");
  return point?.line && box.value ? [placeButton(box, point)] : [];
}

export function errorMessage(problem: Problem, lead = ""): HTMLElement {
  const excerpt = problem.excerpt ? [element("pre", "", problem.excerpt)] : [];
  return message("error", lead + sentencesFor(problem), ...wayTo(problem), ...excerpt);
}

/** Those that mean lost content come first, where they are seen. */
export const warningMessages = (warnings: readonly Warning[]): HTMLElement[] =>
  warnings
    .toSorted((one, other) => Number(!one.first.loses) - Number(!other.first.loses))
    .map(({ first, count }) =>
      message(
        "warning",
        sentencesFor(first) + (count > 1 ? ` (${counted(count, "time")})` : ""),
        ...wayTo(first),
      ),
    );

/** Replaces what a place on the page shows. Without messages it is cleared. */
export const show = (id: string, ...messages: Node[]): void => byId(id).replaceChildren(...messages);
