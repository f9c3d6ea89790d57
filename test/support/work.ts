// Counts the work of JavaScript code without a clock.

const SEARCHES = ["indexOf", "lastIndexOf", "includes", "join"];
const COPIES = ["slice", "concat"];
const WALKS = ["map", "flatMap", "filter", "find", "findIndex", "findLastIndex", "some", "every", "forEach"];

/** The items that `run` visits in arrays, maps and sets, through their methods, in loops and by spreading. */
export function itemsVisitedBy(run: () => unknown): number {
  let count = 0;
  const originals = [];
  const replace = (owner, key, wrap) => {
    originals.push([owner, key, owner[key]]);
    owner[key] = wrap(owner[key]);
  };
  const counted = (work, weigh = () => 1) =>
    function (...given) {
      const result = Reflect.apply(work, this, given);
      count += weigh(this, result);
      return result;
    };
  for (const key of SEARCHES)
    replace(Array.prototype, key, (method) => counted(method, (list) => list.length));
  for (const key of COPIES)
    replace(Array.prototype, key, (method) => counted(method, (_, copy) => copy.length));
  for (const key of WALKS) {
    replace(
      Array.prototype,
      key,
      (method) =>
        function (visit) {
          return method.call(this, counted(visit));
        },
    );
  }
  for (const collection of [new Map(), new Set(), []])
    replace(Object.getPrototypeOf(collection.values()), "next", (next) => counted(next));
  try {
    run();
    return count;
  } finally {
    for (const [owner, key, original] of originals) owner[key] = original;
  }
}
