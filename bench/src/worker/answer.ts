import { describeError } from "../errors.js";

/** Performs the task in the process's argument, and prints the reply or the error as a last line of JSON. */
export async function answerWith<Task>(perform: (task: Task) => Promise<unknown>): Promise<void> {
  const answer = await perform(JSON.parse(process.argv[2] ?? "")).then(
    (reply) => ({ reply }),
    (error: unknown) => ({ error: describeError(error) }),
  );
  // A library's idle threads would keep the process alive.
  process.stdout.write(`\n${JSON.stringify(answer)}`, () => process.exit());
}
