// `run` and executable builds run in a worker, and must still have the process's own streams.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { CLI, ROOT, test } from './support/commands.ts';
import { TerminalSession } from './support/terminal.ts';

const TTY = join(ROOT, 'test/host/tty.lisp');
const ECHO = join(ROOT, 'test/host/in2.lisp');

const PROMPTS = `import { execSync } from 'node:child_process';
  import { once } from 'node:events';
  import { createInterface } from 'node:readline/promises';
  for (const prompt of ['First? ', 'Second? ']) {
    const lines = createInterface({ input: process.stdin, output: process.stdout });
    const answer = await lines.question(prompt);
    console.log('got', answer, process.stdin.isRaw ? 'raw' : 'cooked');
    lines.close();
    await new Promise(setImmediate);
  }
  if (process.stdout.isTTY) {
    const waiting = setInterval(() => {}, 1000);
    execSync('stty cols 61', { stdio: 'inherit' });
    await once(process.stdout, 'resize');
    clearInterval(waiting);
  }`;

test('a terminal has its size, its raw mode and its events', async ({ project }) => {
  project.write({ 'prompts.mjs': PROMPTS, 'main.lisp': '(js:import "./prompts.mjs")' });
  const session = new TerminalSession(project, 'run', 'main.lisp', TTY);
  await session.type('', 'First? ');
  await session.type('one\r', 'got one raw');
  await session.type('', 'Second? ');
  await session.type('two\r', 'got two raw');
  await session.type('', '(T 61 1 T T)');
  expect(await session.status).toBe(0);
});

test('a pipe that stays open does not keep a program that has paused it', async ({ project }) => {
  project.write({ 'prompts.mjs': PROMPTS, 'main.lisp': '(js:import "./prompts.mjs")' });
  const child = spawn(process.execPath, [CLI, 'run', 'main.lisp'], { cwd: project.directory });
  project.children.push(child);
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
    if (output.endsWith('? ')) child.stdin.write('yes\n');
  });
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(output).toBe('First? got yes cooked\nSecond? got yes cooked\n');
});

test('an executable waits for input that does not block', async ({ project }) => {
  project.write({
    'ready.lisp': '(js:global "process" "stdin") (write-line "ready" *error-output*)',
  });
  await project.conscribe('build', ECHO, 'ready.lisp', '-o', 'out.mjs', '--executable');
  const unblock = 'import os, sys; os.set_blocking(0, False); os.execvp(sys.argv[1], sys.argv[1:])';
  const child = spawn('python3', ['-c', unblock, process.execPath, project.path('out.mjs')]);
  project.children.push(child);
  await once(child.stderr, 'data');
  setTimeout(() => child.stdin.end('hi'), 100);
  const [output, ending] = await Promise.all([text(child.stdout), once(child, 'close')]);
  expect([output, ending]).toEqual(['\n#(104 105) ', [0, null]]);
});

test('an interrupt while a child runs holds up neither the next one nor the exit', async ({
  project,
}) => {
  const session = new TerminalSession(project, 'repl');
  const output = (script) =>
    `(read-line (ext:process-output (ext:run-program "sh" '("-c" "${script}") :output :stream)))\r`;
  await session.type('', '> ');
  await session.type(output('echo $((6 * 7)) > /dev/tty; sleep 2'), '42');
  await session.type('\x03', '> ');
  await session.type(output('echo $((7 * 8))'), '"56"');
  await session.type('', '> ');
  session.child.stdin.write('\x04');
  expect(await session.status).toBe(0);
});
