import { once } from "node:events";
import { createServer } from "node:net";

export const HOST = "127.0.0.1";

/** A port on loopback for a server of the test's own. */
export async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
