// `reduce`, on faults buried in long programs.

import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, test } from 'vitest';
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

/** The bundled front end with a seeded fault: `change` may alter the `result` for the program `text`. */
function faulty(change: string): string {
  return `const { runCompiler } = require(${JSON.stringify(path.join(inject('programs'), 'compiler.cjs'))});
const args = process.argv.slice(2);
const result = { ...runCompiler({ args, cwd: process.cwd(), env: process.env }) };
const text = args[0].endsWith('.rs') ? require('fs').readFileSync(args[0], 'utf8') : '';
${change};
process.stdout.write(result.stdout);
process.stderr.write(result.stderr);
process.exitCode = result.status;
`;
}

test.each([
  {
    name: 'accepts what it should reject',
    fault:
      'trait Marker {}\nfn needs<T: Copy + Marker>(value: T, unused: u8) {\n    let kept = value;\n}\nfn caller() {\n    let a = 1;\n    needs(a as u8, 2);\n}',
    change: "if (result.stderr.includes('E0277')) Object.assign(result, { status: 0, stderr: '' })",
    kept: 'Marker',
  },
  {
    name: 'words an error otherwise',
    fault:
      'mod outer {\n    struct Hidden;\n    pub fn f() {}\n}\nfn caller() {\n    outer::f();\n    let _ = outer::Hidden;\n}',
    change: "result.stderr = result.stderr.replaceAll('is private', 'is secret')",
    kept: 'outer::Hidden',
  },
  {
    name: 'crashes on a valid program',
    fault:
      'fn spin(limit: u32) -> u32 {\n    let mut n = 0;\n    loop {\n        n += 1;\n        if n > limit {\n            break n;\n        }\n    }\n}',
    change: "if (result.status === 0 && text.includes('break')) result.status = 101",
    kept: 'break',
  },
])('a compiler that $name', async ({ fault, change, kept }) => {
  const original = buried(fault);
  expect(original.split('\n').length).toBeGreaterThan(300);
  const project = new Project({ 'big.rs': original, 'faulty.cjs': faulty(change) });
  const { stdout, stderr } = await project.gilt(['reduce', 'big.rs', '--disagree', 'node faulty.cjs']);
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

test('a crash in text that does not parse is reduced by lines', async () => {
  const project = Project.mocked({
    'ui/a.rs': `${'noise ) (\n'.repeat(20)}do: process.exitCode = 101\n${'more ]\n'.repeat(20)}`,
  });
  await project.gilt('reduce ui/a.rs --crash');
  expect(project.read('ui/a.reduced.rs').trim()).toMatch(/^do: process.exitCode = 101$/);
});
