import { basename, join, parse } from 'node:path';
import { exportsOf } from '../../backend/output/es-bindings.ts';
import { wrapAsModule } from '../../backend/output/module.ts';
import { encodeSourceMap } from '../../backend/output/source-map.ts';
import { ConscribeError } from '../failure.ts';
import { checkOutputPaths, readSources, writeOutputs } from '../files.ts';
import { readLinkInputs } from '../installation.ts';
import { resultOfJob } from '../jobs.ts';
import {
  codeAndMap,
  declarationFiles,
  pathAsUrl,
  sourceUrlsFor,
  specifiersFor,
  withMapPath,
} from './emit.ts';
import type { CompileOptions, CompileResult } from './options.ts';

/** Writes a module and a map for each file. A module imports the runtime and the one before it. */
export async function compile(options: CompileOptions): Promise<CompileResult> {
  const { files, outDir, eval: allowsEval = true } = options;
  const sources = readSources(files);
  const paths = modulePaths(files, outDir);
  const outputs = paths.flatMap(withMapPath);
  checkOutputPaths(outputs, files);
  const { files: compiled, inputs } = await resultOfJob({ kind: 'compile', input: sources });
  const written = compiled.flatMap((file, index) => {
    const dependencies = index === 0 ? [] : [`./${pathAsUrl(basename(paths[index - 1]))}`];
    const label = basename(file.name);
    const module = wrapAsModule(readLinkInputs(), file, {
      label,
      dependencies,
      allowsEval,
      specifierOf: specifiersFor(paths[index]),
    });
    const map = encodeSourceMap(module, compiled, sourceUrlsFor(paths[index]));
    const declarations = declarationFiles(paths[index], exportsOf(file));
    outputs.push(...declarations.map(({ path }) => path));
    return [...declarations, ...codeAndMap(paths[index], module.code, map)];
  });
  checkOutputPaths(outputs, inputs);
  writeOutputs(written);
  return { inputs, outputs };
}

function modulePaths(files: readonly string[], outDir: string): string[] {
  const paths = files.map((file) => join(outDir, `${parse(file).name}.mjs`));
  for (const [index, path] of paths.entries()) {
    const first = paths.indexOf(path);
    if (first === index) continue;
    throw new ConscribeError(`${files[first]} and ${files[index]} would both compile to ${path}.`);
  }
  return paths;
}
