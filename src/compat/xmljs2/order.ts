import type { Child } from "../xml2js/builder.js";
import type { SourceMap } from "../xml2js/tree.js";

type Mapped = Record<string, Partial<SourceMap> | undefined> | null | undefined;

/** Text comes first. An element without a source map follows the one listed before it. */
export function inSourceOrder(children: Child[], mapKey: string): Child[] {
  let position = 0;
  return children
    .map((child) => {
      const [name, value] = child;
      if (name === undefined) return { child, position: 0 };
      position = (value as Mapped)?.[mapKey]?.start?.position || position + 1;
      return { child, position };
    })
    .sort((first, second) => first.position - second.position)
    .map(({ child }) => child);
}
