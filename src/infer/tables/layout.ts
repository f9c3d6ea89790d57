// Decides which elements of an outline are rows, and which of their values are cells of which table.
import { likeGroups, stepsTo } from "../alike.js";
import type { Earlier } from "../drift/earlier.js";
import { keyedColumns } from "../keyed.js";
import { groupBy, mergeElements } from "../merge.js";
import { OTHER_NAMES, type OutlineElement } from "../outline.js";
import { fitsInPath, holdsPairs, isNodeOf, isProse, likeness, localOf } from "../traits.js";
import {
  attributeCells,
  cellsOfText,
  cellsOfWhole,
  fieldsInProse,
  keepsChildrenAsXml,
  widthOf,
} from "./cells.js";
import type { Draft } from "./draft.js";
import { type Forest, mayHoldTree, treeAt } from "./trees.js";

/** PostgreSQL takes 1,600 columns. What would pass this number gets a table of its own. */
const MAX_COLUMNS = 1200;
/** A group of names multiplies the paths of all the tables below it. */
const MAX_SELECTS = 2000;
/** From this many places in one row on, like elements of one name share a table. */
const MANY_PLACES = 3;

/** What a layout has to respect. It adds to the sets what it finds, and must then be made again. */
export interface Rules {
  trees: Set<string>;
  /** Trees that take even the plain values of their name. */
  takingAll: Set<string>;
  /** Names that are a row's elsewhere, and so have to be rows above a tree, whose nodes find their parent by name. */
  promoted: Set<string>;
  /** Trees whose every element must have a row as its parent element. */
  parented: Set<string>;
  /** A record, or the item of a list, of which these inputs happen to have only one. It still deserves its table. */
  isLoneRecord(element: OutlineElement, parent: OutlineElement): boolean;
  earlier: Earlier;
}

/** An element that is part of a row, on the way down from the row's own. */
interface Site {
  /** Undefined above the roots. */
  draft: Draft | undefined;
  element: OutlineElement;
  way: string[];
  /** The elements around it, up to the nearest of a tree. */
  around: OutlineElement[];
}

/** Children of one element that are to be rows. */
interface Wish {
  elements: OutlineElement[];
  steps: string[];
  site: Site;
  rows?: number;
  isPaired?: boolean;
  earlier?: string;
}

const isSpelt = ({ name, truncated }: OutlineElement): boolean => !truncated && fitsInPath(name);

const hasStrictPairs = (element: OutlineElement): boolean =>
  element.children.some(({ followed }) => followed !== undefined) && holdsPairs(element);

function nameFor(elements: readonly OutlineElement[], { site, isPaired }: Wish): string {
  const names = new Set(elements.map(({ name }) => localOf(name)));
  const stems = names.size === 1 ? names : new Set([...names].map((name) => name.replace(/[-_.]?\d+/g, "")));
  const areValues = isPaired && elements[0].children.length === 0;
  if (stems.size === 1 && !stems.has(OTHER_NAMES) && !areValues) return [...stems][0];
  return site.draft ? `${localOf(site.element.name)}_${isPaired ? "value" : "item"}` : "document";
}

/** The paths from the top of the document to a child of the site's element. */
function pathsTo({ draft, way }: Site, step: string): string[] {
  const starts = draft?.isTree ? [`//${draft.kinds[0]}`] : (draft?.selects ?? [""]);
  return starts.map((start) => [start, ...way, step].join("/"));
}

/** Groups the wishes that one table fulfils. */
function sharing(wishes: Wish[]): Wish[][] {
  function keyOf(wish: Wish): unknown {
    const { draft, way } = wish.site;
    // Rows at different depths find their parent by its name.
    if (wish.isPaired || !draft?.kinds.every((name) => fitsInPath(name) && !way.includes(name))) return wish;
    if (wish.earlier !== undefined) return `/${wish.earlier}`;
    return wish.steps.join() === wish.elements[0].name ? wish.steps[0] : wish;
  }
  return groupBy(wishes, keyOf).flatMap((group) => {
    const [model] = group[0].elements;
    const areAlike = group.every(({ elements }) => likeness(elements[0], model) >= 0.2);
    const isShared = group[0].earlier !== undefined || (group.length >= MANY_PLACES && areAlike);
    return isShared ? [group] : group.map((wish) => [wish]);
  });
}

export class Layout {
  readonly drafts: Draft[] = [];
  private readonly trees = new Map<string, Draft>();

