import {
  Character,
  hooks,
  isNumber,
  isString,
  LispSymbol,
  type Value,
  variable,
  withBinding,
} from '../core/index.ts';
import { LispStream } from '../streams/stream.ts';

// An object is printed twice: first to nowhere, to find what is reached more than once.

const SEEN_ONCE = 0;
const SHARED = -1;

class Sharing {
  /** One of the two marks, or the label that the object has been given. */
  readonly marks = new Map<Value, number>();
  isSearching = true;
  lastLabel = 0;
  /** What was labelled last, if no logical block has been opened on it since. */
  unopened: Value = null;
}

class DiscardingStream extends LispStream {
  override get isOutput(): boolean {
    return true;
  }
}

const currentSharing = variable(new LispSymbol('*SHARING*'), null);

function hasIdentity(object: Value): boolean {
  if (object instanceof LispSymbol) return object.home === null;
  return !(object === null || isNumber(object) || object instanceof Character);
}

function label(object: Value, stream: LispStream, print: (stream: LispStream) => void): void {
  const sharing = currentSharing.value as Sharing | null;
  if (sharing === null) {
    if (isAtom(object)) print(stream);
    else printTwice(object, stream, print);
    return;
  }
  if (hasIdentity(object)) {
    const mark = sharing.marks.get(object);
    if (sharing.isSearching) {
      sharing.marks.set(object, mark === undefined ? SEEN_ONCE : SHARED);
      if (mark !== undefined) return;
    } else if (mark === SHARED) {
      sharing.marks.set(object, ++sharing.lastLabel);
      stream.writeText(`#${sharing.lastLabel}=`);
    } else if (mark) {
      stream.writeText(`#${mark}#`);
      return;
    }
  }
  const outer = sharing.unopened;
  sharing.unopened = object;
  print(stream);
  sharing.unopened = outer;
}

function isAtom(object: Value): boolean {
  return !hasIdentity(object) || object instanceof LispSymbol || isString(object);
}

function printTwice(object: Value, stream: LispStream, print: (stream: LispStream) => void): void {
  const sharing = new Sharing();
  withBinding(currentSharing, sharing, () => {
    label(object, new DiscardingStream(), print);
    sharing.isSearching = false;
    label(object, stream, print);
  });
}

function labelBlock(object: Value, stream: LispStream, print: (stream: LispStream) => void): void {
  const open = (target: LispStream): void => {
    const sharing = currentSharing.value as Sharing | null;
    if (sharing !== null) sharing.unopened = null;
    print(target);
  };
  if (object === null) print(stream);
  else if ((currentSharing.value as Sharing | null)?.unopened === object) open(stream);
  else label(object, stream, open);
}

function isSharedTail(tail: Value): boolean {
  const sharing = currentSharing.value as Sharing | null;
  if (sharing === null || tail === null) return false;
  const mark = sharing.marks.get(tail);
  if (!sharing.isSearching) return Boolean(mark);
  if (mark === undefined) sharing.marks.set(tail, SEEN_ONCE);
  return mark !== undefined;
}

export function installPrintCircle(): void {
  hooks.circle = { label, labelBlock, isSharedTail };
}
