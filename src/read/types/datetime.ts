import type { TypeDefinition } from "./definition.js";
import { encodeFormat, expectedTime, timeAdvice } from "./time.js";

const PARTS = /^yyyyMMddHH(mm(ss(SSS)?)?)?$/;

export const datetime: TypeDefinition = {
  takes: ["format"],
  encode: (type, option) => encodeFormat(type, option, PARTS, ", HH and perhaps mm, ss and SSS"),
  expected: (type) => expectedTime(type, "a date and time without an offset", "T09:30:00"),
  advice: () => timeAdvice("timestamp"),
};
