import type { TypeDefinition } from "./definition.js";
import { encodeFormat, expectedTime, timeAdvice } from "./time.js";

const PARTS = /^yyyyMMdd(HH(mm(ss(SSS)?)?)?)?(XXX)?$/;

export const date: TypeDefinition = {
  takes: ["format"],
  encode: (type, option) => encodeFormat(type, option, PARTS, ""),
  expected: (type) => expectedTime(type, "a date", ""),
  advice: () => timeAdvice(),
};
