// The thread in which the REPL's Lisp runs.

import { parentPort } from 'node:worker_threads';
import { loadImage, readImageFiles } from '../image/load.ts';

parentPort?.once('message', loadImage(readImageFiles()).tools.runRepl);
