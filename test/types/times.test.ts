import fc from "fast-check";
import { DateTime, FixedOffsetZone } from "luxon";
import { describe, expect, test } from "vitest";
import { inPiecesOf, jsonOf, splitAt, valuesOf } from "../support/reading.js";
import { convert, convertAll } from "./support.js";

const two = (most) => fc.nat(most).map((value) => `${value}`.padStart(2, "0"));
const sample = (arbitrary) => fc.sample(arbitrary, { numRuns: 6 * Number(process.env.RUNS), seed: 1 });

/** Each part now and then lies outside its range. */
const PARTS = sample(
  fc.record({
    yyyy: fc
      .oneof(fc.integer({ min: 1, max: 9999 }), fc.constantFrom(1900, 2000, 2023, 2024, 2100))
      .map((year) => `${year}`.padStart(4, "0")),
    MM: fc.oneof(two(13), fc.constant("02")),
    dd: fc.oneof(two(32), fc.constantFrom("28", "29", "30", "31")),
    HH: fc.oneof({ arbitrary: two(23), weight: 20 }, fc.constant("25")),
    mm: two(61),
    ss: two(61),
    SSS: fc.nat(999).map((value) => `${value}`.padStart(3, "0")),
    XXX: fc.constantFrom("+01:00", "-0530", "+14", "+05:45", "-12:00", "+00:00"),
  }),
);
const textsIn = (pattern) => PARTS.map((parts) => pattern.replace(/([yMdHmsSX])\1+/g, (part) => parts[part]));
/** Luxon has one token for an offset with a colon, and another for one without. */
const inLuxon = (pattern, text) =>
  pattern.replace("XXX", /[+-]\d{4}$/.test(text) ? "ZZZ" : "ZZ").replace(/[T年月日]/g, "'$&'");
const AS_WRITTEN = { setZone: true, zone: "utc" };

const OUTPUTS = {
  date: "yyyy-MM-dd",
  datetime: "yyyy-MM-dd'T'HH:mm:ss",
  timestamp: "yyyy-MM-dd'T'HH:mm:ssZZ",
};

function expectAsLuxon(texts, type, read, hasFraction) {
  const output = hasFraction ? OUTPUTS[type.type].replace("ss", "ss.SSS") : OUTPUTS[type.type];
  const expected = texts.map(read).map((time) => (time.isValid ? time.toFormat(output) : undefined));
  expect(expected.filter(Boolean).length).toBeGreaterThan(texts.length / 3);
  expect(convertAll(texts, type)).toEqual(expected);
}

describe("agrees with Luxon", () => {
  test.each([
    ["date", "yyyy-MM-dd"],
    ["datetime", "yyyy-MM-ddTHH:mm"],
    ["datetime", "yyyy-MM-ddTHH:mm:ss.SSS"],
    ["timestamp", "yyyy-MM-ddTHH:mm:ssXXX"],
    ["timestamp", "yyyy-MM-ddTHH:mm:ss.SSSXXX"],
  ])("on a %s in ISO 8601, as %s", (type, pattern) => {
    const read = (text) => DateTime.fromISO(text, AS_WRITTEN);
    expectAsLuxon(textsIn(pattern), { type }, read, pattern.includes("SSS"));
  });

  test.each([
    ["date", "dd.MM.yyyy"],
    ["date", "yyyy年MM月dd日"],
    ["date", "MM/dd/yyyy HH:mm"],
    ["datetime", "yyyyMMddHHmmssSSS"],
    ["datetime", "HH:mm, dd-MM-yyyy"],
    ["timestamp", "yyyy/MM/ddTHH.mm.ss XXX"],
  ])("on a %s in the format %s", (type, format) => {
    const read = (text) => DateTime.fromFormat(text, inLuxon(format, text), AS_WRITTEN);
    expectAsLuxon(textsIn(format), { type, format }, read, format.includes("SSS"));
  });

  test("on RFC 822", () => {
    const texts = sample(
      fc.tuple(
        fc.integer({ min: 0, max: 2 ** 31 - 1 }),
        fc.constantFrom("EEE, dd MMM yyyy HH:mm:ss", "d MMM yyyy HH:mm", "EEE, d MMM yy HH:mm:ss"),
        fc.constantFrom("+0100", "-0330", "+0000", ..."EST EDT CST CDT MST MDT PST PDT".split(" ")),
      ),
    ).map(([seconds, format, zone]) => {
      const time = DateTime.fromSeconds(seconds, { zone: FixedOffsetZone.utcInstance, locale: "en-US" });
      return `${time.toFormat(format)} ${zone}`;
    });
    for (const type of ["timestamp", "date"])
      expectAsLuxon(texts, { type, format: "rfc822" }, (text) => DateTime.fromRFC2822(text, AS_WRITTEN));
  });
});

