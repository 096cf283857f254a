import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect } from 'vitest';
import { CLI, succeeded, test } from './support/commands.ts';
import { copyExample, TSC } from './support/examples.ts';

test('the command-line tool counts words', async ({ project }) => {
  copyExample(project, 'word-count');
  project.write({ 'a.txt': "The cat's café.\nA cat, the café; THE end" });
  const built = await project.conscribe(
    'build',
    'word-count.lisp',
    '--executable',
    '-o',
    'tool.mjs',
  );
  expect(built.status).toBe(0);
  const tool = (args, input) => project.exec(project.path('tool.mjs'), args, input);

  expect(await tool(['--top', '2', 'a.txt'])).toEqual(succeeded('     3  the\n     2  café\n'));
  expect(await tool(['--json'], 'b a b')).toEqual(succeeded('[["b",2],["a",1]]\n'));
  expect(await tool(['--wrong'])).toEqual({
    stdout: '',
    stderr: expect.stringMatching(/Unknown option '--wrong'.*\nUsage: /s),
    status: 2,
  });
});

const SERVICE_COMMANDS = {
  run: async () => [CLI, 'run', 'service.lisp'],
  async build(project) {
    expect((await project.conscribe('build', 'service.lisp', '-o', 'out.mjs')).status).toBe(0);
    rmSync(project.path('node_modules'), { recursive: true });
    return ['out.mjs'];
  },
};

test.for(Object.keys(SERVICE_COMMANDS))(
  'the HTTP service answers under %s',
  async (way, { project }) => {
    copyExample(project, 'http-service', 'acorn');
    const service = spawn(process.execPath, await SERVICE_COMMANDS[way](project), {
      cwd: project.directory,
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    project.children.push(service);
    const [url] = /http:\S+/.exec(await once(service.stdout, 'data'));

    // The first request is still being read while the others are answered.
    const slow = request(`${url}/outline`, { method: 'POST', headers: { expect: '100-continue' } });
    await once(slow, 'continue');
    slow.write('function first() {}\n');
    const malformed = await fetch(`${url}/outline`, { method: 'POST', body: 'let = = 1' });
    expect([malformed.status, malformed.headers.get('x-request-id')]).toEqual([400, '2']);
    expect(await malformed.json()).toEqual({ error: expect.stringMatching(/\(1:\d+\)/) });
    expect((await fetch(url)).status).toBe(404);

    const [response] = await once(slow.end('export class Second {}\nfirst();'), 'response');
    expect(response.headers['x-request-id']).toBe('1');
    expect(await json(response)).toEqual({
      declarations: [
        { name: 'first', line: 1 },
        { name: 'Second', line: 2 },
      ],
    });
  },
);

test('the TypeScript program calls the Lisp library', async ({ project }) => {
  copyExample(project, 'typescript');
  expect(await project.conscribe('compile', 'loans.lisp', '-o', '.')).toEqual(succeeded(''));
  expect(await project.exec(TSC, [])).toEqual(succeeded(''));
  expect(await project.node('main.mjs')).toEqual(
    succeeded(`1,211.97 a month for twenty years
121197 cents is affordable.
Half of it is repaid after 144 months.
`),
  );
});

test('the Hono service answers, and finishes a request as it stops', async ({ project }) => {
  copyExample(project, 'hono', 'hono', '@hono');
  const service = spawn(process.execPath, [CLI, 'run', 'service.lisp'], {
    cwd: project.directory,
    env: { ...process.env, PORT: '0', TOKEN: 'test' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  project.children.push(service);
  const nextOutput = async () => String(await once(service.stdout, 'data'));
  const url = `${/http:\S+/.exec(await nextOutput())[0]}/notes`;
  const headers = { authorization: 'Bearer test', connection: 'close' };
  const post = (body) => fetch(url, { method: 'POST', headers, body });

  expect(await (await fetch(url)).json()).toEqual([]);
  const refused = [fetch(url, { method: 'POST' }), post('{'), post('[]'), fetch(`${url}/1`)];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([401, 400, 422, 404]);
  const made = await post('{ "text": "One", "isPinned": false }');
  expect([made.status, made.headers.get('x-notes')]).toEqual([201, '1']);
  const note = { id: 1, text: 'One', isPinned: false, tags: [] };
  expect(await (await fetch(`${url}/1`)).json()).toEqual(note);

  const slow = request(url, { method: 'POST', headers: { ...headers, expect: '100-continue' } });
  await once(slow, 'continue');
  service.kill('SIGTERM');
  expect(await nextOutput()).toBe('Stopping.\n');
  const ending = Promise.all([nextOutput(), once(service, 'close')]);
  const [response] = await once(slow.end('{ "text": "Two", "tags": ["a"] }'), 'response');
  expect(await json(response)).toEqual({ ...note, id: 2, text: 'Two', tags: ['a'] });
  expect(await ending).toEqual(['Stopped with 2 notes.\n', [0, null]]);
});

test('the typed library passes tsc and its own tests', async ({ project }) => {
  copyExample(project, 'typed-library', 'vitest');
  expect(await project.conscribe('types', 'parcels.lisp')).toEqual(succeeded(''));
  expect(await project.exec(TSC, [])).toEqual(succeeded(''));
  expect(await project.node('node_modules/vitest/vitest.mjs', 'run')).toMatchObject({
    stdout: expect.stringContaining('3 passed'),
    status: 0,
  });
});
