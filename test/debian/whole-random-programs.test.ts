import { expect, test } from 'vitest';
import { CHECKOUT } from '../../scripts/cli-path.ts';
import { vocabularyOf } from '../../scripts/random-programs/whole/names.ts';
import { programFor } from '../../scripts/random-programs/whole/program.ts';
import { judge, shrunk } from '../../scripts/random-programs/whole/search.ts';

const vocabulary = vocabularyOf(CHECKOUT);
const SEEDS = Array.from({ length: 12 }, (_, seed) => seed);

test.for(SEEDS)('whole random program %i prints what SBCL prints', (seed) => {
  expect(judge(programFor(seed, vocabulary), CHECKOUT).findings).toEqual([]);
});

test('a difference is found and shrunk', () => {
  const { seed, probes, steps } = programFor(0, vocabulary, ['formatting']);
  const planted = { tag: 1, file: 9, text: "(let ((x (list 1))) (say 1 (length '(#+sbcl 2))))" };
  const program = { seed, probes, steps: [...steps, planted] };
  const { findings } = judge(program, CHECKOUT);
  expect(findings).toEqual([{ mode: 'run', tag: 1, expected: '1: 1', actual: '1: 0' }]);
  const small = shrunk(program, findings[0], CHECKOUT, 60);
  const texts = small.steps.filter(({ tag }) => tag !== 0).map(({ text }) => text);
  expect(texts).toEqual(["(say 1 (length '(#+sbcl 2)))"]);
});
