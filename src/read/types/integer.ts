import type { TypeDefinition } from "./definition.js";

export const integer: TypeDefinition = {
  expected: () => 'a safe integer without a leading zero or "+"',
};
