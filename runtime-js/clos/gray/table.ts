import type { Feature, RuntimePrimitive } from '../../core/index.ts';
import * as clos from '../index.ts';
import { GRAY_CLASSES } from './adapter.ts';

export const grayPrimitives = [
  ['ext:stream-advance-to-column', clos.streamAdvanceToColumnGeneric, 'generic', 'uses streams'],
  ['ext:stream-clear-input', clos.streamClearInputGeneric, 'generic', 'uses streams'],
  ['ext:stream-clear-output', clos.streamClearOutputGeneric, 'generic', 'uses streams'],
  ['ext:stream-file-position', clos.streamFilePositionGeneric, 'generic', 'uses streams'],
  ['ext:stream-finish-output', clos.streamFinishOutputGeneric, 'generic', 'uses streams'],
  ['ext:stream-force-output', clos.streamForceOutputGeneric, 'generic', 'uses streams'],
  ['ext:stream-fresh-line', clos.streamFreshLineGeneric, 'generic', 'uses streams'],
  ['ext:stream-line-column', clos.streamLineColumnGeneric, 'generic', 'uses streams'],
  ['ext:stream-line-length', clos.streamLineLengthGeneric, 'generic', 'uses streams'],
  ['ext:stream-listen', clos.streamListenGeneric, 'generic', 'uses streams'],
  ['ext:stream-peek-char', clos.streamPeekCharGeneric, 'generic', 'uses streams'],
  ['ext:stream-read-byte', clos.streamReadByteGeneric, 'generic', 'uses streams'],
  ['ext:stream-read-char', clos.streamReadCharGeneric, 'generic', 'uses streams'],
  ['ext:stream-read-char-no-hang', clos.streamReadCharNoHangGeneric, 'generic', 'uses streams'],
  ['ext:stream-read-line', clos.streamReadLineGeneric, 'generic', 'uses streams'],
  [
    'ext:stream-read-sequence',
    clos.streamReadSequenceGeneric,
    'generic',
    'writes arrays',
    'uses streams',
  ],
  ['ext:stream-start-line-p', clos.streamStartLinePGeneric, 'generic', 'uses streams'],
  ['ext:stream-terpri', clos.streamTerpriGeneric, 'generic', 'uses streams'],
  ['ext:stream-unread-char', clos.streamUnreadCharGeneric, 'generic', 'uses streams'],
  ['ext:stream-write-byte', clos.streamWriteByteGeneric, 'generic', 'uses streams'],
  ['ext:stream-write-char', clos.streamWriteCharGeneric, 'generic', 'uses streams'],
  ['ext:stream-write-sequence', clos.streamWriteSequenceGeneric, 'generic', 'uses streams'],
  ['ext:stream-write-string', clos.streamWriteStringGeneric, 'generic', 'uses streams'],
] as const satisfies readonly RuntimePrimitive[];

export const grayClassNames = Object.keys(GRAY_CLASSES);

export const grayFeature: Feature = {
  install: clos.installGrayStreams,
  whenMentions: [...grayClassNames, ...grayPrimitives.map(([name]) => name)],
};
