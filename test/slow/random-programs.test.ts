import { expect, test } from 'vitest';
import { compareBatch } from '../../scripts/random-programs/compare.ts';

test('optimized random programs print what unoptimized ones do', () => {
  const { lines, differences } = compareBatch(0, 400, 'unoptimized');
  expect(differences).toEqual([]);
  expect(lines).toBe(1200);
}, 300_000);

test.for(['redefining', 'tail-calls'])('and so do those of the variant %s', (variant) => {
  const { lines, differences } = compareBatch(0, 100, 'unoptimized', variant);
  expect(differences).toEqual([]);
  expect(lines).toBe(300);
});
