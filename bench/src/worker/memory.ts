import { readFileSync } from "node:fs";

/** The most memory that this process has had resident, in bytes. */
export function peakMemory(): number {
  // On Linux a child's maxRSS starts at its parent's, which would hide a small process behind the harness.
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  const kibibytes = /^VmHWM:\s*(\d+)/m.exec(status)?.[1];
  return 1024 * (kibibytes ? Number(kibibytes) : process.resourceUsage().maxRSS);
}
