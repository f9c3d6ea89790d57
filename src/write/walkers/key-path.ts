/** A key path, and the shortened form of it that a message shows. */
export interface ErrorPath {
  path: string;
  shown: string;
}

const EMPTY_PATH: ErrorPath = { path: "", shown: "" };

/**
 * Adds a step. The shortened form is kept separately, because slicing the whole path would make the engine copy it for
 * every step.
 */
export function extendPath({ path, shown }: ErrorPath = EMPTY_PATH, step = ""): ErrorPath {
  if (path === "") step = step.replace(/^\./, "");
  shown += step;
  return {
    path: path + step,
    shown: shown.length > 200 ? `${shown.slice(0, 80)}…${shown.slice(-120)}` : shown,
  };
}

/**
 * Gives the key path of the value that a walker has reached, such as `order.lines[2]`. It remembers the paths of the
 * outer levels, so that many warnings deep inside a value cost linear time.
 */
export class KeyPath {
  /** The key path of the value that the walk started from. */
  start = "";
  /** The place of each level's list or object. */
  private readonly places: ErrorPath[] = [];
  private known = 0;

  /** `stepAt` gives the step to a level's current member. */
  constructor(private readonly stepAt: (level: number) => string) {}

  /** To be called when only `depth` levels are left. */
  leave(depth: number): void {
    if (this.known > depth) this.known = depth;
  }

  place(depth: number, lastStep: string): ErrorPath {
    const { places } = this;
    for (let level = Math.min(this.known, depth); level <= depth; level++) {
      places[level] = level
        ? extendPath(places[level - 1], this.stepAt(level - 1))
        : extendPath(undefined, this.start);
    }
    this.known = depth;
    return extendPath(places[depth], lastStep);
  }
}
