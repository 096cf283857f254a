// What UIOP needs to carry a compilation unit's undefined names over to another unit.

import {
  currentCompilationUnit,
  type Namespace,
} from '../../frontend/diagnostics/compilation-unit.ts';
import {
  arrayToList,
  functionCell,
  functionNameOf,
  lispString,
  list,
  type Primitive,
  stringText,
  type Value,
} from '../../runtime-js/index.ts';

function undefinedNames(): Value {
  const uses = currentCompilationUnit()?.unsettled ?? [];
  return arrayToList(uses.map((use) => list(lispString(use.namespace), functionNameOf(use.name))));
}

function noteUsedName(namespace: Value, name: Value): null {
  currentCompilationUnit()?.use({
    namespace: stringText(namespace) as Namespace,
    name: functionCell(name),
    site: undefined,
  });
  return null;
}

function forgetUsedNames(): null {
  currentCompilationUnit()?.forgetUses();
  return null;
}

export const deferredNamePrimitives: readonly Primitive[] = [
  ['%undefined-names', undefinedNames, '() -> t'],
  ['%note-used-name', noteUsedName, '(t t) -> t'],
  ['%forget-used-names', forgetUsedNames, '() -> t'],
];
