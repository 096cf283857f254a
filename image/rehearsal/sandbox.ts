// The surroundings of a program's form that is run while compiling. Nothing that it does gets out.

import { describeFailure } from '../../runtime-js/host/node/unhandled.ts';
import {
  type FileSystem,
  flushStandardStreams,
  type Host,
  ProgramExit,
  withHost,
} from '../../runtime-js/index.ts';
import type { ShadowFiles } from './shadow-files.ts';
import type { Obstacle } from './steps.ts';

export const ENDS_PROGRAM = 'ends the program.';

/** Stops a form that needs what only the running program has. It passes Lisp's handlers. */
export class Hindrance {
  readonly reason: string;
  /** Set if the form needed what another had failed to make. */
  readonly cause: Obstacle | undefined;

  constructor(reason: string, cause?: Obstacle) {
    this.reason = reason;
    this.cause = cause;
  }

  static from(thrown: unknown): Hindrance {
    if (thrown instanceof Hindrance) return thrown;
    if (thrown instanceof ProgramExit) return new Hindrance(ENDS_PROGRAM);
    const report = thrown instanceof Error ? thrown.message : describeFailure(thrown)?.message;
    return new Hindrance(
      `fails when it is run now: ${report ?? 'it leaves for an unknown place.'}`,
    );
  }
}

/** Sleeping takes no time here, so a loop that waits for something has to be cut short. */
const MOST_SLEEPS = 1000;

function refusing(reason: string): () => never {
  return () => {
    throw new Hindrance(reason);
  };
}

const refuseInput = refusing('reads standard input.');

function sandboxHost(real: Host, shadow: ShadowFiles, onRead: (what: string) => void): Host {
  const noting =
    <Result>(what: string, read: () => Result) =>
    (): Result => {
      onRead(what);
      return read();
    };
  const beforeReading = (path: string): void => {
    const isDevice = /^\/(dev|proc)\//.test(path) || real.files?.status(path)?.kind === 'other';
    if (isDevice && path !== '/dev/null') throw new Hindrance(`reads ${path}.`);
    onRead(`the file ${path.slice(path.lastIndexOf('/') + 1)}`);
  };
  const files: FileSystem = shadow.forProgram(beforeReading);
  let sleeps = 0;
  const known: Host = {
    write() {},
    isTerminal: refusing('asks about the terminal.'),
    readInput: refuseInput,
    pollInput: refuseInput,
    files,
    get args() {
      return refusing('reads the command line.')();
    },
    get env() {
      return noting('the environment', () => real.env)();
    },
    exit: refusing(ENDS_PROGRAM),
    whenUncaught: refusing(ENDS_PROGRAM),
    now: noting('the clock', () => real.now()),
    uptime: noting('the clock', () => real.uptime()),
    runTime: noting('the clock', () => real.runTime()),
    random: noting('a random seed', () => real.random()),
    sleep() {
      if (++sleeps > MOST_SLEEPS) throw new Hindrance('keeps waiting.');
    },
  };
  // Whatever else a host can do acts on the world.
  return new Proxy(known, {
    get: (_, name: keyof Host) => (name in known ? known[name] : refusing('acts on the system.')),
  });
}

/** `onRead` is told what the body reads that may be different when the program runs. */
export function inSandbox<Result>(
  real: Host,
  shadow: ShadowFiles,
  onRead: (what: string) => void,
  body: () => Result,
): Result {
  flushStandardStreams();
  return withHost(sandboxHost(real, shadow, onRead), () => {
    try {
      return body();
    } finally {
      flushStandardStreams();
    }
  });
}
