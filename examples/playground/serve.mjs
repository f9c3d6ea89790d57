// Writes build/playground.html, and serves it to this machine alone. PORT picks the port; 0 takes any free one.
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { buildPage } from "./build.mjs";

const page = await buildPage();
writeFileSync(new URL("../../build/playground.html", import.meta.url), page);

const server = createServer(({ url }, response) => {
  if (url === "/") response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(page);
  else response.writeHead(404).end();
});
server.on("error", ({ message }) => {
  console.error(`${message}. Set PORT to another port.`);
  process.exitCode = 1;
});
server.listen(Number(process.env.PORT ?? 8123), "127.0.0.1", () => {
  console.log(`The playground is at http://127.0.0.1:${server.address().port}/ and in build/playground.html`);
});
