// Compiles the package's own ASDF into dist/compiled, so that no user's first build has to.

import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { CLI } from '../cli-path.ts';

const SHIPPED_CACHE = 'dist/compiled';

rmSync(SHIPPED_CACHE, { recursive: true, force: true });
execFileSync(process.execPath, [CLI, 'eval', '(ql:quickload nil)'], {
  env: { ...process.env, CONSCRIBE_CACHE: SHIPPED_CACHE },
  stdio: ['ignore', 'ignore', 'inherit'],
});
