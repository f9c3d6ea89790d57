// What last time's tables say about the layout of this time's: what was a row stays a row, and so do columns.
import type { Field, Table, Tables } from "../../surface/utilities.js";
import type { Outline, OutlineElement } from "../outline.js";
import {
  alternativesOf,
  leadAlike,
  type NameTest,
  type Route,
  type RouteStep,
  routeOf,
  stepsOf,
  takesName,
} from "../routes.js";
import { descendantsOf, localOf } from "../traits.js";

/** All the paths that a field tries. */
export function pathsIn(field: Field): string[] {
  if (typeof field === "string") return alternativesOf(field);
  return "path" in field ? [field.path].flat().flatMap(alternativesOf) : pathsIn(field[0]);
}

/** A step such as `*[@ref]` takes only what has that attribute. */
function passes({ name, tests }: RouteStep, element: OutlineElement): boolean {
  const mark = name === "*" ? /^\[@([^\]=]+)\]$/.exec(tests)?.[1] : undefined;
  return mark === undefined || element.attributes.some((attribute) => attribute.name === mark);
}

/** A tree is selected at any depth, or in each of its parents. A table inside a tree starts at that tree alone. */
function treesOf({ select, nested }: Table): string[] {
  const routes = alternativesOf(select).map(routeOf);
  const isTree = new Set(routes.map(({ steps }) => steps[0].name)).size > 1 || routes[0].steps.length === 1;
  const [last, ...others] = new Set(routes.map(({ steps }) => steps[steps.length - 1].name));
  return nested && isTree && others.length === 0 ? [last] : [];
}

export class Earlier {
  /** The table of each element that was a tree. */
  readonly trees: Map<string, string>;
  readonly isEmpty: boolean;
  /** Those of this time's elements. */
  private readonly names: Set<string>;
  private readonly routes: { table: string; route: Route }[];
  private readonly columns: Map<string, RouteStep[][]>;

  constructor(tables: Tables, { roots }: Outline) {
    this.names = new Set(roots.flatMap((root) => [root, ...descendantsOf(root)]).map(({ name }) => name));
    const entries = Object.entries(tables);
    this.isEmpty = entries.length === 0;
    this.routes = entries.flatMap(([table, { select }]) =>
      alternativesOf(select).map((path) => ({ table, route: routeOf(path) })),
    );
    this.trees = new Map(entries.flatMap(([name, table]) => treesOf(table).map((tree) => [tree, name])));
    this.columns = new Map(
      entries.map(([table, { fields }]) => [table, Object.values(fields).flatMap(pathsIn).map(stepsOf)]),
    );
  }

  /** The table that had the element, which one of these paths leads to. */
  tableOf(paths: readonly string[], element: OutlineElement): string | undefined {
    const routes = paths.map(routeOf);
    const find = (takes: NameTest, byName: boolean): string | undefined =>
      this.routes.find(({ route }) => {
        const last = route.steps[route.steps.length - 1];
        const isCandidate = (last.name !== "*") === byName && passes(last, element);
        return isCandidate && routes.some((now) => leadAlike(route, now, takes));
      })?.table;
    return find(takesName, true) ?? find(this.takesSuccessor, true) ?? find(this.takesSuccessor, false);
  }

  /** Whether the table had a column in the element that this way leads to. */
  hasColumnIn(table: string | undefined, way: readonly string[]): boolean {
    return this.stepsAt(table, way).length > 0;
  }

  /** Whether it had columns for that element's keys. */
  hasKeysIn(table: string | undefined, way: readonly string[]): boolean {
    return this.stepsAt(table, way).some(({ tests }) => tests.includes("="));
  }

  /** Senders change their prefixes, but a name that is still in use has not been replaced. */
  private readonly takesSuccessor: NameTest = (step, name) =>
    takesName(step, name) || (!this.names.has(step) && localOf(step) === localOf(name));

  private stepsAt(table: string | undefined, way: readonly string[]): RouteStep[] {
    const paths = (table !== undefined && this.columns.get(table)) || [];
    return paths
      .filter((steps) => way.every((name, index) => this.takesSuccessor(steps[index]?.name ?? "", name)))
      .map((steps) => steps[way.length - 1]);
  }
}
