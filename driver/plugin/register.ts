// `node --import conscribe/register` lets modules import Lisp files.

import { register } from 'node:module';
import { workerData } from 'node:worker_threads';

// The compiler's own threads inherit the --import flag.
if (workerData?.conscribeJob === undefined) {
  process.setSourceMapsEnabled(true);
  // Newer Nodes warn in favour of synchronous hooks, which cannot wait for the compiler's thread.
  const { noDeprecation } = process;
  if (!noDeprecation) process.noDeprecation = true;
  register('./node-hooks.mjs', import.meta.url);
  if (!noDeprecation) process.noDeprecation = false;
}
