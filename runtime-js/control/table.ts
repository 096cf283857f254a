import type { AreaTable } from '../core/index.ts';
import * as control from './index.ts';

export const controlTable = {
  primitives: [
    ['funcall', control.funcall, '((or function symbol) &rest t) -> *'],
    ['apply', control.apply, '((or function symbol) t &rest t) -> *'],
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
    ],
    ['fboundp', control.fboundp, '(t) -> boolean', 'flushable'],
    ['fdefinition', control.fdefinition, '(t) -> function'],
    ['(setf fdefinition)', control.setFdefinition, '(function t) -> function'],
    ['symbol-function', control.symbolFunction, '(symbol) -> function'],
    ['(setf symbol-function)', control.setSymbolFunction, '(function symbol) -> function'],
    ['fmakunbound', control.fmakunbound, '(t) -> t'],
    ['proclaim', control.proclaim, '(cons) -> null'],
    ['%declaim', control.proclaim, '(cons) -> null', 'metadata'],
    ['%define-function', control.defineNamedFunction, '(t function) -> t'],
    ['%record-inline-expansion', control.recordInlineExpansion, '(t t) -> t', 'metadata'],
    ['%proclaim-special', control.proclaimSpecial, '(symbol) -> symbol'],
    ['%proclaim-global', control.proclaimGlobal, '(symbol) -> symbol'],
    ['%admit-infinity', control.admitInfinity, '(float) -> float'],
    ['%unboundp', control.isUnbound, '(symbol) -> boolean', 'flushable'],
    ['%define-constant', control.defineConstant, '(symbol t) -> symbol'],
  ],
  symbols: ['ext:global'],
} as const satisfies AreaTable;
