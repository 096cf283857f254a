import type { Span } from '../../ir/source.ts';
import type { Diagnostic } from './diagnostic.ts';

const WIDEST_EXCERPT = 100;
/** How much of a long line is kept before the form. */
const LEAD = 30;

/** A control character in a source must not reach the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\uFFFD');
}

function blanked(text: string, filler: string): string {
  return [...text].map((letter) => (letter === '\t' && filler === ' ' ? '\t' : filler)).join('');
}

/** The first line of the span, with the span underlined. */
export function excerpt(
  { source: { text }, start, end }: Span,
  line: number,
  column: number,
): string[] {
  const lineStart = start - column + 1;
  const newline = text.indexOf('\n', start);
  const lineEnd = newline < 0 ? text.length : newline;
  const from = column > WIDEST_EXCERPT - LEAD ? start - LEAD : lineStart;
  const to = Math.min(lineEnd, from + WIDEST_EXCERPT);
  const before = (from > lineStart ? '...' : '') + text.slice(from, start);
  const shown = before + text.slice(start, to) + (to < lineEnd ? '...' : '');
  const underline = blanked(text.slice(start, Math.min(end, to)).trimEnd(), '^') || '^';
  const gutter = blanked(`${line}`, ' ');
  return [`${line} | ${shown}`.trimEnd(), `${gutter} | ${blanked(before, ' ')}${underline}`];
}

export function render(diagnostic: Omit<Diagnostic, 'rendered'>, span: Span | undefined): string {
  const { file, line = 1, column = 1, severity, code, definition, macros, hint } = diagnostic;
  const [headline, ...rest] = diagnostic.message.trim().split('\n');
  const details = [
    ...rest,
    ...(span ? excerpt(span, line, column) : []),
    ...(definition ? [`in: ${definition}`] : []),
    ...(macros.length > 0 ? [`expanded from: ${macros.join(' > ')}`] : []),
    ...(hint ? [`hint: ${hint}`] : []),
  ];
  const place = span ? `${file}:${line}:${column}: ` : '';
  const lines = [
    `${place}${severity}: ${headline} [${code}]`,
    ...details.map((each) => `  ${each}`),
  ];
  return printable(`${lines.join('\n')}\n`);
}
