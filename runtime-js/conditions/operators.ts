import { toFunction } from '../control/index.ts';
import {
  arrayToList,
  cl,
  ext,
  hooks,
  isString,
  keyword,
  LispSymbol,
  lispString,
  type Value,
  variable,
  withBinding,
} from '../core/index.ts';
import { formatTo } from '../format/index.ts';
import { $errorOutput, freshLineOn, outputStream } from '../streams/index.ts';
import { typep } from '../types/index.ts';
import { Condition, isConditionOfType, standardConditionType } from './condition.ts';
import { messageReporter, signalContinuable } from './correctable.ts';
import { instantiateCondition, toConditionType } from './definition.ts';
import { installConditionReports } from './full-report.ts';
import { makeStandardCondition, raise, typeError } from './raise.ts';
import { conditionText } from './report.ts';
import { withRestart, withRestarts } from './restarts.ts';
import { enterDebugger, signalCondition, signalError } from './signal.ts';

export const $breakOnSignals = variable(cl('*BREAK-ON-SIGNALS*'), null);
export const $debuggerHook = variable(cl('*DEBUGGER-HOOK*'), null);
export const $invokeDebuggerHook = variable(ext('*INVOKE-DEBUGGER-HOOK*'), null);

/** The condition that a datum and its arguments designate. */
export function designatedCondition(defaultType: string, datum: Value, args: Value[]): Condition {
  if (datum instanceof Condition) {
    if (args.length === 0) return datum;
    const initargs = { datum: arrayToList(args), 'expected-type': null };
    raise('simple-type-error', initargs, 'No arguments may follow the condition ~s.', datum);
  }
  if (datum instanceof LispSymbol || !(isString(datum) || typeof datum === 'function')) {
    return instantiateCondition(toConditionType(datum), args);
  }
  return simpleCondition(defaultType, datum, args);
}

function simpleCondition(type: string, control: Value, args: Value[]): Condition {
  const fields = [
    keyword('FORMAT-CONTROL'),
    control,
    keyword('FORMAT-ARGUMENTS'),
    arrayToList(args),
  ];
  return new Condition(standardConditionType(type), fields);
}

/** For a control string that is known not to need `format`. */
export function plainErrorCondition(control: Value, ...args: Value[]): Condition {
  return simpleCondition('simple-error', control, args);
}

export function errorCondition(datum: Value, ...args: Value[]): Condition {
  return designatedCondition('simple-error', datum, args);
}

export function warningCondition(datum: Value, ...args: Value[]): Condition {
  return designatedCondition('simple-warning', datum, args);
}

export function signalledCondition(datum: Value, ...args: Value[]): Condition {
  return designatedCondition('simple-condition', datum, args);
}

export function error(datum: Value, ...args: Value[]): never {
  return signalError(designatedCondition('simple-error', datum, args));
}

export function signal(datum: Value, ...args: Value[]): null {
  signalCondition(designatedCondition('simple-condition', datum, args));
  return null;
}

/** With a condition, the arguments are only for the restart's message. */
export function cerrorCondition(datum: Value, ...args: Value[]): Condition {
  return datum instanceof Condition ? datum : errorCondition(datum, ...args);
}

export function cerror(continueControl: Value, datum: Value, ...args: Value[]): null {
  return signalContinuable(cerrorCondition(datum, ...args), messageReporter(continueControl, args));
}

export function assertionError(datum: Value, ...args: Value[]): null {
  return signalContinuable(errorCondition(datum, ...args), 'Retry assertion.');
}

function signalWarning(condition: Condition): null {
  const report = () => {
    signalCondition(condition);
    const stream = outputStream($errorOutput.value);
    const label = isConditionOfType(condition, cl('STYLE-WARNING')) ? 'STYLE-WARNING' : 'WARNING';
    const text = conditionText(condition);
    freshLineOn(stream);
    stream.writeText(`${label}: ${text}\n`);
    return null;
  };
  const clause = { name: cl('MUFFLE-WARNING'), report: 'Skip warning.', onInvoke: () => null };
  withRestarts([clause], report, condition);
  return null;
}

export function warn(datum: Value, ...args: Value[]): null {
  const condition = warningCondition(datum, ...args);
  if (!isConditionOfType(condition, cl('WARNING'))) typeError(condition, 'warning');
  return signalWarning(condition);
}

export function simpleWarning(control: string, ...args: Value[]): void {
  signalWarning(makeStandardCondition('simple-warning', {}, control, ...args));
}

export function invokeDebugger(condition: Value): never {
  return condition instanceof Condition
    ? enterDebugger(condition)
    : typeError(condition, 'condition');
}

export function breakToDebugger(control: Value = lispString('break'), ...args: Value[]): null {
  const condition = signalledCondition(control, ...args);
  const enter = () => withBinding($debuggerHook, null, () => enterDebugger(condition));
  withRestart(cl('CONTINUE'), 'Return from BREAK.', enter, () => null);
  return null;
}

export function installBreakOnSignals(): void {
  hooks.beforeSignal = (condition) => {
    const type = $breakOnSignals.value ?? null;
    if (type === null) return;
    withBinding($breakOnSignals, null, () => {
      const control = '~a~%BREAK was entered because of *BREAK-ON-SIGNALS* (now rebound to NIL).';
      if (typep(condition, type)) breakToDebugger(lispString(control), condition);
    });
  };
}

export function installDebuggerHook(): void {
  hooks.beforeDebugger = (condition) => {
    for (const holder of [$invokeDebuggerHook, $debuggerHook]) {
      const hook = holder.value ?? null;
      if (hook !== null) withBinding(holder, null, () => toFunction(hook)(condition, hook));
    }
  };
}

/** A program's own format controls may use any directive. */
export function installFormattedReports(): void {
  installConditionReports();
  hooks.formatTo = formatTo;
}
