import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/commands.ts';

/** Each row may import from those below it. */
const ROWS = [['driver'], ['tools'], ['image'], ['frontend', 'backend'], ['ir'], ['runtime-js']];
const COMPILER = ['frontend', 'backend', 'ir', 'runtime-js'];

/** What the main thread, which has no Lisp image, may take from the rows that have one. */
const FOR_MAIN_THREAD = [
  /^driver\//,
  /^tools\/\w+\/(main\/|protocol\.ts|api\.ts)/,
  /^tools\/common\/(html|lambda-expression)\.ts/,
  /^image\/(protocol|disk)\//,
  /^backend\/(linker\/|output\/|chunks\.ts)/,
  /^ir\/source\.ts/,
  /^runtime-js\/host\//,
];

const IMPORT = /(?:^(?:import|export|\}) .*?from |^import |[ (]import\()'([^']+)'/gm;

function sourcesIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => ({
      file: `${folder}/${name.split(sep).join('/')}`,
      text: readFileSync(join(ROOT, folder, name), 'utf8'),
    }));
}

function importsIn(folder) {
  return sourcesIn(folder).flatMap(({ file, text }) =>
    [...text.matchAll(IMPORT)].map(([, specifier]) => ({
      file,
      specifier,
    })),
  );
}

function localImportsIn(folder) {
  return importsIn(folder)
    .filter(({ specifier }) => specifier.startsWith('.'))
    .map(({ file, specifier }) => ({ file, target: posix.join(posix.dirname(file), specifier) }));
}

/** A folder of a row, or a file that lies directly in the row. */
function partOf(file) {
  return file.split('/').slice(0, 2).join('/');
}

/** The parts that are left once those which import no other have been taken away, over and over. */
function partsInCircles(edges) {
  const importers = new Set(edges.map(([from]) => from));
  const left = edges.filter(([, to]) => importers.has(to));
  return left.length === edges.length ? left.map((edge) => edge.join(' > ')) : partsInCircles(left);
}

test.each(ROWS.flat())('%s imports only from the rows below it, types included', (folder) => {
  const allowed = [folder, ...ROWS.slice(ROWS.findIndex((row) => row.includes(folder)) + 1).flat()];
  const local = localImportsIn(folder);
  expect(local.length).toBeGreaterThan(0);
  expect(local.filter(({ target }) => !allowed.includes(target.split('/')[0]))).toEqual([]);
});

test.each(['driver', 'tools', 'image'])('the folders of %s form no circle', (row) => {
  const edges = localImportsIn(row)
    .map(({ file, target }) => [partOf(file), partOf(target)])
    .filter(([from, to]) => from !== to);
  expect([...new Set(partsInCircles(edges))]).toEqual([]);
});

test("the main thread's code imports none of the image's", () => {
  const isForMain = (file) => FOR_MAIN_THREAD.some((pattern) => pattern.test(file));
  const strays = ['driver', 'tools', 'image']
    .flatMap(localImportsIn)
    .filter(({ file, target }) => isForMain(file) && !isForMain(target));
  expect(strays).toEqual([]);
});

test("a tool's half in the image imports nothing of its half in the main thread", () => {
  const crossing = localImportsIn('tools').filter(
    ({ file, target }) => !file.includes('/main/') && target.includes('/main/'),
  );
  expect(crossing).toEqual([]);
});

test('in the compiler and the runtime, only the Node host imports from Node', () => {
  const fromNode = COMPILER.flatMap(importsIn).filter(({ specifier }) =>
    specifier.startsWith('node:'),
  );
  expect(fromNode.filter(({ file }) => !file.startsWith('runtime-js/host/node/'))).toEqual([]);
});

test('the runtime has no dependencies', () => {
  expect(importsIn('runtime-js').filter(({ specifier }) => !/^(\.|node:)/.test(specifier))).toEqual(
    [],
  );
});

test('the runtime makes no code from strings', () => {
  const runtime = readFileSync(join(ROOT, 'dist/runtime.mjs'), 'utf8');
  expect(runtime).not.toMatch(/\bnew Function\(|[^\w.'"(]eval\(/);
});

test.each(['cli.cjs', 'worker.cjs'])(
  '%s leaves the runtime to the image, to start soon',
  (name) => {
    const bundle = readFileSync(join(ROOT, 'dist', name), 'utf8');
    expect(bundle.match(/^\/\/ (runtime-js\/(?!host\/)|ir\/|frontend\/).*/gm)).toBeNull();
  },
);
