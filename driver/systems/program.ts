// Systems as parts of a program.

import type { CompiledFile, SourceFile } from '../../backend/linker/compiled-file.ts';
import { isForm } from '../../frontend/syntax.ts';
import {
  $compileFilePathname,
  $compileFileTruename,
  $loadPathname,
  $loadTruename,
  $standardOutput,
  type Condition,
  Cons,
  cl,
  conditionText,
  designatorText,
  elementsOf,
  isConditionOfType,
  isProperList,
  LispSymbol,
  lisp,
  lispString,
  makeBroadcastStream,
  splice,
  stringText,
  sys,
  type Value,
  withBinding,
  withBindings,
  withHandler,
} from '../../runtime-js/index.ts';
import { CompileError, evaluate } from '../compiler.ts';
import type { JobRequest } from '../jobs.ts';
import {
  compileSystemSource,
  featuresAndModules,
  notingFilesRead,
  pathnameOf,
  readSource,
} from './files.ts';
import { installSystems } from './install.ts';
import { session } from './session.ts';
import { asdfSymbol, callAsdf, isAsdfLoaded, libraryPath, loadAsdf } from './support.ts';

/** A fault in a definition is reported as one in a source is, at the form that has it. */
function reportingDefinitionErrors(body: () => void): void {
  loadAsdf();
  const report = (condition: Condition): void => {
    if (!isConditionOfType(condition, asdfSymbol('system-definition-error'))) return;
    const [file, line, column] = elementsOf(callAsdf('failure-position', condition));
    const position = file && { file: stringText(file), line: Number(line), column: Number(column) };
    throw new CompileError(conditionText(condition), position || undefined);
  };
  // The files that define systems are inputs too.
  notingFilesRead(session.inputs, () => withHandler(report, body));
}

export function loadSystems(names: readonly string[]): void {
  for (const name of names) {
    reportingDefinitionErrors(() => callAsdf('load-system', lispString(name)));
  }
}

export function testSystem(name: string): void {
  reportingDefinitionErrors(() => callAsdf('test-system', lispString(name)));
}

/** What the files print is discarded, since the program will print it when it runs. */
export function silently(body: () => void): void {
  withBinding($standardOutput, makeBroadcastStream(), body);
}

/** As with the program's own files, the last is not loaded unless something follows it. */
export function loadProgramSystems(names: readonly string[], isFollowed: boolean): void {
  if (!isFollowed) session.ownSystems = names.map((name) => name.toLowerCase());
  silently(() => {
    loadSystems(isFollowed ? names : names.slice(0, -1));
    for (const last of isFollowed ? [] : names.slice(-1)) {
      reportingDefinitionErrors(() => callAsdf('load-program-system', lispString(last)));
    }
  });
}

/** Loads what a job asks for ahead of its own work. `root` is where the package is installed. */
export function prepareSystems(root: string, request: JobRequest): void {
  const { kind, input, systems = [], isProgram } = request;
  installSystems(root);
  if (kind !== 'compile' && kind !== 'run' && kind !== 'debug') {
    loadSystems(systems);
    return;
  }
  const hasFiles = (input as SourceFile[]).length > 0;
  loadProgramSystems(systems, hasFiles);
  if (isProgram && !hasFiles) session.entrySystem = systems.at(-1);
}

const BUILD_OPERATORS = [
  ...['load-system', 'load-systems', 'require-system', 'make', 'load-asd'],
  ...['initialize-source-registry', 'clear-source-registry', 'clear-configuration', 'defsystem'],
];

function isSystemRequest(form: Value): boolean {
  if (!(form instanceof Cons && isProperList(form))) return false;
  const [operator, first, second] = elementsOf(form);
  if (operator === cl('REQUIRE')) {
    const name = isForm(first, cl('QUOTE')) ? elementsOf(first)[1] : first;
    if (second !== undefined || !name || name instanceof Cons) return false;
    if (name === first && name instanceof LispSymbol && name.value !== name) return false;
    const text = designatorText(name).toLowerCase();
    if (text === 'asdf' || text === 'uiop') return true;
    return isAsdfLoaded() && callAsdf('find-system', lispString(text), null) !== null;
  }
  if (!isAsdfLoaded()) return false;
  const isAny = (names: string[]): boolean => names.some((name) => asdfSymbol(name) === operator);
  if (isAny(['operate', 'oos'])) {
    return isForm(first, cl('QUOTE')) && elementsOf(first)[1] === asdfSymbol('load-op');
  }
  const place = operator === cl('PUSH') || operator === cl('PUSHNEW') ? second : first;
  const isAssignment = ['PUSH', 'PUSHNEW', 'SETF', 'SETQ'].some((name) => cl(name) === operator);
  return isAssignment ? place === asdfSymbol('*central-registry*') : isAny(BUILD_OPERATORS);
}

/**
 * A script loads systems with top-level forms, and the forms after those need their packages and
 * macros. So such a form is evaluated now, and what it loads becomes part of the program.
 */
export function takeSystemRequest(form: Value): boolean {
  if (!isSystemRequest(form)) return false;
  const asIfLoading: [LispSymbol, Value][] = [
    [$loadPathname, $compileFilePathname.value as Value],
    [$loadTruename, $compileFileTruename.value as Value],
  ];
  withBindings(asIfLoading, () => silently(() => evaluate(form)));
  return true;
}

/** Compiles a file of lib/program, whose one form is the value of a variable. */
function generatedFile(name: string, form: Value): CompiledFile {
  const source: SourceFile = readSource(pathnameOf({ name: libraryPath(`program/${name}.lisp`) }));
  const { chunks } = withBinding(sys('%PROGRAM-FORM'), form, () => compileSystemSource(source));
  return { ...source, chunks, system: 'program' };
}

/** Forms that repeat what .asd files have done to `*features*` and `*modules*`. */
function definitionEffects(): Value[] {
  return featuresAndModules()
    .filter((item) => !session.addedByFiles.has(item))
    .reverse()
    .map((item) =>
      item instanceof LispSymbol
        ? lisp`(pushnew (quote ${item}) *features*)`
        : lisp`(provide ${item})`,
    );
}

/**
 * The files that come before the program's own. ASDF and UIOP are among them, for the linker to
 * leave out if nothing uses their packages.
 */
export function systemFiles(): CompiledFile[] {
  if (!isAsdfLoaded()) return [];
  const packages = elementsOf(callAsdf('definition-package-names')).map(stringText);
  const asdf = [
    ...(session.support.get('asdf') ?? []),
    generatedFile('linked-systems', callAsdf('linked-systems-form')),
  ];
  const { entrySystem } = session;
  const entry = entrySystem && callAsdf('entry-point-form', lispString(entrySystem));
  const ending = [...definitionEffects(), ...(entry ? [entry] : [])];
  return [
    ...(session.support.get('uiop') ?? []).map((file) => ({ ...file, provides: ['UIOP'] })),
    ...asdf.map((file) => ({ ...file, provides: ['ASDF', 'ASDF-USER', ...packages] })),
    ...session.files,
    ...(ending.length > 0 ? [generatedFile('ending', lisp`(progn ${splice(ending)})`)] : []),
  ];
}
