// It uses nothing of Node's, since the playground shows commands too.
import { printable } from "../surface/utilities.js";

/** Text as one argument of a command that a message suggests, for a POSIX shell. Zsh expands a leading "=". */
export function shellWord(text: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text)) return text;
  return `'${printable(text, "?").replaceAll("'", "'\\''")}'`;
}
