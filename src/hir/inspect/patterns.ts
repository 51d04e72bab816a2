// Questions about patterns that need no types.

import type { Ident } from '../../span/span.ts';
import type * as hir from '../hir.ts';
import { walk as walkHir } from '../visit.ts';

export type Binding = hir.PatOf<'Binding'>;

/** The name of a pattern that only binds a variable by value. */
export function simpleIdent(pat: hir.Pat): Ident | undefined {
  return pat.kind === 'Binding' && !pat.byRef && !pat.sub ? pat.ident : undefined;
}

export function bindingsOf(pat: hir.Pat): Binding[] {
  const bindings: Binding[] = [];
  walkHir(pat, (node) => {
    if (node.node === 'Pat' && node.kind === 'Binding') bindings.push(node);
    return node.node === 'Pat' || node.node === 'PatField';
  });
  return bindings;
}

/** The strongest `ref` that is written in the patterns. */
export function explicitRefBinding(pats: readonly hir.Pat[]): 'Mut' | 'Not' | undefined {
  const modes = pats.flatMap((pat) => (simpleIdent(pat) ? [] : bindingsOf(pat).map((binding) => binding.byRef)));
  return modes.includes('Mut') ? 'Mut' : modes.find((mode) => mode);
}

/** The position among `count` fields of the subpattern at `index`, which may follow a `..`. */
export function positionOf(pat: hir.PatOf<'Tuple' | 'TupleStruct'>, index: number, count: number): number {
  return pat.dotDotPos !== undefined && index >= pat.dotDotPos ? index + count - pat.pats.length : index;
}

const NO_PATTERNS: readonly hir.Pat[] = [];

/** The ends of a range are not among them. */
export function subpatternsOf(pat: hir.Pat): readonly hir.Pat[] {
  switch (pat.kind) {
    case 'Binding':
      return pat.sub ? [pat.sub] : NO_PATTERNS;
    case 'Struct':
      return pat.fields.map((field) => field.pat);
    case 'Or':
    case 'Tuple':
    case 'TupleStruct':
      return pat.pats;
    case 'Box':
    case 'Ref':
      return [pat.pat];
    case 'Slice':
      return pat.slice ? [...pat.before, pat.slice, ...pat.after] : [...pat.before, ...pat.after];
    default:
      return NO_PATTERNS;
  }
}

/** Whether the pattern can match no value at all, because of a `!` in it. */
export function isNeverPattern(pat: hir.Pat): boolean {
  if (pat.kind === 'Or') return pat.pats.every(isNeverPattern);
  return pat.kind === 'Never' || subpatternsOf(pat).some(isNeverPattern);
}
