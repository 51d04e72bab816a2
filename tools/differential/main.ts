// `npm run differential -- [bodies] FIRST COUNT`: compares the front end with rustc on the programs of those seeds.

import { createPatch } from 'diff';
import { compareBodies, compareTraits } from './compare.ts';
import { generateProgram } from './generate.ts';
import { BODY_PRELUDE, generateBody } from './generate-body.ts';

const ofBodies = process.argv[2] === 'bodies';
const [first = 1, count = 100] = process.argv.slice(ofBodies ? 3 : 2).map(Number);
if (!Number.isSafeInteger(first) || !Number.isSafeInteger(count) || count < 1) {
  console.error('usage: npm run differential -- [bodies] [FIRST-SEED [COUNT]]');
  process.exit(2);
}
if (count === 1) console.log(ofBodies ? BODY_PRELUDE + generateBody(first) : generateProgram(first));

const totals = { cases: 0, valid: 0, sameVerdict: 0, sameOutput: 0 };
const compare = ofBodies ? compareBodies : compareTraits;
for await (const { name, isValid, sameVerdict, expected, actual } of compare(first, count)) {
  totals.cases++;
  totals.valid += Number(isValid);
  totals.sameVerdict += Number(sameVerdict);
  totals.sameOutput += Number(expected === actual);
  if (expected !== actual)
    console.log(createPatch(sameVerdict ? name : `${name}, another verdict`, expected, actual, 'rustc', 'gilt'));
}
const share = (part: number) => `${((100 * part) / totals.cases).toFixed(1)}%`;
console.log(
  `${totals.cases} cases, ${share(totals.valid)} valid: ${share(totals.sameVerdict)} agree on the verdict, ${share(totals.sameOutput)} byte for byte`,
);
process.exitCode = totals.sameOutput === totals.cases ? 0 : 1;
