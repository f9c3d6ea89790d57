/**
 * WebAssembly memory never shrinks, so this bounds that of all the idle instances together. One that is dropped
 * keeps its memory until the collector comes, so a thread should be able to keep all that it uses for ranges.
 */
const MOST_BYTES_KEPT = 72 * 2 ** 20;
const MOST_KEPT = 8;

/** Idle instances of one module. Each job has an instance to itself, so a callback may start another job. */
export class Pool<Member extends { bytes: Uint8Array }> {
  private readonly idle: Member[] = [];

  constructor(private readonly create: () => Member) {}

  acquire(): Member {
    return this.idle.pop() ?? this.create();
  }

  release(member: Member): void {
    const { idle } = this;
    const bytes = idle.reduce((sum, each) => sum + each.bytes.length, member.bytes.length);
    if (idle.length < MOST_KEPT && bytes <= MOST_BYTES_KEPT) idle.push(member);
  }
}
