import type { Lambda, Node } from '../ir/nodes.ts';
import type { Cons } from '../runtime-js/index.ts';
import type { Environment } from './environment.ts';

/** Lets a tool see, and add code around, what is being converted. */
export interface Instrumenter {
  /** Is offered each compound form, including those that macros make. */
  form(form: Cons, environment: Environment, convert: () => Node): Node;
  /** Is offered each function's body, which runs with the parameters bound. */
  functionBody(lambda: Lambda, environment: Environment, body: Node): Node;
}

export const instrumentation: { current?: Instrumenter } = {};

export function instrumented(form: Cons, environment: Environment, convert: () => Node): Node {
  return instrumentation.current?.form(form, environment, convert) ?? convert();
}
