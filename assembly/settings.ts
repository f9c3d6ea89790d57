export namespace settings {
  export let target: i32 = 0;
  export let flags: i32 = 0;
}

export namespace limits {
  export let depth: usize = 0;
  export let nameBytes: usize = 0;
  export let attributes: usize = 0;
  export let tokenBytes: usize = 0;
  export let entityDepth: usize = 0;
  export let amplification: f64 = 0;
}

/** True when any of these settings is on. */
@inline
export function enabled(setting: i32): bool {
  return (settings.flags & setting) != 0;
}
