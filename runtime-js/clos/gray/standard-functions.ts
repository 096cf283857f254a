import { cl, clPackage, type LispFunction, type LispSymbol, type Value } from '../../core/index.ts';
import {
  closeStream,
  inputStreamP,
  interactiveStreamP,
  openStreamP,
  outputStreamP,
  streamElementType,
} from '../../streams/index.ts';
import { noApplicableMethodGeneric } from '../applicable-methods.ts';
import { isStandardObject } from '../install.ts';
import type { GenericFunction } from '../metaobjects.ts';
import { initargValue } from '../plists.ts';
import { type SystemMethods, standardGeneric } from '../standard-generics.ts';

// The standard functions that the Gray protocol makes generic. Compiled calls of them go to the
// ordinary implementations, which reach these generic functions through a stream's adapter.

const closedStreams = new WeakSet<object>();

/** `ordinary` serves built-in streams. For any other it would come straight back here. */
function streamGeneric(
  name: string,
  parameters: string,
  ordinary: (stream: Value, ...rest: Value[]) => unknown,
  methods: SystemMethods,
): () => GenericFunction {
  const builtIn = (stream: Value, ...rest: Value[]) =>
    isStandardObject(stream)
      ? noApplicableMethodGeneric()(cl(name.toUpperCase()).fn, stream, ...rest)
      : ordinary(stream, ...rest);
  return standardGeneric(name, parameters, { t: builtIn, ...methods });
}

export const STREAM_GENERICS = {
  CLOSE: streamGeneric(
    'close',
    'stream &key abort',
    (stream, ...options) => closeStream(stream, initargValue(options, 'ABORT')),
    {
      'ext:fundamental-stream': (stream: object) => !!closedStreams.add(stream),
    },
  ),
  'OPEN-STREAM-P': streamGeneric('open-stream-p', 'stream', openStreamP, {
    'ext:fundamental-stream': (stream: object) => !closedStreams.has(stream),
  }),
  'INPUT-STREAM-P': streamGeneric('input-stream-p', 'stream', inputStreamP, {
    'ext:fundamental-stream': () => false,
    'ext:fundamental-input-stream': () => true,
  }),
  'OUTPUT-STREAM-P': streamGeneric('output-stream-p', 'stream', outputStreamP, {
    'ext:fundamental-stream': () => false,
    'ext:fundamental-output-stream': () => true,
  }),
  'INTERACTIVE-STREAM-P': streamGeneric('interactive-stream-p', 'stream', interactiveStreamP, {
    'ext:fundamental-stream': () => false,
  }),
  'STREAM-ELEMENT-TYPE': streamGeneric('stream-element-type', 'stream', streamElementType, {
    'ext:fundamental-character-stream': () => cl('CHARACTER'),
  }),
};

export function streamGenericNamed({ name, home }: LispSymbol): LispFunction | undefined {
  const isGeneric = home === clPackage && Object.hasOwn(STREAM_GENERICS, name);
  return isGeneric ? STREAM_GENERICS[name as keyof typeof STREAM_GENERICS]() : undefined;
}
