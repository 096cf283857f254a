import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect } from 'vitest';
import { succeeded, test } from './support/commands.ts';

const executablePath = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync);

const HOSTILE = '</script><img src=x onerror="document.title=1"><!-- &amp; \u2028 */';

const SOURCE = `(defun shout (text unused)
  (when (stringp text)
    (string-upcase text)))
(defun halve (x)
  (declare (double-float x))
  (/ x 2d0))
(print '|${HOSTILE}|)
(defun warned (|<b>bold</b>|) 1)
(defun |__proto__| () '#.(intern (format nil "lone~c" (code-char #xd800))))`;

describe.skipIf(executablePath === undefined)('in Chromium', () => {
  const launched = {};
  beforeAll(async () => {
    const args = ['--disable-background-networking', '--disable-component-update'];
    launched.browser = await chromium.launch({ executablePath, args });
  }, 60_000);
  afterAll(() => launched.browser.close());

  async function openPage(project) {
    project.write({ 'a<i>.lisp': SOURCE });
    const result = await project.conscribe('inspect', 'a<i>.lisp', '--html', 'page.html');
    expect(result).toEqual(succeeded(''));
    const page = await launched.browser.newPage();
    const problems = [];
    page.on('console', (message) => problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('request', (request) => request.isNavigationRequest() || problems.push(request.url()));
    await page.goto(pathToFileURL(project.path('page.html')).href);
    const lit = async (pane) => (await page.locator(`#${pane} .lit`).allTextContents()).join('');
    const piece = (pane, text) => page.locator(`#${pane} span`, { hasText: text }).first();
    return { page, problems, lit, piece };
  }

  test('pointing at a form lights up its counterparts', async ({ project }) => {
    const { page, lit, piece } = await openPage(project);
    await piece('source', 'string-upcase').hover();
    expect(await lit('source')).toBe('(string-upcase text)');
    expect(await lit('expansion')).toBe('(string-upcase text)');
    expect(await lit('ir')).toMatch(/^string-upcase/);
    expect(await lit('javascript')).toMatch(/^[^;]*stringUpcase\(text\)+;$/);

    await piece('ir', '%divide').click();
    await piece('source', 'string-upcase').hover();
    expect(await lit('source')).toBe('(/ x 2d0)');
    expect(await lit('ir')).toContain('%divide : double-float');

    await page.keyboard.press('Escape');
    await piece('javascript', 'stringUpcase').hover();
    expect(await lit('source')).toBe('(string-upcase text)');
  });

  test('notes show in place, and text stays text', async ({ project }) => {
    const { page, problems } = await openPage(project);
    const underFirstLine = page.locator('#source .lines > div:first-child + aside');
    expect(await underFirstLine.textContent()).toContain('The variable UNUSED is never used.');
    expect(await page.locator('.flagged').allTextContents()).toEqual(['unused', '|<b>bold</b>|']);
    expect(await page.locator('aside').last().textContent()).toContain('|<b>bold</b>|');
    expect((await page.locator('#source .lines > div').allTextContents()).join('\n')).toBe(SOURCE);
    expect(await page.locator('#expansion').textContent()).toMatch(/__proto__.*lone\uFFFD/s);
    expect(await page.title()).toBe('a<i>.lisp - Conscribe inspector');
    expect(await page.locator('img').count()).toBe(0);
    expect(problems).toEqual([]);
  });
});

test('the page is not written over its source, nor for a source with errors', async ({
  project,
}) => {
  project.write({ 'good.lisp': '(print 1)', 'bad.lisp': '(if)' });
  const overwriting = await project.conscribe('inspect', 'good.lisp', '--html', 'good.lisp');
  expect([overwriting.status, project.read('good.lisp')]).toEqual([1, '(print 1)']);
  const failing = await project.conscribe('inspect', 'bad.lisp', '--html', 'page.html');
  expect([failing.status, failing.stderr]).toEqual([
    1,
    expect.stringContaining('[malformed-form]'),
  ]);
  expect(project.list()).toEqual(['bad.lisp', 'good.lisp']);
});
