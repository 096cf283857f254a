import type { CompiledFile } from '../linker/compiled-file.ts';
import { type LinkInputs, Reachability } from '../linker/reachability.ts';
import { safeJson } from './literals.ts';
import { concatenateCode, type MappedCode } from './mapped-code.ts';

export interface ModuleOptions {
  /** What messages call the source file. */
  readonly label: string;
  /** Specifiers of the modules to load first. */
  readonly dependencies: readonly string[];
  readonly allowsEval: boolean;
}

/** Wraps a file as an ES module that links against the shared runtime. */
export function wrapAsModule(
  inputs: LinkInputs,
  file: CompiledFile,
  { label, dependencies, allowsEval }: ModuleOptions,
): MappedCode {
  const reachability = new Reachability(inputs, [file], { isWholeProgram: false, allowsEval });
  reachability.analyze();
  const { startup, linksCompiler, variables } = reachability;
  const used = new Set([...startup, ...file.chunks].flatMap((part) => part.runtime));
  used.delete('installEvaluator');
  const taken = new Set([...used, ...file.chunks.flatMap((chunk) => chunk.declares)]);
  const runtime = unusedName('runtime', taken);
  const mark = unusedName('fileBindings', taken);
  const checked = [
    safeJson(inputs.catalog.stamp),
    safeJson(label),
    ...[...variables].map((name) => `${runtime}.${name}`),
  ];
  // Through a namespace, a module that does not fit the runtime gets as far as saying so. And V8
  // calls a module's constants faster than its imports.
  return concatenateCode([
    `import * as ${runtime} from "conscribe/runtime";\n`,
    linksCompiler ? 'import { installEvaluator } from "conscribe/runtime/compiler";\n' : '',
    ...dependencies.map((specifier) => `import ${safeJson(specifier)};\n`),
    `${runtime}.requireRuntime(${checked.join(', ')});\n`,
    ...[...used].sort().map((name) => `const ${name} = ${runtime}.${name};\n`),
    ...startup,
    `const ${mark} = ${runtime}.beginFile();\n`,
    reachability.readsLoadPathname ? `${runtime}.bindLoadPathname(import.meta.url);\n` : '',
    ...file.chunks,
    `${runtime}.unbindTo(${mark});\n`,
  ]);
}

function unusedName(name: string, taken: Set<string>): string {
  return taken.has(name) ? unusedName(`${name}_`, taken) : name;
}
