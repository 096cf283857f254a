import { ConscribeError } from '../protocol/failure.ts';

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const CODING_LINE = /-\*-.*?\bcoding:\s*([\w.-]+?)(?:-(?:unix|dos|mac))?\s*(?:;|-\*-)/i;

/** The Encoding Standard takes these names for windows-1252. */
const LATIN_1 = /^(iso-)?(latin-?1|8859-1)$/;

/**
 * The text of a source file, with LF line ends and with a shebang line made a comment. A byte-order
 * mark decides the encoding, then an Emacs `coding:` line, then `fallback`.
 */
export function decodeSource(name: string, bytes: Uint8Array, fallback = 'utf-8'): string {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const encoding = marked?.[0] ?? declaredEncoding(bytes) ?? fallback;
  if (encoding === 'utf-8' && bytes.subarray(0, 2).includes(0)) {
    const reason = 'The file looks like UTF-16 without a byte-order mark. Save it as UTF-8.';
    throw new ConscribeError(reason, { file: name, line: 1, column: 1 });
  }
  const text = LATIN_1.test(encoding) ? latin1Text(bytes) : strictText(name, bytes, encoding);
  return withLineFeeds(text).replace(/^#!(?=[ /])/, ';;');
}

/** A carriage return alone ends a line only in a file that has no other line ends. */
function withLineFeeds(text: string): string {
  return text.replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n');
}

function latin1Text(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
}

/** As in Emacs, it is on the first line, or on the second after a shebang. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const [first, second = ''] = withLineFeeds(latin1Text(bytes.subarray(0, 512))).split('\n');
  const line = first.startsWith('#!') ? second : first;
  return CODING_LINE.exec(line)?.[1].toLowerCase();
}

function strictText(name: string, bytes: Uint8Array, encoding: string): string {
  const decoderFor = strictDecoders(name, encoding);
  try {
    // Given all at once, Node 20 decodes windows-1252 as Latin-1.
    const decoder = decoderFor();
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    const lines = withLineFeeds(validPrefix(decoderFor(), bytes)).split('\n');
    const column = [...lines[lines.length - 1]].length + 1;
    throw new ConscribeError(
      `The file is not valid ${encoding.toUpperCase()} here. Save it as UTF-8, or declare its ` +
        'encoding on the first line, as in ";; -*- coding: latin-1 -*-".',
      { file: name, line: lines.length, column },
    );
  }
}

type Decoder = InstanceType<typeof TextDecoder>;

function strictDecoders(name: string, encoding: string): () => Decoder {
  const label = encoding
    .replace(/^(iso-)?latin-(\d)$/, (_, _iso, part) => (part === '9' ? 'l9' : `latin${part}`))
    .replace(/^(mule-|prefer-)?utf-?8.*|^(us-)?ascii$|^undecided$/, 'utf-8')
    .replace('mac-roman', 'macintosh');
  const decoderFor = (): Decoder => new TextDecoder(label, { fatal: true });
  try {
    decoderFor();
  } catch {
    const position = { file: name, line: 1, column: 1 };
    throw new ConscribeError(
      `The encoding ${encoding} is unknown. Save the file as UTF-8.`,
      position,
    );
  }
  return decoderFor;
}

function validPrefix(decoder: Decoder, bytes: Uint8Array): string {
  let text = '';
  try {
    for (const byte of bytes) text += decoder.decode(Uint8Array.of(byte), { stream: true });
  } catch {
    // The text so far ends where the bad sequence begins.
  }
  return text;
}
