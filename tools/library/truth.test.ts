// Compares the library with the installed rustc, on every public type and function.

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execaSync } from 'execa';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadFrontEnd } from '../../runner/bundle/load.ts';
import { RUSTC_COMMIT } from '../../src/options/options.ts';
import { docsFolder, filesOnDisk, generate } from './generate.ts';
import { Model } from './model.ts';
import { AUTO_TRAITS } from './probes/auto-traits.ts';
import { type Adt, typeOf } from './probes/fields.ts';
import { askForLints, callablesOf, discardedValues, discardingCall } from './probes/functions.ts';
import { type Answer, ask, type Batch, crateOf, errorsIn, probeFn, readAnswers } from './probes/rustc.ts';
import { publicAdt } from './probes/types.ts';
import { angled, whereClause } from './signature.ts';

const isInstalled =
  execaSync('rustc', ['-vV'], { reject: false }).stdout?.includes(RUSTC_COMMIT) &&
  existsSync(join(docsFolder(), 'core/index.html'));

/** Only rustc can be told to print whole paths. */
const withoutPaths = (text: string) => text.replace(/\b(\w+::)+/g, '');

function askGilt(probes: readonly string[], batch: Batch): Answer[][] {
  const { frontEnd } = loadFrontEnd(dirname(process.env.GILT_LIBRARY ?? ''));
  const { status, stderr } = frontEnd.runCompiler({
    args: ['probe.rs', '--edition=2024', '--crate-type=lib', '--error-format=json'],
    cwd: '/',
    env: { RUSTC_BOOTSTRAP: '1' },
    files: new Map([['/probe.rs', crateOf(probes, batch)]]),
  });
  if (status > 1) throw new Error(stderr.slice(-1500));
  const answers = probes.map((): Answer[] => []);
  expect(errorsIn(readAnswers(stderr)).filter(({ line }) => line === 1)).toEqual([]);
  for (const answer of readAnswers(stderr)) answers[answer.line - 2]?.push(answer);
  return answers;
}

/** Takes the probes that rustc gave an answer to, and lists those of which gilt says something else. */
function differences(probes: string[], expected: (Answer[] | undefined)[], summary, batch: Batch = {}): string[] {
  const actual = askGilt(
    probes.map((probe, index) => (expected[index] ? probe : '')),
    batch,
  );
  return probes.flatMap((probe, index) => {
    if (!expected[index]) return [];
    const [wanted, got] = [expected[index], actual[index]].map((answers) =>
      withoutPaths(String(summary(answers, probe))),
    );
    return wanted === got ? [] : `${probe}\n rustc: ${wanted}\n gilt:  ${got}`;
  });
}

/** A const parameter of a struct's type is unsupported. */
const NOT_MODELLED = /\bconst \w+: core::/;

const count = (expected: unknown[]) => expected.filter(Boolean).length;

/** Arguments that meet most bounds. Each type is tried with all, and rustc tells which it takes. */
const ARGUMENTS = [
  ['u16'],
  ['String'],
  ['char'],
  ['std::fs::File'],
  ['std::vec::IntoIter<u16>'],
  ['std::vec::IntoIter<Vec<u16>>'],
  ['std::vec::IntoIter<u16>', 'fn(u16) -> Option<u16>'],
  ['u16', 'fn(&u16) -> bool'],
  ['u16', 'std::alloc::Global'],
  ['u16', 'u64', 'std::alloc::Global'],
];

function instances({ path, generics }: Adt): string[] {
  return ARGUMENTS.map((types) => {
    let position = 0;
    const args = generics.params.map(({ kind }) => {
      if (kind === 'type') return types[Math.min(position++, types.length - 1)];
      return kind === 'const' ? '4' : "'static";
    });
    return path + angled(args);
  });
}

