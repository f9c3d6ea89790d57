// JSON that a release stored opens whole in every later one. stored-json.json holds what the first release wrote.
import { describe, expect, test } from "vitest";
import { toJson, toXml } from "../../src/index.js";
import stored from "./stored-json.json";

describe.each(stored)("$name with $options", ({ xml, options, json, writing, written }) => {
  test("is written as it was", () => {
    const warnings = [];
    expect(toXml(JSON.parse(json), { ...writing, onWarning: ({ code }) => warnings.push(code) })).toBe(
      written,
    );
    expect(warnings).toEqual([]);
  });

  test("is stored as it was", () => {
    expect(toJson(xml, options)).toBe(json);
  });
});
