/** A mistake in the arguments or the files: shown without a stack. */
export class UsageError extends Error {}

/** One line, short enough to stand under a table. */
export function describeError(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return (message.trim().split("\n")[0] ?? "").slice(0, 200);
}