const CASES = [
  [{ type: "date" }, " 2024-02-29\n", "2024-02-29"],
  [{ type: "date" }, "2024-01-31Z", "2024-01-31"],
  [{ type: "date" }, "2024-01-31-05:00", "2024-01-31"],
  [{ type: "datetime" }, "2024-01-31 09:30:00.5", "2024-01-31T09:30:00.5"],
  [
    { type: "datetime" },
    `2024-01-31T09:30:00.${"10".repeat(200)}`,
    `2024-01-31T09:30:00.${"10".repeat(200)}`,
  ],
  [{ type: "timestamp" }, "2024-01-31t09:30z", "2024-01-31T09:30:00Z"],
  [{ type: "timestamp" }, "2024-01-31T09:30:00.123456789-00:00", "2024-01-31T09:30:00.123456789-00:00"],
  [{ type: "timestamp", format: "yyyyMMdd'T'HHmmssXXX" }, "20240131T093000Z", "2024-01-31T09:30:00Z"],
  [{ type: "timestamp", format: "rfc822" }, "Wed, 31 Jan 2024 09:30:00 GMT", "2024-01-31T09:30:00Z"],
  [{ type: "timestamp", format: "rfc822" }, "Monday,1 SEPT  99 09:30 ut", "1999-09-01T09:30:00Z"],
  [{ type: "timestamp", format: "rfc822" }, "1 June 2024 09:30:00+01:00", "2024-06-01T09:30:00+01:00"],
  [{ type: "datetime", format: "rfc822" }, "31 Jan 2024 09:30", "2024-01-31T09:30:00"],
  [{ type: "date", format: "rfc822" }, "31 Jan 2024", "2024-01-31"],
];

test.each(CASES)("%j reads %j at every split", (type, text, value) => {
  const options = { select: "r", fields: { a: { path: "@a", ...type }, t: { path: "t", ...type } } };
  const xml = Buffer.from(`<r a="${text}"><t>${text}</t></r>`);
  const splits = Array.from({ length: Math.min(xml.length, 100) }, (_, at) => splitAt(xml, [at]));
  for (const chunks of [...splits, inPiecesOf(xml, 1)]) {
    expect(valuesOf(chunks, options).values).toEqual([{ a: value, t: value }]);
    expect(jsonOf(chunks, options).json).toBe(`{"a":"${value}","t":"${value}"}\n`);
  }
});

test.each([
  [
    { type: "date" },
    [
      "2023-02-29",
      "0000-01-01",
      "2024-1-31",
      "2024/01/31",
      "2024-01-31-05",
      "2024-01-31T09:30:00",
      "2o24-01-31",
    ],
  ],
  [
    { type: "datetime" },
    [
      "2024-01-31",
      "2024-01-31T09:30:00Z",
      "2024-01-31T24:00:00",
      "2024-01-31T09:30.5",
      "2024-01-31T09:30:00.",
    ],
  ],
  [
    { type: "timestamp" },
    [
      "2024-01-31T09:30:00",
      "2024-01-31T09:30:00+16:00",
      "2024-01-31T09:30:00+01:60",
      "2024-01-31T09:30:00+1",
    ],
  ],
  [{ type: "date", format: "dd.MM.yyyy" }, ["1.1.2024", "31.01.24", "31.01.20245", "31-01-2024"]],
  [{ type: "datetime", format: "rfc822" }, ["31 Jan 2024 09:30 GMT", "31 Jan 2024"]],
  [
    { type: "timestamp", format: "rfc822" },
    [
      "31 Jan 2024 09:30",
      "31 Jan 2024 09:30 IST",
      "31 Jan 2024 09:30 ED",
      "1 Ju 2024 09:30 GMT",
      "1 Junk 2024 09:30 GMT",
    ],
  ],
])("%j refuses what it would have to guess", (type, texts) => {
  expect(convertAll(texts, type)).toEqual(texts.map(() => undefined));
});

test("a time that is cut short is not completed by the bytes after it", () => {
  for (const [type, text] of CASES) {
    const starts = Array.from({ length: Math.min(text.length, 40) }, (_, length) =>
      text.slice(0, length + 1),
    );
    const alone = starts.map((start) => convert(`${start} `, type));
    const fields = { v: { path: ".", ...type } };
    const afterWhole = starts.map((start) => {
      const xml = `<r><v><![CDATA[${text}]]><!----></v><v><![CDATA[${start}]]><!----></v></r>`;
      return valuesOf([xml], { select: "v", fields, mode: "recover" }).values[1].v;
    });
    expect(afterWhole.map((each) => each ?? null)).toEqual(alone.map((each) => each ?? null));
  }
});

test.each([
  ["date", "YYYY-MM-DD"],
  ["date", "MM/yyyy"],
  ["date", "dd MMM yyyy"],
  ["date", "yyyy-MM-dd-dd"],
  ["date", 7],
  ["datetime", "yyyy-MM-dd"],
  ["datetime", "yyyy-MM-dd hh:mm"],
  ["datetime", "yyyy-MM-dd HH:mmXXX"],
  ["timestamp", "yyyyMMddTHHmmssZ"],
])("a %s cannot have the format %j", (type, format) => {
  expect(() => convert("1", { type, format })).toThrow('"fields.v.format" must be "rfc822" or a pattern');
});
