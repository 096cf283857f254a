import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { StartupCode } from '../../backend/linker/catalog.ts';
import { asRequire } from '../../backend/linker/library.ts';
import { linkProgram } from '../../backend/linker/program.ts';
import { safeJson } from '../../backend/output/literals.ts';
import { countLines } from '../../backend/output/mapped-code.ts';
import { performCoveredJob } from '../coverage/job.ts';
import { readSources } from '../files.ts';
import { readLinkInputs } from '../installation.ts';
import { type Compilation, performJob, type RunnableProgram, resultOfJob } from '../jobs.ts';
import { programCacheFor } from '../program-cache.ts';
import { systemsStartup, withoutUnusedSupport } from '../systems/linking.ts';
import type {
  EvaluateOptions,
  EvaluateResult,
  InspectOptions,
  RunOptions,
  RunResult,
  TestOptions,
} from './options.ts';

const PROLOGUE: StartupCode = {
  code: 'connectStandardStreams(); registerScript(...arguments[1]);\n',
  runtime: ['connectStandardStreams', 'registerScript'],
};

/** Compiles files and runs them in a thread of their own, on this process's standard streams. */
export async function run({ files = [], systems, args, coverage }: RunOptions): Promise<RunResult> {
  const input = readSources(files, systems);
  const cache = coverage || systems?.length ? undefined : programCacheFor(input);
  const { exitCode } = await performCoveredJob(
    coverage,
    { kind: 'run', input, systems, isProgram: true },
    { args, link, cache },
  );
  return { exitCode };
}

/** The program gets a runtime of its own, linked as `build` links it. */
export function link(compilation: Compilation): RunnableProgram {
  const files = withoutUnusedSupport(compilation.files, { isWholeProgram: true, allowsEval: true });
  const { hostImports, imports, exports, libraryText, body } = linkProgram(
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
    code: head + body.code,
    argument: [body.mappings, countLines(head), name],
    imports: imports.map(({ imported, file }) => ({ ...imported, file: file.name })),
    mainFile: resolve(files.findLast((file) => file.system === undefined)?.name ?? 'program'),
  };
}

/** Evaluates forms in a fresh image. It rejects if they leave an error unhandled. */
export async function evaluate({ form, systems, args }: EvaluateOptions): Promise<EvaluateResult> {
  const input = { name: '<eval>', text: form };
  const { result, exitCode } = await performJob({ kind: 'evaluate', input, systems }, { args });
  return { values: result ?? [], exitCode };
}

/** Performs `test-op` on a system. It rejects if that signals an error. */
export async function test({ system, coverage }: TestOptions): Promise<RunResult> {
  const { exitCode } = await performCoveredJob(coverage, { kind: 'test', input: system });
  return { exitCode };
}

/** A file as the compiler sees it at one stage. */
export async function inspect({ file, stage }: InspectOptions): Promise<string> {
  const [source] = readSources([file]);
  return resultOfJob({ kind: 'inspect', input: { source, stage } });
}
