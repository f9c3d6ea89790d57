import { readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

export default defineConfig({
  plugins: [
    {
      // The same inlining as tsup's base64 loader, so that tests run on the source.
      name: "inline-wasm",
      enforce: "pre",
      load: (id) =>
        id.endsWith("scanner.wasm") ? `export default "${readFileSync(id, "base64")}"` : undefined,
    },
  ],
  test: {
    include: ["test/**/*.test.ts"],
    // These folders are packages of their own, with their own dependencies and commands.
    exclude: ["**/node_modules/**", "test/differential/**", "test/runtimes/**", "test/services/**"],
    typecheck: { enabled: true, include: ["test/**/*.test-d.ts"], tsconfig: "test/tsconfig.json" },
    testTimeout: 120_000,
  },
});
