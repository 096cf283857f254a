// Just enough of Lisp's syntax to rename and to shrink what the probes write.

const TOKEN = /#\\.[\w+-]*|"(?:\\.|[^"\\])*"|[()'`]|,@?|#[.']|(?:\|[^|]*\||[^\s()'"`,|])+/gsu;

export interface Span {
  readonly start: number;
  readonly end: number;
  /** Undefined for an atom. */
  readonly items?: Span[];
}

export function replaceTokens(text: string, replace: (token: string) => string): string {
  return text.replace(TOKEN, replace);
}

/** The forms in some text. A prefix such as a quote counts as part of the form after it. */
export function spansOf(text: string): Span[] {
  const open: { start: number; items: Span[] }[] = [{ start: 0, items: [] }];
  let prefixStart: number | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const start = prefixStart ?? index;
    const end = index + token.length;
    const isPrefix = /^(['`]|,@?|#[.']|#\w*=?)$/.test(token) && !/[\s)]/.test(text[end] ?? ' ');
    prefixStart = isPrefix ? start : undefined;
    if (isPrefix) continue;
    if (token === '(') {
      open.push({ start, items: [] });
    } else {
      const span = token === ')' ? { start, ...open.pop(), end } : { start, end };
      open[open.length - 1].items.push(span);
    }
  }
  return open[0].items;
}

/** How a symbol with this name is written. */
export function symbolText(name: string): string {
  const isPlain = /^[A-Z_$*%?!<>=][-A-Z\d_$*%?!<>=.+/]*$/.test(name);
  return isPlain ? name.toLowerCase() : `|${name}|`;
}
