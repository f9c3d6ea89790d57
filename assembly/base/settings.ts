// What the options ask for. It is the same for every reader of one input.

/** @setting */
export namespace settings {
  export let target: i32 = 0;
  export let framing: i32 = 0;
  export let flags: i32 = 0;
}

/** @setting */
export namespace limits {
  export let depth: usize = 0;
  export let nameBytes: usize = 0;
  export let attributes: usize = 0;
  export let tokenBytes: usize = 0;
  export let entityDepth: usize = 0;
  export let amplification: f64 = 0;
  export let recordBytes: usize = 0;
}

export function setRecordLimit(bytes: usize): void {
  limits.recordBytes = bytes;
}

/** True when any of these settings is on. */
@inline
export function enabled(setting: i32): bool {
  return (settings.flags & setting) != 0;
}
