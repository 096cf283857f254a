import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { CLI, ROOT, succeeded, test } from './support/commands.ts';

describe.concurrent('a build', () => {
  test('that is killed leaves the old output, and nothing else', async ({ project }) => {
    project.write({
      'out.mjs': 'old',
      'main.lisp': '(defmacro stall () (write-line "busy" *error-output*) (loop)) (stall)',
    });
    const args = [CLI, 'build', 'main.lisp', '-o', 'out.mjs'];
    const child = spawn(process.execPath, args, { cwd: project.directory });
    await once(child.stderr, 'data');
    child.kill('SIGKILL');
    await once(child, 'close');
    expect(project.list()).toEqual(['main.lisp', 'out.mjs']);
    expect(project.read('out.mjs')).toBe('old');
  });

  test('beside others with the same output leaves one of them whole', async ({ project }) => {
    const names = ['a', 'b', 'c'];
    for (const name of names) project.write({ [`${name}.lisp`]: `(princ (eval "${name}"))` });
    const builds = names.map((name) =>
      project.conscribe('build', `${name}.lisp`, '-o', 'out/x.mjs'),
    );
    expect(await Promise.all(builds)).toEqual(names.map(() => succeeded('')));
    expect(project.list('out')).toEqual(['x.mjs', 'x.mjs.map']);
    expect(names).toContain((await project.node('out/x.mjs')).stdout);
  });

  test('gives the same bytes in another folder', async ({ project }) => {
    const program = readFileSync(join(ROOT, 'test/programs/apps/ledger.lisp'));
    const outputs = [];
    for (const folder of ['one', 'another/deeper']) {
      project.write({ [`${folder}/main.lisp`]: program });
      const [source, module] = ['main.lisp', 'out.mjs'].map((name) =>
        project.path(`${folder}/${name}`),
      );
      await project.conscribe('build', source, '-o', module);
      outputs.push(readFileSync(module, 'utf8') + readFileSync(`${module}.map`, 'utf8'));
    }
    expect(outputs[0] === outputs[1]).toBe(true);
    expect(outputs[0].includes(project.directory) || outputs[0].includes(ROOT)).toBe(false);
  });
});

describe.concurrent('an output does not replace', () => {
  const FILES = {
    'app.asd':
      '(defsystem "app" :version (:read-file-form "version") :components ((:file "main")))',
    version: '"1.0"',
    'main.lisp': '(js:import "./main.mjs" one) (princ #.(with-open-file (in "data") (read in)))',
    'main.mjs': 'export const one = 1;',
    data: '2',
  };

  test.for([
    ['build --system app -o app.asd', 'app.asd'],
    ['build --system app -o version', 'version'],
    ['compile main.lisp -o .', 'main.mjs'],
    ['profile --system app -o main.lisp', 'main.lisp'],
    ['profile main.lisp -o main.mjs', 'main.mjs'],
    ['inspect main.lisp --html data', 'data'],
  ])('what %s reads', async ([words, name], { project }) => {
    project.write(FILES);
    const { stderr, status } = await project.conscribe(...words.split(' '));
    expect([stderr, status]).toEqual([`The output ${name} is also an input.\n`, 1]);
    expect(project.read(name)).toBe(FILES[name]);
    expect(project.list()).toEqual(Object.keys(FILES).sort());
  });
});

test('an output without a file name is refused before its map is written', async ({ project }) => {
  project.write({ 'main.lisp': '' });
  const { stderr, status } = await project.conscribe('build', 'main.lisp', '-o', 'out/');
  expect([stderr, status]).toEqual(['The output "out/" needs a file name.\n', 1]);
  expect(project.list()).toEqual(['main.lisp']);
});

test('bundled JavaScript is the same wherever the command runs', async ({ project }) => {
  project.write({
    'app/one.cjs': 'exports.one = 1;',
    'app/main.lisp': '(js:import "./one.cjs" one) (princ one)',
  });
  await project.conscribe('build', 'app/main.lisp', '-o', 'app/out/main.mjs');
  const first = project.read('app/out/main.mjs');
  const script = 'cd app && "$0" "$1" build main.lisp -o out/main.mjs';
  expect(await project.exec('sh', ['-c', script, process.execPath, CLI])).toEqual(succeeded(''));
  expect(project.read('app/out/main.mjs') === first).toBe(true);
  expect(await project.node('app/out/main.mjs')).toEqual(succeeded('1'));
});

