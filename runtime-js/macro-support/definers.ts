import { programError } from '../conditions/index.ts';
import { functionCell, setFunction } from '../control/index.ts';
import {
  arrayToList,
  Cons,
  compilerMacros,
  type Expander,
  elementsOf,
  emptyFunctionCell,
  globalMacros,
  globalSymbolMacros,
  isKeyword,
  LispSymbol,
  list,
  setfExpanders,
  type Value,
  valuesOfArray,
} from '../core/index.ts';
import { checkSymbolLock } from '../packages/index.ts';

export function defineMacro(name: LispSymbol, expander: Expander): Value {
  checkSymbolLock(name, 'defining a macro');
  setFunction(name, emptyFunctionCell);
  globalMacros.set(name, expander);
  return name;
}

export function defineCompilerMacro(name: Value, expander: Expander): Value {
  const cell = functionCell(name);
  checkSymbolLock(cell, 'defining a compiler macro');
  compilerMacros.set(cell, expander);
  return name;
}

export function defineSymbolMacro(name: LispSymbol, expansion: Value): Value {
  if (name.kind !== undefined) programError('Symbol ~s is already a global variable.', name);
  checkSymbolLock(name, 'defining a symbol macro');
  globalSymbolMacros.set(name, expansion);
  return name;
}

export function defineSetfExpander(name: LispSymbol, expander: Expander): Value {
  checkSymbolLock(name, 'defining a SETF expander');
  setfExpanders.set(name, expander);
  return name;
}

/** The short form of `defsetf`. */
export function defineSetfUpdater(name: LispSymbol, updater: Value): Value {
  return defineSetfWriter(name, 1, (form) => {
    const [, stores, ...args] = elementsOf(form);
    return new Cons(updater, arrayToList(args, stores));
  });
}

/** The long form of `defsetf`. `writer` expands `(name (store...) argument...)`. */
export function defineSetfWriter(name: LispSymbol, storeCount: number, writer: Expander): Value {
  return defineSetfExpander(name, (place, environment) => {
    const temporaries: Value[] = [];
    const values: Value[] = [];
    const args = elementsOf((place as Cons).cdr).map((form) => {
      // Keywords must reach the writer's lambda list as themselves.
      if (isKeyword(form) || !(form instanceof Cons || form instanceof LispSymbol)) return form;
      const temporary = new LispSymbol(form instanceof LispSymbol ? form.name : 'ARGUMENT');
      temporaries.push(temporary);
      values.push(form);
      return temporary;
    });
    const stores = arrayToList(Array.from({ length: storeCount }, () => new LispSymbol('NEW')));
    const storer = writer(list(name, stores, ...args), environment);
    const getter = list(name, ...args);
    return valuesOfArray([arrayToList(temporaries), arrayToList(values), stores, storer, getter]);
  });
}
