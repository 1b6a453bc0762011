import { defineConfig } from "vitest/config";

// Property tests on a busy machine need far more than the default 5 s. Files share a process to save start-up time.
export default defineConfig({ test: { testTimeout: 120_000, isolate: false } });
