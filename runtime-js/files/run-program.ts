import { simpleError } from '../conditions/index.ts';
import { listToArray } from '../conses/index.ts';
import { keyword, type Optional, protect, T, type Value } from '../core/index.ts';
import { host, type ProgramOutput, type ProgramRequest } from '../host/index.ts';
import { nativeNamestring, nativePath } from '../pathnames/index.ts';
import {
  asStream,
  decodeOctets,
  type ExternalFormat,
  encodeText,
  type FileStream,
  flushStandardStreams,
  readableStream,
  readLineText,
  toExternalFormat,
  writableStream,
} from '../streams/index.ts';
import { stringText } from '../strings/index.ts';
import { openFile } from './open.ts';
import { attemptOnHost } from './operations.ts';

function withFile<Result>(
  name: Value,
  direction: string,
  body: (file: FileStream) => Result,
): Result {
  const file = openFile(
    name,
    keyword(direction),
    keyword('DEFAULT'),
    keyword('SUPERSEDE'),
  ) as FileStream;
  return protect(
    () => body(file),
    () => file.close(false),
  );
}

function programInput(source: Value, format: ExternalFormat): ProgramRequest['input'] {
  if (source === null || source === T) return source === T ? 'inherit' : 'ignore';
  if (asStream(source) === undefined) {
    return withFile(source, 'INPUT', (file) => {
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

function deliver(chunks: (Uint8Array | null)[], destination: Value, format: ExternalFormat): void {
  if (outputMode(destination) !== 'pipe') return;
  const present = chunks.filter((chunk) => chunk !== null);
  if (asStream(destination) === undefined) {
    withFile(destination, 'OUTPUT', (file) => {
      for (const chunk of present) file.buffer.writeOctets(chunk);
    });
    return;
  }
  const lenient = { ...format, replacement: format.replacement ?? 0xfffd };
  for (const chunk of present)
    writableStream(destination).writeText(decodeOctets(chunk, lenient).text);
}

function environmentOf(settings: Value): Record<string, string> {
  return Object.fromEntries(
    listToArray(settings).map((setting) => stringText(setting).split(/=(.*)/s)),
  );
}

/**
 * Runs a program to its end, with no shell, and returns its exit code. Input and output are NIL
 * for none, T for this process's own, a stream or a pathname. Error output may also be `:output`,
 * which is the default.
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
): number {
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
  deliver(isMerged ? [result.output, result.error] : [result.output], output, format);
  if (!isMerged) deliver([result.error], error, format);
  return result.exitCode;
}
