import { basename, join, parse } from 'node:path';
import { exportsOf } from '../../backend/output/es-bindings.ts';
import { wrapAsModule } from '../../backend/output/module.ts';
import { encodeSourceMap } from '../../backend/output/source-map.ts';
import { checkOutputPaths, readSources, writeOutputs } from '../../image/disk/files.ts';
import { ConscribeError } from '../../image/protocol/failure.ts';
import { resultOfJob } from '../jobs/perform.ts';
import { readLinkInputs } from '../linking/inputs.ts';
import { systemModulePaths, withoutUnusedSupport } from '../linking/systems.ts';
import type { CompileOptions, CompileResult } from '../options.ts';
import {
  codeAndMap,
  declarationFiles,
  filesInUse,
  sourceUrlsFor,
  specifierFrom,
  specifiersFor,
  withMapPath,
} from '../output/emit.ts';

/** Writes a module and a map for each file. A module imports the runtime and the one before it. */
export async function compile(options: CompileOptions): Promise<CompileResult> {
  const { files = [], systems, asSbcl, tailCalls, outDir, eval: allowsEval = true } = options;
  const sources = readSources(files, systems);
  checkOutputPaths(modulePaths(files, outDir).flatMap(withMapPath), files);
  const { files: all, inputs } = await resultOfJob({
    kind: 'compile',
    input: sources,
    systems,
    asSbcl,
    tailCalls,
  });
  const compiled = withoutUnusedSupport(all, { isWholeProgram: false, allowsEval });
  // The files that these import have joined them.
  const own = compiled.filter(({ system }) => system === undefined).map(({ name }) => name);
  const paths = [
    ...systemModulePaths(compiled, outDir, files.length === 0 ? systems?.at(-1) : undefined),
    ...modulePaths(own, outDir),
  ];
  const outputs = paths.flatMap(withMapPath);
  const written = compiled.flatMap((file, index) => {
    const dependencies = index === 0 ? [] : [specifierFrom(paths[index], paths[index - 1])];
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
  checkOutputPaths(outputs, filesInUse({ files: compiled, inputs }));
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
