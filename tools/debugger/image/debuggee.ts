import { wrapAsFunctionBody } from '../../../backend/output/loadable.ts';
import { installEvaluator } from '../../../image/load/layer.ts';
import { loadCompiled } from '../../../image/systems/files.ts';
import { installSystems } from '../../../image/systems/install.ts';
import { installNodeHost } from '../../../runtime-js/host/node/index.ts';
import { describeFailure, reportUnhandledErrors } from '../../../runtime-js/host/node/unhandled.ts';
import {
  consoleOutput,
  flushStandardStreams,
  freshLineOn,
  hooks,
  host,
  type LispFunction,
  setFunction,
} from '../../../runtime-js/index.ts';
import { AGENT, type DebuggableProgram } from '../protocol.ts';
import type { Activation } from './activation.ts';
import { ProgramAgent } from './agent.ts';
import { installLocalAccess } from './frame-evaluation.ts';
import { $activation, ENTER_FORM, LEAVE_FORM } from './probes.ts';

/** The debugger has more to say once the program has ended. */
function endLastLine(): void {
  freshLineOn(consoleOutput);
  flushStandardStreams();
}

function installAgent(agent: ProgramAgent): void {
  Object.defineProperty(globalThis, AGENT, { value: agent });
  installLocalAccess();
  setFunction(ENTER_FORM, (site, accessor) =>
    agent.enterForm(site as number, accessor as LispFunction | null),
  );
  setFunction(LEAVE_FORM, (...values) => agent.leaveForm(values));
  hooks.unhandled = (condition) => agent.stopAtCondition(condition) as never;
}

/** Runs a program in this image, which must be fresh, stopping first before any of its forms. */
export function runDebuggee({ files, sites }: DebuggableProgram, root: string): void {
  installNodeHost();
  installEvaluator();
  installSystems(root);
  reportUnhandledErrors();
  // The program and the debugger share standard input, so neither may read ahead.
  const { readInput } = host;
  host.readInput = (into) => readInput?.(into.subarray(0, 1)) ?? 0;
  process.on('exit', endLastLine);
  const agent = new ProgramAgent(sites);
  installAgent(agent);
  agent.pause({ kind: 'start' }, null);
  try {
    for (const file of files) loadCompiled(file, wrapAsFunctionBody(file, true));
  } catch (thrown) {
    // A throw leaves bindings alone, so the forms that a fault of the engine ended are still known.
    if (thrown instanceof Error && !('condition' in thrown)) {
      const report = describeFailure(thrown)?.message ?? String(thrown);
      agent.pause({ kind: 'error', report, restarts: [] }, $activation.value as Activation | null);
    }
    throw thrown;
  }
}
