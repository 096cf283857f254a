import { simpleError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import { hooks, isString, keyword, type Optional, protect, T, type Value } from '../core/index.ts';
import {
  host,
  type OutputChannel,
  type ProgramOutput,
  type ProgramRequest,
  type ProgramResult,
} from '../host/index.ts';
import { nativeNamestring, nativePath, Pathname } from '../pathnames/index.ts';
import {
  asStream,
  ConsoleOutput,
  decodeOctets,
  type ExternalFormat,
  encodeText,
  FileStream,
  flushStandardStreams,
  readableStream,
  readLineText,
  StringInputStream,
  toExternalFormat,
  writableStream,
} from '../streams/index.ts';
import { stringText } from '../strings/index.ts';
import { openFile } from './open.ts';
import { attemptOnHost, probeFile } from './operations.ts';
import { FinishedProcess } from './process.ts';

const STREAM = keyword('STREAM');

/** The files that the program reads or writes through descriptors of its own. */
class Redirections {
  private readonly opened: FileStream[] = [];

  open(name: Value, direction: 'INPUT' | 'OUTPUT', ifExists?: Value): number {
    const ifMissing = keyword(direction === 'INPUT' ? 'ERROR' : 'CREATE');
    const file = openFile(name, keyword(direction), undefined, ifExists, ifMissing) as FileStream;
    this.opened.push(file);
    return file.buffer.handle.descriptor as number;
  }

  close(abort: boolean): void {
    for (const file of this.opened) file.close(abort);
  }
}

function namesFile(destination: Value): boolean {
  return isString(destination) || destination instanceof Pathname;
}

function programInput(
  source: Value,
  format: ExternalFormat,
  files: Redirections,
): ProgramRequest['input'] {
  if (source === null || source === T) return source === T ? 0 : 'ignore';
  if (asStream(source) === undefined) return files.open(source, 'INPUT');
  const stream = readableStream(source);
  let text = '';
  for (let line = readLineText(stream); line !== ''; line = readLineText(stream)) text += line;
  return encodeText(text, format);
}

function programOutput(
  destination: Value,
  own: OutputChannel,
  ifExists: Value,
  files: Redirections,
): ProgramOutput {
  if (destination === null || destination === T) return destination === T ? own : 'ignore';
  if (destination === STREAM) return 'pipe';
  if (namesFile(destination)) return files.open(destination, 'OUTPUT', ifExists);
  const stream = writableStream(destination);
  return stream instanceof ConsoleOutput ? stream.channel : 'pipe';
}

function isSameDestination(output: Value, error: Value): boolean {
  if (namesFile(output) && namesFile(error)) return nativePath(output) === nativePath(error);
  return output === error && asStream(output) !== undefined;
}

/** Returns the stream to read the output from, if that is what was asked for. */
function deliver(octets: Uint8Array | null, destination: Value, format: ExternalFormat): Value {
  if (octets === null) return null;
  if (destination instanceof FileStream) {
    destination.buffer.writeOctets(octets);
    return null;
  }
  const { text } = decodeOctets(octets, { ...format, replacement: format.replacement ?? 0xfffd });
  if (destination === STREAM) return new StringInputStream(text);
  writableStream(destination).writeText(text);
  return null;
}

/** Asked before any file is opened, so that a refusal makes none. */
function mayWrite(destination: Value, ifExists: Value): boolean {
  const isReplaced = ifExists !== null && ifExists !== keyword('ERROR');
  if (isReplaced || !namesFile(destination) || probeFile(destination) === null) return true;
  return openFile(destination, keyword('OUTPUT'), undefined, ifExists) !== null;
}

export function environmentOf(settings: Value): Record<string, string> {
  return Object.fromEntries(
    listToArray(settings).map((setting) => stringText(setting).split(/=(.*)/s)),
  );
}

/**
 * Runs a program to its end, with no shell. Input and output are NIL for none, T for this
 * process's own, a stream or a pathname. Output may also be `:stream`, and error output `:output`.
 */
export function runProgram(
  program: Value,
  args: Value,
  input: Optional = null,
  output: Optional = null,
  error: Optional = keyword('OUTPUT'),
  directory: Optional = null,
  environment?: Optional,
  externalFormat?: Optional,
  ifOutputExists: Optional = keyword('ERROR'),
  ifErrorExists: Optional = keyword('ERROR'),
  wait: Optional = T,
  _search?: Optional,
): FinishedProcess | null {
  if (wait === null || input === STREAM) simpleError('A program cannot be left running.');
  if (!(mayWrite(output, ifOutputExists) && mayWrite(error, ifErrorExists))) return null;
  const run = host.runProgram ?? simpleError('Programs cannot be run here.');
  const format = toExternalFormat(externalFormat);
  const isMerged = error === keyword('OUTPUT') || isSameDestination(output, error);
  const files = new Redirections();
  let hasRun = false;
  const runWithFiles = (): ProgramResult => {
    const request: ProgramRequest = {
      program: nativeNamestring(program).text,
      args: listToArray(args).map(stringText),
      input: programInput(input, format, files),
      output: programOutput(output, 1, ifOutputExists, files),
      error: isMerged ? 'output' : programOutput(error, 2, ifErrorExists, files),
      directory: directory === null ? hooks.workingDirectory?.() : nativePath(directory),
      environment: environment === undefined ? undefined : environmentOf(environment),
    };
    flushStandardStreams();
    const result = attemptOnHost(
      () => run(request),
      (reason) => simpleError('Cannot run ~s: ~a.', program, reason),
    );
    hasRun = true;
    return result;
  };
  const result = protect(runWithFiles, () => files.close(!hasRun));
  return new FinishedProcess(
    result,
    deliver(result.output, output, format),
    deliver(result.error, error, format),
  );
}
