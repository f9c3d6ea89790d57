import type * as Xml2js from "xml2js";
import { treeFromKeyed } from "../verify/tree.js";
import type { Adapter, Model } from "./adapter.js";

/** Serves both the original and xmltape's replacement for it. */
export function adapt(xml2js: typeof Xml2js): Adapter {
  const model: Model = {
    fromString(xml) {
      let outcome: { error: Error | null; value: unknown } | undefined;
      xml2js.parseString(xml, (error, value: unknown) => {
        outcome ??= { error, value };
      });
      if (!outcome) throw new Error("parseString did not call back synchronously");
      if (outcome.error) throw outcome.error;
      return outcome.value;
    },
    toTree: (value) => treeFromKeyed(value, { textKey: "_", attributesKey: "$" }),
  };
  return { compact: model, xml2js: model };
}
