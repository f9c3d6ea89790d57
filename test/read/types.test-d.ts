import { expectTypeOf, test } from "vitest";
import {
  type CompactObject,
  type CompactValue,
  type LosslessDocument,
  type LosslessElement,
  type MicroXmlElement,
  type Options,
  type OrderedElement,
  parse,
  records,
  select,
} from "../../src/index.js";

test("the result follows the shape", () => {
  expectTypeOf(parse("")).toEqualTypeOf<OrderedElement>();
  expectTypeOf(parse("", { whitespace: "keep" })).toEqualTypeOf<OrderedElement>();
  expectTypeOf(parse("", { shape: "compact" })).toEqualTypeOf<CompactObject>();
  expectTypeOf(parse("", { shape: "microxml" })).toEqualTypeOf<MicroXmlElement>();
  expectTypeOf(parse("", { shape: "lossless" })).toEqualTypeOf<LosslessDocument>();
});

test("so do records", () => {
  expectTypeOf(select("", "a")).toEqualTypeOf<OrderedElement[]>();
  expectTypeOf(select("", "a", { shape: "compact" })).toEqualTypeOf<CompactValue[]>();
  expectTypeOf(records("", "a", { shape: "lossless" })).toEqualTypeOf<
    AsyncIterableIterator<LosslessElement>
  >();
});

test("options of unknown shape give any of them", () => {
  const options: Options = {};
  expectTypeOf(parse("", options)).toEqualTypeOf<
    OrderedElement | CompactObject | MicroXmlElement | LosslessDocument
  >();
});

test("wrong options do not compile", () => {
  // @ts-expect-error
  parse("", { shape: "tree" });
  // @ts-expect-error
  parse("", { trim: true });
});
