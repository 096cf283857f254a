import { expect, test } from 'vitest';
import { convert, heaviest, type Parcel, pack, volume } from './parcels.lisp';

const books: Parcel = {
  label: 'Books',
  sides: [10, 20, 30],
  unit: 'cm',
  kilograms: 15,
  isFragile: false,
};
const vase: Parcel = {
  label: 'Vase',
  sides: [1, 2, 4],
  unit: 'inch',
  kilograms: 6,
  isFragile: true,
};

test('structures are plain objects', () => {
  expect(volume(books)).toBe(6);
  expect(convert(vase, 'cm')).toEqual({ ...vase, unit: 'cm', sides: [2.54, 5.08, 10.16] });
});

test('lists are arrays, and multiple values are tuples', () => {
  const [taken, left]: [Parcel[], Parcel[]] = pack([books, vase]);
  expect([taken, left]).toEqual([[books], [vase]]);
  expect(pack([books, vase], { limit: 21 })).toEqual([[books, vase], []]);
  expect([heaviest([vase, books])?.label, heaviest([])]).toEqual(['Books', null]);
});

test('what the types forbid is an error when it runs, too', () => {
  // @ts-expect-error: there is no such unit.
  expect(() => convert(books, 'mile')).toThrow(/MILE/);
});
