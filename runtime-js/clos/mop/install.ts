import { programError, simpleError, typeError } from '../../conditions/index.ts';
import { listToArray } from '../../conses/index.ts';
import { hooks, keyword, type LispFunction, type Value } from '../../core/index.ts';
import { inheritsFrom, toClass } from '../class-of.ts';
import { initializeClass, initializeSlotDefinition } from '../classes.ts';
import { initializeGeneric, newGeneric } from '../generics.ts';
import { installClos } from '../install.ts';
import { type FuncallableInstance, reshape } from '../instances.ts';
import { removeMethodGeneric } from '../introspection.ts';
import { parseParameters } from '../lambda-lists.ts';
import {
  EqlSpecializer,
  genericOf,
  LispClass,
  Method,
  MethodCombination,
  SlotDefinition,
} from '../metaobjects.ts';
import { toSpecializer } from '../methods.ts';
import { copyInitargs, initargValue, withInitarg } from '../plists.ts';
import { systemClass } from '../system-classes.ts';
import { ensureClass, extensibleClassProtocol } from './class-protocol.ts';
import { notifyDependents } from './dependents.ts';
import {
  addDefinedMethod,
  ensureGenericThroughProtocol,
  linkerOf,
  methodsChanged,
} from './generic-protocol.ts';
import { customDiscriminator } from './invocation.ts';
import { chooseSlotProtocols } from './slot-access.ts';

function newFuncallableInstance(): LispFunction {
  const instance = function (this: unknown, ...args) {
    const target = instance.target ?? simpleError('The function of ~s has not been set.', instance);
    return target.apply(this, args);
  } as FuncallableInstance;
  return instance;
}

/** For each class with a representation of its own, how to make one and the initargs it takes. */
const KINDS: readonly (readonly [className: string, make: () => object, initargs: string])[] = [
  [
    'class',
    () => new LispClass(),
    'name documentation direct-superclasses direct-slots direct-default-initargs',
  ],
  [
    'mop:slot-definition',
    () => new SlotDefinition(),
    'name documentation initform initfunction initargs type allocation readers writers',
  ],
  [
    'method',
    () => new Method(),
    'documentation qualifiers lambda-list specializers function slot-definition',
  ],
  [
    'generic-function',
    () => newGeneric(null).callable,
    'name documentation lambda-list argument-precedence-order declarations method-class method-combination',
  ],
  ['mop:eql-specializer', () => new EqlSpecializer(), 'object'],
  ['method-combination', () => new MethodCombination(), 'documentation'],
  ['function', newFuncallableInstance, ''],
];

function kindOf(cls: LispClass): (typeof KINDS)[number] | undefined {
  if (!inheritsFrom(cls, 'mop:metaobject') && !inheritsFrom(cls, 'function')) return undefined;
  return KINDS.find(([className]) => inheritsFrom(cls, className));
}

function initializeMethod(method: Method, initargs: Value[]): void {
  copyInitargs(method, initargs, 'documentation');
  method.qualifiers = listToArray(initargValue(initargs, 'QUALIFIERS') ?? null);
  method.specializers = listToArray(initargValue(initargs, 'SPECIALIZERS') ?? null).map(
    toSpecializer,
  );
  method.lambdaList = initargValue(initargs, 'LAMBDA-LIST') ?? null;
  method.parameters = parseParameters(method.lambdaList);
  method.link = linkerOf(
    initargValue(initargs, 'FUNCTION') ?? programError('A method needs a :FUNCTION.'),
  );
  if (method.specializers.length !== method.parameters.required.length) {
    programError(
      'A method needs one specializer for each required parameter of ~s.',
      method.lambdaList,
    );
  }
  withInitarg(initargs, 'SLOT-DEFINITION', (slot) => {
    method.slot = slot instanceof SlotDefinition ? slot : typeError(slot, 'mop:slot-definition');
  });
}

function initialize(object: Value, initargs: Value[], isNew: boolean): void {
  const generic = genericOf(object);
  if (generic) {
    withInitarg(initargs, 'METHOD-CLASS', (designator) => {
      const cls = toClass(designator);
      generic.methodClass = cls === systemClass('standard-method') ? undefined : cls;
    });
    initializeGeneric(generic, initargs);
  } else if (object instanceof LispClass) {
    // A change of metaclass brings no initargs, and reinitialization follows it.
    if (isNew || initargs.length > 0) initializeClass(object, initargs);
  } else if (object instanceof SlotDefinition) {
    initializeSlotDefinition(object, initargs);
  } else if (object instanceof Method) {
    if (isNew) initializeMethod(object, initargs);
  } else if (object instanceof EqlSpecializer) {
    copyInitargs(object, initargs, 'object');
  }
  if (!isNew && (generic || object instanceof LispClass)) notifyDependents(object, initargs);
}

export function installMetaobjectProtocol(): void {
  installClos();
  hooks.metaobjects ??= {
    isExtended: false,
    classProtocol: extensibleClassProtocol,
    ensureClass,
    ensureGeneric: ensureGenericThroughProtocol,
    addMethod: addDefinedMethod,
    removeMethod: (generic, method) => removeMethodGeneric()(generic.callable, method),
    methodsChanged,
    allocate(cls) {
      const kind = kindOf(cls);
      return kind && reshape(kind[1](), cls.instanceShape);
    },
    initargsOf: (cls) => (kindOf(cls)?.[2].toUpperCase().match(/\S+/g) ?? []).map(keyword),
    initialize,
    chooseSlotProtocols,
    discriminator: customDiscriminator,
  };
}
