// Keeps an element that a wildcard admits, in the ordered shape.
import { EventKind, type EventReader } from "../../surface/events.js";
import type { OrderedElement } from "../../surface/utilities.js";
import { Bindings, declaredBy, localOf, prefixOf } from "../names.js";

/** What may be the prefix of a qualified name in a value, such as that of an `xsi:type` or of an XPath. */
const PREFIX_IN_VALUE = /(?<![\p{L}\d_.-])[\p{L}_][\p{L}\d_.-]*(?=:[\p{L}_*])/gu;

/** The element comes to declare each prefix from around it that it uses, so that it can stand anywhere. */
export class KeptElement {
  readonly element: OrderedElement;
  private readonly open: OrderedElement[] = [];
  private readonly inner = new Bindings();
  private readonly borrowed: Record<string, string> = {};

  /** The reader is at the element's Open event. `outer` has the prefixes in scope there. */
  constructor(
    events: EventReader,
    private readonly outer: ReadonlyMap<string, string>,
  ) {
    this.inner.uris.delete("");
    this.element = this.openElement(events);
  }

  /** Reads to the element's end tag and returns true, or to the end of the step. */
  read(events: EventReader): boolean {
    const { open } = this;
    for (let kind = events.next(); kind !== EventKind.None; kind = events.next()) {
      const { children } = open[open.length - 1];
      if (kind === EventKind.Open) {
        children.push(this.openElement(events));
      } else if (kind === EventKind.Text) {
        children.push(typeof children.at(-1) === "string" ? children.pop() + events.value : events.value);
      } else if (kind === EventKind.Close) {
        for (const child of children) if (typeof child === "string") this.borrowFor(child);
        this.inner.leave(open.length);
        open.pop();
        if (open.length > 0) continue;
        this.element.attributes = { ...this.borrowed, ...this.element.attributes };
        return true;
      }
    }
    return false;
  }

  private openElement(events: EventReader): OrderedElement {
    const { name } = events;
    const attributes = events.takeAttributes();
    const element: OrderedElement = { name, attributes, children: [] };
    const depth = this.open.push(element);
    const entries = Object.entries(attributes);
    // On its own, the element is in no namespace without saying so.
    if (attributes.xmlns === "" && depth === 1) delete attributes.xmlns;
    for (const [key, value] of entries) {
      const prefix = declaredBy(key);
      if (prefix !== undefined) this.inner.declare(prefix, value, depth);
    }
    this.borrow(prefixOf(name));
    for (const [key, value] of entries) {
      if (declaredBy(key) !== undefined) continue;
      if (key.includes(":")) this.borrow(prefixOf(key));
      if (key.includes(":") && localOf(key) === "type" && !value.includes(":")) this.borrow("");
      this.borrowFor(value);
    }
    return element;
  }

  private borrowFor(value: string): void {
    if (value.includes(":")) for (const [prefix] of value.matchAll(PREFIX_IN_VALUE)) this.borrow(prefix);
  }

  private borrow(prefix: string): void {
    const uri = this.inner.uris.has(prefix) ? undefined : this.outer.get(prefix);
    if (uri) this.borrowed[prefix === "" ? "xmlns" : `xmlns:${prefix}`] = uri;
  }
}
