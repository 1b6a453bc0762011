import { defineConfig } from "vitest/config";

// One file at a time, so one browser at a time. The limits are for a busy machine; nothing waits them out.
export default defineConfig({
  test: {
    globalSetup: "test/support/global-setup.ts",
    fileParallelism: false,
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
