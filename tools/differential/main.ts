// `npm run differential -- FIRST COUNT`: compares the front end with rustc on the programs of those seeds.

import { createPatch } from 'diff';
import { compareSeeds } from './compare.ts';
import { generateProgram } from './generate.ts';

const [first = 1, count = 100] = process.argv.slice(2).map(Number);
if (!Number.isSafeInteger(first) || !Number.isSafeInteger(count) || count < 1) {
  console.error('usage: npm run differential -- [FIRST-SEED [COUNT]]');
  process.exit(2);
}
if (count === 1) console.log(generateProgram(first));

const totals = { cases: 0, valid: 0, sameVerdict: 0, sameOutput: 0 };
for await (const { seed, solver, isValid, sameVerdict, expected, actual } of compareSeeds(first, count)) {
  totals.cases++;
  totals.valid += Number(isValid);
  totals.sameVerdict += Number(sameVerdict);
  totals.sameOutput += Number(expected === actual);
  if (expected !== actual)
    console.log(createPatch(`seed ${seed}, ${solver} solver`, expected, actual, 'rustc', 'gilt'));
}
const share = (part: number) => `${((100 * part) / totals.cases).toFixed(1)}%`;
console.log(
  `${totals.cases} cases, ${share(totals.valid)} valid: ${share(totals.sameVerdict)} agree on the verdict, ${share(totals.sameOutput)} byte for byte`,
);
process.exitCode = totals.sameOutput === totals.cases ? 0 : 1;
