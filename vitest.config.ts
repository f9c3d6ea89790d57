import { readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

/** These folders are packages of their own, with their own dependencies and commands. */
const PACKAGES = ["test/differential/**", "test/runtimes/**", "test/services/**", "test/tables/**"];

/** The slow suites. `npm test` leaves them to `npm run test:full`, to stay near two minutes on a slow machine. */
const SLOW = [
  "test/cli/dumps.test.ts",
  "test/cli/process.test.ts",
  "test/fuzz/**",
  "test/node/files.test.ts",
  "test/node/ranges.test.ts",
  "test/read/limits.test.ts",
  "test/read/real-files.test.ts",
  "test/schema/recipes.test.ts",
  "test/write/round-trip.test.ts",
];

export default defineConfig(({ mode }) => ({
  plugins: [
    {
      // The same inlining as tsup's base64 loader, so that tests run on the source.
      name: "inline-wasm",
      enforce: "pre",
      load: (id) => (id.endsWith(".wasm") ? `export default "${readFileSync(id, "base64")}"` : undefined),
    },
  ],
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/node_modules/**", ...PACKAGES, ...(mode === "quick" ? SLOW : [])],
    // How many inputs the costly property tests try.
    env: { RUNS: process.env.RUNS ?? (mode === "quick" ? "100" : "400") },
    // Vitest would leave one core idle, which on two cores doubles the time.
    maxWorkers: "100%",
    typecheck: { enabled: true, include: ["test/**/*.test-d.ts"], tsconfig: "test/tsconfig.json" },
    testTimeout: 120_000,
  },
}));
