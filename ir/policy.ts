import { sys, variable } from '../runtime-js/core/index.ts';

/** The `optimize` qualities that change the code or the diagnostics. */
export interface Policy {
  readonly safety: number;
  readonly speed: number;
  readonly space: number;
  readonly debug: number;
}

export const DEFAULT_POLICY: Policy = { safety: 1, speed: 1, space: 1, debug: 1 };

/** A special variable, so that compiling or loading a file can confine its proclamations. */
export const $policy = variable(sys('%POLICY'), DEFAULT_POLICY);

export function globalPolicy(): Policy {
  return $policy.value as Policy;
}
