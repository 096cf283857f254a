// Builds large programs at two sizes, to show how the compiler's time and memory grow.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../scripts/cli-path.ts';
import { execute, NODE, printRow, resourcesOf } from './measure.ts';

interface Case {
  readonly name: string;
  readonly size: number;
  source(size: number): string;
  /** What the program prints. */
  answer(size: number): number;
}

function repeated(count: number, text: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => text(index)).join('\n');
}

/** Ten lines, which add 1 to `*total*`. */
function definition(index: number): string {
  return `(defun step-${index} (items limit)
  (let ((sum 0))
    (dolist (item items)
      (cond ((symbolp item) (incf sum (length (symbol-name item))))
            ((> item limit) (return))
            (t (incf sum (* item ${index})))))
    (if (zerop limit)
        (list :step ${index} sum)
        (step-${Math.floor(index / 2)} (rest items) 0))))
(when (step-${index} '(1 two 3) 2) (incf *total*))`;
}

const CASES: Case[] = [
  {
    name: 'lines',
    size: 100_000,
    source: (size) => `(defvar *total* 0)\n${repeated(size / 10, definition)}\n(princ *total*)`,
    answer: (size) => size / 10,
  },
  {
    name: 'cond clauses',
    size: 10_000,
    source: (size) => `(defvar *key* "${size - 1}")
      (defun pick (key) (cond ${repeated(size, (at) => `((equal key "${at}") ${at + 1})`)}))
      (princ (pick *key*))`,
    answer: (size) => size,
  },
  {
    name: 'literal elements',
    size: 200_000,
    source: (size) => `(defvar *data* '(${repeated(size / 4, (at) => `${at} s${at} "${at}" (a)`)}))
      (princ (length *data*))`,
    answer: (size) => size,
  },
];

export function measureScaling(scratch: string): void {
  const [source, module] = ['scaling.lisp', 'scaling.mjs'].map((name) => join(scratch, name));
  printRow('scaling', 'size', 'CPU s', 'MB');
  for (const each of CASES) {
    for (const size of [each.size / 10, each.size]) {
      writeFileSync(source, each.source(size));
      const used = resourcesOf([NODE, CLI, 'build', source, '-o', module]);
      const { stdout } = execute([NODE, module]);
      if (stdout !== `${each.answer(size)}`) throw new Error(`${each.name} printed ${stdout}.`);
      printRow(each.name, `${size}`, used.seconds?.toFixed(1), used.peakMegabytes?.toFixed(0));
    }
  }
  console.log();
}
