/** Whether a token is, or is reserved for, the syntax of a number (CLHS 2.3.1.1). */
export function isPotentialNumber(text: string, base: number): boolean {
  if (base <= 10 && !/^[-+.^_\d]/.test(text)) return false;
  if (!/^[-+.^_\da-z]([-+./^_\da-z]*[./^_\da-z])?$/i.test(text)) return false;
  const radix = text.includes('.') ? 10 : Math.max(base, 10);
  const isDigit = (index: number) => Number.parseInt(text.charAt(index), 36) < radix;
  const isLetter = (index: number) => /[a-z]/i.test(text.charAt(index));
  let hasDigit = false;
  for (let index = 0; index < text.length; index++) {
    if (isDigit(index)) hasDigit = true;
    else if (isLetter(index) && (index === 0 || isLetter(index - 1) || isLetter(index + 1))) {
      return false;
    }
  }
  return hasDigit;
}
