import type { Value } from '../core/index.ts';
import type { LispClass } from './metaobjects.ts';

// Compiled code keeps conclusions about classes and methods, which any change to them withdraws.

const withdrawals: (() => void)[] = [];

/** Has `withdraw` called once, at the next change to any class or generic function. */
export function untilNextChange(withdraw: () => void): void {
  withdrawals.push(withdraw);
}

export function withdrawPredictions(): void {
  for (const withdraw of withdrawals.splice(0)) withdraw();
}

/**
 * The names that no longer say how a method's argument is laid out: an instance may have changed
 * since the method was chosen for it, or the name may have gone to another class.
 */
export const unsteadyNames = new Set<Value>();

export function noteInstancesChange({ precedence }: LispClass): void {
  const count = unsteadyNames.size;
  for (const { name } of precedence) unsteadyNames.add(name);
  if (unsteadyNames.size > count) withdrawPredictions();
}
