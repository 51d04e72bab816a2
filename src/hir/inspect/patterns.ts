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
