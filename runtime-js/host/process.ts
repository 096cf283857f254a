import { typeError } from '../conditions/index.ts';
import { toFunction } from '../control/index.ts';
import {
  arrayToList,
  Cons,
  ext,
  hooks,
  type List,
  lispString,
  type Optional,
  type Value,
  variable,
} from '../core/index.ts';
import { flushStandardStreams } from '../streams/index.ts';
import { stringText } from '../strings/index.ts';
import { host } from './host.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    runExitHooks?(): void;
    /** Closes the files that are still open, keeping old versions unless the program succeeded. */
    closeOpenFiles?(succeeded: boolean): void;
  }
}

export const $exitHooks = variable(ext('*EXIT-HOOKS*'), null);

export function installExitHooks(): void {
  hooks.runExitHooks = () => {
    // Each is taken off first, so that it runs once even if it calls `exit`.
    for (let rest = $exitHooks.value; rest instanceof Cons; rest = $exitHooks.value) {
      $exitHooks.value = rest.cdr;
      toFunction(rest.car)();
    }
  };
}

/** What has to happen on every way out. Calling it again does no harm. */
export function finishProgram(code: number): void {
  try {
    hooks.runExitHooks?.();
  } finally {
    hooks.closeOpenFiles?.(code === 0);
    flushStandardStreams();
  }
}

/** Thrown by `ext:exit`, so that cleanup forms run. Whatever catches it calls `finish`. */
export class ProgramExit {
  readonly code: number;

  constructor(code: number) {
    this.code = code;
  }

  finish(): void {
    finishProgram(this.code);
    host.exit?.(this.code);
  }
}

export function lispExit(code: Optional = null, abort: Optional = null): never {
  const status = code ?? (abort === null ? 0 : 1);
  if (typeof status !== 'number') return typeError(status, '(or null (signed-byte 32))');
  const request = new ProgramExit(status);
  if (abort !== null) {
    $exitHooks.value = null;
    request.finish();
  }
  host.whenUncaught?.(request, () => request.finish());
  throw request;
}

export function commandLineArguments(): List {
  return arrayToList(host.args.map(lispString));
}

export function getenv(name: Value): Value {
  const value = host.env[stringText(name)];
  return typeof value === 'string' ? lispString(value) : null;
}

/** NIL removes the variable. */
export function setenv(name: Value, value: Value): null {
  if (value === null) delete host.env[stringText(name)];
  else host.env[stringText(name)] = stringText(value);
  return null;
}
