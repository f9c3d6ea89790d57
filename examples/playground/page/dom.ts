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

export const button = (label: string, onclick: () => unknown): HTMLButtonElement =>
  Object.assign(element("button", "small", label), { type: "button", onclick });

export function radio(group: string, label: string, onchange: () => void): HTMLInputElement {
  return Object.assign(element("input", ""), { type: "radio", name: group, ariaLabel: label, onchange });
}

/** Text that the style cuts short, with all of it as a tooltip. */
export const clipped = (text: string): HTMLElement =>
  Object.assign(element("span", "clipped", text), { title: text });

export const radiosOf = (group: string): RadioNodeList =>
  byId<HTMLFormElement>("page").elements.namedItem(group) as RadioNodeList;

/** Scrolls a row's list, and not the page, so that the row is near its top if it was out of sight. */
export function reveal(row: HTMLElement | null | undefined): void {
  const list = row?.closest(".scroll");
  if (!row || !list) return;
  const { top, height } = row.getBoundingClientRect();
  const offset = top - list.getBoundingClientRect().top;
  // The heading stays at the top of the list, and covers about a row and a half.
  if (offset < 1.5 * height || offset + height > list.clientHeight) list.scrollTop += offset - 3 * height;
}

const TYPING_PAUSE_MS = 250;

/** `now` runs at every keystroke, and `later` once the typing pauses. */
export function onTyping(box: HTMLElement, now: () => void, later: () => unknown): void {
  let timer: number | undefined;
  box.oninput = () => {
    now();
    clearTimeout(timer);
    timer = window.setTimeout(later, TYPING_PAUSE_MS);
  };
}
