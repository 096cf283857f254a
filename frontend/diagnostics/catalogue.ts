export type Severity = 'error' | 'warning' | 'style-warning' | 'note';

/** Every message of the compiler, as a format control. A code keeps its meaning for good. */
export const CATALOGUE = {
  'read-error': ['error', '~a'],
  'malformed-form': ['error', '~a'],
  'macro-error': ['error', '~a'],
  'compile-time-error': ['error', '~a'],
  'run-time-value': ['error', '~a'],
  'circular-code': ['error', 'The code is circular: a form contains itself.'],
  'endless-expansion': ['error', 'The expansion of ~s does not end within ~d levels.'],
  'nesting-limit': ['error', 'The code is nested more than ~d levels deep.'],
  'size-limit': ['error', 'A top-level form expands into more than ~d forms.'],
  'stack-exhausted': ['error', 'The stack ran out while this form was being compiled.'],

  'type-conflict': ['warning', '~a is ~a, but it must be of type ~a.'],
  'argument-count': ['warning', '~s is called with ~d argument~:p, but takes ~a.'],
  'odd-keywords': ['warning', '~s is called with an odd number of keyword arguments.'],
  'unknown-keyword': ['warning', '~s is not a keyword argument of ~s.'],
  'format-syntax': ['warning', '~a'],
  'format-too-few': ['warning', 'The format control needs at least ~d argument~:p, but gets ~d.'],
  'undefined-variable': ['warning', 'The variable ~s is undefined.'],
  'unknown-declaration': ['warning', '~s is neither a type nor a declaration.'],
  deprecated: [
    'warning',
    'The ~a ~s has been deprecated as of ~{~@[~a ~]version ~a~}.~@[ Use ~{~s~^ or ~} instead.~]',
  ],
  'stray-character': ['warning', '~a'],
  'run-time-effect': ['warning', '~a'],
  'lost-change': ['warning', '~a'],
  'macro-warning': ['warning', '~a'],

  'format-too-many': [
    'style-warning',
    'The format control uses at most ~d argument~:p, but gets ~d.',
  ],
  'early-read': ['style-warning', '~a'],
  'undefined-function': ['style-warning', 'The function ~s is undefined.'],
  'undefined-type': ['style-warning', 'The type ~s is undefined.'],
  'late-macro': ['style-warning', '~s is called as a function before it is defined as a macro.'],
  'unused-variable': ['style-warning', 'The variable ~s is never used.'],
  'match-ambiguous': ['style-warning', 'The methods ~a and ~a of ~s are ambiguous when ~a.'],
  'match-incomplete': ['style-warning', 'No method of ~s applies when ~a.'],
  'match-unknown-method': ['style-warning', '~s has no method named ~s.'],
  'match-replaced-method': [
    'style-warning',
    'The method ~a of ~s replaces one with the same predicate.',
  ],
  'match-unreachable': ['style-warning', 'The clause for ~s is unreachable.'],

  'unused-function': ['note', 'The local function ~s is never used.'],
  'unreachable-code': ['note', 'This form is never reached.'],
  'generic-arithmetic': ['note', 'This arithmetic stays generic, because ~a is ~a.'],
  'generic-array': ['note', 'This array access stays generic, because ~a is ~a.'],
  'boxed-float': ['note', 'A ~a is boxed here, to be stored in ~a.'],
} as const satisfies Record<string, readonly [Severity, string]>;

export type Code = keyof typeof CATALOGUE;
