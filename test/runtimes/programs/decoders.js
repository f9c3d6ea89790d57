// Prints what short sequences of bytes mean in each multi-byte encoding, where they mean anything.
// With the argument "web" that is by the runtime's TextDecoder, and otherwise by the package.
import { argv } from "node:process";
import { records } from "xmltape";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const pairs = (leads, trails) => leads.flatMap((lead) => trails.map((trail) => [lead, trail]));
const COMMON = [...range(0x7f, 0xff).map((byte) => [byte]), ...pairs(range(0x81, 0xfe), range(0x40, 0xfe))];
const ROWS = pairs(range(0x21, 0x7e), range(0x21, 0x7e));

const SEQUENCES = {
  big5: COMMON,
  "euc-kr": COMMON,
  shift_jis: COMMON,
  "euc-jp": [...COMMON, ...ROWS.map(([row, cell]) => [0x8f, row + 0x80, cell + 0x80])],
  "iso-2022-jp": ROWS.map((pair) => [0x1b, 0x24, 0x42, ...pair, 0x1b, 0x28, 0x42]),
  gbk: [
    ...COMMON,
    ...pairs(range(0x81, 0x84), range(0x30, 0x39)).flatMap((start) =>
      range(0x81, 0xfe).map((third) => [...start, third, 0x35]),
    ),
  ],
};

/** The blanks end any character that was begun. */
const textsByWeb = (encoding, sequences) =>
  sequences.map((bytes) => new TextDecoder(encoding).decode(Uint8Array.of(...bytes, 32, 32, 32)));

async function textsByPackage(encoding, sequences) {
  const tag = (text) => [...new TextEncoder().encode(text)];
  const items = sequences.flatMap((bytes) => [...tag("<i>"), ...bytes, ...tag("   </i>")]);
  const xml = Uint8Array.from(tag("<r>").concat(items, tag("</r>")));
  const texts = [];
  // Recover puts U+FFFD for what the other modes refuse.
  for await (const text of records(xml, "i", { encoding, mode: "recover", shape: "compact" }))
    texts.push(text);
  return texts;
}

const meanings = {};
for (const [encoding, sequences] of Object.entries(SEQUENCES)) {
  const texts = await (argv[2] === "web" ? textsByWeb : textsByPackage)(encoding, sequences);
  sequences.forEach((bytes, index) => {
    const hex = bytes.map((byte) => byte.toString(16)).join("");
    if (!texts[index].includes("\ufffd")) meanings[`${encoding} ${hex}`] = texts[index].slice(0, -3);
  });
}
console.log(JSON.stringify(meanings));
