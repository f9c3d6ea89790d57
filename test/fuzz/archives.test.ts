// Damages zip and tar archives, and compares what is still read with unzip and GNU tar.
// FUZZ_MINUTES makes it run long, and FUZZ_SEED picks another course.
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { hasPackers, hasProgram, madeBy } from "../node/archive-support.js";
import { makeFolder } from "../node/support.js";
import { mutateArchive } from "./archive-mutations.js";
import { readByTar, readByUnzip, readByUs } from "./archive-oracles.js";
import { pick, seededRandom } from "./mutate.js";

const minutes = Number(process.env.FUZZ_MINUTES ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const QUICK_RUNS = 600;

const FILES = {
  "a.xml": "<a>1</a>",
  "d/b.xml": `<b>${"<c>two</c>".repeat(80)}</b>`,
  "d/é.xml": "<e>3</e>",
  [`${"long".repeat(24)}/name.xml`]: "<l>4</l>",
  "empty.xml": "",
};
const ZIPS = [
  "zip -qr - *",
  ...["", "-0", "-fz", "-X", "-Z bzip2"].map((flags) => `zip -qr ${flags} .z * && cat .z`),
  "zip -qr .z * && echo comment | zip -qz .z && cat .z",
  "bsdtar --format zip -b 1 -cf - *",
];
const TARS = [
  ...["gnu", "pax", "ustar"].map((format) => `tar -b 1 --format ${format} -cf - *`),
  "tar -b 1 --format v7 -cf - a.xml d",
  "tar -b 1 -V label -cf - *",
  "tar -b 1 --format pax --pax-option comment=all -cf - *",
  "tar -b 1 -g .snapshot -cf - *",
  "tar -b 1 -cf .t * && echo '<new/>' > a.xml && tar -b 1 -rf .t ./a.xml && cat .t",
  "bsdtar -b 1 -cf - *",
];

const canRun = hasPackers && ["unzip", "bsdtar"].every(hasProgram);

test.skipIf(!canRun)(
  "a damaged archive is refused, or read as unzip and tar read it",
  { timeout: 0 },
  async () => {
    const random = seededRandom(seed);
    const { path, write } = makeFolder({}, onTestFinished);
    const [zips, tars] = [ZIPS, TARS].map((lines) => lines.map((line) => madeBy(line, FILES)));
    const deadline = Date.now() + minutes * 60_000;
    const failures: string[] = [];
    const counts = { inputs: 0, refused: 0, alike: 0, intact: 0 };

    async function examine(original: Buffer, bytes: Buffer, isTar: boolean): Promise<keyof typeof counts> {
      write("input", bytes);
      const ours = await readByUs(path("input"));
      if (!ours) return "refused";
      const theirs = (isTar ? readByTar : readByUnzip)(path("input"));
      if (theirs.content === ours.join("")) return "alike";
      // The programs also stumble over damage to what is stored twice or is no content, such as a date.
      write("original", original);
      expect(ours, `They read ${JSON.stringify(theirs.content.slice(0, 200))}`).toEqual(
        await readByUs(path("original")),
      );
      expect(theirs.hasFailed, "They read other content").toBe(true);
      return "intact";
    }

    for (const archive of zips) expect(await examine(archive, archive, false)).toBe("alike");
    for (const archive of tars) expect(await examine(archive, archive, true)).toBe("alike");
    for (
      ;
      (minutes ? Date.now() < deadline : counts.inputs < QUICK_RUNS) && failures.length < 10;
      counts.inputs++
    ) {
      const isTar = random(2) === 0;
      const archives = isTar ? tars : zips;
      const original = pick(archives, random);
      let bytes = mutateArchive(original, archives, isTar, random);
      // A compressed tar is read without seeking.
      if (isTar && random(4) === 0) bytes = gzipSync(bytes);
      try {
        counts[await examine(original, bytes, isTar)]++;
      } catch (error) {
        failures.push(
          `${error.message.slice(0, 300)}\ngzip and base64: ${gzipSync(bytes).toString("base64")}`,
        );
      }
    }
    if (minutes) console.log(`seed ${seed}: ${JSON.stringify(counts)}`);
    expect.soft(failures.length, failures.join("\n\n")).toBe(0);
    expect(counts.alike).toBeGreaterThan(counts.inputs / 10);
  },
);
