import { gzipSync } from 'node:zlib';
import type { ChunkExport } from '../../backend/chunks.ts';
import type { StartupCode } from '../../backend/linker/catalog.ts';
import { importStatements } from '../../backend/linker/library.ts';
import {
  type LinkedProgram,
  linkProgram,
  programStatement,
  RUNTIME_SOURCE,
  type Target,
} from '../../backend/linker/program.ts';
import { exportDeclaration, importDeclaration } from '../../backend/output/es-bindings.ts';
import { concatenateCode } from '../../backend/output/mapped-code.ts';
import { encodeSourceMap } from '../../backend/output/source-map.ts';
import { checkOutputPaths, readSources, writeOutputs } from '../../image/disk/files.ts';
import { ConscribeError } from '../../image/protocol/failure.ts';
import { resultOfJob } from '../jobs/perform.ts';
import { namesToKeep } from '../linking/closed.ts';
import { embedDataFiles } from '../linking/data-files.ts';
import { readLinkInputs, readOwnProperties } from '../linking/inputs.ts';
import { systemsStartup, withoutUnusedSupport } from '../linking/systems.ts';
import type { BuildOptions, BuildResult } from '../options.ts';
import { bundle, specifierBeforeBundling } from '../output/bundle.ts';
import {
  codeAndMap,
  declarationFiles,
  sourceUrlsFor,
  styleFiles,
  withMapPath,
} from '../output/emit.ts';
import { bundleParts } from '../output/size-report.ts';

const EXECUTABLE_PROLOGUE: StartupCode = {
  code: 'if (movesToDeepThread(import.meta.url)) return;\n',
  runtime: ['movesToDeepThread'],
};

/** Writes one self-contained module, with only what the program can use, and its map. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  const {
    files = [],
    systems,
    asSbcl,
    tailCalls,
    outFile,
    target = 'node',
    eval: allowsEval = true,
    executable,
    closed: isClosed,
  } = options;
  if (executable && target !== 'node') {
    throw new ConscribeError('Only a build for Node can be executable.');
  }
  const input = readSources(files, systems);
  const outputs = withMapPath(outFile);
  checkOutputPaths(outputs, files);
  const { files: all, inputs: sourceInputs } = await resultOfJob({
    kind: 'compile',
    input,
    systems,
    asSbcl,
    tailCalls,
    isProgram: true,
    keep: namesToKeep(options),
  });
  const embedding = embedDataFiles(all);
  const inputs = [...new Set([...sourceInputs, ...embedding.inputs])];
  const compiled = withoutUnusedSupport(embedding.files, {
    isWholeProgram: true,
    allowsEval,
    isClosed,
  });
  checkOutputPaths(outputs, inputs);

  const linkInputs = readLinkInputs();
  const prologue = executable ? EXECUTABLE_PROLOGUE : undefined;
  const program = linkProgram(linkInputs, compiled, {
    target,
    allowsEval,
    isClosed,
    prologue,
    embedded: embedding.startup,
    systems: { startup: systemsStartup(), isAlwaysWanted: false },
    locationOf: () => 'import.meta.url',
  });
  const { imports, exports } = program;
  const exported = exports.map((each) => each.exported);
  checkDistinct(exported);
  const linked = concatenateCode([
    executable ? '#!/usr/bin/env node\n' : '',
    importStatements(program.hostImports),
    ...imports.map((each, index) =>
      importDeclaration(each.imported, each.local, specifierBeforeBundling(each, index, target)),
    ),
    ...exports.map(({ local }) => `let ${local};\n`),
    programStatement(program),
    ...exports.map((each) => exportDeclaration(each.exported, each.local)),
  ]);
  const sources = [...compiled, { name: RUNTIME_SOURCE, text: program.libraryText }];
  const readable = {
    code: linked.code,
    map: encodeSourceMap(linked, sources, sourceUrlsFor(outFile)),
    inputs: [],
  };
  const minify = options.minify ?? false;
  const renamable = minify ? renamableProperties(program, target) : [];
  const {
    code,
    map,
    styles,
    inputs: modules,
  } = await bundle(readable, { imports, outFile, target, minify, renamable });
  const companions = [...declarationFiles(outFile, exported), ...styleFiles(outFile, styles)];
  outputs.push(...companions.map(({ path }) => path));
  checkOutputPaths(outputs, [...inputs, ...modules]);

  const [mapFile, codeFile] = codeAndMap(outFile, code, map);
  writeOutputs([...companions, mapFile, { ...codeFile, isExecutable: executable }]);
  return {
    inputs: [...inputs, ...modules],
    outputs,
    bytes: Buffer.byteLength(codeFile.contents),
    // Compressing a large program takes as long as linking it, and few callers ask.
    get gzippedBytes() {
      return gzipSync(codeFile.contents).length;
    },
    parts: bundleParts(linkInputs, compiled, program.reachability),
  };
}

/** The library's own properties, but for those that the program's code has a use for too. */
function renamableProperties({ body, reachability }: LinkedProgram, target: Target): string[] {
  // A compiler under Node shares compiled files with other builds.
  if (target === 'node' && reachability.linksCompiler) return [];
  const words = new Set(body.code.match(/\w+/g));
  return readOwnProperties().filter((name) => !words.has(name));
}

/** The exports of all the files are those of one module. */
function checkDistinct(exports: readonly ChunkExport[]): void {
  const repeated = exports.find(
    ({ name }, index) => exports.findIndex((other) => other.name === name) < index,
  );
  if (repeated !== undefined)
    throw new ConscribeError(`Two files export the name "${repeated.name}".`);
}
