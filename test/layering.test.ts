import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/commands.ts';

const MAY_IMPORT = {
  'runtime-js': ['runtime-js'],
  ir: ['ir', 'runtime-js'],
  frontend: ['frontend', 'ir', 'runtime-js'],
  backend: ['backend', 'ir', 'runtime-js'],
};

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
    [...text.matchAll(/^(?:import|export|\}) .*?from '([^']+)';$/gm)].map(([, specifier]) => ({
      file,
      specifier,
    })),
  );
}

function topFolderOf({ file, specifier }) {
  return relative(ROOT, join(ROOT, dirname(file), specifier)).split(sep)[0];
}

test.each(Object.entries(MAY_IMPORT))('%s imports only %j', (folder, allowed) => {
  const local = importsIn(folder).filter(({ specifier }) => specifier.startsWith('.'));
  expect(local.length).toBeGreaterThan(0);
  expect(local.filter((entry) => !allowed.includes(topFolderOf(entry)))).toEqual([]);
});

test('only the Node host and the driver import from Node', () => {
  const fromNode = Object.keys(MAY_IMPORT)
    .flatMap(importsIn)
    .filter(({ specifier }) => specifier.startsWith('node:'));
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
