import type { AreaTable } from '../core/index.ts';
import * as environment from './index.ts';

const DECODED = '(values fixnum fixnum fixnum fixnum fixnum integer fixnum t rational)';
const DESCRIPTION = '() -> (or null simple-string)';

export const environmentTable = {
  primitives: [
    ['get-universal-time', environment.getUniversalTime, '() -> fixnum'],
    ['get-decoded-time', environment.getDecodedTime, `() -> ${DECODED}`],
    ['decode-universal-time', environment.decodeUniversalTime, `(t &optional t) -> ${DECODED}`],
    [
      'encode-universal-time',
      environment.encodeUniversalTime,
      '(t t t t t t &optional t) -> integer',
    ],
    ['get-internal-real-time', environment.getInternalRealTime, '() -> fixnum'],
    ['get-internal-run-time', environment.getInternalRunTime, '() -> fixnum'],
    ['sleep', environment.sleep, '(t) -> null'],
    ['%start-timing', environment.startTiming, '() -> function'],
    ['lisp-implementation-type', environment.lispImplementationType, DESCRIPTION],
    ['lisp-implementation-version', environment.lispImplementationVersion, DESCRIPTION],
    ['machine-type', environment.machineType, DESCRIPTION],
    ['machine-instance', environment.machineInstance, DESCRIPTION],
    ['machine-version', environment.noDescription, DESCRIPTION],
    ['software-type', environment.softwareType, DESCRIPTION],
    ['software-version', environment.softwareVersion, DESCRIPTION],
    ['short-site-name', environment.noDescription, DESCRIPTION],
    ['long-site-name', environment.noDescription, DESCRIPTION],
    ['room', environment.room, '(&optional t) -> *'],
    ['apropos', environment.apropos, '(t &optional t) -> *'],
    ['apropos-list', environment.aproposList, '(t &optional t) -> list'],
    ['ed', environment.ed, '(&optional t) -> nil'],
    ['dribble', environment.dribble, '(&optional t) -> *'],
    ['inspect', environment.inspect, '(t) -> *'],
    ['%trace', environment.traceFunction, '(t &rest t) -> list'],
    ['%untrace', environment.untraceFunctions, '(list) -> t'],
    ['%traced-functions', environment.tracedFunctions, '() -> list'],
    ['%load-definition', environment.loadDefinition, '(t t t t &optional t) -> null'],
    ['ext:definition-sources', environment.definitionSources, '(t) -> list'],
    ['ext:function-lambda-list', environment.functionLambdaList, '(t) -> (values t t)'],
    ['ext:who-calls', environment.whoCalls, '(t) -> list'],
    ['ext:arg', environment.tracedArgument, '(t) -> t'],
    ['ext:make-timer', environment.makeTimer, '(t &key name thread) -> t'],
    ['ext:timer-name', environment.timerName, '(t) -> t'],
    ['ext:timer-scheduled-p', environment.timerScheduledP, '(t &key delta) -> boolean'],
    [
      'ext:schedule-timer',
      environment.scheduleTimer,
      '(t t &key repeat-interval absolute-p catch-up) -> null',
    ],
    ['ext:unschedule-timer', environment.unscheduleTimer, '(t) -> null'],
    ['ext:list-all-timers', environment.listAllTimers, '() -> list'],
  ],
  symbols: ['ext:timer'],
} as const satisfies AreaTable;
