// `node --import conscribe/register` lets modules import Lisp files.

import { register } from 'node:module';
import { workerData } from 'node:worker_threads';

// The compiler's own threads inherit the --import flag.
if (workerData?.conscribeJob === undefined) {
  process.setSourceMapsEnabled(true);
  register('./node-hooks.mjs', import.meta.url);
}
