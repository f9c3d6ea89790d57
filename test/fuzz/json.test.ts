// Compares JSON text to XML with `toXml(JSON.parse(…))`, on generated text and options, whole and split.
// FUZZ_MINUTES makes it run long, and FUZZ_SEED picks another course.
import { test } from "vitest";
import { checkGenerated } from "../json/oracle.js";
import { seededRandom } from "./mutate.js";

const minutes = Number(process.env.FUZZ_MINUTES ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? 1);

test("damaged JSON is converted or refused as its value would be", {
  timeout: (minutes + 2) * 60_000,
}, () => {
  const random = seededRandom(seed);
  const end = Date.now() + minutes * 60_000;
  let runs = 0;
  for (; runs < 3000 || Date.now() < end; runs++) checkGenerated(random, 0.2);
  if (minutes > 0) console.log(`${runs} cases`);
});
