// The values that `init` can work out in a test function, and the standard library's ways to make them.

import type { Sketch } from '../../src/index.ts';
import { CRATE_VARIABLE, type Listing } from '../dialects/trybuild/settings.ts';
import { oneLine } from './conditions.ts';

/** The calls on one `TestCases`. */
export interface FoundBatch {
  readonly name: string;
  /** Where the test function is, as `file:line`. */
  readonly origin: string;
  readonly ignoredBy: string | undefined;
  readonly listings: Listing[];
  /** Those that may or may not be made. */
  readonly doubtful: Listing[];
  readonly env: Record<string, string>;
}

/** Absent where it cannot be worked out. A path is its text. */
export type Value =
  | string
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  | { readonly kind: 'condition'; readonly cfg: string }
  | { readonly kind: 'batch'; readonly batch: FoundBatch }
  | undefined;

const CONVERSIONS =
  /^(to_(string|owned|path_buf|str)|as_(str|ref|path)|into(_iter)?|iter|clone|display|unwrap|expect)$/;
const CONSTRUCTORS = /\b(Path::new|PathBuf::from|String::from)$/;

const areTexts = (values: readonly Value[]): values is string[] => values.every((value) => typeof value === 'string');

function formatted([template, ...args]: readonly Value[], lookUp: (name: string) => Value): Value {
  if (typeof template !== 'string') return undefined;
  let next = 0;
  const pieces = template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (piece === '{{' || piece === '}}') return piece[0];
    const name = piece.slice(1, -1);
    return /^\d*$/.test(name) ? args[name === '' ? next++ : Number(name)] : lookUp(name);
  });
  return areTexts(pieces) ? pieces.join('') : undefined;
}

const variable = (name: Value): Value => (name === 'CARGO_MANIFEST_DIR' ? CRATE_VARIABLE : undefined);

export function macroValue(
  { name, args: text }: Sketch & { kind: 'macro' },
  args: readonly Value[],
  lookUp: (name: string) => Value,
): Value {
  switch (name.replace(/^(std|core)::/, '')) {
    case 'cfg':
      return { kind: 'condition', cfg: oneLine(text) };
    case 'rustversion::cfg':
      return { kind: 'condition', cfg: `rustversion(${oneLine(text)})` };
    case 'concat':
      return areTexts(args) ? args.join('') : undefined;
    case 'format':
      return formatted(args, lookUp);
    case 'vec':
      return { kind: 'list', items: args };
    case 'env':
      return variable(args[0]);
    default:
      return undefined;
  }
}

export function callValue(name: string, [first]: readonly Value[]): Value {
  if (CONSTRUCTORS.test(name)) return first;
  return /\benv::var(_os)?$/.test(name) ? variable(first) : undefined;
}

const joined = (folder: string, name: string): string =>
  name.startsWith('/') ? name : `${folder.replace(/\/$/, '')}/${name}`;

export function methodValue(name: string, values: readonly Value[]): Value {
  if (CONVERSIONS.test(name)) return values[0];
  return name === 'join' && areTexts(values) ? joined(values[0], values[1]) : undefined;
}

export function operatorValue(operator: 'not' | '&&' | '||', operands: readonly Value[]): Value {
  const cfgs = operands.map((value) =>
    typeof value === 'object' && value.kind === 'condition' ? value.cfg : undefined,
  );
  if (!areTexts(cfgs)) return undefined;
  return { kind: 'condition', cfg: `${{ not: 'not', '&&': 'all', '||': 'any' }[operator]}(${cfgs.join(', ')})` };
}
