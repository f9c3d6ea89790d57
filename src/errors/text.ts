// Messages are kept in parts until they are shown, so that the library can name an option and the command its
// flag without either rewriting a sentence, which may hold the user's own text.
import type { Point } from "../nodes.js";

/** What the library and the command each word in their own terms. */
export type Mention =
  /** An option as the way out, as in `mode: "recover"`; without a value, the option itself. */
  | { option: string; value?: string | boolean }
  /** An option that is at fault. */
  | { faultyOption: string }
  /** Advice that has no word-for-word counterpart. */
  | { library: string; command: string };

/** A string is shown as it is. */
export type Part = string | Mention | { place: Point };

/** It is plain JSON, and so can pass between threads and machines. */
export type Text = readonly Part[];

export type Terms = (mention: Mention, startsSentence: boolean) => string;

/** A template tag that keeps its parts apart. */
export function text(strings: TemplateStringsArray, ...values: (Part | Text | number)[]): Text {
  const parts = strings.flatMap((string, index) => {
    const value = values[index] ?? "";
    return [string, typeof value === "number" ? `${value}` : value].flat();
  });
  return parts.filter((part) => part !== "");
}

export const option = (name: string, value?: string | boolean): Mention => ({ option: name, value });

export const faultyOption = (name: string): Mention => ({ faultyOption: name });

export const libraryTerms: Terms = (mention, startsSentence) => {
  if ("library" in mention) return mention.library;
  if ("faultyOption" in mention) return `${startsSentence ? "O" : "o"}ption "${mention.faultyOption}"`;
  const { option, value } = mention;
  if (value !== undefined) return `\`${option}: ${JSON.stringify(value)}\``;
  return option.includes(".") ? `\`${option}\`` : `${startsSentence ? "T" : "t"}he \`${option}\` option`;
};

export function wordText(parts: Text, terms: Terms = libraryTerms): string {
  const word = (part: Part, index: number): string => {
    if (typeof part === "string") return part;
    return "place" in part
      ? `line ${part.place.line}, column ${part.place.column}`
      : terms(part, index === 0);
  };
  return parts.map(word).join("");
}

export const asText = (value: Text | string): Text => (typeof value === "string" ? [value] : value);
