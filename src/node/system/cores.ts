import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

function textOf(path: string): string {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return "";
  }
}

/** In cores. Version 2 of control groups has `cpu.max`, and version 1 the other two files. */
function quotaIn(folder: string, isVersion2: boolean): number {
  const [quota, period] = isVersion2
    ? textOf(`${folder}/cpu.max`).split(" ")
    : [textOf(`${folder}/cpu.cfs_quota_us`), textOf(`${folder}/cpu.cfs_period_us`)];
  const cores = Number(quota) / Number(period);
  return cores > 0 ? cores : Infinity;
}

/** The lowest CPU quota of this process's control groups and of those above them. Tests pass a `root`. */
export function cpuQuota(root = ""): number {
  let lowest = Infinity;
  for (const [, controllers, group] of textOf(`${root}/proc/self/cgroup`).matchAll(/^\d+:(.*?):(.*)$/gm)) {
    const isVersion2 = controllers === "";
    if (!isVersion2 && !controllers.split(",").includes("cpu")) continue;
    let folder = `${root}/sys/fs/cgroup${isVersion2 ? "" : "/cpu"}`;
    for (const name of group.replace(/\/$/, "").split("/")) {
      folder += `/${name}`;
      lowest = Math.min(lowest, quotaIn(folder, isVersion2));
    }
  }
  return lowest;
}

let cores: number | undefined;

/** Node 20 counts the host's cores, even in a container that may use only a few of them. */
export function usableCores(): number {
  cores ??= Math.min(availableParallelism(), process.platform === "linux" ? Math.ceil(cpuQuota()) : Infinity);
  return cores;
}
