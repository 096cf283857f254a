// The work of generator-pipeline.lisp with JavaScript's own generators.

function* range(limit) {
  for (let n = 0; n < limit; n++) yield n;
}

function* nonMultiples(divisor, limit) {
  for (const n of range(limit)) if (n % divisor !== 0) yield n;
}

function* scrambled(divisor, limit) {
  for (const n of nonMultiples(divisor, limit)) yield n ^ (n >> 3);
}

function bench() {
  let sum = 0;
  for (let divisor = 2; divisor <= 11; divisor++) {
    for (const n of scrambled(divisor, 2000000)) sum = (sum * 31 + n) & 16777215;
  }
  return sum;
}

for (let round = 0; round < 3; round++) {
  const start = performance.now();
  const result = bench();
  console.log(`${result} ${Math.round(performance.now() - start)}`);
}
