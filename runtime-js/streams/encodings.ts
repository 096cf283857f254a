import { toCode } from '../characters/index.ts';
import { simpleError } from '../conditions/index.ts';
import { parseKeywords } from '../control/index.ts';
import {
  Cons,
  elementsOf,
  ext,
  isKeyword,
  keyword,
  list,
  type Optional,
  type Value,
  variable,
} from '../core/index.ts';

/** Both methods return -1 at the end. */
export interface OctetSource {
  readOctet(): number;
  peekOctet(): number;
}

export interface OctetSink {
  writeOctet(octet: number): void;
}

/** What `decode` returns for octets that stand for no character. */
export const INVALID_CODE = -2;

interface Encoding {
  /** -1 at the end. */
  decode(source: OctetSource): number;
  /** False if the character has no encoding. */
  encode(code: number, sink: OctetSink): boolean;
}

export interface ExternalFormat extends Encoding {
  readonly name: string;
  readonly designator: Value;
  /** Whether each ASCII character is the octet with its code. */
  readonly isAsciiCompatible: boolean;
  /** The code of the character that stands in for what cannot be converted. */
  readonly replacement: number | undefined;
}

function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code < 0xe000;
}

/** By the number of continuation octets, the least code that needs so many. */
const UTF8_MINIMUM = [0, 0x80, 0x800, 0x10000];

const UTF8: Encoding = {
  decode(source) {
    const lead = source.readOctet();
    if (lead < 0x80) return lead;
    if (lead < 0xc2 || lead > 0xf4) return INVALID_CODE;
    const continuations = Math.clz32(~lead << 24) - 1;
    let code = lead & (0x3f >> continuations);
    for (let count = 0; count < continuations; count++) {
      if (source.peekOctet() >> 6 !== 2) return INVALID_CODE;
      code = (code << 6) | (source.readOctet() & 0x3f);
    }
    const isValid = code >= UTF8_MINIMUM[continuations] && code <= 0x10ffff && !isSurrogate(code);
    return isValid ? code : INVALID_CODE;
  },
  encode(code, sink) {
    if (code < 0x80) {
      sink.writeOctet(code);
      return true;
    }
    if (isSurrogate(code)) return false;
    const continuations = UTF8_MINIMUM.findLastIndex((minimum) => code >= minimum);
    sink.writeOctet(((0xff80 >> continuations) & 0xff) | (code >> (6 * continuations)));
    for (let shift = 6 * continuations - 6; shift >= 0; shift -= 6) {
      sink.writeOctet(0x80 | ((code >> shift) & 0x3f));
    }
    return true;
  },
};

/** Each code below `limit` is one unit of `size` octets. */
function fixedWidth(size: number, limit: number, isBigEndian = false): Encoding {
  const shiftOf = (index: number) => 8 * (isBigEndian ? size - 1 - index : index);
  return {
    decode(source) {
      let code = 0;
      for (let index = 0; index < size; index++) {
        const octet = source.readOctet();
        if (octet < 0) return index === 0 ? -1 : INVALID_CODE;
        code |= octet << shiftOf(index);
      }
      return code >= 0 && code < limit ? code : INVALID_CODE;
    },
    encode(code, sink) {
      if (code >= limit) return false;
      for (let index = 0; index < size; index++) sink.writeOctet((code >> shiftOf(index)) & 0xff);
      return true;
    },
  };
}

function utf16(isBigEndian: boolean): Encoding {
  const units = fixedWidth(2, 0x10000, isBigEndian);
  return {
    decode(source) {
      const high = units.decode(source);
      if (!isSurrogate(high)) return high;
      const low = high < 0xdc00 ? units.decode(source) : INVALID_CODE;
      return low >> 10 === 0x37 ? 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff) : INVALID_CODE;
    },
    encode(code, sink) {
      if (code < 0x10000) return !isSurrogate(code) && units.encode(code, sink);
      return (
        units.encode(0xd7c0 + (code >> 10), sink) && units.encode(0xdc00 | (code & 0x3ff), sink)
      );
    },
  };
}

