// Programs that run beside Lisp. Node learns that a child has ended only in an event loop, so a
// thread of its own starts them, and writes what becomes of each in memory that it shares with Lisp.

import type { SpawnOptions } from 'node:child_process';
import type { Worker } from 'node:worker_threads';
import { loadLazily } from './descriptors.ts';

/** The process's id, how far it has got, and its exit code, signal or error number. */
export type ProgramState = Int32Array;

const [ID, PHASE, CODE] = [0, 1, 2];
const [STARTING, RUNNING, EXITED, SIGNALED, FAILED] = [0, 1, 2, 3, 4];

const SUPERVISOR_SOURCE = `
  const { signals } = require('node:os').constants;
  require('node:worker_threads').parentPort.on('message', ([program, args, options, state]) => {
    const report = (phase, code) => {
      state[${CODE}] = code;
      Atomics.store(state, ${PHASE}, phase);
      Atomics.notify(state, ${PHASE});
    };
    const fail = (error) => report(${FAILED}, error.errno ?? -22);
    try {
      const child = require('node:child_process').spawn(program, args, options);
      child.on('error', fail);
      child.on('exit', (code, signal) =>
        signal ? report(${SIGNALED}, signals[signal]) : report(${EXITED}, code));
      state[${ID}] = child.pid;
      if (child.pid) report(${RUNNING}, 0);
    } catch (error) {
      fail(error);
    }
  });`;

let supervisor: Worker | undefined;

function startSupervisor(): Worker {
  const { Worker } = loadLazily('node:worker_threads');
  // It is to take no preloaded modules, and no part in this thread's output.
  const options = { eval: true, execArgv: [], env: {}, stdout: true, stderr: true };
  const worker = new Worker(SUPERVISOR_SOURCE, options);
  worker.unref();
  return worker;
}

/** Returns once the program has started, and so has its own copies of the descriptors. */
export function launch(program: string, args: string[], options: SpawnOptions): ProgramState {
  const state = new Int32Array(new SharedArrayBuffer(12));
  supervisor ??= startSupervisor();
  supervisor.postMessage([program, args, options, state]);
  Atomics.wait(state, PHASE, STARTING);
  if (Atomics.load(state, PHASE) !== FAILED) return state;
  const [code, reason] = loadLazily('node:util').getSystemErrorMap().get(state[CODE]) ?? [];
  throw Object.assign(new Error(reason), { code });
}

export function programOutcome(
  state: ProgramState,
  waits: boolean,
): [id: number, exitCode: number | null, signal: number | null] {
  if (waits) Atomics.wait(state, PHASE, RUNNING);
  const phase = Atomics.load(state, PHASE);
  const code = state[CODE];
  return [state[ID], phase === EXITED ? code : null, phase === SIGNALED ? code : null];
}

/** A program that has ended gets none, since its id may be another's by now. */
export function signalProgram(state: ProgramState, signal: number): void {
  try {
    if (Atomics.load(state, PHASE) === RUNNING) process.kill(state[ID], signal);
  } catch {
    // It has only just ended.
  }
}
