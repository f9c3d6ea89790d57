// Senders choose their own prefixes, so `a:item`, `b:item` and `item` may be one element. Where they are, this
// gives them the one name `*:item`, which a path can use as it stands.
import { groupBy, mergeAttributes, mergeWith, sumOf } from "./merge.js";
import type { Outline, OutlineAttribute, OutlineElement } from "./outline.js";
import { fitsInPath, localOf } from "./traits.js";

type Scope = Readonly<Record<string, string>>;

interface Placed {
  element: OutlineElement;
  scope: Scope;
  /** Elements from different sources never have the same parent. */
  source: unknown;
}

const place = (element: OutlineElement, outer: Scope, source: unknown): Placed => ({
  element,
  scope: element.declares ? { ...outer, ...element.declares } : outer,
  source,
});

const childrenOf = ({ element, scope }: Placed): Placed[] =>
  element.children.map((child) => place(child, scope, element));

/** A prefix that is not declared stands for itself. */
function uriOf(name: string, scope: Scope): string {
  const prefix = name.slice(0, name.indexOf(":") + 1);
  return scope[prefix ? `xmlns:${prefix.slice(0, -1)}` : "xmlns"] ?? prefix;
}

const distinct = <T>(items: readonly T[], keyOf: (item: T) => unknown): number =>
  new Set(items.map(keyOf)).size;

/** What the whole outline says of one local name. */
interface Usage {
  names: Set<string>;
  uris: Set<string>;
  nests: boolean;
}

function usagesIn(roots: readonly Placed[]): Map<string, Usage> {
  const usages = new Map<string, Usage>();
  function visit(placed: Placed, above: readonly string[]): void {
    const { name } = placed.element;
    const local = localOf(name);
    const usage = usages.get(local) ?? { names: new Set(), uris: new Set(), nests: false };
    usages.set(local, usage);
    usage.names.add(name);
    usage.uris.add(uriOf(name, placed.scope));
    usage.nests ||= above.includes(local);
    const path = [...above, local];
    for (const child of childrenOf(placed)) visit(child, path);
  }
  for (const root of roots) visit(root, []);
  return usages;
}

function unifiedAttributes(group: readonly Placed[]): OutlineAttribute[] {
  const all = group.flatMap(({ element, scope }) =>
    element.attributes.map((attribute) => ({ attribute, scope })),
  );
  return groupBy(all, ({ attribute }) => localOf(attribute.name)).flatMap((namesakes) => {
    const attributes = namesakes.map(({ attribute }) => attribute);
    const byName = groupBy(attributes, ({ name }) => name);
    const isOne =
      byName.length > 1 &&
      attributes.every(({ name }) => name.includes(":") && fitsInPath(name)) &&
      distinct(namesakes, ({ attribute, scope }) => uriOf(attribute.name, scope)) === 1;
    if (!isOne) return byName.map(mergeAttributes);
    return [{ ...mergeAttributes(attributes), name: `*:${localOf(attributes[0].name)}` }];
  });
}

/** The most in one parent, where two spellings may stand side by side unless they always have the same place. */
function mostAmong(siblings: readonly Placed[]): number {
  const [{ element: first }] = siblings;
  const hasOnePlace = siblings.every(
    ({ element }) => element.firstPlace === first.firstPlace && element.lastPlace === first.firstPlace,
  );
  return hasOnePlace ? 1 : sumOf(siblings, ({ element }) => element.max);
}

/** Siblings that may stand side by side may also have the same key, which their own counts do not show. */
const withoutKeys = <T extends OutlineAttribute>({ keys: _, ...part }: T): Omit<T, "keys"> => part;

class Unifier {
  constructor(private readonly usages: Map<string, Usage>) {}

  siblings(all: readonly Placed[], sources: number): OutlineElement[] {
    return groupBy(all, ({ element }) => localOf(element.name)).flatMap((namesakes) => {
      const local = localOf(namesakes[0].element.name);
      if (this.areOne(namesakes, local)) return [this.merged(namesakes, `*:${local}`, sources)];
      const byName = groupBy(namesakes, ({ element }) => element.name);
      return byName.map((group) => this.merged(group, group[0].element.name, sources));
    });
  }

  private areOne(namesakes: readonly Placed[], local: string): boolean {
    const { names, uris, nests } = this.usages.get(local) as Usage;
    if (names.size === 1 || local.includes(":") || ![...names].every(fitsInPath)) return false;
    if (uris.size === 1) return true;
    // A tree is selected by its name alone, and `*:` would then take in the elements of other namespaces.
    if (nests || distinct(namesakes, ({ element }) => element.name) === 1) return false;
    const hasOneUri = distinct(namesakes, ({ element, scope }) => uriOf(element.name, scope)) === 1;
    return hasOneUri || distinct(namesakes, ({ source }) => source) === namesakes.length;
  }

  private merged(group: readonly Placed[], name: string, sources: number): OutlineElement {
    const elements = group.map(({ element }) => element);
    const children = this.siblings(group.flatMap(childrenOf), group.length);
    const merged = { ...mergeWith(elements, unifiedAttributes(group), children), name };
    const bySource = groupBy(group, ({ source }) => source);
    merged.max = Math.max(...bySource.map(mostAmong));
    if (bySource.length < sources) merged.min = 0;
    if (bySource.length === group.length) return merged;
    return { ...merged, attributes: merged.attributes.map(withoutKeys), children: children.map(withoutKeys) };
  }
}

export function withUnifiedPrefixes(outline: Outline): Outline {
  const roots = outline.roots.map((root) => place(root, {}, root));
  const usages = usagesIn(roots);
  if ([...usages.values()].every(({ names }) => names.size === 1)) return outline;
  return { ...outline, roots: new Unifier(usages).siblings(roots, roots.length) };
}
