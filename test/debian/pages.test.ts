// The example pages in Chromium, found on the PATH or through CHROMIUM. SCREENSHOTS names a folder
// for pictures of them.

import { once } from 'node:events';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import * as vite from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { ROOT, test } from '../support/commands.ts';
import { copyExample } from '../support/examples.ts';

const TYPES = { '.html': 'text/html', '.css': 'text/css' };

let browser: Browser;

beforeAll(async () => {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (executablePath === undefined)
    throw new Error('Install Chromium, or set CHROMIUM to its path.');
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
});

afterAll(() => browser?.close());

/** Serves a folder on loopback and opens it. `problems` collects what the page complains of. */
async function openPage(folder, headers = {}) {
  const server = createServer(({ url }, response) => {
    const path = join(folder, url === '/' ? 'index.html' : url);
    if (!existsSync(path)) return response.writeHead(404).end();
    const type = TYPES[extname(path)] ?? 'text/javascript';
    return response.writeHead(200, { 'content-type': type, ...headers }).end(readFileSync(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return visit(`http://127.0.0.1:${server.address().port}/`);
}

async function visit(url) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 640 } });
  page.setDefaultTimeout(100_000);
  onTestFinished(() => page.close());
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await page.goto(url);
  return { page, problems };
}

/** Each opens the Vite project in a folder. */
const VITE = {
  async 'dev server'(root) {
    const server = await vite.createServer({
      root,
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0 },
    });
    onTestFinished(() => server.close());
    await server.listen();
    return visit(server.resolvedUrls.local[0]);
  },
  async build(root) {
    await vite.build({ root, logLevel: 'error' });
    return openPage(join(root, 'dist'));
  },
};

async function screenshot(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (folder !== undefined) await page.screenshot({ path: join(folder, `${name}.png`) });
}

test('the web app works under a policy without unsafe-eval', async ({ project }) => {
  copyExample(project, 'todo');
  project.write({ 'package.json': '{ "type": "module" }' });
  const built = await project.node(join(ROOT, 'node_modules/vite/bin/vite.js'), 'build');
  expect(built).toMatchObject({ stderr: '', status: 0 });
  const policy = { 'content-security-policy': "default-src 'self'; img-src data:" };
  const { page, problems } = await openPage(project.path('dist'), policy);
  const titles = () => page.locator('#tasks span').allTextContents();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();

  expect(await page.isVisible('#empty')).toBe(true);
  for (const title of ['Water the plants', '  ', 'Read <b> & reply', 'Book the train']) {
    await page.fill('#title', title);
    await page.keyboard.press('Enter');
  }
  await page.getByLabel('Water the plants', { exact: true }).click();
  expect(await page.textContent('#summary')).toBe('2 tasks left');
  await screenshot(page, 'todo');

  await page.reload();
  expect(await titles()).toEqual(['Water the plants', 'Read <b> & reply', 'Book the train']);
  await press('Done');
  expect(await titles()).toEqual(['Water the plants']);
  await press('Clear done');
  await press('All');
  await press('Remove Book the train');
  expect(await titles()).toEqual(['Read <b> & reply']);
  expect(await page.textContent('#summary')).toBe('1 task left');
  expect(problems).toEqual([]);
});

test('the playground compiles and runs Lisp', async ({ project }) => {
  copyExample(project, 'playground');
  const flags = ['--target', 'browser', '--minify', '-o', 'playground.mjs'];
  expect((await project.conscribe('build', 'playground.lisp', ...flags)).status).toBe(0);
  const { page, problems } = await openPage(project.directory);
  const shown = () => page.locator('#output pre').allTextContents();
  const run = async (source) => {
    await page.fill('#source', source);
    await page.click('#run');
    return shown();
  };

  expect(await shown()).toEqual([
    expect.stringContaining('The third shape, a circle, covers 28.27.'),
    '(3 4 28 16)',
  ]);
  await screenshot(page, 'playground');
  await page.selectOption('#samples', 'restarts');
  expect((await shown())[1]).toBe('(12 0 30)');
  await page.selectOption('#samples', 'numbers');
  expect((await shown())[0]).toBe('1,454,489,111,232,772,683,678,306,641,953\n');
  expect(await run('(defmacro twice (x) `(* 2 ,x)) (floor (twice 7) 4)')).toEqual(['3\n2']);
  expect(await run('(princ 1) (car 5)')).toEqual(['1', expect.stringMatching(/^TYPE-ERROR: /)]);
  expect(await run('(js:global "document" "title")')).toEqual(['"Conscribe playground"']);
  expect(await run('(js:inline "1")')).toEqual([expect.stringContaining('ahead of time')]);
  expect(await run('(defun show () 1) (show)')).toEqual(['1']);
  await page.fill('#source', '(twice 21)');
  await page.keyboard.press('Control+Enter');
  expect(await shown()).toEqual(['42']);
  expect(problems).toEqual([]);
});

test('a program that uses Alexandria and cl-ppcre runs in a page', async ({ project }) => {
  project.write({
    'index.html':
      '<link rel="icon" href="data:,"><script type="module" src="words.mjs"></script><p>',
    'words.lisp': `(setf (js:global "document" "title")
      (format nil "~{~a~^ ~}" (alexandria:flatten (list (ppcre:split "\\\\s*,\\\\s*" "one , two")
                                                        (alexandria:iota 2)))))`,
  });
  const systems = ['--system', 'alexandria', '--system', 'cl-ppcre'];
  const flags = ['--target', 'browser', '--minify', '-o', 'words.mjs'];
  const built = await project.conscribe('build', ...systems, 'words.lisp', ...flags);
  expect(built).toMatchObject({ stderr: '', status: 0 });
  const { page, problems } = await openPage(project.directory);
  expect(await page.title()).toBe('one two 0 1');
  expect(problems).toEqual([]);
});

test.for(Object.keys(VITE))("the React app works from Vite's %s", async (way, { project }) => {
  copyExample(project, 'react', 'react', 'react-dom');
  project.write({ 'package.json': '{ "type": "module" }' });
  const { page, problems } = await VITE[way](project.directory);
  const stars = () =>
    page
      .locator('star-rating')
      .evaluateAll((all) => all.map((each) => each.shadowRoot.textContent));

  await page.getByText('556 pages on average').waitFor();
  expect(await stars()).toEqual(['★★★★★', '★★★', '★★★★']);
  expect(await page.locator('.bar').nth(1).getAttribute('style')).toBe('width: 15.2%;');
  expect(await page.locator('.bar').first().boundingBox()).toMatchObject({ height: 4 });
  await screenshot(page, 'react');
  await page.getByRole('button', { name: 'Only the best' }).click();
  await page.waitForFunction(() => document.title === '1 book');
  expect(await page.locator('li span').allTextContents()).toEqual(['Middlemarch']);
  expect(problems).toEqual([]);
});

test.for(Object.keys(VITE))("a Lisp worker starts from Vite's %s", async (way, { project }) => {
  cpSync(join(ROOT, 'test/interop/cases/worker-url'), project.directory, { recursive: true });
  project.write({
    'package.json': '{ "type": "module" }',
    'main.js': project.read('main.js').replaceAll('console.log', 'document.body.append'),
  });
  project.linkPackage();
  const { page, problems } = await VITE[way](project.directory);
  await page.getByText(/ready|error/).waitFor();
  expect([(await page.textContent('body')).trim(), problems]).toEqual(['ready', []]);
});
