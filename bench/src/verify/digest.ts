import { createHash } from "node:crypto";
import { describeError } from "../errors.js";
import type { Tree } from "./tree.js";

/** Shapes keyed by name keep the order of namesakes only, and join an element's text. */
export type Order = "document" | "by-name";

export interface Digest {
  elements: number;
  attributes: number;
  characters: number;
  hash: string;
}

export type Digests = Record<Order, Digest>;

// Libraries differ, by design, in which blanks they trim, drop or normalise.
function withoutBlanks(text: string): string {
  return text.replace(/\s+/g, "");
}

function compareNames(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

function groupedByName(children: Tree["children"]): Tree["children"] {
  const elements = children.filter((child) => typeof child !== "string");
  const texts = children.filter((child) => typeof child === "string");
  return [...elements.sort((a, b) => compareNames(a.name, b.name)), ...texts];
}

export function digestOf(root: Tree, order: Order): Digest {
  const counts = { elements: 0, attributes: 0, characters: 0 };
  const hash = createHash("sha256");
  // The separators are characters that XML cannot hold.
  const visit = ({ name, attributes, children }: Tree): void => {
    counts.elements++;
    let pending = `\x01${name}`;
    for (const key of Object.keys(attributes).sort()) {
      counts.attributes++;
      pending += `\x02${key}\x03${withoutBlanks(String(attributes[key]))}`;
    }
    pending += "\x04";
    for (const child of order === "document" ? children : groupedByName(children)) {
      if (typeof child === "string") {
        const text = withoutBlanks(child);
        counts.characters += text.length;
        pending += text;
      } else {
        hash.update(pending);
        pending = "";
        visit(child);
      }
    }
    hash.update(`${pending}\x05`);
  };
  visit(root);
  return { ...counts, hash: hash.digest("hex") };
}

/** Says how a result differs from the reference. One that cannot even be read differs too. */
export function findDifference(read: () => Tree, expected: Digests, order: Order): string | undefined {
  let actual: Digest;
  try {
    actual = digestOf(read(), order);
  } catch (error) {
    return `unreadable result: ${describeError(error)}`;
  }
  const wanted = expected[order];
  for (const count of ["elements", "attributes", "characters"] as const) {
    if (actual[count] !== wanted[count]) return `${actual[count]} ${count} instead of ${wanted[count]}`;
  }
  return actual.hash === wanted.hash ? undefined : "names, values or order differ";
}
