import type { Value } from '../core/index.ts';
import { nth, setNth } from './lists.ts';

export function fifth(list: Value): Value {
  return nth(4, list);
}

export function setFifth(value: Value, list: Value): Value {
  return setNth(value, 4, list);
}

export function sixth(list: Value): Value {
  return nth(5, list);
}

export function setSixth(value: Value, list: Value): Value {
  return setNth(value, 5, list);
}

export function seventh(list: Value): Value {
  return nth(6, list);
}

export function setSeventh(value: Value, list: Value): Value {
  return setNth(value, 6, list);
}

export function eighth(list: Value): Value {
  return nth(7, list);
}

export function setEighth(value: Value, list: Value): Value {
  return setNth(value, 7, list);
}

export function ninth(list: Value): Value {
  return nth(8, list);
}

export function setNinth(value: Value, list: Value): Value {
  return setNth(value, 8, list);
}

export function tenth(list: Value): Value {
  return nth(9, list);
}

export function setTenth(value: Value, list: Value): Value {
  return setNth(value, 9, list);
}
