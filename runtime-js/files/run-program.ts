import { simpleError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import { isString, keyword, type Optional, protect, T, type Value } from '../core/index.ts';
import { host, type ProgramOutput, type ProgramRequest } from '../host/index.ts';
import { nativeNamestring, nativePath, Pathname } from '../pathnames/index.ts';
import {
  asStream,
  decodeOctets,
  type ExternalFormat,
  encodeText,
  type FileStream,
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

function withFile<Result>(file: FileStream, body: () => Result): Result {
  return protect(body, () => file.close(false));
}

function programInput(source: Value, format: ExternalFormat): ProgramRequest['input'] {
  if (source === null || source === T) return source === T ? 'inherit' : 'ignore';
  if (asStream(source) === undefined) {
    const file = openFile(source, keyword('INPUT'), keyword('DEFAULT')) as FileStream;
    return withFile(file, () => {
      const octets = new Uint8Array(file.fileLength());
      return octets.subarray(0, file.buffer.readOctets(octets));
    });
  }
  const stream = readableStream(source);
  let text = '';
  for (let line = readLineText(stream); line !== ''; line = readLineText(stream)) text += line;
  return encodeText(text, format);
}

function outputMode(destination: Value): ProgramOutput {
  if (destination === null) return 'ignore';
  return destination === T ? 'inherit' : 'pipe';
}

function namesFile(destination: Value): boolean {
  return isString(destination) || destination instanceof Pathname;
}

/** Returns the stream to read the output from, if that is what was asked for. */
function deliver(
  chunks: (Uint8Array | null)[],
  destination: Value,
  ifExists: Value,
  format: ExternalFormat,
): Value {
  if (outputMode(destination) !== 'pipe') return null;
  const present = chunks.filter((chunk) => chunk !== null);
  if (namesFile(destination)) {
    const options = [keyword('OUTPUT'), keyword('DEFAULT'), ifExists, keyword('CREATE')] as const;
    const file = openFile(destination, ...options) as FileStream;
    return withFile(file, () => {
      for (const chunk of present) file.buffer.writeOctets(chunk);
      return null;
    });
  }
  const lenient = { ...format, replacement: format.replacement ?? 0xfffd };
  const text = present.map((chunk) => decodeOctets(chunk, lenient).text).join('');
  if (destination === STREAM) return new StringInputStream(text);
  writableStream(destination).writeText(text);
  return null;
}

/** Asked before the program runs, so that its output is not lost. */
function mayWrite(destination: Value, ifExists: Value): boolean {
  const isReplaced = ifExists !== null && ifExists !== keyword('ERROR');
  if (isReplaced || !namesFile(destination) || probeFile(destination) === null) return true;
  return openFile(destination, keyword('OUTPUT'), undefined, ifExists) !== null;
}

function environmentOf(settings: Value): Record<string, string> {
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
  const isMerged = error === keyword('OUTPUT');
  const request: ProgramRequest = {
    program: nativeNamestring(program).text,
    args: listToArray(args).map(stringText),
    input: programInput(input, format),
    output: outputMode(output),
    error: outputMode(isMerged ? output : error),
    directory: directory === null ? undefined : nativePath(directory),
    environment: environment === undefined ? undefined : environmentOf(environment),
  };
  flushStandardStreams();
  const result = attemptOnHost(
    () => run(request),
    (reason) => simpleError('Cannot run ~s: ~a.', program, reason),
  );
  const chunks = isMerged ? [result.output, result.error] : [result.output];
  return new FinishedProcess(
    result.exitCode,
    deliver(chunks, output, ifOutputExists, format),
    isMerged ? null : deliver([result.error], error, ifErrorExists, format),
  );
}
