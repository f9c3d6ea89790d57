import { availableParallelism, cpus } from "node:os";
import { isContender, isOurs, LIBRARIES } from "../contenders/catalog.js";
import { versionOf } from "../contenders/locate.js";
import type { Report } from "../results.js";

export function currentMachine(): Report["machine"] {
  return {
    cpu: cpus()[0]?.model.trim() ?? "unknown processor",
    cores: availableParallelism(),
    platform: `${process.platform} ${process.arch}`,
    node: process.versions.node,
  };
}

export function libraryVersions(contenders: string[]): Record<string, string> {
  const names = contenders.map((name) => (isOurs(name) ? "xmltape" : name));
  const packages = names.filter((name) => isContender(name) && LIBRARIES[name].specifier?.startsWith(name));
  return Object.fromEntries(packages.map((name) => [name, versionOf(name)]));
}
