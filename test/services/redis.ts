import { spawn } from "node:child_process";
import { freePort, HOST } from "../support/free-port.js";

/** A Redis server of the test's own, which stores nothing. */
export async function startRedis() {
  const port = await freePort();
  const server = spawn("redis-server", ["--bind", HOST, "--port", `${port}`, "--save", ""]);
  await new Promise((resolve, reject) => {
    let log = "";
    server.on("error", (cause) => reject(new Error("These tests need redis-server on the PATH", { cause })));
    server.on("exit", () => reject(new Error(`redis-server stopped:\n${log}`)));
    server.stdout.on("data", (text) => {
      log += text;
      if (log.includes("Ready to accept connections")) resolve(undefined);
    });
  });
  return { connection: { host: HOST, port }, stop: () => server.kill() };
}
