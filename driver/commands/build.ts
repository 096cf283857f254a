import { gzipSync } from 'node:zlib';
import type { StartupCode } from '../../backend/linker/catalog.ts';
import { importStatements } from '../../backend/linker/library.ts';
import { linkProgram, programStatement, RUNTIME_SOURCE } from '../../backend/linker/program.ts';
import { concatenateCode } from '../../backend/output/mapped-code.ts';
import {
  encodeSourceMap,
  inlineMapComment,
  type SourceMap,
} from '../../backend/output/source-map.ts';
import { ConscribeError } from '../failure.ts';
import { checkOutputPaths, readSources, writeOutputs } from '../files.ts';
import { readLinkInputs } from '../installation.ts';
import { resultOfJob } from '../jobs.ts';
import { codeAndMap, sourceUrlsFor, withMapPath } from './emit.ts';
import type { BuildOptions, BuildResult } from './options.ts';
import { bundleParts } from './size-report.ts';

interface Bundle {
  readonly code: string;
  readonly map: SourceMap;
}

const EXECUTABLE_PROLOGUE: StartupCode = {
  code: 'if (movesToDeepThread(import.meta.url)) return;\n',
  runtime: ['movesToDeepThread'],
};

/** Writes one self-contained module, with only what the program can use, and its map. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  const { files, outFile, target = 'node', eval: allowsEval = true, executable } = options;
  if (executable && target !== 'node') {
    throw new ConscribeError('Only a build for Node can be executable.');
  }
  const input = readSources(files);
  const outputs = withMapPath(outFile);
  checkOutputPaths(outputs, files);
  const { files: compiled, inputs } = await resultOfJob({ kind: 'compile', input });
  checkOutputPaths(outputs, inputs);

  const linkInputs = readLinkInputs();
  const prologue = executable ? EXECUTABLE_PROLOGUE : undefined;
  const program = linkProgram(linkInputs, compiled, {
    target,
    allowsEval,
    prologue,
    locationOf: () => 'import.meta.url',
  });
  const linked = concatenateCode([
    executable ? '#!/usr/bin/env node\n' : '',
    importStatements(program.hostImports),
    programStatement(program),
  ]);
  const sources = [...compiled, { name: RUNTIME_SOURCE, text: program.libraryText }];
  const readable = {
    code: linked.code,
    map: encodeSourceMap(linked, sources, sourceUrlsFor(outFile)),
  };
  const { code, map } = options.minify ? await minify(readable) : readable;

  const [mapFile, codeFile] = codeAndMap(outFile, code, map);
  writeOutputs([mapFile, { ...codeFile, isExecutable: executable }]);
  return {
    inputs,
    outputs,
    bytes: Buffer.byteLength(codeFile.contents),
    gzippedBytes: gzipSync(codeFile.contents).length,
    parts: bundleParts(linkInputs.library, compiled, program.reachability),
  };
}

async function minify({ code, map }: Bundle): Promise<Bundle> {
  const { transform } = await import('esbuild');
  // esbuild would resolve the sources' URLs, so it sees only their indices.
  const numbered = {
    ...map,
    sources: map.sources.map((_, index) => `${index}`),
    sourcesContent: [],
  };
  const result = await transform(code + inlineMapComment(numbered), {
    minify: true,
    format: 'esm',
    target: 'es2022',
    sourcemap: true,
    sourcesContent: false,
  });
  const { names, mappings }: SourceMap = JSON.parse(result.map);
  return { code: result.code, map: { ...map, names, mappings } };
}
