// What a value gives when it is called, and the suggestion to call it.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import type { DefId } from '../../../span/def-id.ts';
import { DUMMY_SP } from '../../../span/span.ts';
import { Autoderef } from '../../../traits/autoderef.ts';
import { isSuggestable } from '../../../traits/errors/text.ts';
import { withSelfTy } from '../../../types/dynamic.ts';
import { defDescr } from '../../../types/print.ts';
import type { Clause, PolyFnSig, Ty } from '../../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { boundsOf, closureSig, isTyVar, rustSig, untupledSig } from '../types.ts';
import { patch, wrap } from './wording.ts';

interface Callable {
  /** Absent for a pointer, an object or a parameter. */
  readonly def: DefId | undefined;
  readonly description: string;
  readonly inputs: readonly Ty[];
  readonly output: Ty;
}

export function callableOf(fcx: FnCtxt, found: Ty): Callable | undefined {
  for (const ty of new Autoderef(fcx, DUMMY_SP, found, { silent: true })) {
    const described = describeCallable(fcx, ty);
    if (!described) continue;
    const { inputs, output } = fcx.infcx.instantiateWithFresh(DUMMY_SP, described.sig);
    const result = fcx.resolve(fcx.infcx.normalize(fcx.cause(DUMMY_SP), fcx.paramEnv, output).value);
    return isTyVar(result)
      ? undefined
      : { def: described.def, description: described.description, inputs, output: result };
  }
  return undefined;
}

function describeCallable(fcx: FnCtxt, ty: Ty): { def?: DefId; description: string; sig: PolyFnSig } | undefined {
  const { tcx } = fcx;
  const fromBounds = (description: string, bounds: readonly Clause[], selfTy: Ty) => {
    for (const bound of bounds) {
      if (bound.kind !== 'Projection' || !tcx.isLangItem(bound.alias.def.parent, 'fn_once') || bound.term.sort !== 'Ty')
        continue;
      const [self, tuple] = bound.alias.args;
      if (self === selfTy && tuple.kind === 'Tuple')
        return { description, sig: { value: rustSig(tuple.elements, bound.term), boundVars: bound.boundVars } };
    }
    return undefined;
  };
  switch (ty.kind) {
    case 'FnPtr':
      return { description: 'function pointer', sig: ty.sig };
    case 'FnDef':
      return { def: ty.def, description: defDescr(tcx, ty.def), sig: tcx.fnSig(ty.def).instantiate(ty.args) };
    case 'Closure': {
      const sig = closureSig(ty);
      return { def: ty.def, description: 'closure', sig: { ...sig, value: untupledSig(sig.value) } };
    }
    case 'Alias':
      return ty.aliasKind === 'Opaque' ? fromBounds('opaque type', boundsOf(tcx, ty), ty) : undefined;
    case 'Dynamic':
      return fromBounds(
        'trait object',
        ty.predicates.map((each) => withSelfTy(each, ty)),
        ty,
      );
    case 'Param':
      return fromBounds('type parameter', fcx.paramEnv, ty);
    default:
      return undefined;
  }
}

export function placeholderArguments(fcx: FnCtxt, inputs: readonly Ty[]): string {
  if (inputs.length > 4) return '/* ... */';
  return fcx
    .resolve(inputs)
    .map((ty) => `/* ${isSuggestable(fcx.tcx, ty) ? fcx.show(ty) : 'value'} */`)
    .join(', ');
}

/** Suggests parentheses after a function, closure or constructor whose result would do. */
export function suggestCalling(
  fcx: FnCtxt,
  diag: Diag,
  expr: hir.Expr,
  found: Ty,
  wouldDo: (output: Ty) => boolean,
): boolean {
  const callable = callableOf(fcx, found);
  if (!callable || !wouldDo(callable.output)) return false;
  const { def, description, inputs } = callable;
  const call = `(${placeholderArguments(fcx, inputs)})`;
  const isPostfix = ['Call', 'Path', 'Index', 'Lit'].includes(expr.kind);
  const edits = isPostfix ? wrap(expr.span, '', call) : wrap(expr.span, '(', `)${call}`);
  const message = `use parentheses to ${def?.kind === 'Ctor' ? 'construct' : 'call'} this ${description}`;
  return patch(diag, message, edits, inputs.length === 0 ? 'MachineApplicable' : 'HasPlaceholders');
}
