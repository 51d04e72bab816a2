// Tests of normalize.ts.

import { expect, test } from 'vitest';
import { normalize } from './normalize.ts';

test.each([
  ['/suite/a.rs:1:2', '$DIR/a.rs:1:2'],
  ['$SRC_DIR/core/a.rs:10:5: 12:6 here', '$SRC_DIR/core/a.rs:LL:COL here'],
  ['/suite\\\\some dir\\b', '$DIR/some dir/b'],
  ['x\\y\\z.rs but \\n and \\d', 'x/y/z.rs but \\n and \\d'],
  ['$TEST_BUILD_DIR/a.long-type-123.txt', '$TEST_BUILD_DIR/a.long-type-$LONG_TYPE_HASH.txt'],
  ["thread 'main' (42) panicked", "thread 'main' ($TID) panicked"],
  ['a\tb\r\n', 'a\\tb\n'],
  ['LL | x //~ ERROR a\nLL |\n  //[r]~^ NOTE b\nLL | y', 'LL | x\nLL |\nLL | y'],
  ['(_RNvCs1aB_3fooB4_)', '(_RNvCsCRATE_HASH_3fooB<REF>_)'],
  ['alloc7 ╾──a9+0x1<imm> (8 ptr bytes)─╼ alloc9', 'ALLOC1 ╾ALLOC0+0x1<imm>╼ ALLOC0'],
])('%j becomes %j', (output, normalized) => {
  expect(normalize(output, { paths: [['/suite', '$DIR']], isJson: false })).toBe(normalized);
});
