import { arrayToList, cl, hooks, list, type Value } from '../core/index.ts';
import { addConditionAccessor } from './accessors.ts';
import { classNamedOnDemand, classOf, isSubclass } from './class-of.ts';
import { foreignTypeDefined } from './foreign-classes.ts';
import { Slotted } from './instances.ts';
import {
  EqlSpecializer,
  genericOf,
  LispClass,
  Method,
  MethodCombination,
  SlotDefinition,
  type Specializer,
} from './metaobjects.ts';
import { withdrawPredictions } from './predictions.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    metaobjectDetails?: typeof metaobjectDetails;
  }
}

function specializerName(specializer: Specializer): Value {
  return specializer instanceof EqlSpecializer
    ? list(cl('EQL'), specializer.object)
    : (specializer.name ?? specializer);
}

/** What follows the name of the class when a metaobject is printed. */
function metaobjectDetails(object: Value): Value[] | undefined {
  const generic = genericOf(object);
  if (generic) return [generic.name, list(generic.methods.length)];
  if (object instanceof Method) {
    const specializers = arrayToList(object.specializers.map(specializerName));
    return [object.generic?.name ?? null, ...object.qualifiers, specializers];
  }
  if (object instanceof EqlSpecializer) return [object.object];
  const isNamed =
    object instanceof LispClass ||
    object instanceof SlotDefinition ||
    object instanceof MethodCombination;
  return isNamed ? [object.name] : undefined;
}

/** Whether the object is an instance of `standard-object`. */
export function isStandardObject(object: Value): object is Slotted {
  return object instanceof Slotted || (typeof object === 'function' && 'classShape' in object);
}

/** Lets the type system, the printer, structures and conditions see classes. */
export function installClos(): void {
  hooks.classes = {
    find: classNamedOnDemand,
    isClass: (object) => object instanceof LispClass,
    isInstance: (object, cls) => isSubclass(classOf(object), cls as LispClass),
    isSubclass,
    nameOf: (cls: LispClass) => cls.name,
    classOf: (object) => (isStandardObject(object) ? classOf(object) : undefined),
  };
  hooks.beforeFunctionChange = ({ fn }) => genericOf(fn) && withdrawPredictions();
  hooks.metaobjectDetails = metaobjectDetails;
  hooks.conditionTypeDefined = foreignTypeDefined;
  hooks.structureDefined = foreignTypeDefined;
  hooks.addConditionAccessor = addConditionAccessor;
}
