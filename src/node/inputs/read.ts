// The documents in an input: a file, a pipe or standard input, decompressed, or the members of an archive.
import type { Monitor } from "../system/monitor.js";
import type { MemberChoice } from "./archives/members.js";
import { contentOf, holdsMembers } from "./content.js";
import type { Input, Resources, Visitor } from "./source.js";
import { openStored } from "./stored.js";

export type { Input, OpenInput, Source } from "./source.js";
export { readChunks, readWhole, STANDARD_INPUT } from "./source.js";

/** Whether the input is an archive. It reads the first bytes, so it is not for a pipe. */
export async function holdsArchive(input: Input, monitor: Monitor): Promise<boolean> {
  const content = await contentOf(openStored(input, monitor), input.path, { monitor });
  content.close();
  return holdsMembers(content);
}

/** Gives the visitor each document of the input, in order. */
export async function readDocuments(
  input: Input,
  choice: MemberChoice & Pick<Resources, "jobs">,
  monitor: Monitor,
  visitor: Visitor,
  stored = openStored(input, monitor),
): Promise<void> {
  const { path, isDocument } = input;
  const resources = { monitor, jobs: choice.jobs };
  const content = await contentOf(stored, path, resources);
  try {
    if (isDocument || !holdsMembers(content)) await visitor.onDocument({ path, chunks: content.chunks });
    else await (await import("./archives/members.js")).readMembers(path, content, choice, resources, visitor);
  } finally {
    content.close();
  }
}
