import { typeError } from '../conditions/index.ts';
import { Cons, type Value } from '../core/index.ts';

export function car(list: Value): Value {
  if (list instanceof Cons) return list.car;
  return list === null ? null : typeError(list, 'list');
}

export function cdr(list: Value): Value {
  if (list instanceof Cons) return list.cdr;
  return list === null ? null : typeError(list, 'list');
}

export function checkCons(value: Value): Cons {
  return value instanceof Cons ? value : typeError(value, 'cons');
}

export function setCar(value: Value, cell: Value): Value {
  checkCons(cell).car = value;
  return value;
}

export function setCdr(value: Value, cell: Value): Value {
  checkCons(cell).cdr = value;
  return value;
}

export function caar(list: Value): Value {
  return car(car(list));
}

export function cadr(list: Value): Value {
  return car(cdr(list));
}

export function cdar(list: Value): Value {
  return cdr(car(list));
}

export function cddr(list: Value): Value {
  return cdr(cdr(list));
}

export function caaar(list: Value): Value {
  return car(caar(list));
}

export function caadr(list: Value): Value {
  return car(cadr(list));
}

export function cadar(list: Value): Value {
  return car(cdar(list));
}

export function caddr(list: Value): Value {
  return car(cddr(list));
}

export function cdaar(list: Value): Value {
  return cdr(caar(list));
}

export function cdadr(list: Value): Value {
  return cdr(cadr(list));
}

export function cddar(list: Value): Value {
  return cdr(cdar(list));
}

export function cdddr(list: Value): Value {
  return cdr(cddr(list));
}

export function caaaar(list: Value): Value {
  return car(caaar(list));
}

export function caaadr(list: Value): Value {
  return car(caadr(list));
}

export function caadar(list: Value): Value {
  return car(cadar(list));
}

export function caaddr(list: Value): Value {
  return car(caddr(list));
}

export function cadaar(list: Value): Value {
  return car(cdaar(list));
}

export function cadadr(list: Value): Value {
  return car(cdadr(list));
}

export function caddar(list: Value): Value {
  return car(cddar(list));
}

export function cadddr(list: Value): Value {
  return car(cdddr(list));
}

export function cdaaar(list: Value): Value {
  return cdr(caaar(list));
}

export function cdaadr(list: Value): Value {
  return cdr(caadr(list));
}

export function cdadar(list: Value): Value {
  return cdr(cadar(list));
}

export function cdaddr(list: Value): Value {
  return cdr(caddr(list));
}

export function cddaar(list: Value): Value {
  return cdr(cdaar(list));
}

export function cddadr(list: Value): Value {
  return cdr(cdadr(list));
}

export function cdddar(list: Value): Value {
  return cdr(cddar(list));
}

export function cddddr(list: Value): Value {
  return cdr(cdddr(list));
}

export function setCaar(value: Value, list: Value): Value {
  return setCar(value, car(list));
}

export function setCadr(value: Value, list: Value): Value {
  return setCar(value, cdr(list));
}

export function setCdar(value: Value, list: Value): Value {
  return setCdr(value, car(list));
}

export function setCddr(value: Value, list: Value): Value {
  return setCdr(value, cdr(list));
}

export function setCaaar(value: Value, list: Value): Value {
  return setCar(value, caar(list));
}

export function setCaadr(value: Value, list: Value): Value {
  return setCar(value, cadr(list));
}

export function setCadar(value: Value, list: Value): Value {
  return setCar(value, cdar(list));
}

export function setCaddr(value: Value, list: Value): Value {
  return setCar(value, cddr(list));
}

export function setCdaar(value: Value, list: Value): Value {
  return setCdr(value, caar(list));
}

export function setCdadr(value: Value, list: Value): Value {
  return setCdr(value, cadr(list));
}

export function setCddar(value: Value, list: Value): Value {
  return setCdr(value, cdar(list));
}

export function setCdddr(value: Value, list: Value): Value {
  return setCdr(value, cddr(list));
}

export function setCaaaar(value: Value, list: Value): Value {
  return setCar(value, caaar(list));
}

export function setCaaadr(value: Value, list: Value): Value {
  return setCar(value, caadr(list));
}

export function setCaadar(value: Value, list: Value): Value {
  return setCar(value, cadar(list));
}

export function setCaaddr(value: Value, list: Value): Value {
  return setCar(value, caddr(list));
}

export function setCadaar(value: Value, list: Value): Value {
  return setCar(value, cdaar(list));
}

export function setCadadr(value: Value, list: Value): Value {
  return setCar(value, cdadr(list));
}

export function setCaddar(value: Value, list: Value): Value {
  return setCar(value, cddar(list));
}

export function setCadddr(value: Value, list: Value): Value {
  return setCar(value, cdddr(list));
}

export function setCdaaar(value: Value, list: Value): Value {
  return setCdr(value, caaar(list));
}

export function setCdaadr(value: Value, list: Value): Value {
  return setCdr(value, caadr(list));
}

export function setCdadar(value: Value, list: Value): Value {
  return setCdr(value, cadar(list));
}

export function setCdaddr(value: Value, list: Value): Value {
  return setCdr(value, caddr(list));
}

export function setCddaar(value: Value, list: Value): Value {
  return setCdr(value, cdaar(list));
}

export function setCddadr(value: Value, list: Value): Value {
  return setCdr(value, cdadr(list));
}

export function setCdddar(value: Value, list: Value): Value {
  return setCdr(value, cddar(list));
}

export function setCddddr(value: Value, list: Value): Value {
  return setCdr(value, cdddr(list));
}
