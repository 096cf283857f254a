import { fileURLToPath, pathToFileURL } from 'node:url';
import { parse } from 'acorn';
import { SourceMapConsumer } from 'source-map';
import { describe, expect } from 'vitest';
import { succeeded, test } from './support/commands.ts';

const NAME = 'a b#1%é<!--.lisp';
const SOURCE = `(defmacro swapped (first second) \`(progn ,second ,first))
(defun show-both (items)
  (swapped (write-line (car items))
           (terpri)))
(show-both (list "</script><!-- \u2028 */"))`;

describe.concurrent.for([[[]], [['--minify']]])('a build with %j', ([flags]) => {
  test('maps subforms through macros, and keeps text as text', async ({ project }) => {
    project.write({ [NAME]: SOURCE });
    await project.conscribe('build', NAME, '-o', 'out/app.mjs', ...flags);
    const code = project.read('out/app.mjs');
    const mapText = project.read('out/app.mjs.map');
    const map = JSON.parse(mapText);

    expect(code + mapText).not.toMatch(/<\/script|<!--|\u2028/i);
    expect(() => parse(code, { ecmaVersion: 2022, sourceType: 'module' })).not.toThrow();
    expect(await project.node('out/app.mjs')).toEqual(succeeded('\n</script><!-- \u2028 */\n'));

    const index = map.sourcesContent.indexOf(SOURCE);
    const url = new URL(map.sources[index], pathToFileURL(project.path('out/app.mjs')));
    expect(fileURLToPath(url)).toBe(project.path(NAME));
    expect(map.ignoreList.map((at) => map.sources[at])).toEqual(['conscribe:runtime']);
    expect(map.names.map((name) => name.toLowerCase())).toContain('show-both');

    const positions = new Set();
    await SourceMapConsumer.with(map, null, (consumer) =>
      consumer.eachMapping(({ source, originalLine, originalColumn }) => {
        if (source?.endsWith('.lisp')) positions.add(`${originalLine}:${originalColumn + 1}`);
      }),
    );
    expect([...positions]).toEqual(expect.arrayContaining(['3:12', '3:24', '4:12', '5:1']));
  });
});
