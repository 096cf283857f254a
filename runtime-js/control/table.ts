import type { AreaTable } from '../core/index.ts';
import * as control from './index.ts';

export const controlTable = {
  primitives: [
    ['funcall', control.funcall, '((or function symbol) &rest t) -> *', 'calls arguments'],
    ['apply', control.apply, '((or function symbol) t &rest t) -> *', 'calls arguments'],
    ['values', control.values, '(&rest t) -> *', 'flushable'],
    ['values-list', control.valuesList, '(list) -> *', 'flushable'],
    ['identity', control.identity, '(t) -> t', 'pure'],
    ['not', control.lispNot, '(t) -> boolean', 'pure'],
    ['functionp', control.functionp, '(t) -> boolean', 'pure'],
    ['compiled-function-p', control.functionp, '(t) -> boolean', 'pure'],
    ['complement', control.complement, '((or function symbol)) -> function', 'flushable'],
    ['constantly', control.constantly, '(t) -> function', 'flushable'],
    [
      'function-lambda-expression',
      control.functionLambdaExpression,
      '(function) -> (values t t t)',
      'names functions',
    ],
    ['fboundp', control.fboundp, '(t) -> boolean', 'flushable', 'reads definitions'],
    ['fdefinition', control.fdefinition, '(t) -> function', 'reads definitions'],
    ['(setf fdefinition)', control.setFdefinition, '(function t) -> function', 'writes functions'],
    ['symbol-function', control.symbolFunction, '(symbol) -> function', 'reads definitions'],
    [
      '(setf symbol-function)',
      control.setSymbolFunction,
      '(function symbol) -> function',
      'writes functions',
    ],
    ['fmakunbound', control.fmakunbound, '(t) -> t', 'writes functions'],
    ['proclaim', control.proclaim, '(cons) -> null', 'writes symbols'],
    ['%declaim', control.proclaim, '(cons) -> null', 'metadata'],
    ['%define-function', control.defineNamedFunction, '(t function) -> t', 'defines a function'],
    ['%record-inline-expansion', control.recordInlineExpansion, '(t t) -> t', 'metadata'],
    ['%proclaim-special', control.proclaimSpecial, '(symbol) -> symbol', 'writes symbols'],
    ['%proclaim-global', control.proclaimGlobal, '(symbol) -> symbol', 'writes symbols'],
    ['%unboundp', control.isUnbound, '(symbol) -> boolean', 'flushable'],
    ['constantp', control.constantp, '(t &optional t) -> boolean', 'flushable'],
    ['%define-constant', control.defineConstant, '(symbol t) -> symbol', 'writes variables'],
  ],
  symbols: ['ext:global', 'ext:tail-calls'],
} as const satisfies AreaTable;