/** Each encoding's own name, a pattern for all its names without hyphens, and itself. */
const ENCODINGS: readonly (readonly [string, RegExp, Encoding])[] = [
  ['UTF-8', /^(UTF8|DEFAULT)$/, UTF8],
  ['LATIN-1', /^(LATIN1|ISO88591)$/, fixedWidth(1, 0x100)],
  ['ASCII', /^(US)?ASCII$/, fixedWidth(1, 0x80)],
  ['UTF-16LE', /^UTF16(LE)?$/, utf16(false)],
  ['UTF-16BE', /^UTF16BE$/, utf16(true)],
  ['UCS-2LE', /^UCS2(LE)?$/, fixedWidth(2, 0x10000)],
  ['UCS-2BE', /^UCS2BE$/, fixedWidth(2, 0x10000, true)],
  ['UTF-32LE', /^(UTF32|UCS4)(LE)?$/, fixedWidth(4, 0x110000)],
  ['UTF-32BE', /^(UTF32|UCS4)BE$/, fixedWidth(4, 0x110000, true)],
];

export const $defaultExternalFormat = variable(ext('*DEFAULT-EXTERNAL-FORMAT*'), keyword('UTF-8'));

/** The host knows the tables of the encodings that have an octet for each character. */
function hostEncoding(name: string): Encoding | undefined {
  const label = name.replace(/^(CP|WINDOWS)-?/, 'WINDOWS-').replace(/^LATIN-?(\d)/, 'L$1');
  // The host takes these for other encodings.
  if (!/^(WINDOWS-125\d|ISO-8859-([2-8]|1[03-5])|KOI8-[RU]|L[2-469])$/.test(label))
    return undefined;
  const octets = Uint8Array.from({ length: 256 }, (_, octet) => octet);
  const text = new TextDecoder(label).decode(octets, { stream: true });
  return {
    decode(source) {
      const octet = source.readOctet();
      return octet < 0 ? -1 : text.charCodeAt(octet);
    },
    encode(code, sink) {
      const octet = text.indexOf(String.fromCodePoint(code));
      if (octet >= 0) sink.writeOctet(octet);
      return octet >= 0;
    },
  };
}

const OPTIONS = [keyword('REPLACEMENT'), keyword('NEWLINE')];
const LINE_FEED = 10;
const RETURN = 13;

function withReturns({ decode, encode }: Encoding, hasLineFeed: boolean): Encoding {
  return {
    decode(source) {
      const code = decode(source);
      if (code !== RETURN) return code;
      if (!hasLineFeed) return LINE_FEED;
      return source.peekOctet() === LINE_FEED ? decode(source) : code;
    },
    encode(code, sink) {
      if (code !== LINE_FEED) return encode(code, sink);
      return encode(RETURN, sink) && (!hasLineFeed || encode(code, sink));
    },
  };
}

/** Takes a keyword, or a list such as `(:utf-8 :replacement #\? :newline :crlf)`. */
export function toExternalFormat(given: Optional = keyword('DEFAULT')): ExternalFormat {
  const designator = given === keyword('DEFAULT') ? $defaultExternalFormat.value : given;
  const unknown = () => simpleError('~s is not a known external format.', designator ?? null);
  const [key, ...options] = designator instanceof Cons ? elementsOf(designator) : [designator];
  const wanted = isKeyword(key) ? key.name : unknown();
  const entry = ENCODINGS.find(([, names]) => names.test(wanted.replace(/[-_]/g, '')));
  const name = entry?.[0] ?? wanted;
  const encoding = entry?.[2] ?? hostEncoding(name) ?? unknown();
  const [replacement, newline = keyword('LF')] = parseKeywords(options as Value[], 0, OPTIONS);
  const style =
    isKeyword(newline) && /^(CR|LF|CRLF)$/.test(newline.name) ? newline.name : unknown();
  const isWide = /^U..-[123]/.test(name);
  // Looking one octet ahead finds a line feed only where that is a character's first octet.
  if (style === 'CRLF' && name.endsWith('BE')) unknown();
  return {
    ...(style === 'LF' ? encoding : withReturns(encoding, style === 'CRLF')),
    name,
    designator: options.length > 0 ? list(keyword(name), ...(options as Value[])) : keyword(name),
    isAsciiCompatible: style === 'LF' && !isWide,
    replacement: replacement === undefined ? undefined : toCode(replacement),
  };
}

/** False if neither the character nor a replacement can be encoded. */
export function encodeCode(code: number, format: ExternalFormat, sink: OctetSink): boolean {
  if (format.encode(code, sink)) return true;
  return format.replacement !== undefined && format.encode(format.replacement, sink);
}

export function decodeCode(format: ExternalFormat, source: OctetSource): number {
  const code = format.decode(source);
  return code === INVALID_CODE ? (format.replacement ?? code) : code;
}
