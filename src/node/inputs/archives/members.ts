// Reads an archive like a folder.
import { errorFrom, option, text } from "../../../surface/errors.js";
import { printable } from "../../../surface/utilities.js";
import { shellWord } from "../../shell-word.js";
import type { Monitor } from "../../system/monitor.js";
import { Chunks } from "../chunks.js";
import { type Content, contentOf } from "../content.js";
import { isHidden, kindOfInput, knownMemberName } from "../file-names.js";
import { nameOf, type Resources, STANDARD_INPUT, type Visitor } from "../source.js";
import { type Member, unreadable } from "./member.js";

export interface MemberChoice {
  /** What is being written, which decides the extensions that are known. */
  to: string;
  /** A glob, in place of those extensions. */
  member?: string;
}

const NAMES_SHOWN = 5;
/** The first bytes of the files `._NAME`, in which macOS keeps the attributes of the file NAME. */
const APPLE_DOUBLE_MARK = Buffer.of(0, 5, 0x16, 7);
const UNPACKERS = { "7z": "7z x -so", rar: "unrar p -inul" };

async function membersOf(
  content: Content,
  path: string,
  resources: Resources,
): Promise<AsyncIterable<Member>> {
  const { format } = content;
  if (format === "7z" || format === "rar") {
    const command = `${UNPACKERS[format]} ${path === STANDARD_INPUT ? "FILE" : shellWord(path)} | xmltape`;
    const what = [`The input is a ${format} archive, which cannot be read directly`];
    throw errorFrom({ code: "compressed-input", what, advice: [[`Pipe it through: \`${command}\``]] });
  }
  const read =
    format === "zip" ? (await import("./zip.js")).zipMembers : (await import("./tar.js")).tarMembers;
  return read(content, nameOf(path), resources);
}

function noMember({ to, member }: MemberChoice, others: string[], count: number): Error {
  const names = `${printable(others.join(", "))}${count > others.length ? ` and ${count - others.length} more` : ""}`;
  const what =
    member === undefined
      ? text`No member of this archive has a name that marks it as ${kindOfInput(to)}`
      : text`No member of this archive matches "${printable(member)}"`;
  const advice = count > 0 ? [text`It holds ${names}`, text`Pick from them with ${option("member")}`] : [];
  return errorFrom({ code: "ENOENT", what, advice });
}

/** Decompression starts with the first read, so that its errors are the member's own. */
async function* decompressed(member: Member, path: string, monitor: Monitor): AsyncGenerator<Uint8Array> {
  const chunks = new Chunks(member.read(path));
  const content = await contentOf({ chunks, close: () => chunks.close() }, path, { monitor });
  try {
    yield* content.chunks;
  } finally {
    content.close();
  }
}

/** A member that was meant to replace an earlier one comes too late, since that has been converted. */
const repeated = (path: string): Iterator<Uint8Array> => ({
  next(): never {
    throw unreadable(path, "an earlier member has the same name, and was read in its place");
  },
});

async function isAppleDouble(name: string, chunks: Chunks): Promise<boolean> {
  if (!/(^|\/)\._[^/]*$/.test(name)) return false;
  const { length } = APPLE_DOUBLE_MARK;
  // The next read fails again, and then the error is reported.
  const head = await chunks.peek((bytes) => bytes.length >= length).catch(() => undefined);
  return head !== undefined && APPLE_DOUBLE_MARK.equals(head.subarray(0, length));
}

export async function readMembers(
  archive: string,
  content: Content,
  choice: MemberChoice,
  resources: Resources,
  visitor: Visitor,
): Promise<void> {
  const { monitor } = resources;
  const matches =
    choice.member === undefined ? undefined : (await import("./member-glob.js")).matcherOf(choice.member);
  const known = knownMemberName(choice.to);
  const others: string[] = [];
  let otherCount = 0;
  /** The names of the members that have been read, and their checksums. */
  const read = new Map<string, string | undefined>();
  for await (const member of await membersOf(content, archive, resources)) {
    if (monitor.needsPause()) await monitor.pause();
    const { name, checksum } = member;
    if (!matches && isHidden(name)) continue;
    if (!(matches ? matches(name) : known.test(name))) {
      if (otherCount++ < NAMES_SHOWN) others.push(name);
      continue;
    }
    if (checksum !== undefined && read.get(name) === checksum) continue;
    const path = `${archive}/${name}`;
    const chunks = new Chunks(read.has(name) ? repeated(path) : decompressed(member, path, monitor));
    try {
      if (await isAppleDouble(name, chunks)) continue;
      read.set(name, checksum);
      await visitor.onDocument({ path, member: name, chunks });
    } finally {
      chunks.close();
    }
  }
  if (read.size === 0) throw noMember(choice, others, otherCount);
  if (!matches && otherCount > 0) visitor.onPassedOver?.(otherCount);
}
