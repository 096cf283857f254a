import { checkSize } from '../arrays/index.ts';
import { simpleError, typeError } from '../conditions/index.ts';
import { functionName, toFunction } from '../control/index.ts';
import {
  hooks,
  isFloat,
  isInteger,
  isReal,
  LispSymbol,
  type Optional,
  type Value,
} from '../core/index.ts';
import { HashTable, hashFixnum, type KeyRules } from './hash-table.ts';
import { STANDARD_KEY_RULES, sxhash } from './hashing.ts';

declare module '../core/hooks.ts' {
  interface Hooks {
    makeWeakTable?(rules: KeyRules, weakness: Value): HashTable | undefined;
  }
}

const userTests = new Map<Value, Value>();

export function defineHashTableTest(name: Value, hashFunction: Value): Value {
  userTests.set(name, hashFunction);
  return name;
}

function testName(test: Value): Value {
  return typeof test === 'function' ? functionName(toFunction(test)) : test;
}

function standardRules(test: Optional): KeyRules | undefined {
  if (test === undefined) return STANDARD_KEY_RULES[0];
  const name = testName(test);
  return STANDARD_KEY_RULES.find((rules) => rules.name === name || rules.name.fn === test);
}

/** A table that matches keys as these options of a sequence function do, if there is one. */
export function tableForTest(test: Optional, testNot: Optional): HashTable | undefined {
  const rules = testNot ? undefined : standardRules(test ?? undefined);
  return rules && new HashTable(rules);
}

function customRules(test: Optional, hashFunction: Value): KeyRules {
  const standard = standardRules(test);
  const name = standard?.name ?? testName(test as Value);
  const hasher = hashFunction ?? userTests.get(name);
  if (hasher === undefined) simpleError('Unknown :TEST for MAKE-HASH-TABLE: ~S', test as Value);
  const hashOf = toFunction(hasher);
  const agrees = standard ? undefined : toFunction(test as Value);
  return {
    name: name instanceof LispSymbol ? name : new LispSymbol('ANONYMOUS'),
    hash: (key) => {
      const hash = hashOf(key);
      if (typeof hash === 'number') return hashFixnum(hash);
      return isInteger(hash) ? sxhash(hash) : typeError(hash, 'integer');
    },
    same: standard?.same ?? ((a, b) => agrees?.(a, b) !== null),
    isCustom: true,
  };
}

function checkRehashSize(size: Value): Value {
  const isValid = isFloat(size) ? size.value > 1 : isInteger(size) && size >= 1;
  return isValid ? size : typeError(size, '(or (integer 1) (and float (real (1))))');
}

export function makeHashTable(
  test?: Optional,
  size?: Optional,
  rehashSize?: Optional,
  rehashThreshold?: Optional,
  hashFunction: Optional = null,
  weakness: Optional = null,
  synchronized: Optional = null,
): HashTable {
  const rules = (hashFunction === null && standardRules(test)) || customRules(test, hashFunction);
  const table =
    weakness === null
      ? new HashTable(rules)
      : (hooks.makeWeakTable?.(rules, weakness) ?? simpleError('Unknown :WEAKNESS ~S', weakness));
  if (size !== undefined) table.size = checkSize(size);
  if (rehashSize !== undefined) table.rehashSize = checkRehashSize(rehashSize);
  if (rehashThreshold !== undefined) {
    if (!isReal(rehashThreshold)) typeError(rehashThreshold, '(real 0 1)');
    table.rehashThreshold = rehashThreshold;
  }
  if (synchronized !== null) table.isSynchronized = true;
  return table;
}
