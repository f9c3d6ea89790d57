import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { select } from "../../src/index.js";
import { hasSharedData, readShared } from "../support/shared-data.js";

const DAMAGES = [
  (xml) => xml.replace('="', '="& '),
  (xml) => xml.replace(/<\/[^<]*$/, "\x01$&"),
  (xml) => xml.replace(/<\/[^<]*$/, ""),
  (xml) => xml.replace("</", "</x"),
  // The rest of the record is lost, from one of its tags on.
  (xml) => xml.slice(0, xml.lastIndexOf("</", xml.length / 2) + 1 || xml.length).replace(/<$/, ""),
];

describe.skipIf(!hasSharedData)("damaged records of a real file", () => {
  test.each([
    ["corpus/medline-citations.xml", "MedlineCitation"],
    ["corpus/osm-leeds.xml", "/osm/*"],
    ["corpus/wordpress-export.xml", "item"],
    ["dumps/discogs-releases.xml.gz", "release"],
    ["dumps/patents-concatenated.xml", "/*", { multipleRoots: true }],
  ])("are handed over, and the others read as before: %s", (name, path, more = {}) => {
    const bytes = readShared(name);
    const xml = (name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
    const spans = select(xml, path, { ...more, positions: true }).map(({ position }) => position);
    const options = { ...more, shape: "compact" };
    const rows = select(xml, path, options);
    const draws = fc.sample(fc.noBias(fc.nat(DAMAGES.length * (spans.length > 20 ? 8 : 0.6))), {
      numRuns: spans.length,
      seed: 1,
    });

    const damaged = new Map();
    let input = "";
    let copied = 0;
    // A last record without its end tag would be a file that is cut off.
    spans.slice(0, -1).forEach(({ start, end }, index) => {
      const whole = xml.slice(start.offset, end.offset);
      const text = DAMAGES[draws[index]]?.(whole) ?? whole;
      if (text !== whole) damaged.set(index, text.trimEnd());
      input += xml.slice(copied, start.offset) + text;
      copied = end.offset;
    });
    input += xml.slice(copied);

    const rejects = [];
    const onReject = (reject) => rejects.push(reject.xml);
    const kept = select(Buffer.from(input), path, {
      ...options,
      onReject,
      limits: { rejects: spans.length },
    });
    expect(damaged.size).toBeGreaterThan(0);
    expect(rejects).toEqual([...damaged.values()]);
    expect(JSON.stringify(kept) === JSON.stringify(rows.filter((_, index) => !damaged.has(index)))).toBe(
      true,
    );
  });
});
