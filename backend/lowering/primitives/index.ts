import { arrayCoders } from './arrays.ts';
import { bitCoders } from './bits.ts';
import type { OpenCoder } from './coder.ts';
import { javascriptCoders } from './javascript.ts';
import { numberCoders } from './numbers.ts';
import { objectCoders } from './objects.ts';

let coders: Map<string, OpenCoder> | undefined;

export function findOpenCoder(name: string): OpenCoder | undefined {
  coders ??= new Map(
    Object.entries({
      ...numberCoders(),
      ...bitCoders(),
      ...arrayCoders(),
      ...objectCoders(),
      ...javascriptCoders(),
    }),
  );
  return coders.get(name);
}
