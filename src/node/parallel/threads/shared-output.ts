// How a worker thread writes to an output that the calling thread has opened.
import { type SharedSink, statsOf } from "../../outputs/sink.js";

/** An open file or pipe, as plain JSON; without a descriptor, nowhere, unless it is relayed. */
export interface SharedOutput {
  descriptor?: number;
  identity?: string;
  isRelayed?: boolean;
}

function identify(descriptor: number | undefined): string | undefined {
  const stats = descriptor === undefined ? undefined : statsOf(descriptor);
  return stats && `${stats.dev}:${stats.ino}`;
}

export function sharedOutputOf({ descriptor, isRelayed }: SharedSink): SharedOutput {
  return { descriptor, identity: identify(descriptor), isRelayed };
}

/** Not every runtime gives its threads the same descriptors. */
export function canWriteTo({ descriptor, identity }: SharedOutput): boolean {
  return identify(descriptor) === identity;
}
