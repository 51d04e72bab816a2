// What the expected type of a closure says about its signature and its kind.

import type * as hir from '../../hir/hir.ts';
import type { LangItem } from '../../options/tables/known-items.ts';
import { DUMMY_SP, type Span } from '../../span/span.ts';
import { elaborate } from '../../traits/elaborate.ts';
import { boundsOf, futureOutput } from '../../types/alias-bounds.ts';
import { isTyVar } from '../../types/classify.ts';
import type { ClosureKind } from '../../types/closures.ts';
import { rustSig } from '../../types/closures.ts';
import { withSelfTy } from '../../types/dynamic.ts';
import { foldTypes, walk } from '../../types/fold.ts';
import { TYPES } from '../../types/make.ts';
import type { Clause, PolyFnSig, ProjectionPredicate, Ty } from '../../types/ty.ts';
import type { FnCtxt } from '../context.ts';
import { hiddenBounds } from '../pending.ts';

export interface ExpectedSig {
  readonly sig: PolyFnSig;
  /** Where it was asked for. */
  readonly span: Span | undefined;
}

interface Deduction {
  sig?: ExpectedSig;
  kind?: ClosureKind;
}

/** From the most demanding on the closure to the least. */
const KINDS: readonly (readonly [langItem: LangItem, kind: ClosureKind])[] = [
  ['fn', 'Fn'],
  ['fn_mut', 'FnMut'],
  ['fn_once', 'FnOnce'],
];

export function deduceFromExpectation(fcx: FnCtxt, expr: hir.ExprOf<'Closure'>, ty: Ty): Deduction {
  if (ty.kind === 'FnPtr')
    return expr.closureKind === 'Closure' ? { sig: { sig: ty.sig, span: undefined }, kind: 'Fn' } : {};
  let clauses: readonly { readonly clause: Clause; readonly span: Span | undefined }[] = [];
  if (ty.kind === 'Dynamic') {
    clauses = ty.predicates.map((predicate) => ({ clause: withSelfTy(predicate, TYPES.unit), span: undefined }));
  } else if (ty.kind === 'Alias' && ty.aliasKind === 'Opaque') {
    clauses = boundsOf(fcx.tcx, ty).map((clause) => ({ clause, span: undefined }));
  } else if (isTyVar(ty)) {
    const pending = fcx.pendingAbout(ty).map(({ predicate, cause }) => ({ clause: predicate, span: cause.span }));
    clauses = [...hiddenBounds(fcx, ty).map((clause) => ({ clause, span: undefined })), ...pending];
  }
  const deduction: Deduction = {};
  for (const { clause: direct, span } of clauses.toReversed()) {
    for (const clause of elaborate(fcx.tcx, [direct])) {
      if (clause.kind === 'Projection' && !deduction.sig) {
        const sig = sigOfProjection(fcx, expr, fcx.normalize(span ?? expr.span, fcx.resolve(clause)));
        // A signature that mentions the closure's own type could never be met.
        const open: PolyFnSig | undefined = sig && fcx.infcx.nextSolver ? withoutAliasesOf(fcx, sig, ty) : sig;
        if (open && !walk(open).includes(ty)) deduction.sig = { sig: open, span };
      }
      const trait =
        clause.kind === 'Trait' ? clause.def : clause.kind === 'Projection' ? clause.alias.def.parent : undefined;
      const name = trait && fcx.tcx.langItemName(trait);
      const plain = expr.closureKind === 'AsyncClosure' ? name?.replace('async_', '') : name;
      deduction.kind = KINDS.find(([item, kind]) => item === plain || kind === deduction.kind)?.[1];
    }
  }
  return deduction;
}

function sigOfProjection(
  fcx: FnCtxt,
  expr: hir.ExprOf<'Closure'>,
  { alias, term, boundVars }: ProjectionPredicate,
): PolyFnSig | undefined {
  const { tcx } = fcx;
  const isAsync = expr.closureKind === 'AsyncClosure';
  const isPlainOutput = tcx.isLangItem(alias.def.parent, 'fn_once');
  const isAsyncOutput = tcx.isLangItem(alias.def, 'async_fn_once_output');
  const tuple = alias.args[1];
  if (!(isPlainOutput || (isAsync && isAsyncOutput)) || tuple.kind !== 'Tuple' || term.sort !== 'Ty') return undefined;
  if (!isAsync || isAsyncOutput) return { value: rustSig(tuple.elements, term), boundVars };
  // `F: FnOnce(A) -> Fut, Fut: Future<Output = R>` also describes an async closure.
  if (!isTyVar(term)) return undefined;
  const bounds = fcx.pendingAbout(term).map(({ predicate }) => predicate);
  return { value: rustSig(tuple.elements, futureOutput(tcx, bounds) ?? fcx.infcx.nextTyVar(expr.span)), boundVars };
}

/** An alias that is not normalized yet may mention the closure's type though its value does not. */
function withoutAliasesOf(fcx: FnCtxt, sig: PolyFnSig, variable: Ty): PolyFnSig {
  return foldTypes(sig, (ty) =>
    ty.kind === 'Alias' && ty.outerExclusiveBinder === 0 && walk(ty).includes(variable)
      ? fcx.infcx.nextTyVar(DUMMY_SP)
      : ty,
  );
}
