// Writes an element that a wildcard admits. It is in the ordered shape, and declares its own prefixes.
import { describe, isRecord, type OrderedElement } from "../../surface/utilities.js";
import type { Serializer } from "../../surface/writing.js";
import { MISMATCH, shown } from "../model/mismatches.js";
import { Bindings, declaredBy, prefixOf, XML } from "../names.js";
import { DefaultInTheWay } from "./prefixes.js";

export function checkedElement(out: Serializer, value: unknown): OrderedElement {
  const { name, attributes = {}, children = [] } = isRecord(value) ? value : ({} as Record<string, unknown>);
  if (typeof name !== "string" || !isRecord(attributes) || !Array.isArray(children)) {
    out.fail(MISMATCH, `Expected an element as { name, attributes, children }, not ${describe(value)}`);
  }
  for (const [key, text] of Object.entries(attributes)) {
    if (typeof text !== "string")
      out.fail(MISMATCH, `"${shown(key)}" must be a string, not ${describe(text)}`);
  }
  return { name, attributes, children } as OrderedElement;
}

export function namespaceOf({ name, attributes }: OrderedElement): string {
  const prefix = prefixOf(name);
  return prefix === "xml" ? XML : (attributes[prefix === "" ? "xmlns" : `xmlns:${prefix}`] ?? "");
}

/** The value of what is most likely its `xsi:type`. */
export const typeAttribute = ({ attributes }: OrderedElement): string | undefined =>
  Object.entries(attributes).find(([key]) => key.endsWith(":type"))?.[1];

/** `outerDefault` is the default namespace around the element, which must not reach its names. */
export function writeKept(out: Serializer, top: OrderedElement, outerDefault: string): void {
  const bindings = new Bindings();
  const open: { value: unknown; children: Iterator<unknown> }[] = [];
  const values = new Set<unknown>();
  if (outerDefault !== "") bindings.uris.delete("");

  function start(value: unknown): void {
    const element = checkedElement(out, value);
    const { name, attributes, children } = element;
    if (values.size === values.add(value).size) out.fail("cycle", "The value contains itself");
    const depth = open.push({ value, children: children.values() });
    out.open(name);
    for (const [key, text] of Object.entries(attributes)) {
      const prefix = declaredBy(key);
      if (prefix !== undefined) bindings.declare(prefix, text, depth);
      out.attribute(key, text);
    }
    const takesDefault = !name.includes(":") || typeAttribute(element)?.includes(":") === false;
    if (takesDefault && !bindings.uris.has("")) throw new DefaultInTheWay();
    for (const each of [name, ...Object.keys(attributes)]) {
      if (!each.includes(":") || declaredBy(each) !== undefined || bindings.uris.get(prefixOf(each)))
        continue;
      out.fail(MISMATCH, `The element must declare the prefix of "${shown(each)}" in its attributes`);
    }
    // Nothing says that blanks are no content here, and a signature would not survive new ones.
    if (depth === 1) out.keepFlat();
  }

  start(top);
  while (open.length > 0) {
    const { value, children } = open[open.length - 1];
    const child = children.next();
    if (child.done) {
      out.close();
      bindings.leave(open.length);
      open.pop();
      values.delete(value);
    } else if (typeof child.value === "string") {
      out.text(child.value);
    } else {
      start(child.value);
    }
  }
}
