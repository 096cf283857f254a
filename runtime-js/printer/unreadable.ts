import { raise } from '../conditions/index.ts';
import type { Value } from '../core/index.ts';
import { $printReadably } from './variables.ts';

const identities = new WeakMap<object, number>();
let nextIdentity = 0x1000000003;

/** Stands in for an address: the same for an object's whole life, and different for each. */
export function printedIdentity(object: Value): string {
  let identity = object;
  if (typeof object === 'object' || typeof object === 'function') {
    identity = object === null ? 0 : (identities.get(object) ?? newIdentity(object));
  }
  return `{${(identity as number | bigint).toString(16).toUpperCase()}}`;
}

function newIdentity(object: object): number {
  nextIdentity += 16;
  identities.set(object, nextIdentity);
  return nextIdentity;
}

export function refuseIfPrintingReadably(object: Value): void {
  if ($printReadably.value !== null) raise('print-not-readable', { object });
}