test('a damaged code cache is made again', async ({ project }) => {
  for (const folder of ['bin', 'dist']) {
    cpSync(join(ROOT, folder), project.path(folder), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), project.path('node_modules'));
  const evaluate = () => project.node('bin/conscribe.js', 'eval', '(+ 1 2)');
  await evaluate();
  const name = readdirSync(project.path('dist/cache')).find((each) =>
    each.includes(process.versions.v8),
  );
  const cache = project.path(`dist/cache/${name}`);
  const good = readFileSync(cache);
  for (const damaged of [good.subarray(0, 5000), Buffer.from(good).fill(7, 1000, 200_000)]) {
    writeFileSync(cache, damaged);
    expect(await evaluate()).toEqual(succeeded('3\n'));
    expect(readFileSync(cache).equals(damaged)).toBe(false);
  }
});

describe.concurrent("users' text stays text", () => {
  const TEXTS = ['</script>', '<!--', '*/', '\u2028', `\${x}\``, '__proto__', 'constructor', "'"];
  const uses = (text) => `(defun |${text}| (|${text}|) "${text}" (list |${text}| '|${text}|))
    (defstruct (|${text}s| (:conc-name |get${text}|) (:constructor |new${text}| (|${text}|))) |${text}|)
    (defclass |${text}c| () ((|${text}| :initarg :|${text}|)))
    (format t "~{~a~}~a~a${text}~%" (|${text}| "${text}")
            (|get${text}${text}| (|new${text}| 1))
            (slot-value (make-instance '|${text}c| :|${text}| 2) '|${text}|))`;
  const SOURCE = `${TEXTS.map(uses).join('\n')}
    (princ (map 'list #'char-code #.(map 'string #'code-char '(#xd800 #xdc00 65 #xdfff))))`;
  const OUTPUT = `${TEXTS.map((text) => `${text}${text}12${text}\n`).join('')}(55296 56320 65 57343)`;

  test.for([[[]], [['--minify']]])('in a build with %j', async ([flags], { project }) => {
    project.write({ 'main.lisp': SOURCE });
    expect(await project.buildAndRun('main.lisp', ...flags)).toEqual(succeeded(OUTPUT));
    for (const name of ['out.mjs', 'out.mjs.map']) {
      expect(/<\/script|<!--|\u2028/i.exec(project.read(name))?.[0]).toBeUndefined();
    }
    expect(JSON.parse(project.read('out.mjs.map')).sourcesContent).toContain(SOURCE);
  });

  test('in the JavaScript that a minified build takes in', async ({ project }) => {
    project.write({
      'page.mjs':
        'export const parts = [String.raw`<!--\\n`, /(?<!--)a<!--/.test("a<!--"), 1 < !--[2][0]];',
      'main.lisp': `(js:import "./page.mjs" (parts "parts"))
        (princ (js:inline "$0.join()" parts))
        (princ (js:inline "'<!' + '--'"))`,
    });
    expect(await project.buildAndRun('main.lisp', '--minify')).toEqual(
      succeeded('<!--\\n,true,false<!--'),
    );
    expect(project.read('out.mjs')).not.toContain('<!--');
  });

  test.for([[[]], [['--minify']]])('in tagged templates, with %j', async ([flags], { project }) => {
    project.write({
      'page.mjs': `const tags = { same(strings, ...values) { return [this, strings, values]; } };
        const use = (x) => tags.same\`<!--\${(0, x)}\\u\n\${String.raw\`\\<!--\`}\${\`<!--\${x}\`}\`;
        const [receiver, strings, values] = use(1);
        export const facts = JSON.stringify([receiver === tags, strings === use(2)[1],
          Object.isFrozen(strings), strings, strings.raw, values]);`,
      'main.lisp': '(js:import "./page.mjs" facts) (write-line facts)\n(princ (car *print-base*))',
      'plain.mjs': 'import { facts } from "./page.mjs"; console.log(facts);',
    });
    const { stdout, stderr } = await project.buildAndRun('main.lisp', ...flags);
    expect(stdout).toMatch(/^\[true,true,true,/);
    expect(stdout).toBe((await project.node('plain.mjs')).stdout);
    expect(stderr).toMatch(/^main\.lisp:2:8: /);
    expect(project.read('out.mjs')).not.toContain('<!--');
  });

  test('and positions after it stay right when it is minified', async ({ project }) => {
    const text = '<!--'.repeat(40);
    project.write({
      'main.lisp': `(princ "${text}")\n(princ (car *print-base*))\n${'(terpri)\n'.repeat(40)}`,
    });
    const { stdout, stderr } = await project.buildAndRun('main.lisp', '--minify');
    expect([stdout, stderr]).toEqual([text, expect.stringMatching(/^main\.lisp:2:8: /)]);
  });

  test('in the evaluator', async ({ project }) => {
    project.write({ 'main.lisp': SOURCE });
    expect(await project.conscribe('eval', '(load "main.lisp") (values)')).toEqual(
      succeeded(OUTPUT),
    );
  });
});
