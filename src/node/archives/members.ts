// Reads an archive like a folder.
import { errorFrom, option, text } from "../../surface/errors.js";
import { printable } from "../../surface/utilities.js";
import { isHidden, kindOfInput, knownMemberName } from "../file-names.js";
import { Chunks } from "../io/chunks.js";
import { type Content, contentOf, nameOf, STANDARD_INPUT, type Visitor } from "../io/read.js";
import type { Monitor } from "../monitor.js";
import { shellWord } from "../shell-word.js";
import type { Member } from "./member.js";

export interface MemberChoice {
  /** What is being written, which decides the extensions that are known. */
  to: string;
  /** A glob, in place of those extensions. */
  member?: string;
}

const NAMES_SHOWN = 5;
const UNPACKERS = { "7z": "7z x -so", rar: "unrar p -inul" };

async function membersOf(content: Content, path: string, monitor: Monitor): Promise<AsyncIterable<Member>> {
  const { format } = content;
  if (format === "7z" || format === "rar") {
    const command = `${UNPACKERS[format]} ${path === STANDARD_INPUT ? "FILE" : shellWord(path)} | xmltape`;
    const what = [`The input is a ${format} archive, which cannot be read directly`];
    throw errorFrom({ code: "compressed-input", what, advice: [[`Pipe it through: \`${command}\``]] });
  }
  const read =
    format === "zip" ? (await import("./zip.js")).zipMembers : (await import("./tar.js")).tarMembers;
  return read(content, nameOf(path), monitor);
}

/** A glob without a slash applies in every folder. A member's exact name picks it too, whatever it holds. */
async function matcherOf(glob: string): Promise<(name: string) => boolean> {
  const matches = (await import("picomatch")).default(glob, { dot: true });
  return (name) =>
    name === glob || matches(glob.includes("/") ? name : name.slice(name.lastIndexOf("/") + 1));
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
async function* decompressed(member: Member, path: string): AsyncGenerator<Uint8Array> {
  const chunks = new Chunks(member.read(path));
  const content = await contentOf({ chunks, close: () => chunks.close() }, path);
  try {
    yield* content.chunks;
  } finally {
    content.close();
  }
}

export async function readMembers(
  archive: string,
  content: Content,
  choice: MemberChoice,
  monitor: Monitor,
  visitor: Visitor,
): Promise<void> {
  const matches = choice.member === undefined ? undefined : await matcherOf(choice.member);
  const known = knownMemberName(choice.to);
  const others: string[] = [];
  let otherCount = 0;
  let hasDocument = false;
  for await (const member of await membersOf(content, archive, monitor)) {
    monitor.throwIfStopped();
    const name = member.name.replace(/^(\.?\/)+/, "");
    if (!matches && isHidden(name)) continue;
    if (!(matches ? matches(name) : known.test(name))) {
      if (otherCount++ < NAMES_SHOWN) others.push(name);
      continue;
    }
    hasDocument = true;
    const path = `${archive}/${name}`;
    const chunks = new Chunks(decompressed(member, path));
    try {
      await visitor.onDocument({ path, member: name, chunks });
    } finally {
      chunks.close();
    }
  }
  if (!hasDocument) throw noMember(choice, others, otherCount);
  if (!matches && otherCount > 0) visitor.onPassedOver?.(otherCount);
}
