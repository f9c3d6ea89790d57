// Tells a scanner what the config asks for.
import { Framing, Setting, StepFlag, Target } from "../../../assembly/shared/settings.js";
import { ProgramFlag } from "../../../assembly/shared/tables.js";
import { isName } from "../../names.js";
import type { Step } from "../../path/parse.js";
import type { Scanner } from "../../wasm/scanner.js";
import { nameTestOf } from "../tables/path-tree.js";
import type { TableLayout } from "../tables/tables.js";
import { useProgram } from "../tables/use-program.js";
import type { CompactKeys } from "./compact-options.js";
import type { Config } from "./config.js";

function addPath(scanner: Scanner, steps: Step[], effect: number): void {
  steps.forEach(({ name, anyDepth, attribute, predicates }, index) => {
    const [nameTest, tested] = nameTestOf(name);
    const flags =
      (anyDepth ? StepFlag.AnyDepth : 0) |
      (attribute ? StepFlag.Attribute : 0) |
      (index === 0 ? StepFlag.First : 0);
    scanner.wasm.addStep(
      nameTest,
      tested ? scanner.intern(tested) : 0,
      flags,
      effect,
      index === steps.length - 1,
    );
    for (const each of predicates) {
      if ("position" in each) {
        scanner.wasm.addPredicate(0, 0, each.position);
      } else {
        const value = each.value === undefined ? 0 : scanner.internText(each.value);
        scanner.wasm.addPredicate(scanner.intern(each.attribute), value, 0);
      }
    }
  });
}

/** Equal keys must be one entry in the table of names, and only a real name may pass for one there. */
function internKey(scanner: Scanner, key: string): number {
  return isName(key) ? scanner.intern(key) : scanner.internText(key);
}

function setKeys(scanner: Scanner, { attributePrefix, textKey, mayCollide }: CompactKeys): void {
  const prefix = mayCollide ? internKey(scanner, attributePrefix) : 0;
  const text = mayCollide ? internKey(scanner, textKey) : 0;
  scanner.setArgument(`${JSON.stringify(attributePrefix).slice(0, -1)}\n${JSON.stringify(textKey)}:`);
  scanner.wasm.setKeys(prefix, text);
}

function addTables(scanner: Scanner, config: Config, tables: TableLayout[], target: Target): void {
  const { fields, hasTables, file, tagsRows = false } = config;
  let flags = fields ? 0 : ProgramFlag.Filters;
  if (hasTables) flags |= ProgramFlag.HasTables;
  if (config.unmapped !== "ignore") flags |= ProgramFlag.ReportsUnmapped;
  if (target === Target.RowsCells || (hasTables && !tagsRows)) flags |= ProgramFlag.WritesBlocks;
  const givesNotices = config.listener?.onNotice !== undefined;
  const storesDecimals = target === Target.RowsCells;
  const writesCsv = target === Target.RowsCsv;
  useProgram(scanner, {
    writesCsv,
    tables,
    columns: fields ?? [],
    flags,
    file,
    givesNotices,
    storesDecimals,
    tagsRows,
  });
}

export function setUp(scanner: Scanner, config: Config, target: Target, indent: string): void {
  const { wasm } = scanner;
  const { depth, nameBytes, attributes, tokenBytes, entityDepth, amplification } = config.limits;
  const flags = config.listener?.onNotice ? config.flags | Setting.Notices : config.flags;
  // The values of rows are made from their JSON.
  const makesRows = config.fields && target === Target.Host;
  const departures = config.dialect?.departures ?? 0;
  wasm.begin(
    makesRows ? Target.RowsJson : target,
    makesRows ? Framing.Array : config.framing,
    flags,
    departures,
    depth,
    nameBytes,
    attributes,
    tokenBytes,
    entityDepth,
    amplification,
  );
  wasm.setRecordLimit(config.limits.recordBytes);
  for (const [uri, prefix] of config.prefixes) {
    wasm.mapNamespace(scanner.internText(uri), prefix ? scanner.intern(prefix) : 0);
  }
  if (indent) {
    scanner.setArgument(indent);
    wasm.setIndent();
  }
  if (config.keys) setKeys(scanner, config.keys);
  for (const { steps, effect } of config.rules) addPath(scanner, steps, effect);
  if (config.tables) addTables(scanner, config, config.tables, target);
  if (config.rules.length > 0 || config.tables) wasm.start();
}
