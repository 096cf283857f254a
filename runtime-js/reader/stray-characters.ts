const STRAY = /[\u00a0\u2007\u202f\u2018\u2019\u201c\u201d\u200b\ufeff]/;

/**
 * A sentence to add to a message about `text`, if that holds a character that word processors and
 * web pages put in place of a space or quote. Otherwise the empty string.
 */
export function strayCharacterNote(text: string): string {
  const char = STRAY.exec(text)?.[0];
  if (char === undefined) return '';
  let name = 'a no-break space';
  if ('\u200b\ufeff'.includes(char)) name = 'a zero-width space';
  else if (/\S/.test(char)) name = 'a typographic quote';
  const code = char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return ` The name contains ${name} (U+${code}), which Lisp reads as a letter.`;
}
