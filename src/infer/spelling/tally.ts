import type { OutlineSpelling } from "../outline.js";
import { NOTATION_NAMES, Notation } from "./notations.js";

/** The most digits after the point that are told apart. A value with more is text. */
export const MOST_PLACES = 30;

/** The running account of how the numbers or the times at one path are written. */
export class SpellingTally {
  private notations = 0;
  private digits = 0;
  /** A bit for each number of places that a value without trailing zeros had. */
  private places = 0;
  /** For each number of places, a bit for each count of those that came before trailing zeros. */
  private padded: number[] | undefined = undefined;

  get hasTimes(): boolean {
    return (this.notations & Notation.Kinds & ~Notation.Number) !== 0;
  }

  get isOfOneKind(): boolean {
    const kinds = this.notations & Notation.Kinds;
    return (kinds & (kinds - 1)) === 0;
  }

  /** Of the places after the point, the first `significant` come before any trailing zeros. */
  note(notations: number, digits: number, places: number, significant: number): void {
    this.notations |= notations;
    if (digits > this.digits) this.digits = digits;
    if (significant === places) this.places |= 1 << places;
    else {
      this.padded ??= Array<number>(MOST_PLACES + 1).fill(0);
      this.padded[places] |= 1 << significant;
    }
  }

  add({ notations, fractions, digits }: OutlineSpelling): void {
    const bits = notations.reduce((all, name) => all | (1 << NOTATION_NAMES.indexOf(name)), 0);
    for (const fraction of fractions) this.note(bits, digits, fraction.length, significantIn(fraction));
  }

  toOutline(): OutlineSpelling {
    const fractions: string[] = [];
    for (let places = 0; places <= MOST_PLACES; places++) {
      const bits = (this.padded?.[places] ?? 0) | (this.places & (1 << places));
      for (let significant = 0; bits >> significant > 0; significant++) {
        if (bits & (1 << significant)) fractions.push("9".repeat(significant).padEnd(places, "0"));
      }
    }
    const notations = NOTATION_NAMES.filter((_, bit) => this.notations & (1 << bit));
    return { notations, fractions, digits: this.digits };
  }
}

/** How many digits of a fraction's form come before its trailing zeros. */
export const significantIn = (fraction: string): number => fraction.lastIndexOf("9") + 1;
