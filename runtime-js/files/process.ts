import { typeError } from '../conditions/index.ts';
import { BuiltIn, type Value } from '../core/index.ts';

/** What `ext:run-program` returns. */
export class FinishedProcess extends BuiltIn {
  readonly exitCode: number;
  readonly output: Value;
  readonly error: Value;

  constructor(exitCode: number, output: Value, error: Value) {
    super();
    this.exitCode = exitCode;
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

export function processOutput(finished: Value): Value {
  return toProcess(finished).output;
}

export function processError(finished: Value): Value {
  return toProcess(finished).error;
}
