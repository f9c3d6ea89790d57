// Makes the playground one HTML file, which works from any static host and from a disk.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const read = (name) => readFileSync(here(name), "utf8");

async function bundle(entry, strings = {}) {
  const { outputFiles } = await build({
    entryPoints: [here(entry)],
    tsconfig: here("tsconfig.json"),
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    loader: { ".wasm": "base64" },
    define: Object.fromEntries(Object.entries(strings).map(([name, text]) => [name, JSON.stringify(text)])),
  });
  return outputFiles[0].text;
}

const hashOf = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

export async function buildPage() {
  const style = await bundle("style/main.css");
  const code = await bundle("page/main.ts", {
    WORKER: await bundle("worker/main.ts"),
    EXAMPLE: read("example.xml"),
  });
  // In a script element, this would change where HTML looks for the end tag.
  const script = code.replaceAll("<!--", "\\x3c!--");
  // The browser itself then refuses every request, and every script but this one.
  const policy = `default-src 'none'; script-src ${hashOf(script)} 'wasm-unsafe-eval'; style-src ${hashOf(style)}; worker-src blob:; img-src data:`;
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  return read("page.html").replace(/<!-- (policy|style|script) -->/g, (_, name) => parts[name]);
}
