// Compiles tables to the program that assembly/tables/program.ts describes. A part can be made only when those that it
// points to are complete, so each is first a function, which is called once all the paths are in their trees.
import {
  ActionKind,
  FieldFlag,
  NodeFlag,
  ProgramFlag,
  RowLayout,
  TableFlag,
} from "../../../assembly/shared/tables.js";
import type { Step } from "../../path/parse.js";
import type { Scanner } from "../../wasm/scanner.js";
import { storedType } from "../types/decimal.js";
import { setUpType } from "../types/index.js";
import type { Column, FieldPath } from "./columns.js";
import { addPart, listOf, type Part } from "./parts.js";
import { PathNode } from "./path-tree.js";
import type { TableLayout } from "./tables.js";

export interface ProgramSetup {
  tables: TableLayout[];
  /** Every column. A fault gives its place here, plus one. */
  columns: Column[];
  /** `ProgramFlag`s. */
  flags: number;
  file: string | undefined;
  givesNotices: boolean;
  /** Decimals must fit the precision and scale that Parquet will store. */
  storesDecimals: boolean;
  /** JSON stands only inside quoted cells, so its own quotes are doubled. */
  writesCsv: boolean;
  /** Each row's JSON names its table. */
  tagsRows: boolean;
}

/** A program that is in a scanner's memory. */
export interface Program {
  root: number;
  flags: number;
  /** The first of their list. */
  tables: number;
}

/** A Scope of the program, while its fields are being added. */
interface Scope {
  root: PathNode;
  size: number;
  sources: Part[];
}

const CALLS: Readonly<Record<string, ActionKind>> = {
  "text()": ActionKind.OwnText,
  "name()": ActionKind.Name,
  "id()": ActionKind.Id,
  "position()": ActionKind.Position,
  "file()": ActionKind.File,
};
const ANY: Step = { anyDepth: true, attribute: false, name: "*", predicates: [] };

const needsSettling = ({ required, choices }: Column): boolean => required || choices.length > 1;

/** Whether a field with only this path can do without the matcher's checks for repeats, nesting and late faults. */
function takesShortcut({ columns, isList, type }: Column, { steps, call }: FieldPath): boolean {
  if (call)
    return !isList && steps.length === 0 && type.name === (call === "position()" ? "integer" : "string");
  return !steps.some((step) => step.anyDepth) && !columns?.some(needsSettling);
}

/** Makes the part at the first call, and gives the same address afterwards. */
function once(part: Part): (next?: number) => number {
  let address = 0;
  return (next = 0) => (address ||= part(next));
}

const newScope = (origins: PathNode[]): Scope => ({
  root: new PathNode(origins),
  size: RowLayout.SlotBytes,
  sources: [],
});

function takeSlot(scope: Scope): number {
  scope.size += RowLayout.SlotBytes;
  return scope.size - RowLayout.SlotBytes;
}

/** The paths of all the elements that a context may start at, for rows at this path. */
function ancestorPaths(select: Step[], from: number | Step): Step[][] {
  if (typeof from === "number") {
    if (select.slice(-from).some((step) => step.anyDepth)) return [[ANY]];
    return select.length > from ? [select.slice(0, -from)] : [];
  }
  if (select.some((step) => step.anyDepth)) return [[{ ...from, anyDepth: true }]];
  return select
    .slice(0, -1)
    .flatMap(({ name }, index) =>
      name === from.name || `${name}${from.name}`.includes("*") ? [[...select.slice(0, index), from]] : [],
    );
}

class ProgramBuilder {
  private readonly document = new PathNode();
  private readonly numbers: Map<Column, number>;
  private flags: number;
  // Of the table that is being added.
  private select: Step[][] = [];
  private table = 0;
  private contexts = new Map<string, [Scope, () => number]>();

  constructor(
    private readonly scanner: Scanner,
    private readonly setup: ProgramSetup,
  ) {
    this.numbers = new Map(setup.columns.map((column, index) => [column, index + 1]));
    this.flags = setup.flags;
  }

