import { expectTypeOf, test } from "vitest";
import { defineFields, type Fields, parse, type Row, records, select, XmlError } from "../../src/index.js";

test("each type and function has its value", () => {
  const fields = defineFields({
    count: { path: "n", type: "integer", required: true },
    price: { path: "p", type: "decimal", precision: 12, scale: 2 },
    day: { path: ["published", "updated"], type: "date", format: "rfc822" },
    local: [{ path: "t", type: "datetime" }],
    sent: { path: "../t", type: "timestamp", late: true },
    place: "position()",
    id: { path: "id()" },
    parent: "../id()",
    order: "ancestor::order/position()",
  });
  expectTypeOf<Row<typeof fields>>().toEqualTypeOf<{
    count: number;
    price: string | null;
    day: string | null;
    local: string[];
    sent: string | null;
    place: number;
    id: string;
    parent: string | null;
    order: number | null;
  }>();
});

test("a misspelt key does not compile, wherever the field stands", () => {
  // @ts-expect-error
  defineFields({ a: { path: "a", requierd: true } });
  // @ts-expect-error
  select("", "a", { fields: { b: "b", a: { path: "a", requierd: true } } });
  // @ts-expect-error
  records("", "a", { fields: { a: [{ path: "a", tpye: "number" }] } });
  // @ts-expect-error
  parse("", { fields: { a: { path: "a", fields: { b: [{ path: "b", requierd: true }] } } } });
  const apart = { a: { path: "a", requierd: true } } as const;
  expectTypeOf(select("", "a", { fields: apart })[0].a).toEqualTypeOf<{ unknownKey: "requierd" }>();
});

test("a row's own keys are free, and a generic function may pass its fields on", () => {
  expectTypeOf(parse("", { fields: { requierd: "a" } })).toEqualTypeOf<{ requierd: string | null }>();
  const read = <const F extends Fields>(fields: F): Row<F>[] => select("", "a", { fields });
  const define = <F extends Fields>(fields: F): F => defineFields(fields);
  expectTypeOf(read({ a: "name()" })).toEqualTypeOf<{ a: string }[]>();
  expectTypeOf(define({} as Fields)).toEqualTypeOf<Fields>();
  const loose: Record<string, string> = {};
  expectTypeOf(parse("", { fields: loose })).toEqualTypeOf<Row<Fields>>();
});

test("a misspelt code does not compile", () => {
  const error = new XmlError("a-code-of-my-own", "");
  expectTypeOf(error.code === "bare-ampersand" || error.code === "ENOENT").toBeBoolean();
  expectTypeOf(error.code).toExtend<string>();
  // @ts-expect-error
  expectTypeOf(error.code === "bare-ampersnd").toBeBoolean();
});
