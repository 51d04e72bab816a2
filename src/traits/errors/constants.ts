// Errors about constants in types, and about the types of const parameters.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import { addPredicate } from '../../hir/inspect/generics.ts';
import type { Span } from '../../span/span.ts';
import { ownerNode } from '../../types/hir-nodes.ts';
import { TYPES } from '../../types/make.ts';
import { defDescr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty, UnevaluatedConst } from '../../types/ty.ts';
import type { InferCtxt } from '../infer/context.ts';
import type { Obligation } from '../obligation.ts';
import { show } from './text.ts';

export function tooGenericError({ tcx }: InferCtxt, { cause, predicate }: Obligation): Diag {
  const { span } = cause;
  const { features } = tcx.sess;
  const mayBeGeneric = features.enabled('generic_const_exprs') || features.enabled('min_generic_const_args');
  if (!mayBeGeneric || predicate.kind !== 'ConstEvaluatable') {
    return tcx.dcx
      .error(span, 'constant expression depends on a generic parameter')
      .note('this may fail depending on what value the parameter takes');
  }
  const { term } = predicate;
  if (term.kind !== 'ConstUnevaluated')
    return tcx.dcx.error(span, `unconstrained generic constant \`${tyToString(tcx, term)}\``);
  const diag = tcx.dcx.error(span, 'unconstrained generic constant');
  const advice = 'try adding a `where` bound';
  const written = tcx.sourceMap.snippet(tcx.defSpan(term.def));
  if (written === undefined) return diag.help(advice);
  const bound = `[(); ${written}${tcx.typeOf(term.def).instantiate(term.args) === TYPES.usize ? '' : ' as usize'}]:`;
  const generics = ownerNode(tcx, cause.code.kind === 'CompareImplItem' ? cause.code.traitItem : cause.body)?.generics;
  if (!generics) return diag.help(`${advice}: where ${bound}`);
  return diag.suggestEdits(advice, [addPredicate(generics, bound)], 'MaybeIncorrect', 'verbose');
}

export function reportNeedsGenericExprs({ tcx }: InferCtxt, { def }: UnevaluatedConst): never {
  const diag = tcx.dcx
    .error(tcx.defSpan(def), 'failed to evaluate generic const expression')
    .note('the crate this constant originates from uses `#![feature(generic_const_exprs)]`')
    .suggest(
      tcx.hir.root.span.shrinkToLo(),
      'consider enabling this feature',
      '#![feature(generic_const_exprs)]\n',
      'MaybeIncorrect',
      'verbose',
    );
  return tcx.dcx.fatal(diag);
}

function notAParamType(tcx: TyCtxt, ty: Ty): string {
  const name = `\`${tyToString(tcx, ty)}\``;
  switch (ty.kind) {
    case 'Float':
      return `${name} is forbidden as the type of a const generic parameter`;
    case 'FnPtr':
    case 'RawPtr':
      return forbiddenPointers(ty);
    case 'Adt':
      return `${name} must implement \`ConstParamTy\` to be used as the type of a const generic parameter`;
    default:
      return `${name} can't be used as a const parameter type`;
  }
}

export const forbiddenPointers = ({ kind }: Ty): string =>
  `using ${kind === 'FnPtr' ? 'function' : 'raw'} pointers as const generic parameters is forbidden`;

/** E0741. `obligation` is what failed on the way to `ty: ConstParamTy_`. */
export function constParamTyError(infcx: InferCtxt, { cause, predicate }: Obligation, span: Span, ty: Ty): Diag {
  const { tcx } = infcx;
  const diag = tcx.dcx.error(span, notAParamType(tcx, ty)).code('E0741');
  if (ty.kind === 'Adt' && ty.def.isLocal && !('parent' in cause.code)) {
    const marker = tcx.requireLangItem('structural_peq', span);
    const derive = `#[derive(ConstParamTy${tcx.relevantImpls(marker, ty).length > 0 ? '' : ', PartialEq, Eq'})]`;
    const advice = `add \`${derive}\` to the ${defDescr(tcx, ty.def)}`;
    diag.suggest(tcx.defSpan(ty.def).shrinkToLo(), advice, `${derive}\n`, 'MachineApplicable');
  }
  let unmet = predicate;
  for (let { code } = cause; 'parentPredicate' in code; code = code.parent) {
    if (unmet.kind === 'Trait')
      diag.note(`\`${show(infcx, unmet.selfTy)}\` must implement \`${unmet.def.name}\`, but it does not`);
    unmet = code.parentPredicate;
  }
  return diag;
}
