// `npm run bench`: measures gilt and what it is compared with in one run, and prints the ratios.

import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { CHECKOUT } from '../runner/bundle/checkout.ts';
import { MEASURES, type Subject } from './bench/measures.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    corpus: { type: 'string' },
    sample: { type: 'string', default: '1' },
    crate: { type: 'string' },
    help: { type: 'boolean' },
  },
});

const unknown = positionals.find((name) => !Object.hasOwn(MEASURES, name));
if (values.help || unknown || !(Number(values.sample) >= 1)) {
  console.log(`npm run bench -- [${Object.keys(MEASURES).join('|')} ...] [--corpus FOLDER] [--sample N] [--crate FOLDER]

--corpus  a folder of compiletest tests; by default ../shared/rustc-ui if it exists, else suites/
--sample  take only every Nth test
--crate   one whose tests/compiletest.rs calls trybuild; by default Debian's thiserror, if it is installed`);
  process.exit(values.help ? 0 : 2);
}

const shared = path.join(CHECKOUT, '../shared/rustc-ui');
const corpus = fs.realpathSync(values.corpus ?? (fs.existsSync(shared) ? shared : path.join(CHECKOUT, 'suites')));
const subject: Subject = { corpus, sample: Number(values.sample), crate: values.crate };

console.log('| measure | one side | the other | ratio | aim |\n| --- | --- | --- | --- | --- |');
for (const name of positionals.length > 0 ? positionals : Object.keys(MEASURES)) {
  for (const { measure, sides, ratio, aim } of await MEASURES[name](subject)) {
    const isMet = 'atLeast' in aim ? ratio >= aim.atLeast : ratio <= aim.atMost;
    const wanted = 'atLeast' in aim ? `at least ${aim.atLeast}` : `at most ${aim.atMost}`;
    console.log(
      `| ${measure} | ${sides.join(' | ')} | ${ratio.toFixed(2)} | ${wanted}${isMet ? '' : ': not reached'} |`,
    );
  }
}
