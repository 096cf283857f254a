import type { Implementation, RuntimePrimitive } from '../core/index.ts';
import * as conses from './index.ts';

function accessor<Name extends string>(
  name: Name,
  reader: Implementation,
  writer: Implementation,
): RuntimePrimitive<Name | `(setf ${Name})`>[] {
  return [
    [name, reader, '(list) -> t', 'flushable'],
    [`(setf ${name})`, writer, '(t cons) -> t', 'writes conses'],
  ];
}

export const accessorPrimitives = [
  ...accessor('car', conses.car, conses.setCar),
  ...accessor('cdr', conses.cdr, conses.setCdr),
  ...accessor('caar', conses.caar, conses.setCaar),
  ...accessor('cadr', conses.cadr, conses.setCadr),
  ...accessor('cdar', conses.cdar, conses.setCdar),
  ...accessor('cddr', conses.cddr, conses.setCddr),
  ...accessor('caaar', conses.caaar, conses.setCaaar),
  ...accessor('caadr', conses.caadr, conses.setCaadr),
  ...accessor('cadar', conses.cadar, conses.setCadar),
  ...accessor('caddr', conses.caddr, conses.setCaddr),
  ...accessor('cdaar', conses.cdaar, conses.setCdaar),
  ...accessor('cdadr', conses.cdadr, conses.setCdadr),
  ...accessor('cddar', conses.cddar, conses.setCddar),
  ...accessor('cdddr', conses.cdddr, conses.setCdddr),
  ...accessor('caaaar', conses.caaaar, conses.setCaaaar),
  ...accessor('caaadr', conses.caaadr, conses.setCaaadr),
  ...accessor('caadar', conses.caadar, conses.setCaadar),
  ...accessor('caaddr', conses.caaddr, conses.setCaaddr),
  ...accessor('cadaar', conses.cadaar, conses.setCadaar),
  ...accessor('cadadr', conses.cadadr, conses.setCadadr),
  ...accessor('caddar', conses.caddar, conses.setCaddar),
  ...accessor('cadddr', conses.cadddr, conses.setCadddr),
  ...accessor('cdaaar', conses.cdaaar, conses.setCdaaar),
  ...accessor('cdaadr', conses.cdaadr, conses.setCdaadr),
  ...accessor('cdadar', conses.cdadar, conses.setCdadar),
  ...accessor('cdaddr', conses.cdaddr, conses.setCdaddr),
  ...accessor('cddaar', conses.cddaar, conses.setCddaar),
  ...accessor('cddadr', conses.cddadr, conses.setCddadr),
  ...accessor('cdddar', conses.cdddar, conses.setCdddar),
  ...accessor('cddddr', conses.cddddr, conses.setCddddr),
  ...accessor('first', conses.car, conses.setCar),
  ...accessor('rest', conses.cdr, conses.setCdr),
  ...accessor('second', conses.cadr, conses.setCadr),
  ...accessor('third', conses.caddr, conses.setCaddr),
  ...accessor('fourth', conses.cadddr, conses.setCadddr),
  ...accessor('fifth', conses.fifth, conses.setFifth),
  ...accessor('sixth', conses.sixth, conses.setSixth),
  ...accessor('seventh', conses.seventh, conses.setSeventh),
  ...accessor('eighth', conses.eighth, conses.setEighth),
  ...accessor('ninth', conses.ninth, conses.setNinth),
  ...accessor('tenth', conses.tenth, conses.setTenth),
] as const satisfies readonly RuntimePrimitive[];
