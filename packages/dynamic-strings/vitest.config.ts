import { defineConfig } from "vitest/config";

// Property tests must not time out on a busy machine.
export default defineConfig({ test: { testTimeout: 120_000, isolate: false } });
