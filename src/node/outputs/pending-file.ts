// A regular file's new content, which takes the old one's place only when it is complete.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  linkSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { fileChunks } from "../inputs/chunks.js";
import { codeOf } from "../system/errors.js";
import { systemPath } from "../system/system-path.js";
import { openNameless, temporaryName } from "../system/temporary.js";

/** The folder takes no new name, or the file is a mount point or on another file system. It may still be written. */
const isRefusal = (error: unknown): boolean =>
  ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV"].includes(codeOf(error) ?? "");

function create(path: string, mode?: number): number {
  try {
    return openSync(systemPath(path), "wx+", mode);
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
    mkdirSync(systemPath(dirname(path)), { recursive: true });
    return openSync(systemPath(path), "wx+", mode);
  }
}

/** Gives the new file the old one's owner and mode. False where that is not allowed. */
function makeAlike(descriptor: number, { uid, gid, mode }: Stats): boolean {
  try {
    const own = fstatSync(descriptor);
    if (own.uid !== uid || own.gid !== gid) fchownSync(descriptor, uid, gid);
    if (own.mode !== mode) fchmodSync(descriptor, mode & 0o7777);
    return true;
  } catch {
    return false;
  }
}

function copySpan(from: number, to: number, path: string, start: number, end: number): void {
  let at = start;
  for (const chunk of fileChunks({ path, descriptor: from, start, end })) {
    for (let done = 0; done < chunk.length; )
      done += writeSync(to, chunk, done, chunk.length - done, at + done);
    at += chunk.length;
  }
}

/** What lies beyond the old end goes first, so that a full disk is met while the old content is still whole. */
function copyOver(from: number, path: string, isDurable: boolean): void {
  const to = openSync(systemPath(path), constants.O_WRONLY | constants.O_CREAT);
  try {
    const oldSize = fstatSync(to).size;
    const { size } = fstatSync(from);
    try {
      copySpan(from, to, path, oldSize, size);
    } catch (error) {
      ftruncateSync(to, oldSize);
      throw error;
    }
    copySpan(from, to, path, 0, Math.min(oldSize, size));
    ftruncateSync(to, size);
    if (isDurable) fsyncSync(to);
  } finally {
    closeSync(to);
  }
}

/** It is renamed into place where that leaves the file as writing to it would, and copied over it otherwise. */
export class PendingFile {
  readonly descriptor: number;
  private temporary: string | undefined;
  /** A second name for the old file, while the new one may still be taken back. */
  private backup: string | undefined;
  readonly mayRename: boolean;
  private isOpen = true;

  constructor(
    private readonly path: string,
    private readonly old: Stats | undefined,
    private readonly folder = dirname(path),
  ) {
    // Before the work, and since a rename would not ask.
    if (old) accessSync(systemPath(path), constants.W_OK);
    else if (folder !== dirname(path)) mkdirSync(systemPath(dirname(path)), { recursive: true });
    try {
      const temporary = join(folder, temporaryName());
      this.descriptor = create(temporary, old && 0o600);
      this.temporary = temporary;
    } catch (error) {
      if (!old || !isRefusal(error)) throw error;
      this.descriptor = openNameless().descriptor;
    }
    // A rename would part the file from its other hard links.
    this.mayRename =
      !old || (this.temporary !== undefined && old.nlink <= 1 && makeAlike(this.descriptor, old));
  }

  commit(isDurable: boolean): void {
    if (this.temporary === undefined || !this.mayRename) copyOver(this.descriptor, this.path, isDurable);
    else this.rename(this.temporary, isDurable);
  }

  private rename(temporary: string, isDurable: boolean): void {
    // A network file system may report a failed write only now.
    this.close();
    try {
      renameSync(systemPath(temporary), systemPath(this.path));
      this.temporary = undefined;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const from = openSync(systemPath(temporary), "r");
      try {
        copyOver(from, this.path, isDurable);
      } finally {
        closeSync(from);
      }
    }
  }

  /** Call it before a `commit` that `undo` may follow. */
  keepOld(): void {
    if (!this.old || !this.mayRename) return;
    try {
      const backup = join(this.folder, temporaryName());
      linkSync(systemPath(this.path), systemPath(backup));
      this.backup = backup;
    } catch {
      // Not every file system has hard links. The commit is then final.
    }
  }

  /** Takes a commit back, as far as that is possible. */
  undo(): void {
    try {
      if (this.backup) renameSync(systemPath(this.backup), systemPath(this.path));
      else if (!this.old) rmSync(systemPath(this.path));
    } catch {
      // The error that made this necessary is the one to report.
    }
  }

  removeTemporary(): void {
    for (const path of [this.temporary, this.backup]) if (path) rmSync(systemPath(path), { force: true });
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    closeSync(this.descriptor);
  }
}
