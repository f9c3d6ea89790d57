// Dates and times of day. They stay strings, since most have no zone, and a Date would invent one.
import { TIMES } from "./builtins.js";
import { type Codec, trim } from "./codec.js";

const YEAR = "-?(?:[1-9]\\d{4,}|(?!0000)\\d{4})";
const MONTH = "(?:0[1-9]|1[0-2])";
const DAY = "(?:0[1-9]|[12]\\d|3[01])";
const TIME = "(?:(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)";
const ZONE = "(?:Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";

/** The form of each type, and the part of a Date's ISO text that has it. */
const FORMS: Record<string, [pattern: string, fromIso: (iso: string) => string]> = {
  dateTime: [`${YEAR}-${MONTH}-${DAY}T${TIME}`, (iso) => iso],
  date: [`${YEAR}-${MONTH}-${DAY}`, (iso) => iso.slice(0, -14)],
  time: [TIME, (iso) => iso.slice(-13)],
  gYearMonth: [`${YEAR}-${MONTH}`, (iso) => iso.slice(0, -17)],
  gYear: [YEAR, (iso) => iso.slice(0, -20)],
  gMonthDay: [`--${MONTH}-${DAY}`, (iso) => `-${iso.slice(-20, -14)}`],
  gMonth: [`--${MONTH}`, (iso) => `-${iso.slice(-20, -17)}`],
  gDay: [`---${DAY}`, (iso) => `--${iso.slice(-17, -14)}`],
};

/** For a text in the form `year-MM-dd`, where the year may be left out. */
function dayExists(text: string): boolean {
  const yearEnd = text.indexOf("-", 1);
  const day = 10 * (text.charCodeAt(yearEnd + 4) - 48) + text.charCodeAt(yearEnd + 5) - 48;
  if (day <= 28) return true;
  const month = Number(text.slice(yearEnd + 1, yearEnd + 3));
  if (month !== 2) return day <= 30 || ![4, 6, 9, 11].includes(month);
  const year = yearEnd === 1 ? 0 : Number(text.slice(yearEnd - 4, yearEnd));
  return day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** By tag rather than `instanceof`, so that a Date from another realm is known too. */
const isDate = (value: unknown): value is Date => Object.prototype.toString.call(value) === "[object Date]";

export function timeCodec(builtin: string): Codec {
  const [pattern, fromIso] = FORMS[builtin];
  const form = new RegExp(`^${pattern}${ZONE}$`);
  const hasMonthAndDay = pattern.includes(`${MONTH}-${DAY}`);
  const checked = (text: string): string | undefined =>
    form.test(text) && (!hasMonthAndDay || dayExists(text)) ? text : undefined;
  return {
    expected: `a ${builtin} such as ${TIMES.get(builtin)}`,
    read: (text) => checked(trim(text)),
    write(value) {
      if (typeof value === "string") return checked(value);
      if (!isDate(value) || Number.isNaN(value.getTime())) return undefined;
      // XSD spells a year beyond 9999 without the sign and the padding that JavaScript gives it.
      return checked(fromIso(value.toISOString().replace(/^\+?(-?)0*(?=\d{4,}-)/, "$1")));
    },
    *respell(text, value) {
      if (typeof value === "string") return;
      const local = text.replace(/Z$/, "");
      for (const zone of ["Z", "+00:00"]) yield* [local + zone, local.replace(/\.000$/, "") + zone];
    },
    identity(value) {
      const text = `${value}`.replace(/[+-]00:00$/, "Z").replace(/\.(\d*[1-9])?0*(?!\d)/, ".$1");
      const instant = /T.*[Z+-]/.test(text) && !/\.\d{4}/.test(text) && Date.parse(`${value}`);
      return instant || text.replace(/\.(?!\d)/, "");
    },
  };
}
