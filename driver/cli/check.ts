import { type Diagnostic, renderAll, summarize } from '../../image/protocol/diagnostic.ts';
import { ConscribeError } from '../../image/protocol/failure.ts';
import { check } from '../commands/check.ts';
import type { CheckOptions, CheckResult } from '../options.ts';
import { print } from './process.ts';

export async function checkCommand(options: CheckOptions, format: 'text' | 'json'): Promise<void> {
  const checking = check(options);
  const { diagnostics, exitCode } = await (format === 'json' ? checking.catch(asResult) : checking);
  process.exitCode = exitCode;
  if (format === 'json') print(`${JSON.stringify(diagnostics, undefined, 2)}\n`);
  else if (diagnostics.length > 0) print(`${renderAll(diagnostics)}\n${summarize(diagnostics)}\n`);
}

/** An editor reads only the JSON, so what stops the check has to be in it too. */
function asResult(error: unknown): CheckResult {
  if (!(error instanceof ConscribeError)) throw error;
  const { diagnostics } = error;
  return { diagnostics: diagnostics.length > 0 ? diagnostics : [asDiagnostic(error)], exitCode: 1 };
}

function asDiagnostic({ reason, position, message }: ConscribeError): Diagnostic {
  const range = position && {
    file: position.file,
    line: position.line,
    column: position.column,
    endLine: position.line,
    endColumn: position.column + 1,
  };
  return {
    severity: 'error',
    code: 'input-error',
    message: reason,
    ...range,
    macros: [],
    rendered: `${message}\n`,
  };
}
