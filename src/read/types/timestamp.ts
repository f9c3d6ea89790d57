import type { TypeDefinition } from "./definition.js";
import { encodeFormat, expectedTime, timeAdvice } from "./time.js";

const PARTS = /^yyyyMMddHH(mm(ss(SSS)?)?)?XXX$/;

export const timestamp: TypeDefinition = {
  takes: ["format"],
  encode: (type, option) => encodeFormat(type, option, PARTS, ", HH, XXX and perhaps mm, ss and SSS"),
  expected: (type) => expectedTime(type, "a date and time with an offset", "T09:30:00+01:00"),
  advice: () => timeAdvice("datetime"),
};
