// Draws the outline, from which the record of the one table is picked.
import type { Outline, OutlineElement } from "xmltape/infer";
import { outlineRows } from "../../../src/cli/infer/outline-rows.js";
import { pathOf } from "../../../src/infer/choose.js";
import { byId, clipped, element, radio, reveal } from "./dom.js";

const OUTLINE_ROWS = 600;

const choices = new Map<OutlineElement, HTMLInputElement>();
let drawn: Outline | undefined;

function draw(outline: Outline, records: OutlineElement[], onPick: (select: string) => void): void {
  drawn = outline;
  choices.clear();
  const lines = outlineRows(outline, records, OUTLINE_ROWS).map(
    ({ branch, label, count, type, sample, chain }) => {
      const name = [element("span", "faint", branch), clipped(label)];
      let path: HTMLElement = element("span", "", element("span", "no-choice"), ...name);
      if (chain) {
        const choice = radio("record", pathOf(chain), () => onPick(pathOf(chain)));
        choices.set(chain[chain.length - 1], choice);
        path = element("label", "", choice, ...name);
      }
      return element(
        "tr",
        "",
        element("td", "", path),
        element("td", "number", count?.toLocaleString("en-US") ?? ""),
        element("td", "faint", type),
        element("td", "", sample),
      );
    },
  );
  byId<HTMLTableElement>("outline").tBodies[0].replaceChildren(...lines);
}

export function showOutline(
  outline: Outline,
  records: OutlineElement[],
  onPick: (select: string) => void,
): void {
  // A record that was typed may lie in a part that is folded away.
  if (drawn !== outline || (records.length > 0 && !choices.has(records[0]))) draw(outline, records, onPick);
  const before = document.querySelector("#outline .chosen");
  for (const [each, choice] of choices) {
    choice.closest("tr")?.classList.toggle("chosen", records.includes(each));
    choice.checked = records.length === 1 && each === records[0];
  }
  const first = document.querySelector<HTMLElement>("#outline .chosen");
  if (first !== before) reveal(first);
}
