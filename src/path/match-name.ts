/** Whether a name passes the name test of a step. */
export function matchesName(test: string, name: string): boolean {
  if (test.startsWith("*:")) return test.slice(2) === name.slice(name.indexOf(":") + 1);
  return test === name || test === "*" || (test.endsWith(":*") && name.startsWith(test.slice(0, -1)));
}
