/** What would end an HTML script element or, for some tools, a line. */
const UNSAFE_TEXT = /<(?=\/script|!--)|[\u2028\u2029]/gi;

/** JSON that is also safe as JavaScript, inside a page too. It escapes lone surrogates. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(UNSAFE_TEXT, unicodeEscape);
}

export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
