// Counts the scanner's steps, to show without a clock that an element's cost does not depend on the number of fields.
import { expect, test } from "vitest";
import { select } from "../../src/index.js";
import { meterScanner, stepsOf } from "../support/metered.js";

meterScanner();

test.each([
  ["children", (n) => `<c${n}>1</c${n}>`, (n) => `c${n}`],
  ["children under any prefix", (n) => `<p:c${n}>1</p:c${n}>`, (n) => `*:c${n}`],
  ["descendants", (n) => `<c${n}>1</c${n}>`, (n) => `.//c${n}`],
  ["keys in an attribute", (n) => `<f k="${n}">1</f>`, (n) => `f[@k="${n}"]`],
  ["keys in a child", (n) => `<f><v>1</v><k>${n}</k></f>`, (n) => `f[k="${n}"]/v`],
  ["positions", () => "<c>1</c>", (n) => `c[${n}]`],
])("500 columns of %s cost no more than 10", (_, cell, path) => {
  const [few, many] = [10, 500].map((count) => {
    const numbers = Array.from({ length: count }, (_, index) => index + 1);
    const xml = `<r>${`<i>${numbers.map(cell).join("")}</i>`.repeat(5000 / count)}</r>`;
    const fields = Object.fromEntries(numbers.map((n) => [`c${n}`, path(n)]));
    // The first call compiles the fields and learns the names.
    expect(Object.values(select(xml, "/r/i", { fields })[0])).toEqual(numbers.map(() => "1"));
    return stepsOf(() => select(xml, "/r/i", { fields }));
  });
  expect(many / few).toBeLessThan(1.3);
});
