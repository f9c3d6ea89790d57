import type * as Camaro from "camaro";
import { treeFromKeyed } from "../verify/tree.js";
import type { Adapter } from "./adapter.js";

/** Its calls return promises. Made one at a time, they run on the calling thread. */
export function adapt(camaro: typeof Camaro): Adapter {
  return {
    compact: {
      fromString: (xml) => camaro.toJson(xml),
      fromBytes: (xml) => camaro.toJson(xml),
      toTree: (value) => treeFromKeyed(value, { textKey: "_text", attributesKey: "$" }),
    },
  };
}
