// `reduce`, on faults buried in long programs.

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from './support/project.ts';

function filler(index: number): string {
  return `mod part${index} {
    pub trait Shape {
        fn sides(&self) -> u32;
    }
    pub struct Polygon {
        pub sides: u32,
    }
    impl Shape for Polygon {
        fn sides(&self) -> u32 {
            let doubled = self.sides * 2; // any arithmetic will do
            doubled / 2
        }
    }
}
`;
}

function buried(fault: string): string {
  const parts = Array.from({ length: 22 }, (_, index) => filler(index));
  return `//@ edition: 2021\n${parts.toSpliced(13, 0, `${fault}\n`).join('')}fn main() {}\n`;
}

// The other compiler is a shell script, since it is started for each attempt. It accepts whatever its fault spares.
test.each([
  {
    name: 'misses an unmet bound',
    fault:
      'trait Marker {}\nfn needs<T: Copy + Marker>(value: T, unused: u8) {\n    let kept = value;\n}\nfn caller() {\n    let a = 1;\n    needs(a as u8, 2);\n}',
    script: 'exit 0',
    kept: 'Marker',
  },
  {
    name: 'rejects a valid where clause',
    fault:
      'fn both<T, U>(t: T, u: U) -> T\nwhere\n    T: Clone + Send,\n    U: Copy,\n{\n    drop(u);\n    t.clone()\n}',
    script: 'if grep -qs Send "$1"; then echo "error: no Send" >&2; exit 1; fi',
    kept: 'Send',
  },
  {
    name: 'crashes on a loop',
    fault:
      'fn spin(limit: u32) -> u32 {\n    let mut n = 0;\n    loop {\n        n += 1;\n        if n > limit {\n            break n;\n        }\n    }\n}',
    script: 'if grep -qs break "$1"; then exit 101; fi',
    kept: 'loop',
  },
])('a compiler that $name', async ({ fault, script, kept }) => {
  const original = buried(fault);
  expect(original.split('\n').length).toBeGreaterThan(300);
  const project = new Project({ 'big.rs': original, 'faulty.sh': `case $1 in -*) exit 1;; esac\n${script}\n` });
  const { stdout, stderr } = await project.gilt(['reduce', 'big.rs', '--disagree', 'sh faulty.sh']);
  expect(stdout + stderr).toMatch(/lines after \d+ attempts?\n[\s\S]*wrote big.reduced.rs/);
  const reduced = project.read('big.reduced.rs');
  expect(reduced.split('\n').length, reduced).toBeLessThanOrEqual(20);
  expect(reduced).toContain(kept);
  expect(reduced).toContain('//@ edition: 2021');
  expect(project.read('big.rs')).toBe(original);
});

test('a text in the output is kept, and an annotation does not count as one', async () => {
  const project = new Project({
    'big.rs': buried('type A = Missing; //~ ERROR cannot find type\ntype B = Vec<u8, u8, u8>;'),
  });
  await project.gilt(['reduce', 'big.rs', '--contains', 'cannot find type', '--output', 'small.rs']);
  expect(project.read('small.rs').split('\n').filter(Boolean)).toHaveLength(2);
  expect(await project.gilt('reduce big.rs --crash')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not crash'),
  });
  expect(fs.existsSync(project.path('big.reduced.rs'))).toBe(false);
});

test('a crash on text that does not parse is reduced by lines', async () => {
  const project = new Project({
    'a.rs': `${'noise ) (\n'.repeat(20)}fatal )\n${'more ]\n'.repeat(20)}`,
    'faulty.sh': 'case $1 in -*) exit 1;; esac\nif grep -q fatal "$1"; then exit 101; fi\n',
  });
  await project.gilt(['reduce', 'a.rs', '--crash', '--compiler', 'sh faulty.sh']);
  expect(project.read('a.reduced.rs')).toBe('fatal )\n');
});
