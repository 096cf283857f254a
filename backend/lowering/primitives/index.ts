import type { PrimitiveName } from '../../../ir/primitive-names.ts';
import { arrayCoders } from './arrays.ts';
import { bitCoders } from './bits.ts';
import { closCoders } from './clos.ts';
import type { OpenCoder } from './coder.ts';
import { conditionCoders } from './conditions.ts';
import { javascriptCoders } from './javascript.ts';
import { numberCoders } from './numbers.ts';
import { objectCoders } from './objects.ts';

let coders: Map<string, OpenCoder | undefined> | undefined;

function coderTable(): Map<string, OpenCoder | undefined> {
  coders ??= new Map(
    Object.entries({
      ...numberCoders(),
      ...bitCoders(),
      ...arrayCoders(),
      ...objectCoders(),
      ...closCoders(),
      ...conditionCoders(),
      ...javascriptCoders(),
    }),
  );
  return coders;
}

export function findOpenCoder(name: PrimitiveName): OpenCoder | undefined {
  return coderTable().get(name);
}

export function addOpenCoder(name: PrimitiveName, coder: OpenCoder): void {
  coderTable().set(name, coder);
}
