// Well-formed documents from a choice of parts, so that each comparison can leave out what its original gets wrong.
import fc from "fast-check";

export const RUNS = { seed: 1, numRuns: 1000 };

export const textOf = (units: string[], minLength = 1) =>
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength: 4 });

export function elements({ names, attributeNames, value, content }) {
  const attributes = fc
    .uniqueArray(fc.tuple(fc.constantFrom(...attributeNames), value), {
      selector: ([key]) => key,
      maxLength: 2,
    })
    .map((pairs) => pairs.map(([key, text]) => ` ${key}="${text}"`).join(""));
  const wrap = (inner) =>
    fc
      .tuple(fc.constantFrom(...names), attributes, inner, fc.boolean())
      .map(([name, written, body, short]) =>
        body === "" && short ? `<${name}${written}/>` : `<${name}${written}>${body}</${name}>`,
      );
  let element = wrap(content(fc.constant("")));
  for (let depth = 0; depth < 3; depth++) element = wrap(content(element));
  return element;
}

export const anyOf = (...parts) =>
  fc.array(fc.oneof(...parts), { maxLength: 4 }).map((list) => list.join(""));

export const joined = (...parts) => fc.tuple(...parts).map((list) => list.join(""));