  constructor(
    private readonly forest: Forest,
    private readonly rules: Rules,
  ) {
    this.addTables(this.sortChildren({ draft: undefined, element: forest.top, way: [], around: [] }));
  }

  private addTable(draft: Draft, around: OutlineElement[]): void {
    this.drafts.push(draft);
    this.addTables(this.fill(draft, { draft, element: draft.element, way: [], around }));
  }

  private addTables(wishes: Wish[]): void {
    for (const group of sharing(wishes)) {
      const [{ site, earlier, rows }] = group;
      const elements = group.flatMap((wish) => wish.elements);
      const draft: Draft = {
        name: nameFor(elements, group[0]),
        element: mergeElements(elements),
        kinds: [...new Set(elements.map(({ name }) => name))],
        selects: group.flatMap((wish) => wish.steps.flatMap((step) => pathsTo(wish.site, step))),
        links: group.map((wish) => ({
          parent: site.draft,
          way: wish.site.way,
          isPaired: wish.isPaired === true,
        })),
        cells: [],
        isTree: false,
        earlier,
        rows,
      };
      this.addTable(draft, [...site.around, site.element]);
    }
  }

  /** Adds the cells of an element that is part of the row, and gives the tables that are wanted below it. */
  private fill(draft: Draft, site: Site): Wish[] {
    const { element, way, around } = site;
    const isWhole = isProse(element) || keepsChildrenAsXml(element);
    const attributes = attributeCells(element, way, around);
    const text = isWhole ? cellsOfWhole(element, way) : cellsOfText(element, way, around);
    draft.cells.push(...(way.length === 0 ? [...attributes, ...text] : [...text, ...attributes]));
    // A tree's rows are found by name wherever they lie, so they need their parents even inside prose.
    if (!isWhole || mayHoldTree(element)) return this.sortChildren(site);
    for (const child of fieldsInProse(element))
      draft.cells.push(...cellsOfText(child, [...way, child.name], around));
    return [];
  }

  private sortChildren(site: Site): Wish[] {
    const { element: holder, draft } = site;
    const isPaired = draft !== undefined && this.takesPairs(holder);
    const isXml = draft !== undefined && keepsChildrenAsXml(holder);
    const children = holder.children.filter(
      (child) => treeAt(child) === undefined && (!isXml || isSpelt(child)),
    );
    for (const child of children) this.lookForTree(child, site);
    const wishes = isPaired ? this.placePairs(children, site) : this.placeChildren(children, site);
    for (const child of holder.children) this.linkTree(child, site, isPaired);
    return wishes;
  }

  private placePairs(children: OutlineElement[], site: Site): Wish[] {
    const values = children.filter(({ name }) => name !== "key");
    return groupBy(values, (value) => value.children.length === 0 || value).map((elements) => {
      const earlier = elements.map((each) => this.earlierTable(each, site)).find(Boolean);
      return { elements, steps: elements.map(({ name }) => name), site, isPaired: true, earlier };
    });
  }

  private placeChildren(children: OutlineElement[], site: Site): Wish[] {
    const groups = this.groupsAmong(children, site);
    const groupOf = new Map(groups.flatMap((wish) => wish.elements.map((each) => [each, wish])));
    return children.flatMap((child) => {
      const wish = groupOf.get(child);
      if (!wish) return this.placeChild(child, site);
      return wish.elements[0] === child ? [wish] : [];
    });
  }

  /** A tree has one path for its key, which would also find a `key` that is none, in another of its parents. */
  private takesPairs(holder: OutlineElement): boolean {
    if (!hasStrictPairs(holder) || isProse(holder)) return false;
    const trees = holder.children.filter(treeAt).map(({ name }) => name);
    const isSpoilt = (element: OutlineElement): boolean =>
      (element.children.some(({ name }) => name === "key") &&
        element.children.some(({ name }) => trees.includes(name)) &&
        !hasStrictPairs(element)) ||
      element.children.some(isSpoilt);
    const all = [this.forest.top, ...[...this.forest.trees.values()].map(({ element }) => element)];
    const areSpelt = holder.children.every((child) => isSpelt(child) || treeAt(child) !== undefined);
    return areSpelt && (trees.length === 0 || !all.some(isSpoilt));
  }

