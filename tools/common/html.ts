/** Safe as an element's content and as a quoted attribute. A lone surrogate can't be saved as UTF-8. */
export function escapeHtml(text: string): string {
  return text
    .replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`)
    .replace(/[\0\p{Surrogate}]/gu, '\uFFFD');
}
