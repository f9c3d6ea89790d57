import { BAD_ARCHIVE, cannot } from "../../system/errors.js";

/** A file in an archive. It can be read until the next member is asked for. */
export interface Member {
  /** As `memberName` gives it. */
  name: string;
  /** Where the format has one, it is the same for members with the same content. */
  checksum?: string;
  /** `path` is for errors. */
  read(path: string): AsyncGenerator<Uint8Array>;
}

/** The spellings of a name that unpack to one file, such as `./a.xml` and `a.xml`, give the same result. */
export function memberName(stored: string): string {
  if (!/(^|\/)\.?(\/|$)/.test(stored)) return stored;
  return stored
    .split("/")
    .filter((step) => step !== "" && step !== ".")
    .join("/");
}

/** For a member that other programs can get at. */
export const unreadable = (path: string, reason: string): Error =>
  cannot("read", path, `${reason}. Unpack the archive first`, BAD_ARCHIVE);