  private lookForTree(child: OutlineElement, { element, around }: Site): void {
    const { trees, takingAll } = this.rules;
    if (!fitsInPath(child.name)) return;
    if (this.forest.trees.has(child.name)) {
      // Merging has put a plain value beside the tree's own elements, and one path would now find both.
      if (element.children.some((each) => treeAt(each) === child.name)) takingAll.add(child.name);
      return;
    }
    const outer = [...around, element];
    // What lies beyond a tree that has just been found will look different once that is cut out.
    const since = outer.findLastIndex(({ name }) => trees.has(name) && !this.forest.trees.has(name));
    const isFolded = child.recursive && since < 0;
    if (isFolded || outer.some((each, at) => at > since && isNodeOf(child, each, outer.length - at)))
      trees.add(child.name);
  }

  private linkTree(stub: OutlineElement, site: Site, isPaired: boolean): void {
    const name = treeAt(stub);
    const tree = name === undefined ? undefined : this.forest.trees.get(name);
    if (name === undefined || !tree) return;
    const link = { parent: site.draft, way: site.way, isPaired };
    const known = this.trees.get(name);
    if (known) known.links.push(link);
    else {
      const earlier =
        this.rules.earlier.trees.get(name) ?? this.rules.earlier.tableOf(tree.selects, tree.element);
      const draft = {
        ...tree,
        name: localOf(name),
        kinds: [name],
        links: [link],
        cells: [],
        isTree: true,
        earlier,
      };
      this.trees.set(name, draft);
      this.addTable(draft, []);
    }
  }

  private earlierTable(child: OutlineElement, site: Site): string | undefined {
    const { earlier } = this.rules;
    return earlier.isEmpty ? undefined : earlier.tableOf(pathsTo(site, child.name), child);
  }

  /** The groups of children with different names that share a table. */
  private groupsAmong(children: OutlineElement[], site: Site): Wish[] {
    const { element: holder, way, draft } = site;
    const isCell = ({ name }: OutlineElement): boolean =>
      this.rules.earlier.hasColumnIn(draft?.earlier, [...way, name]);
    const known = children.map((child) => ({ child, earlier: this.earlierTable(child, site) }));
    const kept = groupBy(
      known.filter(({ earlier }) => earlier !== undefined),
      ({ earlier }) => earlier,
    ).filter(({ length }) => length > 1);
    const free = known.flatMap(({ child, earlier }) =>
      earlier === undefined && !isCell(child) ? [child] : [],
    );
    const groups = [
      ...kept.map((group) => ({ elements: group.map(({ child }) => child), earlier: group[0].earlier })),
      ...likeGroups(free, holder).map((elements) => ({ elements })),
    ];
    const wishes = groups.flatMap((group) => {
      const steps = stepsTo(group.elements, holder);
      const isShort = steps && steps.length * (draft?.selects.length ?? 1) <= MAX_SELECTS;
      return isShort ? [{ ...group, steps, site }] : [];
    });
    const isReached = (child: OutlineElement): boolean =>
      isSpelt(child) || wishes.some(({ elements }) => elements.includes(child));
    return children.every(isReached) ? wishes : [{ elements: children, steps: ["*"], site }];
  }

  private placeChild(child: OutlineElement, site: Site): Wish[] {
    const { earlier: past, promoted, parented, isLoneRecord } = this.rules;
    const { draft, element: holder, way, around } = site;
    const earlier = this.earlierTable(child, site);
    const wish = { elements: [child], steps: [child.name], site, earlier };
    if (!draft) return [wish];
    const inner = [...way, child.name];
    const hadKeys = past.hasKeysIn(draft.earlier, inner);
    const mayHaveKeys = hadKeys || (earlier === undefined && !past.hasColumnIn(draft.earlier, inner));
    const keyed = mayHaveKeys && keyedColumns(child, holder, hadKeys);
    if (keyed && draft.cells.length + keyed.columns.length <= MAX_COLUMNS) {
      for (const { path, ...column } of keyed.columns) {
        draft.cells.push({ ...column, way: inner, path: [...way, path].join("/") });
      }
      return keyed.rest ? [{ ...wish, steps: [keyed.rest], rows: child.count - keyed.taken }] : [];
    }
    const isRow =
      child.max > 1 ||
      earlier !== undefined ||
      (isLoneRecord(child, holder) && !past.hasColumnIn(draft.earlier, inner)) ||
      (promoted.has(child.name) && mayHoldTree(child)) ||
      child.children.some((each) => parented.has(treeAt(each) as string)) ||
      (child.children.length > 0 && draft.cells.length + widthOf(child) > MAX_COLUMNS);
    return isRow
      ? [wish]
      : this.fill(draft, { draft, element: child, way: inner, around: [...around, holder] });
  }
}
