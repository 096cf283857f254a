// A container that holds one type of value is given another, by any route that can store.

import { oneOf, shuffled } from '../choices.ts';
import { type Probe, withItsType } from '../probe.ts';
import { routed } from './delivery.ts';
import { newPlace, newVariable } from './places.ts';

const CONTENTS = ['1', '300', '4294967296', '1.5', '2.5d0', '#\\a', '"text"', ':key', 'nil', '1/2'];

/** A form that stores into the first element of a general vector. */
function vectorStore(probe: Probe, vector: string, old: string, value: string): string {
  const call = (name: string, ...args: string[]) => routed(probe, name, args);
  const displaced = `(make-array 2 :displaced-to ${vector} :fill-pointer 0)`;
  const iterating = `#+sbcl sb-sequence:with-sequence-iterator-functions #-sbcl ext:with-sequence-iterator-functions`;
  return probe.random.pick([
    ...['svref', 'aref', 'elt', 'row-major-aref'].flatMap((accessor) => [
      `(setf (${accessor} ${vector} 0) ${value})`,
      call(`(setf ${accessor})`, value, vector, '0'),
    ]),
    `(setf (apply #'aref ${vector} '(0)) ${value})`,
    `(setf (subseq ${vector} 0) (list ${value}))`,
    `(rotatef (aref ${vector} 0) (car (list ${value})))`,
    `(setf (aref (coerce ${vector} 'vector) 0) ${value})`,
    `(setf (aref (array-displacement ${displaced}) 0) ${value})`,
    `(read-sequence ${vector} (make-string-input-stream "z"))`,
    `(${iterating} (a b c d e f) (${vector}) (d ${value}))`,
    call('fill', vector, value),
    call('replace', vector, `(vector ${value})`),
    call('map-into', vector, `(lambda () ${value})`),
    call('nsubstitute', value, old, vector, ':test', "#'equal"),
    call('nsubstitute-if', value, '(constantly t)', vector),
    call('nsubstitute-if-not', value, '(constantly nil)', vector),
    call('vector-push', value, displaced),
    call('vector-push-extend', value, displaced),
  ]);
}

function variableStore(probe: Probe, name: string, value: string): string {
  return probe.random.pick([
    `(setq ${name} ${value})`,
    `(multiple-value-setq (${name}) ${value})`,
    `(progv '(${name}) (list ${value}) ${probe.say(withItsType(name))})`,
    `(funcall (lambda (${name}) ${probe.say(withItsType(name))}) ${value})`,
    `(progn (makunbound '${name}) (defvar ${name} ${value}))`,
    routed(probe, 'set', [`'${name}`, value]),
    routed(probe, '(setf symbol-value)', [value, `'${name}`]),
  ]);
}

export function containers(probe: Probe): void {
  const { random } = probe;
  const [old, value] = shuffled(random, CONTENTS);
  const observed = (place: string, store: string) =>
    `(list ${withItsType(place)} (progn ${store} ${withItsType(place)}))`;
  const vector = random.pick([
    `(make-array 2 :initial-element ${old})`,
    `(vector ${old} ${old})`,
    `(make-array 2 :initial-contents (list ${old} ${old}))`,
    `(make-sequence 'vector 2 :initial-element ${old})`,
    `(coerce (list ${old} ${old}) 'vector)`,
  ]);
  const inVector = (name: string, alias = name) =>
    observed(`(aref ${name} 0)`, vectorStore(probe, alias, old, value));
  probe.show(
    oneOf(random, [
      () =>
        `(let ((w ${vector})) ${inVector('w', random.pick(['w', '(opaque w)', '(car (list w))']))})`,
      () => inVector(newVariable(probe, vector)),
      () => inVector(newPlace(probe, vector)),
      () => {
        const name = newVariable(probe, old);
        return observed(name, variableStore(probe, name, value));
      },
      () => {
        const place = newPlace(probe, old);
        return observed(place, `(setf ${place} ${value})`);
      },
    ]),
  );
}
