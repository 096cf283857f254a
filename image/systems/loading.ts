import {
  $standardOutput,
  type Condition,
  conditionText,
  elementsOf,
  lispString,
  stringText,
  withBinding,
  withHandler,
} from '../../runtime-js/index.ts';
import { CompileError } from '../eval/compiler.ts';
import type { JobRequest } from '../protocol/jobs.ts';
import { notingFilesRead } from './files.ts';
import { DiscardedOutput } from './output-watch.ts';
import { session } from './session.ts';
import { callAsdf, loadAsdf } from './support.ts';

/** A fault in a definition is reported as one in a source is, at the form that has it. */
function reportingDefinitionErrors(body: () => void): void {
  loadAsdf();
  const report = (condition: Condition): void => {
    if (callAsdf('reportable-p', condition) === null) return;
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
  withBinding($standardOutput, new DiscardedOutput(), body);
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

/** Loads the systems that a program is made with. Without files, it starts at the last one. */
export function prepareProgramSystems(
  { systems = [], isProgram }: JobRequest,
  hasFiles: boolean,
): void {
  loadProgramSystems(systems, hasFiles);
  if (isProgram && !hasFiles) session.entrySystem = systems.at(-1);
}
