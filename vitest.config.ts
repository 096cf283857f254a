import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

/** These need more than the checkout, so each has an npm script of its own. */
const SEPARATE = ['debian', 'install'];
const script = process.env.npm_lifecycle_event;
const leftOut = [
  ...SEPARATE.filter((name) => script !== `test:${name}`),
  // Only `npm test` leaves these to another script.
  ...(script === 'test' ? ['slow'] : []),
];

// Node reads extra certificates at every start, and only the tests of installing use a network.
if (script !== 'test:install') delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The tests start processes, and share nothing but what is on disk.
    isolate: false,
    // The default leaves a core idle, though a worker mostly waits for its processes.
    maxWorkers: availableParallelism(),
    maxConcurrency: 2,
    env: { CONSCRIBE_CHECK_IR: '1', CONSCRIBE_CACHE: resolve('dist/cache/systems') },
    include: ['test/**/*.test.ts'],
    exclude: leftOut.map((name) => `test/${name}/**`),
  },
});