describe.skipIf(!isInstalled)('the library', { timeout: 600_000 }, () => {
  let model: Model;
  let adts: Adt[];
  let generated: Map<string, string>;
  beforeAll(() => {
    model = new Model(docsFolder());
    generated = generate(model, filesOnDisk().handwritten);
    // `core::os::darwin` is documented, and absent from this target.
    adts = model.items().flatMap((item) => (item.path.includes('darwin') ? [] : (publicAdt(model, item) ?? [])));
  }, 600_000);

  test('is what the probes give, with their `may_dangle`, constness, promotion and marks for lints', () => {
    const onDisk = filesOnDisk().generated;
    const paths = new Set([...generated.keys(), ...onDisk.keys()]);
    expect([...paths].filter((path) => generated.get(path) !== onDisk.get(path))).toEqual([]);
  });

  test('has the variances of std', () => {
    const probes = adts
      .filter(({ generics }) => generics.params.length > 0)
      .map((adt) => {
        const { params, predicates } = adt.generics;
        const head = `struct Probe$${angled(params.map(({ declared }) => declared))}`;
        return `#[rustc_variance] ${head}(*const ${typeOf(adt)})${whereClause(predicates)};`;
      });
    const variances = (answers: Answer[]) => answers.map(({ message }) => message).filter((text) => text[0] === '[');
    const expected = ask(probes).map((answers) => (variances(answers).length === 1 ? answers : undefined));
    expect(count(expected)).toBe(probes.length);
    expect(differences(probes, expected, variances)).toEqual([]);
  });

  test('has the auto traits of std, under the same bounds', () => {
    const batch = { prelude: AUTO_TRAITS.map((trait, index) => `fn need${index}<T: ?Sized + ${trait}>() {}`).join('') };
    const probes = adts.flatMap((adt) =>
      AUTO_TRAITS.map((_, index) => probeFn(adt.generics, '', `need${index}::<${typeOf(adt)}>();`)),
    );
    const conditions = (answers: Answer[], probe: string) => {
      const messages = answers.filter(({ code }) => code === 'E0277').map(({ message }) => message);
      const isAboutParameter = (message: string) => {
        const subject = /`(<|\w+(?=`|: ))/.exec(message)?.[1];
        return subject === '<' || new RegExp(`[<, ]${subject}[:,>].*\\{`).test(probe);
      };
      return messages.every(isAboutParameter) ? [...new Set(messages.map(withoutPaths))].sort() : 'never';
    };
    expect(differences(probes, ask(probes, batch), conditions, batch)).toEqual([]);
  });

  test('has the sizes, alignments and niches of std', () => {
    const wrappers = (type: string) => [type, `(u8, ${type})`, `Option<${type}>`, `Option<Option<${type}>>`];
    const types = [...new Set(adts.flatMap(instances))].flatMap(wrappers);
    const transmutes = ask(
      types.map((type) => `unsafe fn probe$(value: ${type}) { let _: [u8; 9999] = core::mem::transmute(value); }`),
    );
    const hasSize = (type: string, size: number) => `const _: [(); ${size}] = [(); size_of::<${type}>()];`;
    const probes = types.flatMap((type, index) => {
      const [error, ...others] = errorsIn(transmutes[index]);
      const bits = /\((\d+) bits\)/.exec(error?.notes[0]?.message ?? '')?.[1];
      return bits && others.length === 0 ? hasSize(type, Number(bits) / 8) : [];
    });
    expect(probes.length).toBeGreaterThan(4 * adts.length);
    const wrong = hasSize('String', 16);
    const answers = askGilt([...probes, wrong], {});
    expect([...probes, wrong].filter((_, index) => errorsIn(answers[index]).length > 0)).toEqual([wrong]);
  });

  test('accepts a call of every function, and says what must be used', () => {
    const batch = { lints: ['unused_must_use', 'deprecated'] };
    const probes = [...callablesOf(model).map(discardingCall), ...discardedValues(model).map(([, probe]) => probe)];
    const expected = askForLints(probes, batch).map((answers, index) =>
      NOT_MODELLED.test(probes[index]) ? undefined : answers,
    );
    const lints = (answers: Answer[]) =>
      answers
        .filter(({ code, isError }) => isError || code === 'unused_must_use')
        .map(
          ({ message, notes }) =>
            `${message} ${notes.filter((note) => !/lint level|let _ =/.test(note.message)).map((note) => note.message)}`,
        )
        .map(withoutPaths)
        .sort();
    expect(count(expected)).toBeGreaterThan(0.99 * probes.length);
    expect(differences(probes, expected, lints, batch)).toEqual([]);
  });
});
