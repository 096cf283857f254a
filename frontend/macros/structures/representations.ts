import {
  Cons,
  cl,
  elementsOf,
  type LispSymbol,
  lisp,
  splice,
  T,
  type Value,
} from '../../../runtime-js/core/index.ts';
import { expandType, isSubtype, simpleError } from '../../../runtime-js/index.ts';
import { syntaxError } from '../../syntax.ts';
import type { StructureOptions } from './options.ts';

/** Builds the forms that work on instances. `object` and `value` are variables. */
export interface Representation {
  /** An element is undefined where the constructor leaves it uninitialized. */
  make(elements: (Value | undefined)[]): Value;
  read(object: Value, index: number): Value;
  write(object: Value, index: number, value: Value): Value;
  test(object: Value, nameIndex: number): Value;
  copy(object: Value): Value;
}

function asClass(name: LispSymbol): Representation {
  return {
    make: (elements) =>
      lisp`(%new-structure ${name} ${splice(elements.map((form) => form ?? null))})`,
    read: (object, index) => lisp`(%structure-ref (the ${name} ${object}) ${name} ${index})`,
    write: (object, index, value) =>
      lisp`(%structure-set (the ${name} ${object}) ${name} ${index} ${value})`,
    test: (object) => lisp`(typep ${object} '${name})`,
    copy: (object) => lisp`(%truly-the ${name} (copy-structure (the ${name} ${object})))`,
  };
}

function asList(name: LispSymbol): Representation {
  return {
    make: (elements) => lisp`(list ${splice(elements.map((form) => form ?? null))})`,
    read: (object, index) => lisp`(nth ${index} ${object})`,
    write: (object, index, value) => lisp`(setf (nth ${index} ${object}) ${value})`,
    test: (object, nameIndex) => {
      const step = lisp`(consp (setq ${object} (cdr ${object})))`;
      const steps = Array.from({ length: nameIndex }, () => step);
      return lisp`(and (consp ${object}) ${splice(steps)} (eq (car ${object}) '${name}))`;
    },
    copy: (object) => lisp`(copy-list ${object})`,
  };
}

function asVector(name: LispSymbol, elementType: Value): Representation {
  const type = lisp`(simple-array ${elementType} (*))`;
  const place = (object: Value, index: number) => lisp`(aref (the ${type} ${object}) ${index})`;
  return {
    make: (elements) => {
      if (elementType === T) return lisp`(vector ${splice(elements.map((form) => form ?? null))})`;
      const stores = elements.flatMap((form, index) =>
        form === undefined ? [] : [lisp`(setf (aref %vector ${index}) ${form})`],
      );
      return lisp`(let ((%vector (make-array ${elements.length} :element-type '${elementType})))
                    ${splice(stores)}
                    %vector)`;
    },
    read: place,
    write: (object, index, value) => lisp`(setf ${place(object, index)} ${value})`,
    test: (object, nameIndex) => lisp`
      (and (typep ${object} '${type})
           (> (length ${object}) ${nameIndex})
           (eq ${place(object, nameIndex)} '${name}))`,
    copy: (object) => lisp`(copy-seq (the ${type} ${object}))`,
  };
}

export function chooseRepresentation({
  name,
  representation,
  isNamed,
}: StructureOptions): Representation {
  if (representation === null) return asClass(name);
  const type = expandType(representation);
  if (type === cl('LIST')) return asList(name);
  const [head, given = T] = type instanceof Cons ? elementsOf(type) : [type];
  if (head !== cl('VECTOR'))
    syntaxError('~s is not a valid :TYPE for a structure.', representation);
  const elementType = given === cl('*') ? T : given;
  if (isNamed && !isSubtype(lisp`(eql ${name})`, elementType)) {
    simpleError('A ~s cannot hold the name of the structure.', representation);
  }
  return asVector(name, elementType);
}
