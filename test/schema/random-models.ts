// Random content models, each with the regular expression that it stands for, and a maker of words that fit it.
import { element } from "./support.js";

const OCCURRENCES = [
  [1, 1],
  [1, 1],
  [1, 1],
  [0, 1],
  [0, 1],
  [0, Infinity],
  [1, Infinity],
  [2, 2],
  [2, 3],
  [0, 2],
];
export const NAMES = "abcde";

export function particle(random, depth) {
  const [min, max] = OCCURRENCES[random(OCCURRENCES.length)];
  const occurs = `minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;
  const times = `{${min},${max === Infinity ? "" : max}}`;
  const repeated = (make) => () => Array.from({ length: Math.min(min + random(2), max) }, make).join("");
  if (depth === 0 || (depth < 2 && random(2) === 0)) {
    const name = NAMES[random(NAMES.length)];
    return { xsd: element(name, occurs, "xs:int"), pattern: name + times, example: repeated(() => name) };
  }
  const parts = Array.from({ length: 2 + random(2) }, () => particle(random, depth - 1));
  const isChoice = random(5) < 2;
  const group = isChoice ? "xs:choice" : "xs:sequence";
  return {
    xsd: `<${group} ${occurs}>${parts.map((part) => part.xsd).join("")}</${group}>`,
    pattern: `(?:${parts.map((part) => part.pattern).join(isChoice ? "|" : "")})${times}`,
    example: repeated(() =>
      (isChoice ? [parts[random(parts.length)]] : parts).map((part) => part.example()).join(""),
    ),
  };
}

export const xmlOfWord = (word) =>
  word ? `<r>${[...word].map((name, at) => `<${name}>${at}</${name}>`).join("")}</r>` : "<r/>";
