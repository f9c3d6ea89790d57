// The page is built from these alone, so a document's text can only ever become text nodes.

export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  if (className) created.className = className;
  created.append(...children);
  return created;
}

/** The lines after the first are an excerpt with a caret, and must not wrap. */
export function showError(id: string, message = ""): void {
  const [first, ...excerpt] = message.split("\n");
  byId(id).textContent = first;
  if (excerpt.length > 0) byId(id).append(element("span", "", excerpt.join("\n")));
}
