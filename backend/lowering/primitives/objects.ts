import type { Detail, NodeOf } from '../../../ir/nodes.ts';
import {
  BOXED_KINDS,
  Kind,
  SYMBOL_KINDS,
  soleFloatFormat,
  type Type,
} from '../../../ir/types/lattice.ts';
import type { StructureLayout, StructureSlot } from '../../../runtime-js/index.ts';
import * as js from '../estree.ts';
import { lowerAs, lowerExpression } from '../expressions.ts';
import { lowerEntry } from '../functions.ts';
import { camelCase, capitalize, Names } from '../names.ts';
import { atoms, operands, toAtom } from '../operands.ts';
import { coerce, held, type Representation } from '../representations.ts';
import { equalsInteger, typeTestCode } from '../type-tests.ts';
import type { Call, OpenCoder, OpenCoders } from './coder.ts';
import { isFixnum } from './fixnums.ts';

const COMPARED_BY_IDENTITY =
  SYMBOL_KINDS | Kind.INTEGER | Kind.CHARACTER | Kind.FUNCTION | Kind.STRUCTURE;

/** `isEnough` says whether `===` decides the comparison with any object of a type. */
function identity(isEnough: (type: Type) => boolean): OpenCoder {
  return ({ args }, context) => {
    if (!args.some((arg) => isEnough(arg.type))) return undefined;
    const mixed = args.findIndex(({ type }) => type.kinds !== Kind.INTEGER);
    if (mixed >= 0 && isFixnum(args[1 - mixed].type)) {
      const codes = atoms(args, context);
      return held('boolean', equalsInteger(codes[mixed], args[mixed].type, codes[1 - mixed]));
    }
    const wanted = args.every((arg) => arg.type.kinds === Kind.CHARACTER) ? 'code' : 'value';
    const [left, right] = operands(args, context, wanted);
    return held('boolean', js.binary(left, '===', right));
  };
}

const unboxedEql = identity(({ kinds }) => !(kinds & BOXED_KINDS));

const generalEql: OpenCoder = ({ args }, context) => {
  const [left, right] = atoms(args, context);
  const mayBeBoxed = js.and(js.hasTypeof(left, 'object'), context.call('eql', left, right));
  return held('boolean', js.or(js.binary(left, '===', right), mayBeBoxed));
};

function listPart(field: string): OpenCoder {
  return ({ args: [list] }, context) => {
    if (!(list.type.kinds & Kind.NULL))
      return held('value', js.member(lowerAs(list, 'value', context), field));
    const [cell] = atoms([list], context);
    return held(
      'value',
      js.conditional(
        js.binary(cell, '===', js.literal(null)),
        js.literal(null),
        js.member(cell, field),
      ),
    );
  };
}

function setListPart(field: string): OpenCoder {
  return ({ args }, context) => {
    const [value, cell] = atoms(args, context);
    context.emit(js.assign(js.member(cell, field), value));
    return held('value', value);
  };
}

const layoutOf = (detail?: Detail) => detail?.layout as StructureLayout;
const slotOf = (detail?: Detail): StructureSlot => layoutOf(detail).slots[detail?.index as number];

function storageOf({ detail, slotCells }: Call, index = detail?.index as number): Representation {
  const type = slotCells?.[index]?.type;
  return (type && soleFloatFormat(type)) ?? layoutOf(detail).slots[index].storage;
}

const structureConstructor: OpenCoder = ({ detail }) => {
  const { name, slots } = layoutOf(detail);
  const names = new Names();
  const parameters = slots.map((slot) => js.id(names.fresh(camelCase(slot.name.name))));
  const body = slots.map((slot, index) =>
    js.assign(js.member({ type: 'ThisExpression' }, slot.field), parameters[index]),
  );
  return held('value', js.func(capitalize(camelCase(name.name)), parameters, body));
};