  build(): Program {
    const { scanner, setup } = this;
    const rows = setup.tables.map((table, index) => this.addTable(table, index));
    // Rows of one element end in the opposite order to that in which they start.
    for (const addRow of rows.reverse()) addRow();
    return { root: this.document.addTo(scanner), flags: this.flags, tables: this.table };
  }

  /** Returns a function that adds the action which starts the table's rows. */
  private addTable({ name, select, columns, nested, container }: TableLayout, index: number): () => void {
    const { scanner, setup } = this;
    const isOnly = !(this.flags & ProgramFlag.HasTables);
    const [[{ anyDepth, name: tested, test, position }, second], otherPath] = select;
    const isByName = anyDepth && !second && !otherPath && !test && !position && !tested.includes("*");
    let flags = (nested ? TableFlag.Nested : 0) | (container ? TableFlag.Container : 0);
    if (isOnly && !nested && (isByName || !setup.givesNotices)) flags |= TableFlag.Alone;
    if (isOnly && !nested && isByName) flags |= TableFlag.SelectsByName;
    const opening = setup.tagsRows ? scanner.internText(`{"table":${JSON.stringify(name)},"row":`) : 0;
    this.table = addPart(scanner, "Table", { flags, index, opening, next: this.table });
    this.select = select;
    this.contexts = new Map();
    const origins = select.map((steps) => this.document.follow(steps));
    const scope = this.addScope(columns, origins);
    return () => {
      for (const node of origins) {
        node.actions.push((next) =>
          addPart(scanner, "Action", { kind: ActionKind.Row, next, scope: scope() }),
        );
        node.flags |= NodeFlag.StartsRow;
        for (const each of [node, node.entry]) each.flags |= container ? 0 : NodeFlag.StartsRecord;
        if (isOnly && this.flags & ProgramFlag.ReportsUnmapped) node.entry.flags |= NodeFlag.Filters;
      }
    };
  }

  private addScope(columns: Column[], origins: PathNode[]): () => number {
    const { scanner, table } = this;
    const scope = newScope(origins);
    const fields = columns.map((column) => this.addColumn(column, scope));
    const mustSettle = columns.some(needsSettling) || scope.sources.length > 0;
    return once(() => {
      // The lists come first, as only they can tell their parts what follows.
      const sources = listOf(scope.sources);
      const first = listOf(fields);
      return addPart(scanner, "Scope", {
        root: scope.root.addTo(scanner),
        size: scope.size,
        fields: first,
        needsSettling: mustSettle,
        table,
        sources,
      });
    });
  }

  private addColumn(column: Column, scope: Scope): Part {
    const { choices, columns, isList, required, late, keepNulls } = column;
    const origins = columns && choices.flat().map(({ steps }) => scope.root.follow(steps));
    const inner = origins && this.addScope(columns, origins);
    const flags =
      (isList ? FieldFlag.List : 0) |
      (required ? FieldFlag.Required : 0) |
      (late ? FieldFlag.Late : 0) |
      (keepNulls ? FieldFlag.KeepsNulls : 0);
    if (choices.length === 1) return this.addField(column, flags, scope, choices[0], inner);
    // That a single value is required can be judged only when all its paths have had their turn.
    const hiddenFlags = FieldFlag.Choice | (isList ? flags : flags & ~FieldFlag.Required);
    const hidden = choices.map((paths) => this.addField(column, hiddenFlags, scope, paths, inner));
    return this.addField(column, flags, scope, [], inner, hidden);
  }

