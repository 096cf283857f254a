import { toFunction } from '../../control/index.ts';
import { oneValue, type Value } from '../../core/index.ts';
import { standardGeneric } from '../standard-generics.ts';
import { protocolGeneric } from './protocol-generic.ts';

const dependents = new WeakMap<object, Set<Value>>();

export const addDependentGeneric = standardGeneric('mop:add-dependent', 'metaobject dependent', {
  'class|generic-function'(metaobject: object, dependent: Value) {
    dependents.set(metaobject, (dependents.get(metaobject) ?? new Set<Value>()).add(dependent));
  },
});

export const removeDependentGeneric = standardGeneric(
  'mop:remove-dependent',
  'metaobject dependent',
  {
    'class|generic-function'(metaobject: object, dependent: Value) {
      dependents.get(metaobject)?.delete(dependent);
    },
  },
);

export const mapDependentsGeneric = standardGeneric('mop:map-dependents', 'metaobject function', {
  'class|generic-function'(metaobject: object, action: Value) {
    for (const dependent of [...(dependents.get(metaobject) ?? [])]) toFunction(action)(dependent);
  },
});

export const updateDependentGeneric = protocolGeneric(
  'mop:update-dependent',
  'metaobject dependent &rest initargs',
  {},
);

export function notifyDependents(metaobject: Value, initargs: Value[]): void {
  mapDependentsGeneric()(metaobject, (dependent: Value) =>
    oneValue(updateDependentGeneric()(metaobject, dependent, ...initargs)),
  );
}
