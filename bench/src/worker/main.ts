// The entry of a contender's process: one task in its argument, one line of JSON out.
import { LIBRARIES } from "../contenders/catalog.js";
import { answerWith } from "./answer.js";
import type { Replies, Task, TaskKind } from "./task.js";

// Each kind is imported on demand, so that the process holds, and has warmed, nothing that it does not use.
async function perform(task: Task): Promise<Replies[TaskKind]> {
  const { adapt } = await LIBRARIES[task.contender].load();
  const adapter = await adapt(task.libraryUrl && (await import(task.libraryUrl)));
  switch (task.kind) {
    case "document":
      return (await import("./document.js")).measureDocument(adapter, task);
    case "first-use":
      return (await import("./first-use.js")).verifyFirstUse(adapter, task);
    case "stream-sample":
      return (await import("./stream.js")).verifyStream(adapter, task);
    case "stream":
      return (await import("./stream.js")).measureStream(adapter, task);
  }
}

await answerWith(perform);
