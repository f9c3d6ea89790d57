import core from "./core.js";
import leaves from "./leaves.js";
import pipelines from "./pipelines.js";

/** By entry, then by title. */
export const CHECKS = { xmltape: { ...core, ...pipelines }, ...leaves };

/** Reads each file in one go and as a stream, and sums up the results. */
export async function digestFiles({ toJson, toXml, parse, jsonStream }, files) {
  const digests = {};
  for (const [name, base64] of Object.entries(files)) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const options = { mode: "recover", shape: "lossless" };
    const streamed = new Response(new Blob([bytes]).stream().pipeThrough(jsonStream(options)));
    const text = toJson(bytes, options) + (await streamed.text()) + toXml(parse(bytes, { mode: "recover" }));
    digests[name] = new Uint8Array(
      await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)),
    ).join();
  }
  return digests;
}

async function attempt(action) {
  try {
    return await action();
  } catch (error) {
    return `${error}\n${error?.stack}`;
  }
}

export default async function runChecks(modules, { files, folder }) {
  const results = { files: await attempt(() => digestFiles(modules.xmltape, files)) };
  for (const [entry, module] of Object.entries(modules)) {
    results[entry] = {};
    for (const [title, { run }] of Object.entries(CHECKS[entry] ?? {})) {
      results[entry][title] = await attempt(() => run(module, modules.xmltape, folder));
    }
  }
  return results;
}
