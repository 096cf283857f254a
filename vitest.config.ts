import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

/** These need more than the checkout, so each has an npm script of its own. */
const SEPARATE = ['debian', 'install'];
const script = process.env.npm_lifecycle_event;

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The tests start processes, and share nothing but what is on disk.
    isolate: false,
    maxConcurrency: 2,
    env: { CONSCRIBE_CHECK_IR: '1', CONSCRIBE_CACHE: resolve('dist/cache/systems') },
    include: ['test/**/*.test.ts'],
    exclude: SEPARATE.filter((name) => script !== `test:${name}`).map((name) => `test/${name}/**`),
  },
});
