import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    // Only a hang should reach these limits: speed is measured in bench/, never here.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { requireAssertions: true },
    // Files share a worker's loaded modules, which is most of a small test's cost.
    isolate: false,
    // The simulations make much short-lived garbage, which a larger young generation collects in fewer passes.
    execArgv: ["--max-semi-space-size=64"],
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
  },
});