const newStructure: OpenCoder = (node, context) => {
  const { args, detail } = node;
  const layout = layoutOf(detail);
  const { module } = context;
  const fields = operands(
    args,
    context,
    layout.slots.map((_, index) => storageOf(node, index)),
  );
  const reference = module.hoist(layout, `${camelCase(layout.name.name)}Layout`, context, (chunk) =>
    chunk.call('structureLayout', module.literals.opaque(layout.name, chunk)),
  );
  return held('value', js.construct(js.member(reference, 'Instance'), fields));
};

const typeTest: OpenCoder = ({ args: [subject], detail }, context) => {
  const { code, representation } = lowerExpression(subject, context);
  const value = coerce(held(representation, toAtom(code, context)), 'value', context);
  return held('boolean', typeTestCode(value, subject.type, detail?.type as Type, context));
};

const list: OpenCoder = ({ args }, context) => {
  const items = operands(args, context);
  if (items.length > 4) return held('value', context.call('arrayToList', js.array(items)));
  return held(
    'value',
    items.reduceRight(
      (rest, item) => js.construct(context.use('Cons'), [item, rest]),
      js.literal(null),
    ),
  );
};

export function objectCoders(): OpenCoders {
  return {
    eq: identity(() => true),
    eql: (node, context) => unboxedEql(node, context) ?? generalEql(node, context),
    equal: identity(({ kinds }) => !(kinds & ~COMPARED_BY_IDENTITY)),
    '%type-test': typeTest,
    cons: ({ args }, context) =>
      held('value', js.construct(context.use('Cons'), operands(args, context))),
    list,
    '%car': listPart('car'),
    '%cdr': listPart('cdr'),
    '%set-car': setListPart('car'),
    '%set-cdr': setListPart('cdr'),
    '%char-code': ({ args }, context) => held('value', lowerAs(args[0], 'code', context)),
    '%code-char': ({ args }, context) => held('code', lowerAs(args[0], 'value', context)),
    '%is-current': ({ detail }, context) => {
      const current = js.member(context.opaque(detail?.cell ?? null), 'fn');
      return held('boolean', js.binary(current, '===', js.id(context.ownName as string)));
    },
    '%property': ({ args, detail }, context) =>
      held('value', js.member(lowerAs(args[0], 'value', context), detail?.property as string)),
    '%set-property': ({ args, detail }, context) => {
      const [object, value] = atoms(args, context);
      context.emit(js.assign(js.member(object, detail?.property as string), value));
      return held('value', value);
    },
    '%element': ({ args }, context) => {
      const [array, index] = operands(args, context);
      return held('value', js.element(array, index));
    },
    '%set-element': ({ args }, context) => {
      const [array, index, value] = atoms(args, context);
      context.emit(js.assign(js.element(array, index), value));
      return held('value', value);
    },
    '%coroutine': ({ args: [body] }, context) => {
      const { isInCoroutine } = context;
      context.isInCoroutine = true;
      const code = lowerEntry((body as NodeOf<'lambda'>).lambda, undefined, context);
      context.isInCoroutine = isInCoroutine;
      const generator = context.naming({ ...code, generator: true }, context.frameName);
      return held('value', js.call(generator, []));
    },
    '%suspend': ({ args }, context) => {
      const [argument] = operands(args, context);
      return held(
        'value',
        context.temporary({ type: 'YieldExpression', argument, delegate: false }, 'resumed'),
      );
    },
    '%structure-constructor': structureConstructor,
    '%new-structure': newStructure,
    '%structure-ref': (node, context) => {
      const object = lowerAs(node.args[0], 'value', context);
      return held(storageOf(node), js.member(object, slotOf(node.detail).field));
    },
    '%structure-set': (node, context) => {
      const { field } = slotOf(node.detail);
      const storage = storageOf(node);
      const [object, value] = atoms(node.args, context, ['value', storage]);
      context.emit(js.assign(js.member(object, field), value));
      return held(storage, value);
    },
  };
}
