import { inlineFunction } from '../../backend/inline-javascript.ts';
import { hooks } from '../../runtime-js/index.ts';

/** The parser is loaded only when some code needs it. */
export function useJavaScriptParser(load: () => Parameters<typeof inlineFunction>[0]): void {
  hooks.parseInlineJavaScript = (text, count) => inlineFunction(load(), text, count);
}
