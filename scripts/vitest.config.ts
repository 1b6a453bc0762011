import { defineConfig } from "vitest/config";

// Each example starts a process, which on a busy machine can take longer than the default 5 s.
export default defineConfig({ test: { testTimeout: 120_000 } });