  private addField(
    column: Column,
    flags: number,
    scope: Scope,
    paths: FieldPath[],
    inner?: () => number,
    choices: Part[] = [],
  ): Part {
    const { scanner, setup } = this;
    const { wasm } = scanner;
    const offset = takeSlot(scope);
    const sources: (() => number)[] = [];
    const isHidden = flags & (FieldFlag.Choice | FieldFlag.Context);
    const field = once((next) => {
      const type = setUpType(scanner, setup.storesDecimals ? storedType(column.type) : column.type);
      const jsonKey = `${JSON.stringify(column.key)}:`;
      const key = scanner.internText(setup.writesCsv ? jsonKey.replaceAll('"', '""') : jsonKey);
      const number = this.numbers.get(column);
      const part = addPart(scanner, "Field", {
        flags,
        offset,
        next,
        type,
        scope: inner?.(),
        key,
        number,
        choices: listOf(choices),
        sources: sources[0]?.(),
      });
      if (setup.givesNotices && !isHidden) wasm.watchField(part);
      return part;
    });
    const outside = new Map<string, FieldPath[]>();
    for (const path of paths) {
      const { from, steps, call } = path;
      if (call === "id()") this.flags |= ProgramFlag.UsesIds;
      // The names and ids of the open elements are at hand, with no context to gather them.
      const isAtHand =
        paths.length === 1 &&
        typeof from === "number" &&
        steps.length === 0 &&
        (call === "id()" || call === "name()");
      if (from && !isAtHand) {
        const start = JSON.stringify(from);
        outside.set(start, [...(outside.get(start) ?? []), path]);
        continue;
      }
      if (isAtHand && call === "id()") this.flags |= ProgramFlag.UsesOuterIds;
      if (call === "file()" && setup.file === undefined) continue;
      if (call === "file()") this.flags |= ProgramFlag.UsesFile;
      const kind = this.kindOf(path, column);
      const isUsual = !isHidden && paths.length === 1 && takesShortcut(column, path);
      const node = scope.root.follow(steps);
      node.actions.push((next) =>
        addPart(scanner, "Action", { kind, next, field: field(), levelsUp: isAtHand ? from : 0, isUsual }),
      );
      if (kind === ActionKind.Position) node.count();
      // An attribute that several paths may lead to must be claimed, so that it counts once.
      if (kind === ActionKind.Text && (isUsual || !(isHidden || steps.at(-1)?.attribute))) node.leaf = field;
    }
    for (const alike of outside.values()) sources.push(this.addSource(column, scope, offset, alike));
    return field;
  }

  private kindOf({ steps, call }: FieldPath, { columns, type }: Column): ActionKind {
    if (call) return CALLS[call];
    if (type.name !== "xml" || steps.at(-1)?.attribute) return columns ? ActionKind.Object : ActionKind.Text;
    this.flags |= ProgramFlag.UsesMarkup;
    return ActionKind.Markup;
  }

  /** For those paths of a field that start at the same ancestor. */
  private addSource(column: Column, row: Scope, fieldOffset: number, paths: FieldPath[]): () => number {
    const { scanner } = this;
    const [context, ancestors] = this.contextFor(paths[0].from as number | Step);
    const from = context.size;
    this.addField(
      column,
      FieldFlag.Context,
      context,
      paths.map(({ steps, call }) => ({ steps, call })),
    );
    const offset = takeSlot(row);
    // What the ancestor's start tag holds cannot come late.
    const mayFollow = paths.some(({ steps: [first], call }) =>
      first ? !first.attribute || first.anyDepth : call === "text()",
    );
    const source = once((next) =>
      addPart(scanner, "Source", {
        next,
        fieldOffset,
        ancestors: ancestors(),
        isLate: column.late && mayFollow,
        from,
        offset,
      }),
    );
    row.sources.push(source);
    return source;
  }

  private contextFor(from: number | Step): [Scope, () => number] {
    const { scanner, table } = this;
    const start = JSON.stringify(from);
    const known = this.contexts.get(start);
    if (known) return known;
    const origins = this.select
      .flatMap((steps) => ancestorPaths(steps, from))
      .map((steps) => this.document.follow(steps));
    const scope = newScope(origins);
    const levelsUp = typeof from === "number" ? from : 0;
    const part = once(() =>
      addPart(scanner, "Scope", {
        root: scope.root.addTo(scanner),
        size: scope.size,
        table,
        isContext: true,
        levelsUp,
      }),
    );
    for (const node of origins)
      node.actions.push((next) =>
        addPart(scanner, "Action", { kind: ActionKind.Ancestor, next, scope: part() }),
      );
    this.contexts.set(start, [scope, part]);
    return [scope, part];
  }
}

export const buildProgram = (scanner: Scanner, setup: ProgramSetup): Program =>
  new ProgramBuilder(scanner, setup).build();
