import fc from "fast-check";
import { factsOf, jsonOf, valuesOf } from "../support/reading.js";

/** What a reader gives with `onReject`, as values and as JSON, which must agree. */
export function readWithRejects(chunks, options) {
  const [values, json] = [valuesOf, jsonOf].map((read) => {
    const rejects = [];
    const onReject = ({ error, xml }) => rejects.push({ ...factsOf(error), xml });
    return { ...read(chunks, { ...options, onReject }), rejects };
  });
  const fromJson = json.json.split("\n").filter(Boolean).map(JSON.parse);
  const outcomeOf = ({ rejects, warnings, error }, rows) => ({ rows, rejects, warnings, error });
  const outcome = outcomeOf(values, JSON.parse(JSON.stringify(values.values)));
  if (JSON.stringify(outcome) !== JSON.stringify(outcomeOf(json, fromJson)))
    throw new Error(`Values and JSON differ: ${JSON.stringify([outcome, outcomeOf(json, fromJson)])}`);
  return outcome;
}

const CONTENTS = [
  "",
  "<t>café &amp; 😀</t>",
  "<t><![CDATA[</p><p>]]></t>",
  "<!-- <p> --><?go </p>?>",
  '<list><p k=">"/><p>inner</p></list>',
  "<p><t>direct</t></p>",
  "\n    <t>two\r\n    lines</t>\n  ",
];

export const recordOf = (id, content = "") => `<p id="${id}"><n>${id}</n>${content}</p>`;

/** Each makes a record of `recordOf` faulty in the standard mode. */
export const DAMAGES = {
  ampersand: (xml) => xml.replace("</n>", " & </n>"),
  lessThan: (xml) => xml.replace("</n>", " < </n>"),
  entity: (xml) => xml.replace("</n>", "&own;</n>"),
  control: (xml) => xml.replace("</n>", "\x01</n>"),
  value: (xml) => xml.replace("</n>", "x</n>"),
  wrongEndTag: (xml) => xml.replace("</n>", "</m>"),
  noInnerEndTag: (xml) => xml.replace("</n>", ""),
  ampersandInTag: (xml) => xml.replace('id="', 'id="& '),
  lessThanInTag: (xml) => xml.replace('id="', 'id="<'),
  controlInTag: (xml) => xml.replace('id="', 'id="\x02'),
  noQuote: (xml) => xml.replace('">', ">"),
  repeatedAttribute: (xml) => xml.replace('">', '" id="0">'),
  brokenEndTag: (xml) => xml.slice(0, -1),
  openComment: (xml) => xml.replace("</n>", "</n><!-- "),
  // A record of the same name directly inside could not be told from the next.
  noEndTag: (xml) => xml.replace(CONTENTS[5], "").slice(0, -4),
  cutShort: (xml) => xml.slice(0, xml.indexOf("</n>")),
};

/** Records in groups, some of them damaged, with the place of each. */
export const damagedDocuments = fc
  .record({
    gap: fc.constantFrom("", "\n", "\r\n  "),
    records: fc.array(
      fc.record({
        content: fc.constantFrom(...CONTENTS),
        damage: fc.option(fc.constantFrom(...Object.keys(DAMAGES)), { freq: 2 }),
        endsGroup: fc.nat(6).map((each) => each === 0),
      }),
      { minLength: 1, maxLength: 12, size: "max" },
    ),
  })
  .map(({ gap, records }) => {
    let xml = "<r><g>";
    const placed = records.map(({ content, damage, endsGroup }, id) => {
      const whole = recordOf(id, content);
      const text = damage ? DAMAGES[damage](whole) : whole;
      const start = xml.length + gap.length;
      xml += gap + text + (endsGroup ? "\n</g><g>" : "");
      return { text, damage, start };
    });
    return { xml: `${xml}\n</g></r>`, records: placed };
  });
