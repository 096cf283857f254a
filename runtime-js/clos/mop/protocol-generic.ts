import { hooks, type Value } from '../../core/index.ts';
import { methodsFor } from '../initialization.ts';
import type { GenericFunction } from '../metaobjects.ts';
import {
  type StandardGenericOptions,
  type SystemMethods,
  standardGeneric,
  watchGeneric,
} from '../standard-generics.ts';

/**
 * A generic function that the implementation itself calls. Until a program adds a method to one of
 * these, standard metaobjects are handled without calling any.
 */
export function protocolGeneric(
  name: string,
  parameters: string,
  methods: SystemMethods,
  options?: StandardGenericOptions,
): () => GenericFunction {
  return standardGeneric(name, parameters, methods, {
    ...options,
    prepare(generic) {
      options?.prepare?.(generic);
      watchGeneric(generic, () => {
        if (hooks.metaobjects) hooks.metaobjects.isExtended = true;
      });
    },
  });
}

/** Whether a program's own method applies to these arguments. */
export function isCustomizedFor(callable: GenericFunction, ...args: Value[]): boolean {
  return methodsFor(callable, ...args).some((method) => !method.isSystem);
}
