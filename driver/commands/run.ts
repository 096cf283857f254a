import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { asRequire } from '../../backend/linker/library.ts';
import { linkProgram } from '../../backend/linker/program.ts';
import { callOf } from '../../backend/linker/reachability.ts';
import { safeJson } from '../../backend/output/literals.ts';
import { countLines } from '../../backend/output/mapped-code.ts';
import { readSources } from '../files.ts';
import { readLinkInputs } from '../installation.ts';
import { type Compilation, performJob, type RunnableProgram, resultOfJob } from '../jobs.ts';
import type {
  EvaluateOptions,
  EvaluateResult,
  InspectOptions,
  RunOptions,
  RunResult,
} from './options.ts';

/** Compiles files and runs them in a thread of their own, on this process's standard streams. */
export async function run({ files, args }: RunOptions): Promise<RunResult> {
  const { exitCode } = await performJob({ kind: 'run', input: readSources(files) }, { args, link });
  return { exitCode };
}

/** The program gets a runtime of its own, linked as `build` links it. */
function link({ files }: Compilation): RunnableProgram {
  const { hostImports, imports, exports, libraryText, body } = linkProgram(
    readLinkInputs(),
    files,
    {
      target: 'node',
      allowsEval: true,
      prologue: callOf('registerScript', '...arguments[1]'),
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
    code: head + body.code,
    argument: [body.mappings, countLines(head), name],
    imports: imports.map(({ imported, file }) => ({ ...imported, file: file.name })),
    mainFile: resolve(files[files.length - 1].name),
  };
}

/** Evaluates forms in a fresh image. It rejects if they leave an error unhandled. */
export async function evaluate({ form, args }: EvaluateOptions): Promise<EvaluateResult> {
  const input = { name: '<eval>', text: form };
  const { result, exitCode } = await performJob({ kind: 'evaluate', input }, { args });
  return { values: result ?? [], exitCode };
}

/** A file as the compiler sees it at one stage. */
export async function inspect({ file, stage }: InspectOptions): Promise<string> {
  const [source] = readSources([file]);
  return resultOfJob({ kind: 'inspect', input: { source, stage } });
}
