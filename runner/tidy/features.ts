// Holds a compiler's table of language features against its gates and their tests.

import path from 'node:path';
import { globSync } from 'glob';
import type { Config } from '../suite/config.ts';
import type { Target } from '../suite/select.ts';
import { readInput } from '../support/files.ts';
import { displayPath, isInside, stemOf } from '../support/paths.ts';
import type { Finding } from './suite.ts';

interface Row {
  readonly name: string;
  readonly line: number;
  /** What follows the name. */
  readonly text: string;
  /** The rows of one constant share this. */
  readonly block: number;
}

const WAIVER = 'no tracking issue';
/** The first arguments of a function whose name has `gate` or `featureError` in it, or a table's `gate` column. */
const GATE = /\b(?:gate\w*|featureError)\(\s*((?:[\w.]+,\s*){0,2}(?:'\w+'|\w+))|\bgate: ('\w+'|\w+)/g;
const CONSTANT = /\bconst ([A-Z][A-Z\d_]*) = '(\w+)'/g;

function rowsOf(table: string): Row[] {
  let block = 0;
  return table.split('\n').flatMap((content, index) => {
    if (content.startsWith('export ')) block++;
    const [, name, text] = /^ {2}(\w+): ([[{].*)/.exec(content) ?? [];
    return name ? [{ name, text, block, line: index + 1 }] : [];
  });
}

/** The names that gates are given, as literals or as constants of any file. */
function gatedIn(sources: string): Set<string> {
  const files = globSync('**/*.ts', { cwd: sources, absolute: true, ignore: '**/*.test.ts' });
  const text = files.map((file) => readInput(file, 'source')).join('\n');
  const constants = [...text.matchAll(CONSTANT)];
  const namedBy = (argument: string): string[] =>
    argument.startsWith("'")
      ? [argument.slice(1, -1)]
      : constants.filter(([, name]) => name === argument).map(([, , value]) => value);
  return new Set(
    [...text.matchAll(GATE)].flatMap(([, list, column]) => (list ?? column).split(/,\s*/).flatMap(namedBy)),
  );
}

/** Applies where `[tidy.features]` is set and the targets cover its tests. */
export function tidyFeatures({ path: configFile, tidy }: Config, targets: readonly Target[]): Finding[] {
  if (!tidy) return [];
  const { features } = tidy;
  const [table, sources, tests] = [features.table, features.sources, features.tests].map((file) =>
    path.resolve(configFile, '..', file),
  );
  if (!targets.some((target) => isInside(tests, target.path))) return [];
  const rows = rowsOf(readInput(table, 'table of features'));
  if (rows.length === 0) return [{ file: table, message: 'the table has no features' }];
  const gated = gatedIn(sources);
  const tested = new Set(
    globSync('**/feature-gate-*.rs', { cwd: tests }).map((file) => stemOf(file).replaceAll('-', '_')),
  );
  return rows.flatMap(({ name, line, text, block }, index) => {
    const previous = rows[index - 1];
    const problems = [
      previous?.block === block && previous.name >= name && `is out of order: it must come before \`${previous.name}\``,
      /^\['(unstable|incomplete)'\]/.test(text) &&
        !text.includes(WAIVER) &&
        `has no tracking issue; if there is none, say \`// ${WAIVER}\``,
      text.startsWith('[') &&
        gated.has(name) &&
        !tested.has(`feature_gate_${name}`) &&
        `has a gate, but no test ${displayPath(path.join(tests, `feature-gate-${name}.rs`))}`,
    ];
    return problems.flatMap((problem) =>
      problem ? [{ file: table, line, message: `the feature \`${name}\` ${problem}` }] : [],
    );
  });
}
