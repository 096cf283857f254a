import { expect, test } from 'vitest';
import { decodeSource } from '../image/disk/source-text.ts';

const TEXT = '(print "é\n")\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
])('%s gives the clean text', (_, bytes) => {
  expect(decodeSource('a.lisp', bytes)).toBe(TEXT);
});

test('a carriage return within a line is a character', () => {
  expect(decodeSource('a.lisp', Buffer.from('"a\rb"\n'))).toBe('"a\rb"\n');
});

test.each([
  ['latin-1', '\xe9\x80', 'é\x80'],
  ['iso-latin-1-dos', '\xe9', 'é'],
  ['latin-9', '\xa4', '€'],
  ['windows-1252', '\x80\x93', '€“'],
  ['cp1252-dos', '\x80', '€'],
  ['mac-roman', '\x8e', 'é'],
  ['prefer-utf-8', '\xc3\xa9', 'é'],
  ['koi8-r', '\xc1', 'а'],
  ['utf-8-unix', '\xc3\xa9', 'é'],
])('a coding line declares %s', (coding, raw, text) => {
  const line = `;;; -*- Mode: Lisp; coding: ${coding} -*-\n`;
  expect(decodeSource('a.lisp', Buffer.from(line + raw, 'latin1'))).toBe(line + text);
});

test('a shebang becomes a comment, and a coding line may follow it', () => {
  const rest = '/usr/bin/env conscribe\n; -*- coding: latin-1; -*-\né';
  expect(decodeSource('a.lisp', Buffer.from(`#!${rest}`, 'latin1'))).toBe(`;;${rest}`);
});

test.each([
  ['é\né\n  ', [0xff, 0x20], 'a.lisp:3:3: The file is not valid UTF-8'],
  ['(', [0, 0x29, 0], 'a.lisp:1:1: The file looks like UTF-16'],
  ['', [0xff, 0xfe, 0, 0, 0x31, 0, 0, 0], 'a.lisp:1:1: The encoding utf-32 is unknown'],
  ['ab', [0xe2, 0x82], 'a.lisp:1:3: The file is not valid UTF-8'],
  ['; -*- coding: runes -*-', [], 'a.lisp:1:1: The encoding runes is unknown'],
])('%j followed by %j is refused', (text, bytes, message) => {
  const source = Buffer.concat([Buffer.from(text), Buffer.from(bytes)]);
  expect(() => decodeSource('a.lisp', source)).toThrow(message);
});
