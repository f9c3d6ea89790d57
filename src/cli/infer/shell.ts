import { printable } from "../../surface/utilities.js";

/** One argument, as a POSIX shell must be given it. */
function quoted(argument: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(argument)) return argument;
  return `'${printable(argument, "?").replaceAll("'", "'\\''")}'`;
}

/** The command line that gives these inputs and flags to xmltape. */
export function commandLine(inputs: readonly string[], flags: readonly string[]): string {
  const paths = inputs.map((input) => (/^-./.test(input) ? `./${input}` : input));
  return ["xmltape", ...paths, ...flags].map(quoted).join(" ");
}
