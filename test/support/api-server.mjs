// Calls the JavaScript API for one test after another. Each call still has a fresh Lisp image.

import { writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as exported from '../../dist/index.mjs';

const api = { ...exported };

process.on('message', async ({ name, options, directory, env, ending }) => {
  let status = 1;
  try {
    process.chdir(directory);
    for (const key of Object.keys(process.env)) delete process.env[key];
    Object.assign(process.env, env);
    status = (await api[name](options)).exitCode ?? 0;
  } catch (error) {
    writeSync(2, `${error instanceof api.ConscribeError ? error.message : error.stack}\n`);
  }
  process.chdir(tmpdir());
  for (const stream of [process.stdout, process.stderr]) stream.write(ending);
  process.send(status);
});

process.on('disconnect', () => process.exit());
