import type { TypeDefinition } from "./definition.js";

export const boolean: TypeDefinition = { expected: () => "a boolean (true, false, 1 or 0)" };
