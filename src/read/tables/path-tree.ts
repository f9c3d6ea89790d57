// Merges paths into a tree, and hands it to the scanner as the Nodes and Tests of assembly/tables/program.ts.
import { Edges, NameTest, NodeFlag, Operator, Outcome } from "../../../assembly/shared/tables.js";
import { looksInside, type Step, type Test } from "../../path/parse.js";
import type { Scanner } from "../../wasm/scanner.js";
import { addPart, listOf, type Part } from "./parts.js";

/** The nodes that one name, text or position leads to, by their conditions. */
interface Edge {
  nameTest: NameTest;
  by: string | number;
  nodes: Map<string, PathNode>;
}

/** How a step with this name tests names, and what it looks for; for `*` that is 0. */
export function nameTestOf(name: string, attribute = false): [NameTest, string | 0] {
  const kind = attribute ? NameTest.Attribute : 0;
  if (name === "*") return [kind + NameTest.Any, 0];
  if (name.endsWith(":*")) return [kind + NameTest.Prefix, name.slice(0, -2)];
  return name.startsWith("*:") ? [kind + NameTest.Local, name.slice(2)] : [kind, name];
}

/** For `=` with a text: the path that it compares, as something that can be compared in turn. */
const keyOf = (test: Test | undefined): string | undefined =>
  test?.operator === "=" && "path" in test && !test.isNumber ? JSON.stringify(test.path) : undefined;

const outcomesOf = (operator: string): number =>
  operator === "!="
    ? Outcome.Less | Outcome.Greater | Outcome.Unordered
    : (operator.includes("=") ? Outcome.Equal : 0) |
      (operator[0] === "<" ? Outcome.Less : operator[0] === ">" ? Outcome.Greater : 0);

function addTestPath(scanner: Scanner, path: Step[]): number {
  return path.reduceRight((next, step) => {
    const [nameTest, name] = nameTestOf(step.name, step.attribute);
    const flags = step.anyDepth ? NodeFlag.AnyDepth : 0;
    const [test, laterTest] = [step.test, step.laterTest].map((each) => (each ? addTest(scanner, each) : 0));
    return addPart(scanner, "Node", {
      flags,
      edges: nameTest,
      next,
      test,
      position: step.position,
      name: name ? scanner.intern(name) : 0,
      laterTest,
    });
  }, 0);
}

function addTest(scanner: Scanner, test: Test, next = 0): number {
  let alike = [test];
  if ("operands" in test) {
    const { operator, operands } = test;
    // `@k="a" or @k="b" or …` is one lookup.
    const key = keyOf(operands[0]);
    if (operator !== "or" || !key || operands.some((each) => keyOf(each) !== key)) {
      const first = operands.reduceRight((later, operand) => addTest(scanner, operand, later), 0);
      return addPart(scanner, "Test", {
        operator: operator === "and" ? Operator.And : operator === "or" ? Operator.Or : Operator.Not,
        first,
        next,
      });
    }
    alike = operands;
  }
  const comparisons = alike.filter((each) => "path" in each);
  const [{ operator, path, literal = "", isNumber }] = comparisons;
  const steps = addTestPath(scanner, path);
  const add = (kind: number, comparedWith?: number): number =>
    addPart(scanner, "Test", { operator: kind, next, path: steps, literal: comparedWith });
  if (!operator) return add(Operator.Exists);
  if (isNumber) return add(Operator.Compare + outcomesOf(operator), scanner.internText(literal));
  const part = add(operator === "=" ? Operator.IsOneOf : Operator.IsNot);
  for (const each of comparisons) scanner.wasm.addEdge(part, scanner.internText(each.literal ?? ""), part);
  return part;
}

export class PathNode {
  flags = 0;
  readonly actions: Part[] = [];
  /** Gives the field of its only action, if that just takes text. */
  leaf: (() => number) | undefined;
  /** The node that an element's name leads to, where a key or a position then leads here. */
  entry: PathNode = this;
  private position = 0;
  private readonly edges = new Map<string, Edge>();
  private descendants: PathNode | undefined;

  /** The root of an object's paths stands for the same element as the `origins`, which lead to that object. */
  constructor(
    private readonly origins?: PathNode[],
    private readonly test?: Test,
  ) {}

  /** The node at the end of these steps, which is made if need be. */
  follow(steps: Step[]): PathNode {
    return steps.reduce<PathNode>((node, step) => node.child(step), this);
  }

  /** Has the elements that reach it counted, for `position()`. */
  count(): void {
    for (const origin of this.origins ?? []) origin.count();
    this.entry.flags |= NodeFlag.Counts;
  }

  private child(step: Step): PathNode {
    const { test, position, laterTest } = step;
    if (step.anyDepth) this.descendants ??= new PathNode();
    const parent = step.anyDepth ? (this.descendants as PathNode) : this;
    const key = position ? undefined : keyOf(test);
    const entry = parent.branch(
      ...nameTestOf(step.name, step.attribute),
      key ?? JSON.stringify({ test, counts: !!position }),
      test,
    );
    if (key) entry.flags |= NodeFlag.Keyed;
    else if (position) entry.position = Math.max(entry.position, position);
    else return entry;
    const by = position ?? ` ${(test as { literal: string }).literal}`;
    const node = entry.branch(NameTest.Exact, by, JSON.stringify({ laterTest }), laterTest);
    node.entry = entry;
    return node;
  }

  private branch(
    nameTest: NameTest,
    by: string | number,
    condition: string,
    test: Test | undefined,
  ): PathNode {
    const edge = this.edges.get(`${nameTest}${by}`) ?? { nameTest, by, nodes: new Map() };
    this.edges.set(`${nameTest}${by}`, edge);
    const node = edge.nodes.get(condition) ?? new PathNode(undefined, test);
    edge.nodes.set(condition, node);
    return node;
  }

  /** Hands the tree below this node to the scanner. */
  addTo(scanner: Scanner, next = 0, edges = 0): number {
    const { wasm } = scanner;
    const { test, position, actions, descendants } = this;
    let { flags } = this;
    if (looksInside(test)) flags |= NodeFlag.LooksInside;
    if (next || test || position || flags & NodeFlag.Filters) flags |= NodeFlag.Conditional;
    for (const { nameTest } of this.edges.values()) edges |= 1 << nameTest;
    const isKeyed = flags & NodeFlag.Keyed;
    const testPart = isKeyed
      ? addPart(scanner, "Test", {
          operator: Operator.Lookup,
          path: addTestPath(scanner, (test as { path: Step[] }).path),
        })
      : test && addTest(scanner, test);
    const isLeaf = actions.length === 1 && !descendants && !(edges & Edges.ToAttributes);
    const leaf = isLeaf ? this.leaf?.() : 0;
    const below = descendants?.addTo(scanner, 0, Edges.ToItself);
    const node = addPart(scanner, "Node", {
      flags,
      edges,
      next,
      test: testPart,
      position,
      actions: listOf(actions),
      leaf,
      descendants: below,
    });
    for (const { nameTest, by, nodes } of this.edges.values()) {
      const first = [...nodes.values()].reduceRight((later, each) => each.addTo(scanner, later), 0);
      wasm.addEdge(
        (isKeyed && testPart) || node + nameTest,
        typeof by === "number" ? by : scanner.intern(by),
        first,
      );
    }
    return node;
  }
}
