import { typeError } from '../conditions/index.ts';
import { BuiltIn, keyword, type Value } from '../core/index.ts';
import type { ProgramResult } from '../host/index.ts';

/** What `ext:run-program` returns. */
export class FinishedProcess extends BuiltIn {
  readonly exitCode: number;
  readonly isSignaled: boolean;
  readonly output: Value;
  readonly error: Value;

  constructor({ exitCode, isSignaled }: ProgramResult, output: Value, error: Value) {
    super();
    this.exitCode = exitCode;
    this.isSignaled = isSignaled;
    this.output = output;
    this.error = error;
  }

  get typeName(): string {
    return 'ext:process';
  }
}

function toProcess(value: Value): FinishedProcess {
  return value instanceof FinishedProcess ? value : typeError(value, 'ext:process');
}

export function processExitCode(finished: Value): number {
  return toProcess(finished).exitCode;
}

export function processStatus(finished: Value): Value {
  return keyword(toProcess(finished).isSignaled ? 'SIGNALED' : 'EXITED');
}

export function processOutput(finished: Value): Value {
  return toProcess(finished).output;
}

export function processError(finished: Value): Value {
  return toProcess(finished).error;
}
