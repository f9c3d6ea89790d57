// Plain JavaScript, as it runs before anything is compiled: installs the dependencies unless they are in place.
import { spawnSync } from "node:child_process";

const inThisFolder = { cwd: new URL(".", import.meta.url), shell: true };

if (spawnSync("npm ls", { ...inThisFolder, stdio: "ignore" }).status !== 0) {
  console.error("Installing the libraries to compare with");
  const { status } = spawnSync("npm ci --loglevel=error", { ...inThisFolder, stdio: ["ignore", 2, 2] });
  process.exitCode = status ?? 1;
}
