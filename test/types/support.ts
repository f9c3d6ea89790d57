import { select } from "../../src/index.js";

/** The value of each text under the type, or undefined where it does not fit. */
export function convertAll(texts, type) {
  const escaped = texts.map((text) => text.replace(/[<&]/g, (each) => `&#${each.charCodeAt(0)};`));
  const xml = `<r>${escaped.map((text) => `<v>${text}</v>`).join("")}</r>`;
  const rows = select(xml, "v", { fields: { v: { path: ".", ...type } }, mode: "recover" });
  return rows.map(({ v }, index) => v ?? (texts[index].trim() ? undefined : null));
}

export const convert = (text, type) => convertAll([text], type)[0];
