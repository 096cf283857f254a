import { affordableP, balances, describe, makeLoan, monthlyPayment } from './loans.mjs';

const loan = makeLoan(200_000_00, 4, { years: 20 });
const payment: number = monthlyPayment(loan);
const isAffordable: boolean = affordableP(loan, 4_000_00);
const halfway = [...balances(loan)].findIndex((balance) => balance <= 100_000_00) + 1;

console.log(describe(loan));
console.log(`${payment} cents is ${isAffordable ? 'affordable' : 'too much'}.`);
console.log(`Half of it is repaid after ${halfway} months.`);
