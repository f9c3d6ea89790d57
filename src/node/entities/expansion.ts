// The bounds on expanding entities, and what else parameter and general entities share.
import { errorFrom, type XmlError } from "../../surface/errors.js";
import { printable } from "../../surface/utilities.js";

const DEEPEST = 40;
/** For all that is read and expanded. */
export const MOST_CHARACTERS = 2 ** 25;
/** Without it, ten levels of ten references to an empty entity would be free. */
const CHARACTERS_FOR_A_REFERENCE = 32;

/** The text of an entity, or why there is none. */
export type Value = string | { cause: string };

export const MARKUP: Value = { cause: "only plain text can be supplied, and not markup" };

/** Tells of an entity that is not used. The reference is as in `&name;`. */
export type LeaveOut = (reference: string, cause: string) => void;

/** For a reference such as `&#xE9;`. A number that is no character gives one that XML cannot hold. */
export function characterOf(reference: string): string {
  const code = Number(`0${reference.slice(2, -1)}`);
  return String.fromCodePoint(code <= 0x10ffff && code >> 11 !== 0x1b ? code : 0);
}

export class Expansion {
  /** The references that are being expanded. */
  private readonly open: string[] = [];
  private characters = 0;

  constructor(private readonly path: string) {}

  isOpen(reference: string): boolean {
    return this.open.includes(reference);
  }

  /** `leave` must follow. Recursion between the two is bounded. */
  enter(reference: string): void {
    if (this.isOpen(reference)) throw this.error("recursive-entity", `${reference} refers to itself`);
    if (this.open.push(reference) > DEEPEST) {
      throw this.error("entity-depth-limit", `entities are nested more than ${DEEPEST} deep`);
    }
  }

  leave(): void {
    this.open.pop();
  }

  /** Counts text that takes the place of a reference. */
  charge(text: string): string {
    this.characters += text.length + CHARACTERS_FOR_A_REFERENCE;
    if (this.characters <= MOST_CHARACTERS) return text;
    throw this.error("amplification-limit", `entities expand to more than ${MOST_CHARACTERS} characters`);
  }

  private error(code: string, what: string): XmlError {
    return errorFrom({ code, what: [printable(`In ${this.path}, ${what}`)] });
  }
}
