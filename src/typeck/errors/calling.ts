// The suggestion to call a value whose result would do where the value does not.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { wrap } from '../../diagnostics/wording.ts';
import type * as hir from '../../hir/hir.ts';
import { callableOf, placeholderArguments } from '../../traits/errors/callable.ts';
import type { Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { patch } from './wording.ts';

/** Suggests parentheses after a function, closure or constructor whose result would do. */
export function suggestCalling(
  fcx: FnCtxt,
  diag: Diag,
  expr: hir.Expr,
  found: Ty,
  wouldDo: (output: Ty) => boolean,
): boolean {
  const callable = callableOf(fcx.infcx, fcx.paramEnv, found);
  if (!callable || !wouldDo(callable.output)) return false;
  const { def, description, inputs } = callable;
  const call = `(${shortArguments(fcx, inputs)})`;
  const isPostfix = ['Call', 'Path', 'Index', 'Lit'].includes(expr.kind);
  const edits = isPostfix ? wrap(expr.span, '', call) : wrap(expr.span, '(', `)${call}`);
  const message = `use parentheses to ${def?.kind === 'Ctor' ? 'construct' : 'call'} this ${description}`;
  return patch(diag, message, edits, inputs.length === 0 ? 'MachineApplicable' : 'HasPlaceholders');
}

/** With more than four, one placeholder stands for all. */
export function shortArguments({ infcx }: FnCtxt, inputs: readonly Ty[]): string {
  return inputs.length > 4 ? '/* ... */' : placeholderArguments(infcx, inputs);
}
