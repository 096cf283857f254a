// The thread that performs one job.

import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import type { CompiledFile } from '../backend/linker/compiled-file.ts';
import { asRequire } from '../backend/linker/library.ts';
import { linkProgram } from '../backend/linker/program.ts';
import { safeJson } from '../backend/output/literals.ts';
import { countLines } from '../backend/output/mapped-code.ts';
import { loadImage } from './image/load.ts';
import { readLinkInputs } from './installation.ts';
import type { JobReply, JobRequest, Jobs } from './jobs.ts';

const SCRIPT_NAME = 'conscribe-program';

/** The program gets a runtime of its own, linked as `build` links it. */
function prepareProgram(files: CompiledFile[]): () => void {
  const prologue = {
    code: 'registerScript(...arguments[1]);\n',
    runtime: ['registerScript'],
  };
  const locationOf = ({ name }: CompiledFile): string => safeJson(pathToFileURL(name).href);
  const options = { target: 'node', allowsEval: true, prologue, locationOf } as const;
  const { hostImports, libraryText, body } = linkProgram(readLinkInputs(), files, options);
  const head = `"use strict";\n${hostImports.map(asRequire).join('')}${libraryText}`;
  const program = compileFunction(head + body.code, ['require'], { filename: SCRIPT_NAME });
  const require = createRequire(resolve(files[files.length - 1].name));
  return () => program(require, [body.mappings, countLines(head), SCRIPT_NAME]);
}

const { tools, saveCodeCache } = loadImage();
let program: (() => void) | undefined;

const jobs: Jobs = {
  compile: tools.compileSources,
  evaluate: tools.evaluateSource,
  inspect: ({ source, stage }) => tools.inspectSource(source, stage),
  run(sources) {
    program = prepareProgram(tools.compileSources(sources).files);
  },
};

const { kind, input }: JobRequest = workerData.conscribeJob;
const reply: JobReply = tools.attempt(() => jobs[kind](input as never));
saveCodeCache();
parentPort?.postMessage(reply);
if (reply.failure) process.exit(1);
// Code that was loaded only for the sake of compiling may have left timers or servers behind.
if (kind === 'compile' || kind === 'inspect') process.exit(0);
program?.();
