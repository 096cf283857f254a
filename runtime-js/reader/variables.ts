import { cl, keyword, list, sys, T, variable } from '../core/index.ts';

export const $readBase = variable(cl('*READ-BASE*'), 10);
export const $readEval = variable(cl('*READ-EVAL*'), T);
export const $readSuppress = variable(cl('*READ-SUPPRESS*'), null);
export const $readDefaultFloatFormat = variable(
  cl('*READ-DEFAULT-FLOAT-FORMAT*'),
  cl('SINGLE-FLOAT'),
);

export const $features = variable(
  cl('*FEATURES*'),
  list(
    keyword('CONSCRIBE'),
    keyword('COMMON-LISP'),
    keyword('ANSI-CL'),
    keyword('IEEE-FLOATING-POINT'),
    keyword('PACKAGE-LOCAL-NICKNAMES'),
  ),
);

// The heads of the lists that `x, ,x, ,@x and ,.x are read as.
export const QUASIQUOTE_MARK = sys('%QUASIQUOTE');
export const UNQUOTE_MARK = sys('%UNQUOTE');
export const SPLICE_MARK = sys('%UNQUOTE-SPLICING');
export const DESTRUCTIVE_SPLICE_MARK = sys('%UNQUOTE-NSPLICING');
