// Ids are stored in users' tables, and join the rows of one run to those of the next. Their spelling never changes.
import { expect, test } from "vitest";
import { select } from "../../src/index.js";

const xml = `<!DOCTYPE r [<!ENTITY e "<i/><i/>">]><r><i/>é${" ".repeat(300)}<i/>&e;</r>`;

test.each([
  [undefined, "0sw5z360c15uom"],
  ["dumps/2024-01.xml.gz", "1q9vy1u1qoiq0u"],
  ["данные.xml", "04e0bp60f01xzp"],
])("the ids of an input named %s", (file, prefix) => {
  const ids = select(xml, "i", { fields: { id: "id()" }, file }).map(({ id }) => id);
  expect(ids).toEqual(["b28", "c15a", "c15ea1", "c15ea2"].map((offset) => `${prefix}-${offset}`));
});
