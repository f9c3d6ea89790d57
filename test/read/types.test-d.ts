import { expectTypeOf, test } from "vitest";
import {
  type CompactObject,
  type CompactValue,
  defineFields,
  type Fields,
  type LosslessDocument,
  type LosslessElement,
  type MicroXmlElement,
  type Options,
  type OrderedElement,
  parse,
  type Row,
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

test("the result follows the fields", () => {
  const rows = select("", "tea", {
    fields: {
      kind: "name()",
      sku: { path: "@sku", required: true },
      name: "name",
      price: { path: "price", type: "number" },
      sale: { path: "@sale", type: "boolean", required: true },
      tags: ["tag"],
      maker: { path: "maker", fields: { about: { path: ".", type: "xml" } } },
      sizes: [{ path: "size", fields: { grams: [{ path: "g", type: "number" }] } }],
    },
  });
  expectTypeOf(rows).toEqualTypeOf<
    {
      kind: string;
      sku: string;
      name: string | null;
      price: number | null;
      sale: boolean;
      tags: string[];
      maker: { about: string | null } | null;
      sizes: { grams: number[] }[];
    }[]
  >();
});

test("fields may be declared apart from the call", () => {
  const fields = defineFields({ n: { path: "@n", type: "number" }, all: ["a"] });
  type Expected = { n: number | null; all: string[] };
  expectTypeOf<Row<typeof fields>>().toEqualTypeOf<Expected>();
  expectTypeOf(parse("", { fields })).toEqualTypeOf<Expected>();
  expectTypeOf(parse("", { fields, multipleRoots: true })).toEqualTypeOf<Expected[]>();
  expectTypeOf(records("", "a", { fields })).toEqualTypeOf<AsyncIterableIterator<Expected>>();
  expectTypeOf(select("", "a", { fields: fields as Fields })[0].anything).not.toBeAny();
  // @ts-expect-error: there is no such type
  select("", "a", { fields: { n: { path: "@n", type: "day" } } });
});

test("several roots are an array", () => {
  expectTypeOf(parse("", { multipleRoots: true })).toEqualTypeOf<OrderedElement[]>();
  expectTypeOf(parse("", { multipleRoots: true, shape: "compact" })).toEqualTypeOf<CompactObject[]>();
});

test("the caller may name a type, or a shape", () => {
  interface Item {
    title: string;
  }
  expectTypeOf(parse<Item>("", { shape: "compact" })).toEqualTypeOf<Item>();
  expectTypeOf(select<Item>("", "item", { shape: "compact" })).toEqualTypeOf<Item[]>();
  expectTypeOf(records<Item>("", "item", { shape: "compact" })).toEqualTypeOf<AsyncIterableIterator<Item>>();
  expectTypeOf(parse<"ordered">("")).toEqualTypeOf<OrderedElement>();
  expectTypeOf(select<"compact">("", "a", { shape: "compact" })).toEqualTypeOf<CompactValue[]>();
  // @ts-expect-error: it has to be named, and is not taken from where the result goes
  const item: Item = parse("");
  expectTypeOf(item).not.toBeAny();
});
