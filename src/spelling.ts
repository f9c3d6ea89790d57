/** The fewest characters to add, remove or change that turn one word into the other. */
export function editDistance(from: string, to: string): number {
  let row = [...Array(to.length + 1).keys()];
  for (let at = 0; at < from.length; at++) {
    const next = [at + 1];
    for (let index = 0; index < to.length; index++) {
      next.push(Math.min(row[index] + Number(from[at] !== to[index]), row[index + 1] + 1, next[index] + 1));
    }
    row = next;
  }
  return row[to.length];
}
