import { defineConfig } from 'vitest/config';
import { runtimeSource } from './scripts/runtime-plugin.js';

export default defineConfig({
  plugins: [runtimeSource()],
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: '100%',
  },
});
