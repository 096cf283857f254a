import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The tests start processes, and share nothing but what is on disk.
    isolate: false,
    maxConcurrency: 2,
    include: ['test/**/*.test.ts'],
    exclude: process.env.npm_lifecycle_event === 'test:debian' ? [] : ['test/debian/**'],
  },
});
