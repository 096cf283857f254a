// The operations behind `%system-call`, which UIOP needs beyond those of standard Lisp.

import { accessSync, constants, rmdirSync, rmSync } from 'node:fs';
import { simpleError } from '../../conditions/index.ts';
import {
  elementsOf,
  hooks,
  lispString,
  noValues,
  T,
  twoValues,
  type Value,
  valuesOfArray,
} from '../../core/index.ts';
import { elementLayout } from '../../files/element-types.ts';
import { attemptOnHost, environmentOf, withFiles } from '../../files/index.ts';
import { nativePath } from '../../pathnames/index.ts';
import {
  FileStream,
  type FileStreamOptions,
  streamError,
  toExternalFormat,
} from '../../streams/index.ts';
import { stringText } from '../../strings/index.ts';
import { host } from '../host.ts';
import { loadLazily } from './descriptors.ts';
import { launch, type ProgramState, programOutcome, signalProgram } from './launched-programs.ts';
import { openPipe, type PipeEnd } from './pipes.ts';
import { platformPath } from './platform-paths.ts';

class PipeStream extends FileStream {
  private readonly end: PipeEnd;

  constructor(end: PipeEnd, options: FileStreamOptions) {
    const write = (bytes: Uint8Array): void =>
      attemptOnHost(
        () => end.write(bytes, null),
        (reason) => streamError(this, 'Cannot write to ~s: ~a.', this, reason),
      );
    super({ ...end, write }, options);
    this.end = end;
  }

  override summary(): string {
    return 'for a program';
  }

  private get wouldWait(): boolean {
    return !(this.hasReadAhead || this.end.isReady());
  }

  override listen(): boolean {
    return !this.wouldWait && super.listen();
  }

  override readCodeNoHang(): number | undefined {
    return this.wouldWait ? undefined : this.readCode();
  }
}

/** Returns Lisp's end and the program's. */
function openPipeStreams(isForWriting: Value, elementType: Value, externalFormat: Value): Value {
  const [layout, format] = [elementLayout(elementType), toExternalFormat(externalFormat)];
  const ends = attemptOnHost(openPipe, (reason) => simpleError('Cannot make a pipe: ~a.', reason));
  const [reading, writing] = ends.map(
    (end, index) =>
      new PipeStream(end, { layout, format, isInput: index === 0, isOutput: index === 1 }),
  );
  return isForWriting === null ? twoValues(reading, writing) : twoValues(writing, reading);
}

/** Each of the three `streams` is NIL, a descriptor or a file stream. */
function launchProgram(words: Value, streams: Value, directory: Value, environment: Value): Value {
  const [program, ...args] = elementsOf(words).map(stringText);
  const options = {
    stdio: elementsOf(streams).map((stream) =>
      stream instanceof FileStream
        ? stream.buffer.handle.descriptor
        : ((stream as number | null) ?? 'ignore'),
    ),
    cwd: platformPath(nativePath(directory)),
    env: environment === T ? { ...host.env } : environmentOf(environment),
  };
  return attemptOnHost(
    () => launch(program, args, options),
    (reason) => simpleError('Cannot run ~s: ~a.', lispString(program), reason),
  );
}

/** A thread cannot change the process's directory, so Lisp keeps one of its own as well. */
function changeDirectory(directory: Value): Value {
  const path = nativePath(directory);
  withFiles(directory, 'change to', () => {
    accessSync(platformPath(path), constants.X_OK);
    if (loadLazily('node:worker_threads').isMainThread) process.chdir(platformPath(path));
  });
  hooks.workingDirectory = () => path;
  return noValues();
}

/** Links are removed, and not followed. */
function removeDirectory(directory: Value, isWithContents: Value): Value {
  const path = platformPath(nativePath(directory)).replace(/(?<=.)\/$/, '');
  withFiles(directory, 'delete', () =>
    isWithContents === null ? rmdirSync(path) : rmSync(path, { recursive: true }),
  );
  return noValues();
}

export function installNodeSystemCalls(): void {
  hooks.systemCalls = new Map<string, (...args: Value[]) => Value>([
    ['OPEN-PIPE', openPipeStreams],
    ['LAUNCH-PROGRAM', launchProgram],
    [
      'PROGRAM-STATE',
      (state, waits) => valuesOfArray(programOutcome(state as ProgramState, waits !== null)),
    ],
    [
      'SIGNAL-PROGRAM',
      (state, signal) => {
        signalProgram(state as ProgramState, signal as number);
        return noValues();
      },
    ],
    ['CHANGE-DIRECTORY', changeDirectory],
    ['REMOVE-DIRECTORY', removeDirectory],
  ]);
}
