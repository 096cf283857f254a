import type { Feature, Primitive } from '../../core/index.ts';
import * as clos from '../index.ts';
import { GRAY_CLASSES } from './adapter.ts';

export const grayPrimitives = [
  ['ext:stream-advance-to-column', clos.streamAdvanceToColumnGeneric, 'generic'],
  ['ext:stream-clear-input', clos.streamClearInputGeneric, 'generic'],
  ['ext:stream-clear-output', clos.streamClearOutputGeneric, 'generic'],
  ['ext:stream-file-position', clos.streamFilePositionGeneric, 'generic'],
  ['ext:stream-finish-output', clos.streamFinishOutputGeneric, 'generic'],
  ['ext:stream-force-output', clos.streamForceOutputGeneric, 'generic'],
  ['ext:stream-fresh-line', clos.streamFreshLineGeneric, 'generic'],
  ['ext:stream-line-column', clos.streamLineColumnGeneric, 'generic'],
  ['ext:stream-line-length', clos.streamLineLengthGeneric, 'generic'],
  ['ext:stream-listen', clos.streamListenGeneric, 'generic'],
  ['ext:stream-peek-char', clos.streamPeekCharGeneric, 'generic'],
  ['ext:stream-read-byte', clos.streamReadByteGeneric, 'generic'],
  ['ext:stream-read-char', clos.streamReadCharGeneric, 'generic'],
  ['ext:stream-read-char-no-hang', clos.streamReadCharNoHangGeneric, 'generic'],
  ['ext:stream-read-line', clos.streamReadLineGeneric, 'generic'],
  ['ext:stream-read-sequence', clos.streamReadSequenceGeneric, 'generic'],
  ['ext:stream-start-line-p', clos.streamStartLinePGeneric, 'generic'],
  ['ext:stream-terpri', clos.streamTerpriGeneric, 'generic'],
  ['ext:stream-unread-char', clos.streamUnreadCharGeneric, 'generic'],
  ['ext:stream-write-byte', clos.streamWriteByteGeneric, 'generic'],
  ['ext:stream-write-char', clos.streamWriteCharGeneric, 'generic'],
  ['ext:stream-write-sequence', clos.streamWriteSequenceGeneric, 'generic'],
  ['ext:stream-write-string', clos.streamWriteStringGeneric, 'generic'],
] as const satisfies readonly Primitive[];

export const grayClassNames = Object.keys(GRAY_CLASSES);

export const grayFeature: Feature = {
  install: clos.installGrayStreams,
  whenMentions: [...grayClassNames, ...grayPrimitives.map(([name]) => name)],
};
