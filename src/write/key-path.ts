/** A key path, and the shortened form of it that a message shows. */
export interface Place {
  path: string;
  shown: string;
}

const NOWHERE: Place = { path: "", shown: "" };

/** Never looks into the whole path, which the runtime would then have to copy. */
export function extend({ path, shown }: Place = NOWHERE, step = ""): Place {
  if (path === "") step = step.replace(/^\./, "");
  shown += step;
  return {
    path: path + step,
    shown: shown.length > 200 ? `${shown.slice(0, 80)}…${shown.slice(-120)}` : shown,
  };
}

/** Finds where a walk is. It remembers the outer levels, so that many warnings at depth stay linear. */
export class KeyPath {
  /** The key path of the value that the walk started from. */
  start = "";
  /** The place of each level's list or object. */
  private readonly places: Place[] = [];
  private known = 0;

  /** `stepAt` gives the step to a level's current member. */
  constructor(private readonly stepAt: (level: number) => string) {}

  /** To be called when only `depth` levels are left. */
  leave(depth: number): void {
    if (this.known > depth) this.known = depth;
  }

  place(depth: number, lastStep: string): Place {
    const { places } = this;
    for (let level = Math.min(this.known, depth); level <= depth; level++) {
      places[level] = level
        ? extend(places[level - 1], this.stepAt(level - 1))
        : extend(undefined, this.start);
    }
    this.known = depth;
    return extend(places[depth], lastStep);
  }
}
