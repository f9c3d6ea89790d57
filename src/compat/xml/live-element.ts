/** Finished text, or the place where a live element's content goes. */
export type Piece = string | Gap;

export interface Gap {
  element: LiveElement;
  render(value: unknown): Piece[];
}

/** What a stream gives an element that it has taken in. */
export interface Attachment {
  push(value: unknown): void;
  close(): void;
}

const attachments = /* @__PURE__ */ new WeakMap<LiveElement, Attachment>();

export function attach(element: LiveElement, attachment: Attachment): void {
  if (attachments.has(element)) throw new Error("An xml.element can be used only once");
  attachments.set(element, attachment);
}

/** An element whose children arrive after it has been given to `xml`. */
export class LiveElement {
  private closed = false;

  constructor(readonly content: unknown) {}

  push(value: unknown): void {
    this.attachment().push(value);
  }

  close(value?: unknown): void {
    if (value !== undefined) this.push(value);
    if (this.closed) return;
    const attachment = this.attachment();
    this.closed = true;
    attachment.close();
  }

  private attachment(): Attachment {
    const attachment = attachments.get(this);
    if (!attachment) throw new Error("not assigned to a parent!");
    if (this.closed) throw new Error("The element is closed");
    return attachment;
  }
}
