import { matchesName } from "../../path/match-name.js";
import { parsePath, type Step } from "../../path/parse.js";

export type AttributeLookup = (name: string) => string | undefined;

/**
 * A step of a path that the next element may match. `value` is what the whole path stands for, such as the item name of
 * `wrap`.
 */
export interface PathState<T> {
  step: Step;
  next: PathState<T> | undefined;
  value: T;
}

interface Level<T> {
  states: PathState<T>[];
  /** For each state with a predicate such as `[2]`, how many children have been counted so far. */
  counts: number[];
}

export const noAttributes: AttributeLookup = () => undefined;

/** Compiles the paths, and returns their first steps. `option` is the option that errors name. */
export function compilePaths<T>(option: string, paths: readonly (readonly [string, T])[]): PathState<T>[] {
  return paths.flatMap(([path, value]) =>
    parsePath(path, option, "option").map(
      (steps) =>
        steps.reduceRight<PathState<T> | undefined>(
          (next, step) => ({ step, next, value }),
          undefined,
        ) as PathState<T>,
    ),
  );
}

/** Follows the elements as they are written, and says which of them the paths select. */
export class PathMatcher<T> {
  private readonly levels: Level<T>[];

  constructor(states: PathState<T>[]) {
    this.levels = [{ states, counts: [] }];
  }

  /** Goes into a child element; returns the value of a path that selects it. */
  enter(name: string, attribute: AttributeLookup): T | undefined {
    const { states, counts } = this.levels[this.levels.length - 1];
    const below = new Set<PathState<T>>();
    let selected: T | undefined;
    states.forEach((state, index) => {
      if (state.step.anyDepth) below.add(state);
      if (!matchesName(state.step.name, name)) return;
      for (const predicate of state.step.predicates) {
        if ("position" in predicate) {
          counts[index] = (counts[index] ?? 0) + 1;
          if (counts[index] !== predicate.position) return;
        } else {
          const value = attribute(predicate.attribute);
          if (value === undefined || value !== (predicate.value ?? value)) return;
        }
      }
      if (state.next) below.add(state.next);
      else selected ??= state.value;
    });
    this.levels.push({ states: [...below], counts: [] });
    return selected;
  }

  leave(): void {
    this.levels.pop();
  }

  /** What `enter` would return for a child without attributes, which is not counted. */
  peek(name: string): T | undefined {
    const level = this.levels[this.levels.length - 1];
    const counts = level.counts.slice();
    const selected = this.enter(name, noAttributes);
    this.leave();
    level.counts = counts;
    return selected;
  }
}
