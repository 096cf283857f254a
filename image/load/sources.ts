import {
  Cons,
  LispSymbol,
  lispString,
  type Optional,
  raise,
  StringInputStream,
} from '../../runtime-js/index.ts';
import { decodeSource } from '../disk/source-text.ts';
import { ConscribeError } from '../protocol/failure.ts';

export { withFileBindings } from '../../frontend/file-bindings.ts';

/** Decodes a file for `load` or `compile-file`, which signal conditions. */
export function decodeOrSignal(name: string, bytes: Uint8Array, format: Optional): string {
  try {
    return decodeSource(name, bytes, encodingOf(format));
  } catch (error) {
    if (!(error instanceof ConscribeError)) throw error;
    const stream = new StringInputStream('');
    return raise('reader-error', { stream }, '~a', lispString(error.message));
  }
}

function encodingOf(format: Optional): string | undefined {
  const name = format instanceof Cons ? format.car : format;
  return name instanceof LispSymbol && name.name !== 'DEFAULT'
    ? name.name.toLowerCase()
    : undefined;
}
