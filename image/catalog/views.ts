import type { Trigger } from '../../backend/linker/catalog.ts';
import type { View } from '../../backend/linker/shaking/guards.ts';
import { mayDo } from '../../ir/facts.ts';
import { installPrettyPrinter, packageNamed, packageSymbol } from '../../runtime-js/index.ts';
import { exportName, linkablePrimitives, whenDoing, whenMentioning } from './triggers.ts';

function ofPackages(): Trigger {
  const users = linkablePrimitives().filter(
    (info) =>
      info.name !== '%intern-keyword' &&
      (info.name.includes('package') ||
        mayDo(info, 'writes packages') ||
        mayDo(info, 'names anything')),
  );
  const { mentions, uses } = whenMentioning(users.map(({ name }) => name));
  return {
    mentions,
    uses: [...uses, ...[packageSymbol, packageNamed].map(exportName)],
    reaches: [],
  };
}

export function views(): Record<View, Trigger> {
  return {
    packages: ofPackages(),
    // Code that stores a property may be handing a function to a form that reads it.
    'property lists': whenMentioning([
      'get',
      '(setf get)',
      'remprop',
      'symbol-plist',
      'copy-symbol',
    ]),
    'whole property lists': whenMentioning(['symbol-plist', 'copy-symbol', 'describe', 'inspect']),
    readtables: whenMentioning([
      ...['read', 'read-preserving-whitespace', 'read-delimited-list', 'read-from-string'],
      ...['get-macro-character', 'get-dispatch-macro-character', 'set-syntax-from-char'],
      ...['readtable-case', '(setf readtable-case)'],
    ]),
    // The pretty printer lays out a macro's calls by its definition.
    definitions: {
      ...whenDoing('reads definitions', 'reads metadata'),
      reaches: [exportName(installPrettyPrinter)],
    },
    descriptions: whenMentioning(['describe', 'describe-object', 'inspect']),
    'all classes and methods': whenMentioning([
      ...['mop:class-direct-subclasses', 'mop:generic-function-methods', 'find-method'],
      ...['mop:specializer-direct-methods', 'mop:specializer-direct-generic-functions'],
      ...['mop:ensure-class-using-class', 'mop:add-direct-subclass', 'mop:add-direct-method'],
      ...['describe', 'describe-object', 'inspect'],
    ]),
    'variables by name': whenMentioning(['set', '(setf symbol-value)']),
  };
}
