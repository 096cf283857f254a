import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { StartupCode } from '../../backend/linker/catalog.ts';
import { asRequire } from '../../backend/linker/library.ts';
import { linkProgram } from '../../backend/linker/program.ts';
import { safeJson } from '../../backend/output/literals.ts';
import { countLines } from '../../backend/output/mapped-code.ts';
import type { Compilation, RunnableProgram } from '../../image/protocol/jobs.ts';
import { readLinkInputs } from './inputs.ts';
import { systemsStartup, withoutUnusedSupport } from './systems.ts';

const PROLOGUE: StartupCode = {
  code: 'connectStandardStreams(); registerScript(...arguments[1]);\n',
  runtime: ['connectStandardStreams', 'registerScript'],
};

/** The program gets a runtime of its own, linked as `build` links it. */
export function link(compilation: Compilation): RunnableProgram {
  const files = withoutUnusedSupport(compilation.files, { isWholeProgram: true, allowsEval: true });
  const { hostImports, imports, exports, libraryText, body, awaits } = linkProgram(
    readLinkInputs(),
    files,
    {
      target: 'node',
      allowsEval: true,
      systems: { startup: systemsStartup(), isAlwaysWanted: true },
      prologue: PROLOGUE,
      readImport: ({ name }, index) =>
        `arguments[2][${index}]${name === '*' ? '' : `[${safeJson(name ?? '')}]`}`,
      locationOf: (file) => safeJson(pathToFileURL(file.name).href),
    },
  );
  const name = 'conscribe-program';
  const unused = exports.map(({ local }) => `let ${local};\n`).join('');
  const head = `"use strict";\n${unused}${hostImports.map(asRequire).join('')}${libraryText}`;
  return {
    name,
    code: awaits ? `${head}(async () => {${body.code}})();` : head + body.code,
    argument: [body.mappings, countLines(head), name],
    imports: imports.map(({ imported, file }) => ({ ...imported, file: file.name })),
    mainFile: resolve(files.findLast((file) => file.system === undefined)?.name ?? 'program'),
  };
}
