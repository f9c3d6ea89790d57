import { BAD_ARCHIVE, cannot } from "../errors.js";

/** A file in an archive. It can be read until the next member is asked for. */
export interface Member {
  name: string;
  /** `path` is for errors. */
  read(path: string): AsyncGenerator<Uint8Array>;
}

export const linkError = (path: string): Error =>
  cannot("read", path, "it is a link or a sparse file. Unpack the archive first", BAD_ARCHIVE);
