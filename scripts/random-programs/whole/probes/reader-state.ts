// Top-level forms that change how the forms after them are read.

import type { Probe } from '../probe.ts';

/** Makes the forms into one step, the first and last of which change and restore something. */
function during(probe: Probe, change: string, texts: string, restore: string): void {
  const name = probe.name('read');
  probe.add(indirectly(probe, change), `(defun ${name} () (list ${texts}))`, restore);
  probe.add(probe.shown(`(${name})`));
}

function indirectly(probe: Probe, form: string): string {
  if (probe.random.chance(75)) return probe.nested(form);
  const name = probe.name('set-up');
  return `(defun ${name} () ${form})\n(${name})`;
}

function variableSetting(probe: Probe): void {
  const [place, value, texts, usual] = probe.random.pick([
    ['*read-default-float-format*', "'double-float", '(/ 1.0 3) 2e3 1f0', "'single-float"],
    ['*read-base*', '16', "10 'ff 1/10 10.", '10.'],
    ['*package*', '(find-package :keyword)', '', ''],
  ]);
  if (texts !== '') {
    during(probe, `(setf ${place} ${value})`, texts, `(setf ${place} ${usual})`);
  } else {
    const change = indirectly(probe, `(setf ${place} ${value})`);
    probe.add(change, `(cl-user::show ${probe.tag} (cl:keywordp 'x))`, '(cl:in-package :cl-user)');
  }
}

function feature(probe: Probe): void {
  const name = `:feature-${probe.tag}`;
  const shown = probe.shown(`(list #+${name} :with #-${name} :without)`);
  const adding = probe.random.pick([`(push ${name} *features*)`, `(pushnew ${name} *features*)`]);
  for (const step of [shown, indirectly(probe, adding), shown]) probe.add(step);
  probe.add(indirectly(probe, `(setf *features* (remove ${name} *features*))`));
  probe.add(shown);
}

function readtable(probe: Probe): void {
  const value = `'(+ 1 ${probe.random.below(100)})`;
  const [change, texts] = probe.random.pick([
    [`(set-macro-character #\\^ (lambda (s c) ${value}))`, '^ ^'],
    [`(set-dispatch-macro-character #\\# #\\^ (lambda (s c n) (list n ${value})))`, "'#3^"],
    ["(set-syntax-from-char #\\^ #\\')", '^x ^(y)'],
    ['(set-syntax-from-char #\\^ #\\Space)', '1^2'],
  ]);
  const changes = `(progn (setf *readtable* (copy-readtable)) ${change})`;
  during(probe, changes, texts, '(setf *readtable* (copy-readtable nil))');
}

function packages(probe: Probe): void {
  const { random, tag } = probe;
  const [home, user, name] = [`:home-${tag}`, `:user-${tag}`, probe.name('shared')];
  const make = (title: string) =>
    random.pick([`(defpackage ${title} (:use :cl))`, `(make-package ${title} :use '(:cl))`]);
  const within = (title: string, ...forms: string[]) =>
    probe.add(`(in-package ${title})`, ...forms, '(in-package :cl-user)');
  const inHome = `${home.slice(1)}::${name}`;
  const [change, text] = random.pick([
    [`(export '${inHome} ${home})`, inHome.replace('::', ':')],
    [`(progn (export '${inHome} ${home}) (use-package ${home} ${user}))`, name],
    [`(import '${inHome} ${user})`, name],
    [`(shadowing-import '${inHome} ${user})`, name],
    [`(rename-package ${home} ${home} '(:short-${tag}))`, `short-${tag}::${name}`],
  ]);
  probe.add(indirectly(probe, make(home)));
  probe.add(indirectly(probe, make(user)));
  within(home, `(defun ${name} () ${random.below(100)})`);
  probe.add(indirectly(probe, change));
  within(user, `(cl-user::show ${tag} (list (${text}) '${text}))`);
  if (random.chance(50)) return;
  probe.add(indirectly(probe, `(shadow "LENGTH" ${user})`));
  within(user, '(defun length (x) (list x))', `(cl-user::show ${tag} (length "abc"))`);
}

export function readerState(probe: Probe): void {
  probe.isRenamable = false;
  probe.random.pick([variableSetting, feature, readtable, packages, packages])(probe);
}
