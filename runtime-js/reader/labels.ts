import {
  BuiltIn,
  Cons,
  type Integer,
  LispArray,
  Structure,
  sys,
  type Value,
  variable,
} from '../core/index.ts';
import type { LispStream } from '../streams/index.ts';
import { readerError } from './errors.ts';
import { readOperand } from './forms.ts';
import { $readSuppress } from './variables.ts';

/** Stands for the object labelled `#n=` until all of that has been read. */
class Label extends BuiltIn {
  object: Value = this;
  isReferredToEarly = false;

  get typeName(): string {
    return '%reader-label';
  }
}

/** The labels of the outermost `read`: NIL until there is one, and unbound outside the reader. */
export const $readerLabels = variable(sys('%*READER-LABELS*'), undefined);

function currentLabels(): Map<Integer, Label> {
  $readerLabels.value ??= new Map();
  return $readerLabels.value as Map<Integer, Label>;
}

function fieldsOf(object: Value): Iterable<string | number> {
  if (object instanceof Cons) return ['car', 'cdr'];
  if (Array.isArray(object)) return object.keys();
  if (object instanceof LispArray) return ['storage'];
  return object instanceof Structure ? object.layout.slots.map((slot) => slot.field) : [];
}

function replaceLabel(label: Label): void {
  // A set's iterator also visits what is added on the way.
  const reached = new Set<Value>([label.object]);
  for (const object of reached) {
    const fields = object as Record<string | number, Value>;
    for (const field of fieldsOf(object)) {
      if (fields[field] === label) fields[field] = label.object;
      else reached.add(fields[field]);
    }
  }
}

export function readLabelled(
  stream: LispStream,
  name: Integer | null,
  start: number,
): Value | undefined {
  if ($readSuppress.value !== null) return undefined;
  if (name === null) return readerError(stream, start, '#= needs a label number.');
  const labels = currentLabels();
  if (labels.has(name)) readerError(stream, start, 'The label #~a= is defined twice.', name);
  const label = new Label();
  labels.set(name, label);
  label.object = readOperand(stream, start);
  if (label.object === label) readerError(stream, start, '#~a= labels nothing but itself.', name);
  if (label.isReferredToEarly) replaceLabel(label);
  return label.object;
}

export function readLabelReference(stream: LispStream, name: Integer | null, start: number): Value {
  if ($readSuppress.value !== null) return null;
  if (name === null) return readerError(stream, start, '## needs a label number.');
  let object: Value =
    currentLabels().get(name) ?? readerError(stream, start, 'There is no label #~a=.', name);
  while (object instanceof Label && object.object !== object) object = object.object;
  if (object instanceof Label) object.isReferredToEarly = true;
  return object;
}
