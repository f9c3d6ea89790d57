// Checks the `tables` option. `select` with `fields` is one table too.
import { usageError } from "../../errors/problem.js";
import { faultyOption, text } from "../../errors/text.js";
import { badOption, describe, flagOf, isRecord } from "../../options/validate.js";
import { parsePath, type Step } from "../../path/parse.js";
import { type Column, columnsOf } from "./columns.js";

export interface TableLayout {
  name: string;
  select: Step[][];
  columns: Column[];
  nested: boolean;
  container: boolean;
}

export function selectOf(path: unknown, option: string): Step[][] {
  if (typeof path !== "string") throw badOption(option, 'a path such as "//item"', path);
  return parsePath(path, option);
}

export const onlyTable = (select: Step[][], columns: Column[], nested: boolean): TableLayout => ({
  name: "rows",
  select,
  columns,
  nested,
  container: false,
});

export function tablesOf(tables: unknown): TableLayout[] {
  if (!isRecord(tables) || Object.keys(tables).length === 0)
    throw badOption("tables", "an object with one table or more, such as inferTables gives", tables);
  return Object.entries(tables).map(([name, table]) => {
    const option = `tables.${name}`;
    if (!isRecord(table)) throw badOption(option, "an object with select and fields", table);
    const { select, fields, nested, container, ...others } = table;
    const [other] = Object.keys(others);
    if (other !== undefined)
      throw usageError(
        text`${faultyOption(option)} has ${describe(other)}, but a table has only select, fields, nested and container`,
      );
    return {
      name,
      select: selectOf(select, `${option}.select`),
      columns: columnsOf(fields, `${option}.fields`, `${name}.`),
      nested: flagOf(`${option}.nested`, nested),
      container: flagOf(`${option}.container`, container),
    };
  });
}
